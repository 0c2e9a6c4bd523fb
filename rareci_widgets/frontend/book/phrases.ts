// Phrases in the text that set the figure beside them.

const FIGURES = ".rareci-copy, .rareci-scene-copy, .rareci-chooser";

/** The last figure above it in its section, or else the first below. */
function figureFor(phrase: Element): Element | undefined {
  const figures = [...(phrase.closest("section")?.querySelectorAll(FIGURES) ?? [])];
  const above = (figure: Element) =>
    figure.compareDocumentPosition(phrase) & Node.DOCUMENT_POSITION_FOLLOWING;
  return figures.findLast(above) ?? figures[0];
}

function bringIntoView(figure: Element): void {
  const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
  figure.scrollIntoView({ block: "nearest", behavior: still ? "auto" : "smooth" });
}

export function activatePhrases(): void {
  for (const phrase of document.querySelectorAll<HTMLElement>("article span.sets")) {
    const detail = Object.fromEntries(new URLSearchParams(phrase.title.replaceAll(" ", "&")));
    const press = () => {
      const figure = figureFor(phrase);
      figure?.dispatchEvent(new CustomEvent("rareci-set", { detail }));
      if (figure) bringIntoView(figure);
    };
    // A real button could not break across two lines.
    Object.assign(phrase, { role: "button", tabIndex: 0, title: "Show this in the figure" });
    phrase.addEventListener("click", press);
    phrase.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      press();
    });
  }
}
