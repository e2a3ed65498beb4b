// What the user has drawn and chosen. A scene is never changed, so an old one serves to undo.
import type { Box, Position } from "../library/nearfar.js";

export const shapeKinds = ["point", "chain", "polygon", "line"] as const;
export const modes = ["nearest", "farthest"] as const;
export const metrics = ["l2", "l1", "linf"] as const;
export const layers = [
  "cells",
  "edges",
  "circles",
  "triangles",
  "skeleton",
  "offsets",
  "sweep",
] as const;
export type Layer = (typeof layers)[number];

/** One record. */
export interface Shape {
  readonly kind: (typeof shapeKinds)[number];
  /** Single points, or chains, or rings that do not repeat a corner, or two points of a line. */
  readonly paths: Position[][];
  /** A point's radius, or what a line's distance is divided by. */
  readonly weight?: number;
  readonly name?: string;
  /** Of a line that was given by its angle. Its two points, being rounded, would not keep that. */
  readonly direction?: Position;
}

export interface Scene {
  readonly shapes: readonly Shape[];
  /** Lines do not mix with the rest, so either they take part or all the others do. */
  readonly ofLines: boolean;
  readonly mode: (typeof modes)[number];
  readonly metric: (typeof metrics)[number];
  readonly layers: readonly Layer[];
  /** What was in view when the scene was opened. */
  readonly frame: Box;
  /** These two are in hundredths of the frame. */
  readonly spacing: number;
  readonly prune: number;
  /** The x of the sweep line, in the layer `sweep`. */
  readonly sweep: number;
  /** Where it came from: in words, and the id of its preset if it has one. */
  readonly caption: string;
  readonly preset: string;
}

export const point = (x: number, y: number): Shape => ({ kind: "point", paths: [[[x, y]]] });

/** A shape of one path, from flat numbers. */
export function shapeOf(kind: Shape["kind"], ...numbers: number[]): Shape {
  const corner = (_: unknown, i: number): Position => [numbers[2 * i], numbers[2 * i + 1]];
  return { kind, paths: [Array.from({ length: numbers.length / 2 }, corner)] };
}

export function sceneOf(shapes: readonly Shape[], more: Partial<Scene> = {}): Scene {
  const frame = more.frame ?? frameOf(shapes);
  return {
    shapes,
    ofLines: shapes[0]?.kind === "line",
    mode: "nearest",
    metric: "l2",
    layers: ["cells", "edges"],
    frame,
    spacing: 3,
    prune: 0,
    sweep: (frame[0] + frame[2]) / 2,
    caption: "",
    preset: "",
    ...more,
  };
}

export const takesPart = (scene: Scene, shape: Shape) => (shape.kind === "line") === scene.ofLines;
export const activeShapes = (scene: Scene) => scene.shapes.filter((s) => takesPart(scene, s));
export const sizeOf = ([x0, y0, x1, y1]: Box) => Math.max(x1 - x0, y1 - y0);

/** A box round the shapes that has an area, with a margin. */
export function frameOf(shapes: readonly Shape[], margin = 0.08): Box {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of shapes.flatMap((shape) => shape.paths.flat())) {
    [x0, y0, x1, y1] = [Math.min(x0, x), Math.min(y0, y), Math.max(x1, x), Math.max(y1, y)];
  }
  if (x0 > x1) return [0, 0, 100, 100];
  const least = Math.max(1e-9 * Math.max(-x0, x1, -y0, y1), 1e-90);
  const room = Math.max(margin * sizeOf([x0, y0, x1, y1]) || 1, least);
  return [x0 - room, y0 - room, x1 + room, y1 + room];
}

/** By its own name, or else by its kind and its number from 1. */
export function nameOf(shape: Shape, record: number): string {
  const isSegment = shape.paths.length === 1 && shape.paths[0].length === 2;
  const kinds = {
    point: "Point",
    chain: isSegment ? "Segment" : "Chain",
    polygon: "Polygon",
    line: "Line",
  };
  return shape.name ?? `${kinds[shape.kind]} ${record + 1}`;
}

/** With `next` in the place of `old`, or without `old`. */
export function replaced(scene: Scene, old: Shape, next?: Shape): Scene {
  const at = scene.shapes.indexOf(old);
  return at < 0
    ? scene
    : { ...scene, shapes: scene.shapes.toSpliced(at, 1, ...(next ? [next] : [])) };
}
