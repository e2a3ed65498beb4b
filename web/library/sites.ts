// Sites as the two arrays that wasm/sites.cpp reads: the number of a layout, and the numbers.
import { doubles, isList, refuse, shown } from "./checks.js";
import type { GeoJson } from "./nearfar.js";

export type Packed = [layout: Float64Array, numbers: Float64Array];

export const kinds = ["points", "segments", "lines"] as const;
export const lineForms = ["through", "direction", "coefficients", "degrees", "radians"] as const;
const layouts = ["points", "segments", "records", ...lineForms] as const;
type Layout = (typeof layouts)[number];

const rowNames: Record<Exclude<Layout, "records">, string[]> = {
  points: ["x", "y"],
  segments: ["x1", "y1", "x2", "y2"],
  through: ["x1", "y1", "x2", "y2"],
  direction: ["x", "y", "dx", "dy"],
  coefficients: ["a", "b", "c"],
  degrees: ["x", "y", "angle"],
  radians: ["x", "y", "angle"],
};

/** With no layout, flat numbers are points, and anything else says for itself what it is. */
export function packSites(sites: unknown, layout?: Exclude<Layout, "records">): Packed {
  const packed = (as: Layout, numbers: Float64Array): Packed => [
    Float64Array.of(layouts.indexOf(as)),
    numbers,
  ];
  const isRow = (row: unknown) => isList(row) && row.length === 2;
  if (isList(sites) && (layout || isFlat(sites) || (sites as unknown[]).every(isRow))) {
    return packed(layout ?? "points", packRows(sites, rowNames[layout ?? "points"], "sites"));
  }
  if (layout) refuse("InvalidOption", `kind is for numbers, and the sites are ${shown(sites)}`);
  return packed("records", new RecordWriter().write(sites));
}

function isFlat(list: ArrayLike<unknown>): boolean {
  return list.length === 0 || typeof list[0] !== "object";
}

/** Flat numbers, or rows, each with these columns. */
export function packRows(list: unknown, columns: string[], name: string): Float64Array {
  const width = columns.length;
  const each = `each is ${columns.join(", ")}`;
  if (!isList(list) || isFlat(list)) {
    const numbers = doubles(list, name, "InvalidSite");
    if (numbers.length % width === 0) return numbers;
    refuse("InvalidSite", `the ${name} are ${numbers.length} numbers, but ${each}`);
  }
  const numbers = new Float64Array(width * list.length);
  for (let i = 0; i < list.length; ++i) {
    const row = list[i];
    if (!isList(row) || row.length !== width) {
      refuse("InvalidSite", `${name}[${i}] is ${shown(row)}, but ${each}`);
    }
    for (let k = 0; k < width; ++k) {
      const value = row[k];
      if (typeof value !== "number") {
        refuse("InvalidSite", `${name}[${i}][${k}] is ${shown(value)}, not a number`);
      }
      numbers[width * i + k] = value;
    }
  }
  return numbers;
}

/** How many lists lie round each position of one part. */
const depths = new Map([
  ["Point", 0],
  ["LineString", 1],
  ["Polygon", 2],
]);

/** Each list opens with its length, and each part of a record with its depth. */
class RecordWriter {
  readonly #numbers: number[] = [];
  #record = 0;

  write(shapes: unknown): Float64Array {
    if (typeof shapes !== "object" || shapes === null) {
      refuse("InvalidSite", `the sites must be numbers, rows or GeoJSON, and not ${shown(shapes)}`);
    }
    const { type, features } = shapes as GeoJson;
    const records =
      type === "FeatureCollection" ? this.#list(features) : isList(shapes) ? shapes : [shapes];
    this.#numbers.push(records.length);
    for (; this.#record < records.length; ++this.#record) {
      const count = this.#numbers.push(0) - 1;
      this.#numbers[count] = this.#parts(records[this.#record], 0);
    }
    return new Float64Array(this.#numbers);
  }

  /** Writes the parts of one shape, and returns how many there were. */
  #parts(shape: unknown, nesting: number): number {
    if (shape === null) return 0;
    if (nesting > 64) this.#refuse("it nests more than 64 deep");
    if (isList(shape)) {
      if (shape.length === 2) return this.#part(shape, 0);
      if (shape.length === 4)
        return this.#part(
          [
            [shape[0], shape[1]],
            [shape[2], shape[3]],
          ],
          1,
        );
      this.#refuse(`a row is x, y or x1, y1, x2, y2, and not ${shown(shape)}`);
    }
    const { type, geometry, geometries, coordinates } = (shape ?? {}) as GeoJson;
    const sum = (items: unknown, write: (item: unknown) => number) =>
      Array.from(this.#list(items), write).reduce((a, b) => a + b, 0);
    if (type === "Feature") return this.#parts(geometry, nesting + 1);
    if (type === "GeometryCollection")
      return sum(geometries, (one) => this.#parts(one, nesting + 1));
    const depth = typeof type === "string" ? depths.get(type.replace(/^Multi/, "")) : undefined;
    if (depth === undefined)
      this.#refuse(`${shown(type ?? shape)} is no row and no GeoJSON geometry`);
    if (type.startsWith("Multi")) return sum(coordinates, (one) => this.#part(one, depth));
    return this.#part(coordinates, depth);
  }

  #part(coordinates: unknown, depth: number): number {
    if (this.#list(coordinates).length === 0) return 0;
    this.#numbers.push(depth);
    this.#nested(coordinates, depth);
    return 1;
  }

  #nested(coordinates: unknown, depth: number): void {
    const items = this.#list(coordinates);
    if (depth > 0) {
      this.#numbers.push(items.length);
      for (let i = 0; i < items.length; ++i) this.#nested(items[i], depth - 1);
      return;
    }
    for (const value of [items[0], items[1]]) {
      if (typeof value !== "number") this.#refuse(`a coordinate is ${shown(value)}, not a number`);
      this.#numbers.push(value);
    }
  }

  #list(value: unknown): ArrayLike<unknown> {
    return isList(value) ? value : this.#refuse(`it has ${shown(value)} in place of a list`);
  }

  #refuse(cause: string): never {
    refuse("InvalidSite", `record ${this.#record}: ${cause}`, { record: this.#record });
  }
}
