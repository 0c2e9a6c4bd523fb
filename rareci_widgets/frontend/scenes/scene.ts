// What a scene has to provide: a picture that plays once, with at most one control.

import type { Control } from "../ui/explorer";

export interface Frame {
  height: number;
  svg: string;
  /** Drawn behind, on a layer of its own, so that it is not painted again as the rest moves. */
  backdrop?: string;
  caption?: string;
}

export interface Scene<S> {
  /** How long it plays. Up to five seconds needs no button to pause it. */
  seconds: number;
  /** `progress` runs from 0 to 1 as it plays. Text is 12 high. */
  draw(state: S, width: number, progress: number): Frame;
  control?(state: S): Control<S> | undefined;
  /** The settings that a phrase in the text may change. */
  fields?: { [K in keyof S]?: { read(text: string): S[K] } };
  /** The caption of a button that plays it again with new samples. */
  replayLabel?(state: S): string | undefined;
  /** The change of state when the reader presses or drags at `x`. */
  drag?(state: S, width: number, x: number): Partial<S>;
}

/** What every scene's state has. `run` counts the presses of its button. */
export interface SceneState {
  alt: string;
  run: number;
}

/** The progress of the i-th of `count` parts that start in turn, `overlap` of them at a time. */
export function staggerProgress(progress: number, i: number, count: number, overlap = 1): number {
  const partsStarted = progress * (count + overlap - 1);
  return Math.min(Math.max((partsStarted - i) / overlap, 0), 1);
}

export const easeOut = (share: number): number => 1 - (1 - share) ** 3;
