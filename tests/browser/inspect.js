// Defines inspectExplorer, which lists what a reader would find wrong with an explorer.

window.inspectExplorer = (root) => {
  const faults = [];
  const broken = /NaN|(?<!data-value=")Infinity|(?<!margin is )undefined|\bnull\b/.exec(
    root.innerHTML,
  );
  if (broken) faults.push(root.innerHTML.slice(broken.index - 80, broken.index + 30));
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  const frame = root.querySelector(".rc-frame");
  if (frame.scrollWidth > frame.clientWidth + 1) {
    const edge = frame.getBoundingClientRect().right;
    const wide = [...frame.querySelectorAll(":not(svg *)")].findLast(
      (e) => e.getBoundingClientRect().right > edge,
    );
    faults.push(`${wide?.outerHTML.slice(0, 120)} overflows the frame`);
  }

  for (const cell of root.querySelectorAll(".rc-grid-table :is(th, td)")) {
    if (cell.scrollWidth > cell.clientWidth + 1)
      faults.push(`${cell.textContent} overflows its cell`);
  }

  for (const icon of root.querySelectorAll(".rc-icon")) {
    const { width, height } = icon.getBoundingClientRect();
    if (Math.abs(width - height) > 0.1) faults.push(`a grade's shape is ${width} by ${height}`);
  }

  for (const svg of root.querySelectorAll(".rc-picture > svg")) {
    const area = svg.getBoundingClientRect();
    const name = svg.querySelector(".rc-title").textContent;
    const inside = (r) =>
      r.right >= area.left && r.left <= area.right && r.bottom >= area.top && r.top <= area.bottom;
    const data = [
      ...svg.querySelectorAll(".rc-marker, .rc-dots, .rc-curve, .rc-bar, .rc-filled, .rc-missed"),
    ];
    const waiting = svg.textContent.includes("Draw a sample");
    const drawn = data.filter((shape) => shape.getAttribute("d") !== "");
    if (!waiting && !drawn.some((shape) => inside(shape.getBoundingClientRect())))
      faults.push(`${name}: blank`);

    const ticks = [...svg.querySelectorAll("text.rc-middle.rc-muted")];
    if (!ticks.length) faults.push(`${name}: no x ticks`);
    ticks.slice(1).forEach((tick, i) => {
      if (tick.getBoundingClientRect().left - ticks[i].getBoundingClientRect().right < 3)
        faults.push(`${name}: ${ticks[i].textContent} runs into ${tick.textContent}`);
    });

    const labels = [...svg.querySelectorAll("text")].map((text) => [
      text.textContent,
      text.getBoundingClientRect(),
    ]);
    labels.forEach(([text, a], i) => {
      if (a.left < area.left - 1 || a.right > area.right + 1)
        faults.push(`${name}: ${text} is cut off`);
      for (const [other, b] of labels.slice(i + 1)) {
        const wide = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const tall = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        if (wide > 0.5 && tall > 0.25 * Math.min(a.height, b.height))
          faults.push(`${name}: ${text} overlaps ${other}`);
      }
    });
  }
  return faults;
};
