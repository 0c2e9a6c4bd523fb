// A prediction covers what follows it, in the book and in JupyterLab. The style sheet does the
// hiding, from a class on the question's own cell, since JupyterLab adds later cells as it likes.

/** Returns the function that says whether to cover. `wanted` is called if a link leads under it. */
export function coverFor(root: HTMLElement, wanted: () => void, signal: AbortSignal) {
  let [covering, telling] = [false, false];
  let cell: Element | null = null;

  function apply(): void {
    cell = root.closest(".cell, .jp-Cell") ?? cell;
    cell?.classList.toggle("rareci-covering", covering);
    // The cell's own code holds the answer.
    cell?.classList.toggle("rareci-secret", !telling && !signal.aborted);
  }

  // A notebook puts a view in its place only after drawing it.
  const observer = new ResizeObserver(() => cell || apply());
  observer.observe(root);
  document.addEventListener(
    "rareci-wanted",
    ({ target }) => {
      const under = [...(cell?.parentElement?.children ?? [])].find((e) =>
        e.contains(target as Node),
      );
      const follows =
        under && cell?.compareDocumentPosition(under) === Node.DOCUMENT_POSITION_FOLLOWING;
      if (covering && follows) wanted();
    },
    { signal },
  );
  signal.addEventListener("abort", () => {
    observer.disconnect();
    covering = false;
    apply();
  });
  return (state: { covering: boolean; telling: boolean }) => {
    ({ covering, telling } = state);
    apply();
  };
}
