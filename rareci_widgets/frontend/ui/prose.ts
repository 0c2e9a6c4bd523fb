// An author's sentence as nodes: **bold**, *italic*, `code` and [links](page). The rest stays text.

const MARKUP = /\*\*(.+?)\*\*|\*(\S.*?)\*|`(.+?)`|\[([^\]]+)\]\((https:[^)]+|[\w#.-]+)\)/g;

function tagOf([, bold, italic, code]: RegExpMatchArray): string {
  if (bold) return "b";
  if (italic) return "i";
  return code ? "code" : "a";
}

export function prose(text: string, tag = "span"): HTMLElement {
  const whole = document.createElement(tag);
  let done = 0;
  for (const match of text.matchAll(MARKUP)) {
    const [all, bold, italic, code, words, href] = match;
    const part = document.createElement(tagOf(match));
    part.textContent = bold ?? italic ?? code ?? words ?? "";
    // A link to a chapter is written for JupyterLab, and in the book that chapter is a page.
    const inBook = document.querySelector("article.bd-article") !== null;
    if (href) part.setAttribute("href", inBook ? href.replace(".ipynb", ".html") : href);
    whole.append(text.slice(done, match.index), part);
    done = match.index + all.length;
  }
  whole.append(text.slice(done));
  return whole;
}
