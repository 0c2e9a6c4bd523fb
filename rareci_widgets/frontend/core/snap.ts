/** The nearest of 1, 3, 10, 30... below (or above) a value. */
export function snap(value: number, upward: boolean): number {
  const exponent = Math.floor(Math.log10(value) + 1e-9);
  const steps = [1, 3, 10].map((digit) => Number(`${digit}e${exponent}`));
  const found = upward
    ? steps.find((step) => step >= value * (1 - 1e-9))
    : steps.findLast((step) => step <= value * (1 + 1e-9));
  return found ?? value;
}
