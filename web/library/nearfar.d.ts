/**
 * Exact nearest and farthest Voronoi diagrams of points, segments and lines, for browsers and Node.
 *
 * Sites and records count from 0 in the order of the input. A record is one row or geometry, and a
 * polyline or polygon is one record of many sites. The y axis points up.
 *
 * @module
 */

/**
 * Loads the WebAssembly: by default `nearfar.wasm` beside this module. Give its address or its bytes
 * where a bundler puts it elsewhere.
 */
export function load(wasm?: string | URL | ArrayBuffer | Uint8Array): Promise<Nearfar>;

/** Every call is synchronous. Bad input throws a `NearfarError`, and leaves all else as it was. */
export interface Nearfar {
  readonly version: string;
  /** The diagram in which each place belongs to its nearest site. */
  nearest(sites: Sites, options?: DiagramOptions): Diagram;
  /** The diagram in which each place belongs to its farthest site. */
  farthest(sites: Sites, options?: FarthestOptions): Diagram;
  /** The medial axis inside each record that has a polygon. */
  skeletons(shapes: Shapes, options?: SkeletonOptions): Axis[];
  /** One line along the middle of each polygon. */
  centerlines(shapes: Shapes, options?: CenterlineOptions): Axis[];
  /**
   * For a positive distance, all that is within it of a record. For a negative one, all of a
   * record's polygons that is so far from their outline. By record, and then by distance.
   */
  offsets(shapes: Sites, distances: number | Numbers, options?: OffsetOptions): Offsets;
  /** At -every, -2 every and so on, until nothing is left. */
  offsets(shapes: Shapes, distances: { every: number }, options?: OffsetOptions): Offsets;
}

export interface NearfarError extends Error {
  name: "InvalidSite" | "InvalidOption" | "TooLarge" | "Error";
  /** Of an `InvalidSite`, where they are known. */
  site?: number;
  record?: number;
}

/** An array or a typed array. */
export type Numbers = ArrayLike<number>;
/** x0, y0, x1, y1. */
export type Box = readonly [number, number, number, number];
export type FillRule = "even-odd" | "nonzero";

/** Any GeoJSON geometry, feature or collection. A third coordinate is not read. */
export interface GeoJson {
  readonly type: string;
  readonly coordinates?: unknown;
  readonly geometries?: readonly GeoJson[];
  readonly geometry?: GeoJson | null;
  readonly features?: readonly GeoJson[];
  readonly properties?: unknown;
}

/** Each feature of a collection is a record, and so is each element of an array. */
export type Shapes = GeoJson | readonly (GeoJson | Numbers | null)[];

/**
 * Flat numbers, which are points unless `kind` says otherwise; or rows `[x, y]` and
 * `[x1, y1, x2, y2]`; or GeoJSON.
 */
export type Sites = Numbers | Shapes;

export interface DiagramOptions {
  /** What the numbers are. Lines do not mix with other sites. */
  kind?: "points" | "segments" | "lines";
  /**
   * A line's numbers: `through` (the default) is x1, y1, x2, y2; `direction` is x, y, dx, dy;
   * `coefficients` is a, b, c for ax + by = c; `degrees` and `radians` are x, y, angle.
   */
  lineForm?: "through" | "direction" | "coefficients" | "degrees" | "radians";
  /** For points, one for each record. It is taken from the squared distance. */
  power?: Numbers;
  /** The same, by the roots of the powers. */
  radii?: Numbers;
  /** For lines, one for each. It divides the distance. */
  weights?: Numbers;
  /** For lines. */
  metric?: "l2" | "l1" | "linf";
  algorithm?: "auto" | "divide-and-conquer" | "sweep" | "incremental" | "collapse";
  /** A diagram, or its cells, that would need more bytes is refused. By default 4 GiB. */
  maxMemory?: number;
}

export interface FarthestOptions extends DiagramOptions {
  /** Distance is taken to each segment's farther end. */
  farthestEnd?: boolean;
}

/** A finished diagram. Its arrays are flat, with the width that each one's comment gives. */
export interface Diagram {
  readonly mode: "nearest" | "farthest";
  readonly kind: "points" | "segments" | "lines";
  readonly siteCount: number;
  readonly recordCount: number;
  readonly edgeCount: number;
  readonly faceCount: number;
  /** The record of each site. */
  readonly records: Int32Array;

  /** x, y. */
  readonly vertices: Float64Array;
  /** From each vertex to its sites. With powers it is the root of `powers`, or 0. */
  readonly radii: Float64Array;
  /** Of each vertex to its sites. In any but a power diagram it is the squared radius. */
  readonly powers: Float64Array;

  /** The vertices that each edge runs from and to, with -1 at infinity. */
  readonly edges: Int32Array;
  /** The faces on each edge's left and right. */
  readonly edgeFaces: Int32Array;
  /** The sites on each edge's left and right. */
  readonly edgeSites: Int32Array;
  /** x, y: the way that an unbounded edge runs; NaN for the others. */
  readonly directions: Float64Array;
  /** x, y: a point of each edge that has no vertex; NaN for most others. */
  readonly through: Float64Array;
  /** x, y: the control point of a parabola, as a quadratic Bézier curve; NaN if straight. */
  readonly controls: Float64Array;
  /** The origin, the left face and the next half-edge. Edge i is the rows 2i and 2i + 1. */
  readonly halfEdges: Int32Array;

  /** Each face's site, and its part: 0 a point, 1 a start, 2 an end, 3 an interior. */
  readonly faces: Int32Array;
  /** The edges round a face, counter-clockwise. */
  boundary(face: number): Int32Array;

  /** Three sites each, counter-clockwise: the Delaunay or farthest-point triangles of points. */
  triangles(): Int32Array;
  /** One valid polygon or multipolygon for each record, in order. They tile the window. */
  cells(options?: CellOptions): Cells;
  /** The edges as polylines, cut to a box, to draw. */
  trace(options?: TraceOptions): Trace;
  /** The owner of each point, exactly. The first call prepares a search, and later ones reuse it. */
  locate(queries: Numbers | readonly Numbers[], options?: LocateOptions): Locations;
}

export interface TraceOptions {
  /** By default round the sites. */
  box?: Box;
  /** How far a flattened parabola may stray. By default 1e-4 of the box's diagonal. */
  tolerance?: number;
}

export interface CellOptions extends TraceOptions {
  /** Polygons to cut the cells to. */
  clip?: Shapes;
  /** A polygon is its area, and not just its outline. */
  filled?: boolean;
  fillRule?: FillRule;
  /** Each cell is cut to what is this near its record. */
  within?: number;
}

export interface LocateOptions {
  /** Inside a polygon the distance is 0. */
  filled?: boolean;
  fillRule?: FillRule;
  /** Who takes a tie: the lowest site, or the record whose cell has the point. */
  ties?: "lowest" | "cells";
}

export interface Locations {
  readonly sites: Int32Array;
  readonly records: Int32Array;
  /** Weighted, and in a power diagram the power. */
  readonly distances: Float64Array;
  /** x, y: the point to which each distance was measured. */
  readonly points: Float64Array;
}

export interface Trace {
  /** x, y. */
  readonly points: Float64Array;
  /** Polyline i has the points from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** The edge of each polyline. */
  readonly edges: Int32Array;
}

export type Position = [number, number];
export type Area =
  | { type: "Polygon"; coordinates: Position[][] }
  | { type: "MultiPolygon"; coordinates: Position[][][] };

/**
 * A list of areas, as GeoJSON one at a time or as ragged arrays. Outlines run counter-clockwise and
 * holes clockwise, and each ring repeats its first corner.
 */
export interface Areas extends Iterable<Area | null> {
  readonly length: number;
  /** Null where it is empty. */
  get(index: number): Area | null;
  /** x, y. */
  readonly corners: Float64Array;
  /** Each of these three ends with the count of what it indexes: corners, rings and polygons. */
  readonly ringStarts: Int32Array;
  readonly polygonStarts: Int32Array;
  readonly areaStarts: Int32Array;
}

export interface Cells extends Areas {
  readonly window: Box;
}

export interface OffsetOptions {
  /** For flat numbers. */
  kind?: "points" | "segments";
  /** All records count as one. */
  merge?: boolean;
  /** How far a chord may stray from its arc. By default 1e-3 of the distance. */
  tolerance?: number;
  fillRule?: FillRule;
  maxMemory?: number;
}

export interface Offsets extends Areas {
  /** Of each area; -1 where all were merged. */
  readonly records: Int32Array;
  readonly distances: Float64Array;
}

export interface SkeletonOptions {
  /** Drops the side branches that add less than this to the reach of the rest. */
  prune?: number;
  /** How far a radius may be off that is interpolated between two points. */
  tolerance?: number;
  fillRule?: FillRule;
}

export interface CenterlineOptions extends Omit<SkeletonOptions, "prune"> {
  /** Runs both ends straight on to the outline. */
  extend?: boolean;
}

export interface Axis {
  readonly record: number;
  /** `points` is x, y, and `radii` has the clearance at each. */
  readonly paths: { readonly points: Float64Array; readonly radii: Float64Array }[];
}
