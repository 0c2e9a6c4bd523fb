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
