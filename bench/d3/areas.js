// usage: node areas.js POINTS ROUNDS
// Prints the least seconds for the areas of the cells of raw doubles, in the unit square.
import { readFileSync } from "node:fs";
import { Delaunay } from "d3-delaunay";
import { polygonArea } from "d3-polygon";

const points = new Float64Array(new Uint8Array(readFileSync(process.argv[2])).buffer);
let best = Infinity;
for (let round = 0; round < Number(process.argv[3]); ++round) {
  const start = performance.now();
  const areas = new Float64Array(points.length / 2);
  for (const cell of new Delaunay(points).voronoi([0, 0, 1, 1]).cellPolygons()) {
    areas[cell.index] = Math.abs(polygonArea(cell));
  }
  best = Math.min(best, performance.now() - start);
  if (Math.abs(areas.reduce((sum, area) => sum + area) - 1) > 1e-9) throw new Error("wrong areas");
}
console.log(best / 1000);
