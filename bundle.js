// Bundles the front end into the modules that the wheel ships.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build, transform } from "esbuild";

// Several modules share each style sheet, which is minified only once.
const minifiedSheets = new Map();

const cssAsText = {
  name: "css-as-text",
  setup(builder) {
    builder.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      if (!minifiedSheets.has(path)) {
        const options = { loader: "css", minify: true, sourcefile: path };
        minifiedSheets.set(path, await transform(readFileSync(path, "utf8"), options));
      }
      const { code } = minifiedSheets.get(path);
      return { contents: code, loader: "text" };
    });
  },
};

const FRONTEND = "rareci_widgets/frontend";

// A module is copied into saved pages, so the licences of what it bundles travel inside it.
function licenceComment(metafile) {
  const [output] = Object.values(metafile.outputs);
  const inputs = Object.keys(output.inputs).filter((path) => path.startsWith("node_modules/"));
  const packages = [...new Set(inputs.map((path) => path.split("/")[1]))];
  const paragraphs = packages.flatMap((name) =>
    readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim().split("\n\n"),
  );
  const notices = [...new Set(paragraphs)].sort().join("\n\n");
  return `/*! rareci-widgets (MIT licence). Includes ${packages.join(", ")}:\n\n${notices}\n*/\n`;
}

async function bundle(name, source, format = "esm") {
  const { outputFiles, metafile } = await build({
    ...source,
    bundle: true,
    minify: true,
    format,
    target: "es2022",
    plugins: [cssAsText],
    metafile: true,
    write: false,
  });
  writeFileSync(`rareci_widgets/static/${name}.js`, licenceComment(metafile) + outputFiles[0].text);
}

// The typefaces go inside one style sheet, which a page on a disk can load and a deck can hold.
function writeTypefaces() {
  const families = { "source-serif-4": "Source Serif 4", "source-sans-3": "Source Sans 3" };
  const parts = ["latin-wght-normal", "latin-wght-italic", "greek-wght-normal"];
  const sheets = Object.entries(families).flatMap(([name, family]) => {
    const folder = `node_modules/@fontsource-variable/${name}`;
    const faces = parts.map((part) => {
      const file = readFileSync(`${folder}/files/${name}-${part}.woff2`, "base64");
      const range = part.startsWith("greek") ? "unicode-range:U+370-3FF;" : "";
      const style = `font-style:${part.split("-")[2]};font-weight:200 900;${range}`;
      return `@font-face{font-family:"${family}";${style}src:url(data:font/woff2;base64,${file})}`;
    });
    return [`/*! ${readFileSync(`${folder}/LICENSE`, "utf8")}*/`, ...faces];
  });
  const names = `:root{--rc-serif:"Source Serif 4",Georgia,serif;--rc-sans:"Source Sans 3",system-ui,sans-serif}`;
  writeFileSync("rareci_widgets/static/typefaces.css", [...sheets, names].join("\n"));
}

async function writeModules() {
  // A notebook saves a copy of an explorer's module, so each has its own, with none of the others.
  for (const entry of readdirSync(`${FRONTEND}/explorers`)) {
    if (entry.startsWith(".")) continue; // An editor's or a file manager's own file.
    const kind = entry.replace(/\.ts$/, "");
    const contents = `
      import { ${kind} } from "./explorers/${kind}";
      import { moduleFor } from "./ui/module";
      export default moduleFor({ ${kind} });`;
    await bundle(kind, { stdin: { contents, resolveDir: FRONTEND } });
  }
  await bundle("explorers", { entryPoints: [`${FRONTEND}/index.ts`] });
  for (const name of ["questions", "scenes"]) {
    await bundle(name, { entryPoints: [`${FRONTEND}/${name}/index.ts`] });
  }
  // A page opened from a disk may not load a module from a file, so these are plain scripts.
  for (const name of ["book", "slides"]) {
    await bundle(name, { entryPoints: [`${FRONTEND}/${name}/index.ts`] }, "iife");
  }
}

mkdirSync("rareci_widgets/static", { recursive: true });
writeTypefaces();
try {
  await writeModules();
} catch (error) {
  if (!error.errors) throw error;
  // esbuild has already shown where each error is, and a stack trace would bury that.
  console.error(error.message.split(":")[0]);
  process.exitCode = 1;
}
