// usage: node web/build.js WASM FOLDER
// Writes the package and the playground into FOLDER, which then needs nothing else.
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const [wasm, folder] = process.argv.slice(2).map((path) => resolve(path));
const here = fileURLToPath(new URL(".", import.meta.url));
const read = (path) => readFile(join(here, path), "utf8");

await rm(folder, { recursive: true, force: true });
await mkdir(folder, { recursive: true });
for (const [from, to] of [
  [wasm, "nearfar.wasm"],
  ["library/nearfar.d.ts", "nearfar.d.ts"],
  ["../LICENSE", "LICENSE"],
  ["../docs/javascript.md", "README.md"],
  ["playground/index.html", "index.html"],
  ["playground/style.css", "style.css"],
]) {
  await copyFile(resolve(here, from), join(folder, to));
}

const common = { absWorkingDir: here, bundle: true, target: "es2022", logLevel: "warning" };
await build({
  ...common,
  entryPoints: ["library/main.ts"],
  format: "esm",
  outfile: join(folder, "nearfar.js"),
});

// A page that is opened as a file may load no module and fetch nothing. So the playground is one
// plain script, with the WebAssembly in it.
await build({
  ...common,
  entryPoints: ["playground/main.ts"],
  format: "iife",
  outfile: join(folder, "playground.js"),
  alias: { "nearfar.wasm": wasm },
  loader: { ".wasm": "binary" },
  define: { "import.meta.url": "location.href" },
  footer: {
    js: `/*! This script includes Papa Parse.\n\n${await read("node_modules/papaparse/LICENSE")}*/`,
  },
});

const manifest = {
  name: "nearfar",
  version: (await read("../CMakeLists.txt")).match(/project\(nearfar VERSION ([\d.]+)/)[1],
  description: "Exact nearest and farthest Voronoi diagrams of points, segments and lines",
  license: "MIT",
  type: "module",
  main: "nearfar.js",
  types: "nearfar.d.ts",
  exports: {
    ".": { types: "./nearfar.d.ts", default: "./nearfar.js" },
    "./nearfar.wasm": "./nearfar.wasm",
  },
  files: ["nearfar.js", "nearfar.d.ts", "nearfar.wasm"],
  sideEffects: false,
  engines: { node: ">=18" },
};
await writeFile(join(folder, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
