// How a figure hears from a phrase in the text. docs/teaching.md says how one is written.

/** Settings, written as in a link. A name with no value only brings that part into view. */
export type Phrase = Record<string, string>;

export function onPhrase(host: Element, signal: AbortSignal, act: (phrase: Phrase) => void): void {
  host.addEventListener("rareci-set", (event) => act((event as CustomEvent).detail), { signal });
}

export function settingsIn<S>(
  phrase: Phrase,
  fields: { [K in keyof S]?: { read(text: string): S[K] } },
): Partial<S> {
  const given = Object.entries(phrase).filter(([, text]) => text !== "");
  const read = given.map(([name, text]) => {
    const field = fields[name as keyof S];
    if (!field) throw new Error(`A phrase sets ${name}, which its figure does not have.`);
    return [name, field.read(text)];
  });
  return Object.fromEntries(read);
}
