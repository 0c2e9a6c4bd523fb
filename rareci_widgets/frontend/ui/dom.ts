/** An element from markup that this package wrote. A user's text never goes through here. */
export function create<T extends Element = HTMLElement>(markup: string): T {
  const template = document.createElement("template");
  template.innerHTML = markup.trim();
  return template.content.firstElementChild as T;
}

export function find<T extends Element = HTMLElement>(parent: ParentNode, selector: string): T {
  return parent.querySelector(selector) as T;
}

/** Random, because every explorer on a page may bring its own copy of this module. */
export function uniqueId(): string {
  return `rareci-${Math.random().toString(36).slice(2, 10)}`;
}

/** Give the styles to the tree that `host` is in: the document, or a shadow root as in marimo. */
export function addStyles(host: HTMLElement, css: string): void {
  const tree = host.getRootNode();
  const home = tree instanceof ShadowRoot ? tree : document.head;
  const present = [...home.querySelectorAll("style[data-rareci]")];
  if (present.some((style) => style.textContent === css)) return;
  const style = create("<style data-rareci></style>");
  style.textContent = css;
  home.append(style);
}

/** JupyterLab, the book and the deck all act on bare keys, such as the arrows that move a slider. */
export function keepKeys(root: HTMLElement): void {
  root.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
  });
}
