// The book's one script: its figures and questions, the reader's progress, and the code switch.

import { EXPLORERS } from "../catalogue";
import { mountQuestions } from "../questions/view";
import { mountScenes } from "../scenes/catalogue";
import { create, find } from "../ui/dom";
import { moduleFor } from "../ui/module";
import { addChooser } from "./chooser";
import { activatePhrases } from "./phrases";
import { loadAttempt, saveAttempt, showProgress } from "./progress";
import { noteForRereading, showRereading } from "./reread";
import { storage } from "./storage";

function addCodeSwitch(): void {
  const folds = [...document.querySelectorAll<HTMLDetailsElement>(".cell > details.hide")];
  if (!folds.length) return;
  // The theme's label would hide a fold's own words from a screen reader.
  for (const fold of folds) fold.querySelector("summary")?.removeAttribute("aria-label");
  const label = create(
    `<label class="rareci-code"><input type="checkbox" role="switch"> Show all the code</label>`,
  );
  const input = find<HTMLInputElement>(label, "input");
  const unfold = () => {
    for (const fold of folds) fold.open = input.checked;
  };
  input.addEventListener("change", () => {
    storage.set("rareci-code", input.checked ? "shown" : null);
    unfold();
  });
  input.checked = storage.get("rareci-code") !== null;
  unfold();
  document.querySelector("article.bd-article")?.append(label);
}

/** Tables are folded on the screen, but paper cannot be unfolded. */
function unfoldForPrint(): void {
  const closed = [...document.querySelectorAll<HTMLDetailsElement>(".rareci-folded:not([open])")];
  for (const fold of closed) fold.open = true;
  const refold = () => {
    for (const fold of closed) fold.open = false;
  };
  addEventListener("afterprint", refold, { once: true });
}

// Questions come first, so that a linked explorer can tell one of them to uncover it.
mountQuestions((name) => ({
  earlier: loadAttempt(name),
  remember(attempt) {
    saveAttempt(name, attempt);
    if (attempt?.given) noteForRereading(name, attempt.done);
  },
  explore: "link",
}));
addChooser();
moduleFor(EXPLORERS);
mountScenes();
activatePhrases();
showRereading();
showProgress();
addCodeSwitch();
addEventListener("beforeprint", unfoldForPrint);
