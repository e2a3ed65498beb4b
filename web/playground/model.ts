// Asks the library about a scene.
import type { Diagram, DiagramOptions, GeoJson, Nearfar, Sites } from "../library/nearfar.js";
import { activeShapes, type Scene, type Shape } from "./scene.js";

/** A tab that asks for gigabytes is closed, with no word of why. */
export const maxMemory = 2 ** 29;

function geoJsonOf({ kind, paths }: Shape): GeoJson {
  if (kind === "point") return { type: "MultiPoint", coordinates: paths.flat() };
  return { type: kind === "polygon" ? "Polygon" : "MultiLineString", coordinates: paths };
}

export class Model {
  /** The records of the diagram. */
  readonly shapes: Shape[];
  readonly sites: Sites;
  readonly arePoints: boolean;
  readonly hasPolygons: boolean;
  /** Only among points alone do radii count. */
  readonly hasRadii: boolean;
  readonly diagram: Diagram;
  readonly milliseconds: number;

  constructor(
    readonly nearfar: Nearfar,
    scene: Scene,
  ) {
    const shapes = activeShapes(scene);
    this.shapes = shapes;
    this.arePoints = !scene.ofLines && shapes.every((shape) => shape.kind === "point");
    this.hasPolygons = shapes.some((shape) => shape.kind === "polygon");
    this.hasRadii = this.arePoints && shapes.some((shape) => shape.weight);

    const options: DiagramOptions = { maxMemory };
    if (scene.ofLines) {
      const areAimed = shapes.some((shape) => shape.direction);
      this.sites = shapes.flatMap(({ paths: [[a, b]], direction }) => [
        ...a,
        ...(areAimed ? (direction ?? [b[0] - a[0], b[1] - a[1]]) : b),
      ]);
      options.lineForm = areAimed ? "direction" : "through";
      options.kind = "lines";
      if (shapes.length > 0) options.metric = scene.metric;
      if (shapes.some(({ weight = 1 }) => weight !== 1))
        options.weights = shapes.map(({ weight = 1 }) => weight);
    } else {
      const areSingle = this.arePoints && shapes.every((shape) => shape.paths.length === 1);
      this.sites = shapes.map((shape) => (areSingle ? shape.paths[0][0] : geoJsonOf(shape)));
      if (this.hasRadii) options.radii = shapes.map(({ weight = 0 }) => weight);
    }
    const start = performance.now();
    this.diagram = nearfar[scene.mode](this.sites, options);
    this.milliseconds = performance.now() - start;
  }

  /** Whether two scenes have the same diagram. */
  static agree(a: Scene, b: Scene): boolean {
    return (
      a.shapes === b.shapes && a.ofLines === b.ofLines && a.mode === b.mode && a.metric === b.metric
    );
  }

  /** Inside a polygon, a nearest diagram gives the place to that polygon. */
  get filled(): boolean {
    return this.hasPolygons && this.diagram.mode === "nearest";
  }
}
