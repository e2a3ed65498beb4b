// Moving one point changes its diagram only within the point's old cell and its new one. Among
// thousands, that is little to paint again.
import type { Box } from "../library/nearfar.js";
import type { Model } from "./model.js";
import type { Scene } from "./scene.js";

export interface Version {
  readonly scene: Scene;
  readonly model: Model;
}

/** Other layers, and the disks of radii, reach beyond a cell. */
function isLocal({ scene, model }: Version): boolean {
  const { arePoints, hasRadii, diagram } = model;
  const isPlain = arePoints && !hasRadii && diagram.siteCount === diagram.recordCount;
  return (
    isPlain &&
    scene.mode === "nearest" &&
    scene.layers.every((layer) => layer === "cells" || layer === "edges")
  );
}

/** The corners of a site's cell as x, y, with NaN for one at infinity. */
function cornersOf({ diagram: { edges, edgeSites, vertices } }: Model, site: number): number[] {
  const corners = [];
  for (let end = 0; end < edges.length; ++end) {
    if (edgeSites[end] === site)
      corners.push(vertices[2 * edges[end]] ?? NaN, vertices[2 * edges[end] + 1] ?? NaN);
  }
  return corners;
}

/** A box outside which two pictures are the same, if one is known. */
export function damage(before: Version, after: Version): Box | undefined {
  const [old, now] = [before.model.shapes, after.model.shapes];
  if (!isLocal(before) || !isLocal(after) || before.scene.layers !== after.scene.layers)
    return undefined;
  const site = old.findIndex((shape, i) => shape !== now[i]);
  if (old.length !== now.length || old.findLastIndex((shape, i) => shape !== now[i]) !== site)
    return undefined;
  const cells = [before, after].map(({ model }) => cornersOf(model, site));
  if (
    cells.some(({ length }) => length === 0 || length > 1000) ||
    !cells.flat().every(Number.isFinite)
  )
    return undefined;
  const [xs, ys] = [0, 1].map((axis) => cells.flat().filter((_, i) => i % 2 === axis));
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
}
