// The WebAssembly gives the bits that the tool gives.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { site, tool } from "./places.js";
import { seeded, times } from "./random.js";

const nf = await (await import(pathToFileURL(`${site}/nearfar.js`))).load();
const folder = mkdtempSync(join(tmpdir(), "nearfar-"));
after(() => rmSync(folder, { recursive: true }));

const text = (rows) => rows.map((row) => `${row.join(" ")}\n`).join("");
const native = (input, ...words) =>
  execFileSync(tool, [...words.map(String), "--quiet"], {
    input,
    encoding: "utf8",
    maxBuffer: 1e9,
  });

/** Numbers for coordinates, from ordinary to full of ties. */
const families = {
  uniform: (random) => random(),
  grid: (random) => Math.floor(5 * random()),
  decimals: (random) => Math.floor(9 * random()) / 10,
  survey: (random) => 4_582_000 + Math.floor(1e4 * random()) / 100,
  huge: (random) => 1e90 * (random() - 0.5),
  tiny: (random) => 1e-300 * random(),
};

function assertSameDiagram(diagram, { vertices, edges, faces }) {
  const pair = (point) => point ?? [Number.NaN, Number.NaN];
  const parts = ["point", "start", "end", "interior"];
  assert.deepEqual(
    [...diagram.vertices],
    vertices.flatMap(({ at }) => at),
  );
  const measure = vertices[0]?.power === undefined ? "radius" : "power";
  assert.deepEqual(
    [...(measure === "power" ? diagram.powers : diagram.radii)],
    vertices.map((vertex) => vertex[measure]),
  );
  assert.deepEqual(
    [...diagram.edges],
    edges.flatMap(({ from, to }) => [from ?? -1, to ?? -1]),
  );
  assert.deepEqual(
    [...diagram.edgeFaces],
    edges.flatMap(({ left, right }) => [left, right]),
  );
  assert.deepEqual(
    [...diagram.directions],
    edges.flatMap(({ direction }) => pair(direction)),
  );
  assert.deepEqual(
    [...diagram.controls],
    edges.flatMap(({ control }) => pair(control)),
  );
  assert.deepEqual(
    [...diagram.faces],
    faces.flatMap(({ site, part }) => [site, parts.indexOf(part)]),
  );
  assert.deepEqual(
    faces.map((_, i) => [...diagram.boundary(i)]),
    faces.map((face) => face.edges),
  );
}

const geometries = (json) => JSON.parse(json).features.map(({ geometry }) => geometry);

function compare(rows, options, words, queries) {
  const input = text(
    rows.map((row, i) => [...row, ...[options.power?.[i] ?? options.weights?.[i] ?? []].flat()]),
  );
  writeFileSync(join(folder, "queries"), text(queries));
  for (const [mode, ...flag] of [["nearest"], ["farthest", "--farthest"]]) {
    const diagram = nf[mode](rows, options);
    const all = [...words, ...flag, "--sites", options.kind];
    assertSameDiagram(diagram, JSON.parse(native(input, "diagram", "--format", "json", ...all)));
    assert.deepEqual([...diagram.cells()], geometries(native(input, "cells", ...all)));
    const { sites, distances } = diagram.locate(queries);
    const found = native(input, "locate", "--queries", join(folder, "queries"), ...all)
      .trim()
      .split("\n");
    assert.deepEqual(
      queries.map((_, i) => [sites[i], sites[i], distances[i]]),
      found.slice(1).map((row) => row.split(",").map(Number)),
    );
  }
}

for (const [name, family] of Object.entries(families)) {
  const random = seeded(Number(process.env.SEED ?? 1) + name.length);
  const rows = (count, width) => times(count, () => times(width, () => family(random)));

  test(`diagrams, cells and location: ${name}`, () => {
    const queries = rows(30, 2);
    const lines = rows(14, 4).filter(([a, b, c, d]) => a !== c || b !== d);
    const weights = lines.map((_, i) => 1 + (i % 3));
    compare(rows(2000, 2), { kind: "points" }, [], queries);
    compare(rows(25, 4), { kind: "segments" }, [], queries);
    compare(lines, { kind: "lines" }, [], queries);
    compare(
      lines,
      { kind: "lines", weights, metric: "l1" },
      ["--weights", 5, "--metric", "l1"],
      queries,
    );
    compare(
      rows(12, 2).map((row) => [...row, 360 * random()]),
      { kind: "lines", lineForm: "degrees" },
      ["--degrees"],
      queries,
    );
    const power = times(80, () => (family(random) - family(random)) ** 2 / 50);
    compare(rows(80, 2), { kind: "points", power }, ["--power", 3], queries);
  });

  test(`skeletons, centrelines, offsets and filled cells: ${name}`, () => {
    const rings = times(4, () => rows(7, 2));
    const features = rings.map((ring) => ({
      type: "Feature",
      geometry: { type: "Polygon", coordinates: [[...ring, ring[0]]] },
    }));
    const shapes = { type: "FeatureCollection", features };
    const input = JSON.stringify(shapes);
    const xs = rings.flat().map(([x]) => x);
    const step = (Math.max(...xs) - Math.min(...xs)) / 40;
    const flat = (axes) => axes.map(({ paths }) => paths.flatMap(({ points }) => [...points]));
    const lines = (...words) =>
      geometries(native(input, ...words)).map((line) => line?.coordinates.flat(2) ?? []);
    assert.deepEqual(
      flat(nf.skeletons(shapes, { prune: step })),
      lines("skeleton", "--prune", step),
    );
    assert.deepEqual(
      flat(nf.centerlines(shapes, { extend: true })),
      lines("centerline", "--extend"),
    );
    assert.deepEqual(
      [...nf.offsets(shapes, [step, -step])],
      geometries(native(input, "offset", `--distance=${step},${-step}`)),
    );
    assert.deepEqual(
      [...nf.nearest(shapes).cells({ filled: true })],
      geometries(native(input, "cells", "--filled")),
    );
  });
}
