// An author's sentence as nodes: **bold**, *italic*, `code` and [links](page). The rest stays text.

const MARKUP = /\*\*(.+?)\*\*|\*(\S.*?)\*|`(.+?)`|\[([^\]]+)\]\((https:[^)]+|[\w#.-]+)\)/g;

export function prose(text: string, tag = "span"): HTMLElement {
  const whole = document.createElement(tag);
  let done = 0;
  for (const { 0: all, 1: bold, 2: italic, 3: code, 4: words, 5: href, index } of text.matchAll(
    MARKUP,
  )) {
    const part = document.createElement(bold ? "b" : italic ? "i" : code ? "code" : "a");
    part.textContent = bold ?? italic ?? code ?? words ?? "";
    // A link to a chapter is written for JupyterLab, and in the book that chapter is a page.
    const inBook = document.querySelector("article.bd-article") !== null;
    if (href) part.setAttribute("href", inBook ? href.replace(".ipynb", ".html") : href);
    whole.append(text.slice(done, index), part);
    done = index + all.length;
  }
  whole.append(text.slice(done));
  return whole;
}
