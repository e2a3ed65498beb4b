// usage: node web.js d3|SITE JOB COUNT ROUNDS
// Prints the least seconds that d3-delaunay, or the nearfar.js in the folder SITE, takes for a job
// on uniform points: their `diagram` with its vertices, or that and their `cells`.
import { pathToFileURL } from "node:url";
import { seeded } from "../../web/test/random.js";

const [who, job, count, rounds] = process.argv.slice(2);
const points = Float64Array.from({ length: 2 * count }, seeded(1));
const box = [0, 0, 1, 1];

let work;
if (who === "d3") {
  const { Delaunay } = await import("d3-delaunay");
  work = () => {
    const voronoi = new Delaunay(points).voronoi(box);
    return job === "cells" ? [...voronoi.cellPolygons()] : voronoi.circumcenters;
  };
} else {
  const nf = await (await import(pathToFileURL(`${who}/nearfar.js`))).load();
  work = () => {
    const diagram = nf.nearest(points);
    return job === "cells" ? diagram.cells({ box }) : diagram.vertices;
  };
}

let least = Infinity;
for (let round = 0; round < rounds; ++round) {
  const start = performance.now();
  work();
  least = Math.min(least, performance.now() - start);
}
console.log(least / 1000);
