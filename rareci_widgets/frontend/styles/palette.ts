// The colours as a style sheet. wording/palette.py says what each means.

import palette from "../../wording/palette.json";
import schemes from "./schemes.css";

const variables = Object.entries(palette).map(
  ([name, both]) => `--rc-${name}:light-dark(${both});`,
);

export const colours = `.rareci,.rareci-question,.rareci-scene,.reveal{${variables.join("")}}${schemes}`;
