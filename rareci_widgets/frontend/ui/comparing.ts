// Makes an explorer that compares methods able to show any method, by way of Python.

import looks from "../../wording/other_methods.json";
import type { Result } from "../core/explorer";
import type { Offer } from "../core/messages";
import type { Model } from "../core/state";
import { type Comparing, keysOffered, withSupply } from "../core/supplied-core";
import { methodFor } from "../core/supply";
import supplyCss from "../styles/supply.css";
import { methodChips } from "./controls";
import type { Control, Explorer } from "./explorer";
import { handleIn } from "./handle";
import { followKernel, supplyIn } from "./kernel";
import { addLook } from "./marks";
import { mount } from "./shell";
import type { State } from "./static-pages";

const colours = looks.map(
  ({ colour }, i) => `.rareci .rc-other-${i}{--rc-method:light-dark(${colour.join(",")})}`,
);

looks.forEach(({ dashes, marker }, i) => {
  // In a picture, y runs downwards.
  addLook(`other-${i}`, { dash: dashes, corners: marker.flatMap(([x = 0, y = 0]) => [x, -y]) });
});

function chipsFor<S extends Comparing>(offers: Offer[]): Control<S> {
  return methodChips(new Map(keysOffered(offers).map((key) => [key, methodFor(key, offers)])));
}

/** `viewWith` is given the control that chooses the methods, and places it among the others. */
export function comparesMethods<S extends Comparing, R extends Result>(
  viewWith: (methodChips: Control<S>) => Explorer<S, R>,
): Explorer<S, R> {
  const usual = viewWith(chipsFor([]));

  function forModel(model: Model): Explorer<S, R> {
    const { offers } = supplyIn(model);
    if (!offers.length) return usual;
    const view = viewWith(chipsFor(offers));
    return {
      ...view,
      core: withSupply(view.core, () => supplyIn(model)),
      css: [view.css ?? "", supplyCss, ...colours].join(""),
      draw: (result, canvas) =>
        result.methods?.length ? view.draw(result, canvas) : { panels: [] },
      onMount: (mounted) => followKernel(model, mounted),
    };
  }

  /** Show the explorer, and show it afresh whenever Python offers it other methods. */
  function showLive(model: Model, host: HTMLElement): () => void {
    const current = () => forModel(model) as unknown as Explorer<State>;
    let close = mount(current(), model, host);
    const { methods: _, ...opening } = handleIn<State>(host).get();
    function showAfresh(): void {
      close();
      close = mount(current(), model, host, undefined, opening);
    }
    model.on("change:_offers", showAfresh);
    return () => {
      model.off("change:_offers", showAfresh);
      close();
    };
  }

  return { ...usual, forModel, showLive };
}
