// usage: node relax.js POINTS STEPS
// Prints the seconds for a step of Lloyd's method on raw doubles, in the unit square.
import { readFileSync } from "node:fs";
import { Delaunay } from "d3-delaunay";
import { polygonCentroid } from "d3-polygon";

const points = new Float64Array(new Uint8Array(readFileSync(process.argv[2])).buffer);
const steps = Number(process.argv[3]);
const start = performance.now();
const voronoi = new Delaunay(points).voronoi([0, 0, 1, 1]);
const moved = points.slice();
for (let step = 0; step < steps; ++step) {
  if (step > 0) voronoi.update();
  for (const cell of voronoi.cellPolygons()) moved.set(polygonCentroid(cell), 2 * cell.index);
  points.set(moved);
}
console.log((performance.now() - start) / 1000 / steps);
