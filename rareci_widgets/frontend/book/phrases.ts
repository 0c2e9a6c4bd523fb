// Phrases in the text that set the figure beside them.

const FIGURES = ".rareci-copy, .rareci-scene-copy, .rareci-chooser";

/** A phrase's figure is the last one above it in its section, or else the first one below. */
function figureFor(phrase: Element): Element | undefined {
  const figures = [...(phrase.closest("section")?.querySelectorAll(FIGURES) ?? [])];
  const isAbove = (figure: Element) =>
    figure.compareDocumentPosition(phrase) & Node.DOCUMENT_POSITION_FOLLOWING;
  return figures.findLast(isAbove) ?? figures[0];
}

function bringIntoView(figure: Element): void {
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)").matches;
  figure.scrollIntoView({ block: "nearest", behavior: reducedMotion ? "auto" : "smooth" });
}

export function activatePhrases(): void {
  for (const phrase of document.querySelectorAll<HTMLElement>("article span.sets")) {
    // The title holds the settings, as in "n=100 p=0.2".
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
