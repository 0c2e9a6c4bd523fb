// Keeps an element in step with markup that is written afresh for every frame of a drag.
// Parsing it costs more than the statistics do, and new nodes trigger a host page's observers.

interface Shown {
  markup: string;
  /** The markup's tags and runs of text. */
  pieces: string[];
  /** The node that each piece opens. Absent if the parser did not make one for each. */
  nodes: (Node | null | undefined)[] | undefined;
}

const shown = new WeakMap<Element, Shown>();

/** Make `live` look like `wanted`, keeping every node that can be kept. */
function patch(live: Node, wanted: Node): void {
  let old = live.firstChild;
  let next = wanted.firstChild;
  while (next) {
    const node: ChildNode = next;
    next = node.nextSibling;
    if (old?.nodeName !== node.nodeName) {
      live.insertBefore(node, old);
      continue;
    }
    if (old instanceof Element && node instanceof Element) {
      if (!old.isEqualNode(node)) patchElement(old, node);
    } else if (old.nodeValue !== node.nodeValue) {
      old.nodeValue = node.nodeValue;
    }
    old = old.nextSibling;
  }
  while (old?.nextSibling) old.nextSibling.remove();
  old?.remove();
}

function patchElement(live: Element, wanted: Element): void {
  for (const name of live.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) live.removeAttribute(name);
  }
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name) as string;
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
  patch(live, wanted);
}

function nodesOf(element: Element, pieces: string[]): Shown["nodes"] {
  const walker = document.createTreeWalker(element);
  const nodes = pieces.map((piece) => (piece.startsWith("</") ? undefined : walker.nextNode()));
  return nodes.includes(null) || walker.nextNode() ? undefined : nodes;
}

/** Update a node if its old and new markup differ only in text or in attributes' values. */
function updateInPlace(node: Node | null | undefined, before: string, after: string): boolean {
  // A page translator may have replaced the node, and only the parser knows entities.
  if (!node?.parentNode || after.includes("&")) return false;
  if (node instanceof Text) {
    if (after[0] === "<") return false;
    node.data = after;
    return true;
  }
  const old = before.split('"');
  const parts = after.split('"');
  if (old.length !== parts.length) return false;
  for (let i = 0; i < parts.length; i++) {
    if (old[i] === parts[i]) continue;
    // Splitting at quotation marks puts the attributes' values at the odd positions.
    if (i % 2 === 0) return false;
    const lead = parts[i - 1] as string;
    const name = lead.slice(lead.lastIndexOf(" ") + 1, -1);
    (node as Element).setAttribute(name, parts[i] as string);
  }
  return true;
}

/** Set an element's markup, which this package wrote. It is parsed only if its shape is new. */
export function fill(element: Element, markup: string): void {
  const last = shown.get(element);
  if (last?.markup === markup) return;
  const pieces = markup.match(/<[^>]*>|[^<]+/g) ?? [];
  const updated =
    last?.nodes?.length === pieces.length &&
    pieces.every((piece, i) => {
      const before = last.pieces[i] as string;
      return piece === before || updateInPlace(last.nodes?.[i], before, piece);
    });
  if (!updated) {
    const template = document.createElement("template");
    template.innerHTML = markup;
    patch(element, template.content);
  }
  shown.set(element, { markup, pieces, nodes: updated ? last.nodes : nodesOf(element, pieces) });
}
