import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { site } from "./places.js";
import { seeded, times } from "./random.js";

const { load } = await import(pathToFileURL(`${site}/nearfar.js`));
const nf = await load();
const triangle = [0, 0, 4, 0, 0, 2];
const square = {
  type: "Polygon",
  coordinates: [
    [
      [0, 0],
      [4, 0],
      [4, 4],
      [0, 4],
      [0, 0],
    ],
  ],
};

function areaOf(geometry) {
  const rings = geometry.type === "Polygon" ? geometry.coordinates : geometry.coordinates.flat();
  const twice = (ring) =>
    ring.slice(1).reduce((sum, [x, y], i) => sum + ring[i][0] * y - ring[i][1] * x, 0);
  return rings.reduce((sum, ring) => sum + twice(ring) / 2, 0);
}

test("the WebAssembly is at most 1 MB gzipped", () => {
  assert.ok(gzipSync(readFileSync(`${site}/nearfar.wasm`)).length <= 1e6);
});

test("it loads from a path, a URL or bytes", async () => {
  const path = `${site}/nearfar.wasm`;
  for (const source of [path, pathToFileURL(path), readFileSync(path)]) {
    assert.equal((await load(source)).version, nf.version);
  }
  assert.equal(nf.version, JSON.parse(readFileSync(`${site}/package.json`)).version);
});

test("every way to spell three points gives their vertex", () => {
  const rows = [
    [0, 0],
    [4, 0],
    [0, 2],
  ];
  const points = rows.map((coordinates) => ({ type: "Point", coordinates }));
  const features = points.map((geometry) => ({ type: "Feature", geometry }));
  for (const sites of [
    triangle,
    Float32Array.from(triangle),
    Int16Array.from(triangle),
    rows,
    rows.map((row) => Float64Array.from(row)),
    points,
    [points[0], null, rows[1], features[2]],
    { type: "FeatureCollection", features },
    { type: "MultiPoint", coordinates: rows.map((row) => [...row, 99]) },
    { type: "GeometryCollection", geometries: points },
  ]) {
    assert.deepEqual(nf.nearest(sites).vertices, Float64Array.of(2, 1));
  }
});

test("the counts of known diagrams", () => {
  const counts = (diagram) => [diagram.vertices.length / 2, diagram.edgeCount, diagram.faceCount];
  const sides = [0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 0, 1, 0, 1, 0, 0];
  const lines = (lineForm) => ({ kind: "lines", lineForm });
  for (const [sites, options, nearest, farthest] of [
    [[], {}, [0, 0, 0], [0, 0, 0]],
    [
      [
        [-1, 0, 1, 0],
        [0, -1, 0, 1],
      ],
      {},
      [5, 12, 8],
      [5, 16, 12],
    ],
    [square, {}, [5, 12, 8], [5, 16, 12]],
    [sides, { kind: "segments" }, [5, 12, 8], [5, 16, 12]],
    [sides, lines(), [9, 20, 12], [1, 4, 4]],
    [[0, 0, 1, 0, 0, 1, 2, 0, 0, 0, 0, 1, 1, 0, 0, 3], lines("direction"), [9, 20, 12], [1, 4, 4]],
    [[1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 2, 2], lines("coefficients"), [9, 20, 12], [1, 4, 4]],
    [[0, 0, 30, 0, 1, 210, 0, 3, 390], lines("degrees"), [0, 2, 3], [0, 1, 2]],
    [[0, 0, 0, 0, 1, Math.PI, 0, 3, 0], lines("radians"), [0, 2, 3], [0, 1, 2]],
  ]) {
    assert.deepEqual(counts(nf.nearest(sites, options)), nearest);
    assert.deepEqual(counts(nf.farthest(sites, options)), farthest);
  }
});

test("cells, triangles, traces, skeletons and offsets have their known values", () => {
  const diagram = nf.nearest(triangle);
  assert.deepEqual([...diagram.cells({ box: [0, 0, 4, 2] })].map(areaOf), [2, 3.75, 2.25]);
  assert.deepEqual([...diagram.cells({ clip: square })].map(areaOf), [2, 5.75, 8.25]);
  assert.equal(diagram.cells({ box: [3, -2, 4, -1] }).get(0), null);
  assert.deepEqual([...diagram.triangles()], [0, 1, 2]);
  assert.deepEqual([...nf.nearest([0, 0, 2, 0]).trace({ box: [0, 0, 2, 3] }).points], [1, 0, 1, 3]);
  assert.deepEqual(
    [...nf.nearest([0, 0, 2, 0], { power: [4, 0] }).cells({ box: [0, 0, 5, 1] })].map(areaOf),
    [2, 3],
  );

  const [{ record, paths }] = nf.skeletons([[9, 9], square]);
  assert.deepEqual([record, paths.length, Math.max(...paths[0].radii)], [1, 4, 2]);
  assert.equal(areaOf(nf.offsets(square, -1).get(0)), 4);
  assert.deepEqual([...nf.offsets(square, { every: 0.75 }).distances], [-0.75, -1.5]);
  const merged = nf.offsets([0, 0, 9, 0], [1], { merge: true, tolerance: 1e-6 });
  assert.equal(merged.records[0], -1);
  assert.ok(Math.abs(areaOf(merged.get(0)) - 2 * Math.PI) < 1e-4);
});

test("a trace in a small box is as long as the borders of the cells there", () => {
  const diagram = nf.nearest(times(2000, seeded(3)));
  const box = [0.3, 0.4, 0.5, 0.7];
  const lengthOf = (points, starts) => {
    const isStart = new Set(starts);
    const step = (i) =>
      Math.hypot(points[2 * i] - points[2 * i - 2], points[2 * i + 1] - points[2 * i - 1]);
    return times(points.length / 2, (i) => (isStart.has(i) ? 0 : step(i))).reduce((a, b) => a + b);
  };
  const [trace, cells] = [diagram.trace({ box }), diagram.cells({ box })];
  const outlines = 2 * lengthOf(trace.points, trace.starts) + 1; // with the box's own
  assert.ok(Math.abs(outlines - lengthOf(cells.corners, cells.ringStarts)) < 1e-12);
});

test("locate agrees with brute force", () => {
  const random = seeded(1);
  const [points, queries] = [300, 500].map((count) => times(count, () => [random(), random()]));
  for (const [mode, best] of [
    ["nearest", Math.min],
    ["farthest", Math.max],
  ]) {
    const { sites } = nf[mode](points).locate(queries);
    queries.forEach(([x, y], i) => {
      const distances = points.map((point) => Math.hypot(point[0] - x, point[1] - y));
      assert.equal(sites[i], distances.indexOf(best(...distances)));
    });
  }
});

test("bad input throws our message, and all that was built still works", () => {
  const kept = nf.nearest(triangle);
  const manyLines = times(100_000, (i) => [i, 0, i + 1, 1 + i / 7]);
  const loop = { type: "GeometryCollection", geometries: [] };
  loop.geometries.push(loop);
  for (const [call, expected] of [
    [
      () => nf.nearest([0, 0, Number.NaN, 1]),
      { name: "InvalidSite", site: 1, message: /^site 1: .*(finite|nan)/ },
    ],
    [() => nf.nearest([square, [1e101, 0]]), { site: 4, record: 1, message: /1e100/ }],
    [() => nf.nearest([0, 0, 1]), /3 numbers, but each is x, y/],
    [() => nf.nearest([0, 0, null, 1]), /sites\[2\] is null/],
    [
      () =>
        nf.nearest([
          [0, 0],
          [1, "2"],
        ]),
      /sites\[1\]\[1\] is "2"/,
    ],
    [
      () =>
        nf.nearest([
          [0, 0],
          [1, 2, 3],
        ]),
      /record 1: a row is/,
    ],
    [() => nf.nearest(Object.assign([[0, 0]], { length: 2 })), { name: "InvalidSite" }],
    [() => nf.nearest(BigInt64Array.of(1n, 2n)), /bigint/],
    [() => nf.nearest("0 0"), /must be numbers, rows or GeoJSON/],
    [() => nf.nearest({ type: "Circle" }), /record 0: "Circle" is no/],
    [() => nf.nearest({ type: "Polygon", coordinates: [[0, 0]] }), /in place of a list/],
    [() => nf.nearest(loop), /64 deep/],
    [() => nf.nearest([1, 1, 1, 1], { kind: "lines" }), { name: "InvalidSite", site: 0 }],
    [() => nf.nearest(triangle, { radius: [1] }), /no option "radius"/],
    [() => nf.nearest(triangle, { radii: [1] }), { name: "InvalidOption" }],
    [() => nf.nearest(triangle, { radii: [1, 1, 1], power: [1, 1, 1] }), /not both/],
    [() => nf.farthest(triangle, { algorithm: "sweep" }), /only the nearest diagram/],
    [() => nf.nearest([0, 0, 1, 1e-320, 2, 0]), { name: "TooLarge", message: /too far out/ }],
    [
      () => nf.nearest(manyLines, { kind: "lines" }),
      { name: "TooLarge", message: /about (9\d{9}|\d{11}) faces.*would need/ },
    ],
    [() => kept.cells({ box: [0, 0, 0, 0] }), { name: "InvalidOption" }],
    [() => kept.cells({ box: [0, 0, 1] }), /x0, y0, x1, y1/],
    [() => kept.cells({ filled: "no" }), /must be a boolean/],
    [() => kept.cells({ clip: [[0, 0]] }), /no polygon/],
    [() => kept.cells({ clip: [] }), /no polygon/],
    [() => nf.nearest(square).trace({ box: [3, 3, 1, 1] }), { name: "InvalidOption" }],
    [() => kept.cells({ within: 0 }), /positive/],
    [() => kept.cells().get(3), /no area 3 among 3/],
    [() => kept.boundary(-1), /no face -1/],
    [() => kept.locate([0, Infinity]), Error],
    [() => nf.nearest([]).locate([0, 0]), Error],
    [() => nf.skeletons(triangle), /polygon/],
    [() => nf.offsets(square, Number.NaN), { name: "InvalidOption" }],
    [() => nf.offsets(square), /distances must be/],
  ]) {
    assert.throws(call, expected);
    assert.deepEqual([...kept.locate([5, 0]).sites], [1]);
    assert.deepEqual(nf.nearest(triangle).vertices, Float64Array.of(2, 1));
  }
});

test("a diagram outlasts later ones, and changes to its input", () => {
  const input = Float64Array.from(triangle);
  const first = nf.nearest(input);
  input.fill(7);
  const later = times(20, (i) => nf.nearest([0, 0, 2 * i + 2, 0]));
  assert.deepEqual([...first.radii], [Math.sqrt(5)]);
  assert.deepEqual(
    later.map((diagram) => diagram.through[0]),
    times(20, (i) => i + 1),
  );
});

test("a long run of diagrams needs no more memory than a short one", (context) => {
  const memories = [];
  const { Instance } = WebAssembly;
  context.after(() => Object.assign(WebAssembly, { Instance }));
  WebAssembly.Instance = class extends Instance {
    constructor(...parts) {
      super(...parts);
      memories.push(this.exports.memory);
    }
  };
  assert.throws(() => nf.nearest([0, Number.NaN])); // which starts a new instance
  const points = Float64Array.from(times(10_000, seeded(2)));
  const sizeAfter = (rounds) => {
    for (let i = 0; i < rounds; ++i) nf.nearest(points).locate([0.5, 0.5]);
    return memories[0].buffer.byteLength;
  };
  assert.ok(sizeAfter(20) * 1.2 >= sizeAfter(100));
});

test("the search among points whose samples have vertices beyond any double", () => {
  const row = times(400, (i) => [i, 2 ** -1070 * i * i]);
  assert.deepEqual([...nf.nearest([...row, [200, 1e3], [200, -1e3]]).locate([7.25, 3]).sites], [7]);
});
