// What Python sends about the methods that it supplies. widgets/supplying.py writes it.

/** A method that Python has added to the page's own, or one of those with a new label. */
export interface Offer {
  /** What stands for it in the setting `methods`, and so in links. */
  key: string;
  name: string;
  label: string;
  /** Its place in wording/other_methods.json, or null for one of the page's own. */
  look: number | null;
  /** For a user's function, its name in Python. */
  variable: string | null;
  /** Whether the user chose the label. */
  labelled: boolean;
}

/** What Python last computed: for each key, an explorer's own kind of numbers, or an error. */
export interface Answer {
  /** The number of the last request that Python has dealt with. */
  request: number;
  settings: Record<string, unknown> | null;
  numbers: Record<string, unknown>;
  errors: Record<string, string>;
}

export interface Supply {
  offers: Offer[];
  answer: Answer;
  /** How far a long computation has got, or nothing. */
  progress: string;
  /** Whether there is a kernel to ask. */
  live: boolean;
}
