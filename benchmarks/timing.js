// Stopwatches for the browser benchmarks.

const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

/** Milliseconds from the next key press until the picture inside `selector` has been repainted. */
window.timeKeyPress = (selector) => {
  const area = document.querySelector(selector);
  const look = () => area.querySelector("img")?.src ?? area.querySelector(".rc-charts")?.innerHTML;
  const before = look();
  window.keyPressTime = new Promise((done) => {
    let start;
    addEventListener(
      "keydown",
      (event) => {
        start = event.timeStamp;
      },
      { once: true, capture: true },
    );
    const observer = new MutationObserver(async () => {
      if ([undefined, before].includes(look())) return;
      // The kernel has yet to send a user's own method.
      if (area.querySelector("[data-waiting]")) return;
      observer.disconnect();
      await area.querySelector("img")?.decode();
      await painted();
      done(performance.now() - start);
    });
    observer.observe(area, { subtree: true, childList: true, attributes: true });
  });
};

/**
 * Move a slider to and fro, once a frame, over a fifth of its length.
 * Gives each update's cost with layout, and the gaps between frames.
 */
window.timeDrag = async (root, param, frames) => {
  const slider = document.querySelector(`${root} [type=range][data-param="${param}"]`);
  const middle = Math.min(Math.max(slider.valueAsNumber, 100), 900);
  const [costs, gaps] = [[], []];
  slider.dispatchEvent(new Event("pointerdown"));
  let before = await new Promise(requestAnimationFrame);
  for (let i = 1; i <= frames; i++) {
    const began = performance.now();
    // Some sliders round to two digits, and a smaller move might change nothing.
    slider.valueAsNumber = middle - 100 + 12.5 * Math.abs(((i + 8) % 32) - 16);
    slider.dispatchEvent(new Event("input"));
    document.body.getBoundingClientRect();
    costs.push(performance.now() - began);
    const now = await new Promise(requestAnimationFrame);
    gaps.push(now - before);
    before = now;
  }
  dispatchEvent(new Event("pointerup"));
  return { costs, gaps };
};

/** Give a box or a menu each value in turn. Returns the times taken, with layout. */
window.timeChanges = async (name, values) => {
  const control = document.querySelector(
    `[type=text][data-param="${name}"], select[data-option="${name}"]`,
  );
  const costs = [];
  for (const value of values) {
    await painted();
    const began = performance.now();
    control.value = value;
    control.dispatchEvent(new Event(name === "search" ? "input" : "change"));
    document.body.getBoundingClientRect();
    costs.push(performance.now() - began);
  }
  return costs;
};

/** Swap an explorer for a lifeless copy, in which a slider changes one number and no more. */
window.disconnectExplorer = (root) => {
  const live = document.querySelector(root);
  const copy = live.cloneNode(true);
  live.replaceWith(copy);
  const number = [...copy.querySelectorAll("[data-readout]")].at(-1).firstChild;
  for (const slider of copy.querySelectorAll("[type=range]")) {
    slider.addEventListener("input", () => {
      number.data = slider.value;
    });
  }
};
