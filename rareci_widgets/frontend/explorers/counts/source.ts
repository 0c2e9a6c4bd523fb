// Where the reader pastes cells or opens a file. Nothing here leaves the page.

import { checkSize, decodeText, gridOf, TableError } from "../../tables/text";
import { create, find, uniqueId } from "../../ui/dom";
import type { Control } from "../../ui/explorer";
import { openTable } from "./core";
import type { State } from "./rows";

// Made up. Laying out much more text than MOST_SHOWN in the box would stall the page.
const EXAMPLE =
  "ward,site,infections,patients\nAsh,North,3,2400\nBirch,North,9,5100\nCedar,North,7,4800\nElm,South,0,950\nHazel,South,14,6200\nOak,South,8,3900\nYew,South,<5,700\nTotal,,43,24050";
const MOST_SHOWN = 20_000;

export const tableSource: Control<State> = (store) => {
  const id = uniqueId();
  const element = create(`
    <div class="rc-source">
      <label for="${id}">Paste cells from a spreadsheet, with their headings</label>
      <textarea id="${id}" data-param="table" rows="2" wrap="off" spellcheck="false" autocomplete="off"></textarea>
      <div class="rc-choices">
        <label>Or open a CSV or JSON file <input type="file" accept=".csv,.tsv,.txt,.json,.jsonl,text/*"></label>
        <button type="button">Try an example</button>
      </div>
      <p class="rc-error" role="alert"></p>
    </div>`);
  const box = find<HTMLTextAreaElement>(element, "textarea");
  const chooser = find<HTMLInputElement>(element, "input");
  const message = find(element, ".rc-error");
  const example = find(element, "button");
  let last = "";

  function attempt(step: () => void): void {
    message.textContent = "";
    try {
      step();
    } catch (error) {
      if (!(error instanceof TableError)) throw error;
      message.textContent = `${error.message}${store.state()._table ? " The earlier table is still shown." : ""}`;
    }
  }

  function load(text: string, source: string, extras: Partial<State> = {}): void {
    store.update({ ...openTable(gridOf(text, source)), ...extras });
  }

  function readBox(): void {
    if (box.value === last) return;
    last = box.value;
    if (last.trim()) attempt(() => load(last, "the pasted cells"));
  }

  box.addEventListener("change", readBox);
  box.addEventListener("blur", readBox);
  box.addEventListener("input", (event) => {
    if ((event as InputEvent).inputType === "insertFromPaste") readBox();
  });
  box.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (text.length <= MOST_SHOWN) return;
    event.preventDefault();
    box.value = last = "";
    attempt(() => load(text, "the pasted cells"));
  });
  chooser.addEventListener("change", async () => {
    const file = chooser.files?.[0];
    if (!file) return;
    attempt(() => checkSize(file.size));
    if (message.textContent) return;
    const bytes = new Uint8Array(await file.arrayBuffer());
    attempt(() => {
      const [text, guessed] = decodeText(bytes);
      load(text, file.name);
      box.value = last = "";
      if (guessed)
        message.textContent =
          "This file is not Unicode, so it was read as Western European. If its accents look wrong, paste its cells instead.";
    });
  });
  example.addEventListener("click", () => {
    box.value = last = EXAMPLE;
    attempt(() => load(EXAMPLE, "a made-up example", { events: "infections", trials: "patients" }));
  });
  return {
    element,
    show({ _table: grid }) {
      const hint = grid
        ? `Showing ${grid.source}. Paste here to replace it.`
        : "site\tevents\ttrials\nNorth\t12\t48,000";
      example.hidden = grid !== null;
      if (box.placeholder !== hint) box.placeholder = hint;
    },
  };
};
