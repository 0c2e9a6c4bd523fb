// A prediction covers what follows it, in the book and in JupyterLab. The style sheet does the
// hiding, from a class on the question's own cell, since JupyterLab adds later cells as it likes.

export interface CoverState {
  /** Whether the cells after the question are hidden. */
  covering: boolean;
  /** Whether the reader has seen the answer. Until then the question's own code is hidden. */
  answerShown: boolean;
}

/**
 * Returns the function that covers or uncovers what follows a question.
 * `onLinkedTo` is called if a link leads to something that is covered.
 */
export function createCover(root: HTMLElement, onLinkedTo: () => void, signal: AbortSignal) {
  let covering = false;
  let answerShown = false;
  let cell: Element | null = null;

  function apply(): void {
    cell = root.closest(".cell, .jp-Cell") ?? cell;
    cell?.classList.toggle("rareci-covering", covering);
    // The cell's own code holds the answer.
    cell?.classList.toggle("rareci-secret", !answerShown && !signal.aborted);
  }

  function isInLaterCell(node: Node): boolean {
    if (!cell?.parentElement) return false;
    const itsCell = [...cell.parentElement.children].find((child) => child.contains(node));
    if (!itsCell) return false;
    return cell.compareDocumentPosition(itsCell) === Node.DOCUMENT_POSITION_FOLLOWING;
  }

  // A notebook puts a view in its place only after drawing it.
  const observer = new ResizeObserver(() => {
    if (!cell) apply();
  });
  observer.observe(root);
  document.addEventListener(
    "rareci-wanted",
    ({ target }) => {
      if (covering && isInLaterCell(target as Node)) onLinkedTo();
    },
    { signal },
  );
  signal.addEventListener("abort", () => {
    observer.disconnect();
    covering = false;
    apply();
  });
  return (state: CoverState) => {
    ({ covering, answerShown } = state);
    apply();
  };
}
