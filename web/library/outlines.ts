// Skeletons, centrelines and offsets.
import { Areas, group, type Ragged } from "./areas.js";
import { doubles, fillRules, isList, Options } from "./checks.js";
import type { Engine } from "./engine.js";
import type * as api from "./nearfar.js";
import { packSites } from "./sites.js";

function axes(engine: Engine, name: string, shapes: unknown, numbers: number[]): api.Axis[] {
  const [points, radii, pathStarts, recordStarts, records] = engine.call<
    [Float64Array, Float64Array, Int32Array, Int32Array, Int32Array]
  >(name, numbers, packSites(shapes));
  const path = (i: number) => ({
    points: points.subarray(2 * pathStarts[i], 2 * pathStarts[i + 1]),
    radii: radii.subarray(pathStarts[i], pathStarts[i + 1]),
  });
  return Array.from(records, (record, i) => ({ record, paths: group(recordStarts, i, path) }));
}

export function skeletons(
  engine: Engine,
  shapes: unknown,
  given?: api.SkeletonOptions,
): api.Axis[] {
  const options = new Options(given, ["prune", "tolerance", "fillRule"]);
  return axes(engine, "skeletons", shapes, [
    options.number("prune"),
    options.number("tolerance"),
    options.choice("fillRule", fillRules),
  ]);
}

export function centerlines(
  engine: Engine,
  shapes: unknown,
  given?: api.CenterlineOptions,
): api.Axis[] {
  const options = new Options(given, ["extend", "tolerance", "fillRule"]);
  return axes(engine, "centerlines", shapes, [
    options.flag("extend"),
    options.number("tolerance"),
    options.choice("fillRule", fillRules),
  ]);
}

export function offsets(
  engine: Engine,
  shapes: unknown,
  levels: number | api.Numbers | { every: number },
  given?: api.OffsetOptions,
): api.Offsets {
  const options = new Options(given, ["kind", "merge", "tolerance", "fillRule", "maxMemory"]);
  const kinds = ["points", "segments"] as const;
  const kind = options.given.kind == null ? undefined : kinds[options.choice("kind", kinds)];
  const isSeries = typeof levels === "object" && !isList(levels);
  const listed = isSeries ? [] : typeof levels === "number" ? [levels] : levels;
  const [corners, rings, polygons, areas, records, distances] = engine.call<
    [...Ragged, Int32Array, Float64Array]
  >(
    "offsets",
    [
      isSeries ? new Options(levels as { every: number }, ["every"]).number("every") : 0,
      options.flag("merge"),
      options.number("tolerance"),
      options.choice("fillRule", fillRules),
      options.bytes("maxMemory"),
    ],
    [...packSites(shapes, kind), doubles(listed, "distances", "InvalidOption")],
  );
  return Object.assign(new Areas(corners, rings, polygons, areas), { records, distances });
}
