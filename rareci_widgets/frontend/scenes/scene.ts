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
  again?(state: S): string | undefined;
  /** What pointing at a place does. */
  drag?(state: S, width: number, x: number): Partial<S>;
}

/** What every scene's state has. `run` counts the presses of its button. */
export interface Played {
  alt: string;
  run: number;
}

/** How far along the i-th of some parts is, when they start one after another. */
export const partOf = (progress: number, i: number, count: number, overlap = 1): number =>
  Math.min(Math.max((progress * (count + overlap - 1) - i) / overlap, 0), 1);

export const eased = (share: number): number => 1 - (1 - share) ** 3;
