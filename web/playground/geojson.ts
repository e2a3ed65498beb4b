// GeoJSON as the playground's shapes.
import type { GeoJson, Position } from "../library/nearfar.js";
import type { Shape } from "./scene.js";

export function list(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new Error("a list is missing");
}

export function coordinate(value: unknown): number {
  if (typeof value === "number" && Math.abs(value) <= 1e90) return value;
  throw new Error("a coordinate is no number, or is beyond 1e90");
}

export const position = (value: unknown): Position => [
  coordinate(list(value)[0]),
  coordinate(list(value)[1]),
];

/** Runs `read`, and puts the place before any complaint. */
export function at<Value>(place: string | (() => string), read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw new Error(`${typeof place === "string" ? place : place()}: ${(error as Error).message}`);
  }
}

/** The kind of each type, and how many lists lie round each of its paths. */
const types = new Map<unknown, [Shape["kind"], number]>([
  ["Point", ["point", 0]],
  ["MultiPoint", ["point", 1]],
  ["LineString", ["chain", 0]],
  ["MultiLineString", ["chain", 1]],
  ["Polygon", ["polygon", 1]],
  ["MultiPolygon", ["polygon", 2]],
]);

/** None for an empty geometry, and one for each member of a collection. */
export function shapesOf(geometry: GeoJson | null | undefined, name?: string): Shape[] {
  if (geometry === null) return [];
  if (geometry?.type === "GeometryCollection") {
    return list(geometry.geometries).flatMap((member) => shapesOf(member as GeoJson, name));
  }
  const [kind, depth] = types.get(geometry?.type) ?? [];
  if (!kind) throw new Error("it has no GeoJSON geometry");
  const paths = [list(geometry?.coordinates)].flat(depth).flatMap((given) => {
    if (list(given).length === 0) return [];
    const path = (kind === "point" ? [given] : list(given)).map(position);
    const isClosed =
      kind === "polygon" && path.length > 1 && String(path[0]) === String(path.at(-1));
    return [isClosed ? path.slice(0, -1) : path];
  });
  return paths.length > 0 ? [{ kind, paths, name }] : [];
}

/** The shapes of each feature. */
export function readGeoJson(text: string): Shape[][] {
  const root = JSON.parse(text);
  const features = Array.isArray(root)
    ? root
    : root.type === "FeatureCollection"
      ? list(root.features)
      : [root];
  return features.map((feature, i) =>
    at(`feature ${i + 1}`, () => {
      if (feature?.type !== "Feature") return shapesOf(feature);
      const properties = Object.entries(feature.properties ?? {});
      const name =
        properties.find(([key]) => /^name$/i.test(key)) ??
        properties.find(([, value]) => typeof value === "string");
      return shapesOf(feature.geometry, name?.[1] == null ? undefined : String(name[1]));
    }),
  );
}
