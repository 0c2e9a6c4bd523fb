// Bundles harness.ts into the file that is named, then answers calls to it, one line of JSON each.

import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build, stop } from "esbuild";

// JSON has no NaN or Infinity, so they travel as { "$number": "NaN" } and so on.
function encode(_key, value) {
  if (typeof value === "number" && !Number.isFinite(value)) return { $number: String(value) };
  if (ArrayBuffer.isView(value)) return [...value];
  return value === undefined ? null : value;
}

function decode(_key, value) {
  return value?.$number ? Number(value.$number) : value;
}

const outfile = process.argv[2];
await build({
  entryPoints: [fileURLToPath(new URL("harness.ts", import.meta.url))],
  outfile,
  bundle: true,
  format: "esm",
  target: "es2022",
  loader: { ".css": "text" },
});
await stop();
const harness = await import(pathToFileURL(outfile));

function answer(line) {
  try {
    const [name, ...values] = JSON.parse(line, decode);
    return { result: harness[name](...values) };
  } catch (error) {
    const refused = harness.isRefusal(error);
    return refused ? { refusal: error.message } : { error: error.stack };
  }
}

for await (const line of createInterface({ input: process.stdin })) {
  process.stdout.write(`${JSON.stringify(answer(line), encode)}\n`);
}
