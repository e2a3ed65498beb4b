// The package as a user gets it: packed, installed in another project, and used as the manual shows.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { root, site } from "./places.js";

const folder = mkdtempSync(join(tmpdir(), "nearfar-"));
const run = (program, ...words) => execFileSync(program, words, { cwd: folder, encoding: "utf8" });
const examples = ["README.md", "docs/javascript.md"].flatMap((page) =>
  [...readFileSync(join(root, page), "utf8").matchAll(/```js\n(.*?)```/gs)].map(
    (found) => found[1],
  ),
);

before(() => {
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  const archive = run("npm", "pack", "--silent", site).trim();
  run("npm", "install", "--silent", "--offline", "--no-audit", `./${archive}`);
});
after(() => rmSync(folder, { recursive: true }));

test("it holds the library, and not the playground", () => {
  assert.deepEqual(readdirSync(join(folder, "node_modules/nearfar")).sort(), [
    "LICENSE",
    "README.md",
    "nearfar.d.ts",
    "nearfar.js",
    "nearfar.wasm",
    "package.json",
  ]);
});

test("each example prints what its comments say", () => {
  assert.ok(examples.length > 2);
  for (const example of examples) {
    writeFileSync(join(folder, "example.js"), example);
    const expected = [...example.matchAll(/console\.log.*\/\/ (.*)/g)].map(
      (found) => `${found[1]}\n`,
    );
    assert.equal(run(process.execPath, "example.js"), expected.join(""));
  }
});

test("its types take the examples, and refuse a misuse", () => {
  const misuse = `import { load } from "nearfar";
    // @ts-expect-error
    (await load()).nearest([0, 0], { metric: "l3" });`;
  const files = [...examples, misuse].map((example, i) => {
    writeFileSync(join(folder, `example${i}.ts`), example);
    return `example${i}.ts`;
  });
  const options = [
    "--noEmit",
    "--strict",
    "--useUnknownInCatchVariables",
    "false",
    "--module",
    "nodenext",
  ];
  assert.equal(run(join(root, "web/node_modules/.bin/tsc"), ...options, ...files), "");
});
