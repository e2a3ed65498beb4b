import { index } from "./checks.js";
import type * as api from "./nearfar.js";

export type Ragged = [
  corners: Float64Array,
  rings: Int32Array,
  polygons: Int32Array,
  areas: Int32Array,
];

/** `make(k)` for each k from `starts[i]` up to `starts[i + 1]`. */
export function group<Item>(starts: Int32Array, i: number, make: (k: number) => Item): Item[] {
  return Array.from({ length: starts[i + 1] - starts[i] }, (_, k) => make(starts[i] + k));
}

export class Areas implements api.Areas {
  readonly length: number;

  constructor(
    readonly corners: Float64Array,
    readonly ringStarts: Int32Array,
    readonly polygonStarts: Int32Array,
    readonly areaStarts: Int32Array,
  ) {
    this.length = areaStarts.length - 1;
  }

  get(area: number): api.Area | null {
    const corner = (i: number): api.Position => [this.corners[2 * i], this.corners[2 * i + 1]];
    const ring = (i: number) => group(this.ringStarts, i, corner);
    const polygon = (i: number) => group(this.polygonStarts, i, ring);
    const coordinates = group(this.areaStarts, index(area, this.length, "area"), polygon);
    if (coordinates.length > 1) return { type: "MultiPolygon", coordinates };
    return coordinates.length === 0 ? null : { type: "Polygon", coordinates: coordinates[0] };
  }

  *[Symbol.iterator](): Iterator<api.Area | null> {
    for (let i = 0; i < this.length; ++i) yield this.get(i);
  }
}
