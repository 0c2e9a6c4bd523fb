import { nSlider } from "../ui/controls";
import type { Control } from "../ui/explorer";
import { amount } from "../wording/format";

/** A sample size, from 4 to 400 expected events, with that number beside it. */
export const eventsSlider = <S>(p: number): Control<S> =>
  nSlider({
    hint: (n) => `${amount(n * p)} events`,
    range: () => [Math.round(4 / p), Math.round(400 / p)],
  });
