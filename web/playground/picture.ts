// Paints a scene, layer by layer.
import type { Areas, Position } from "../library/nearfar.js";
import type { Brush } from "./brush.js";
import { type Model, maxMemory } from "./model.js";
import { frameOf, type Layer, nameOf, type Scene, type Shape, sizeOf } from "./scene.js";

/** From 1 for a few sites, down toward 0 as they crowd the stage. */
export function boldness({ view }: Brush, model: Model): number {
  const count = model.diagram.kind === "lines" ? model.diagram.faceCount : model.diagram.siteCount;
  return Math.min(1, Math.sqrt((view.width * view.height) / (count + 1)) / 70);
}

/** Why a layer cannot be shown, if it cannot. */
export function obstacle(layer: Layer, model: Model): string | undefined {
  const { arePoints, hasPolygons, hasRadii, diagram } = model;
  if (layer === "triangles" && !arePoints) return "Triangles are for points alone.";
  if (layer === "skeleton" && !hasPolygons)
    return "A skeleton needs a polygon. Draw one with the polygon tool.";
  if (layer === "offsets" && diagram.kind === "lines") return "Lines have no offsets here.";
  if (
    layer === "sweep" &&
    (!arePoints || hasRadii || diagram.mode === "farthest" || !diagram.siteCount)
  ) {
    return "Fortune’s sweep builds the nearest diagram of points with no weights.";
  }
  return undefined;
}

export function paintPaper({ surface, view, theme }: Brush): void {
  surface.layer("paper");
  surface.draw({ fill: theme.paper }, (pen) => {
    pen.moveTo(0, 0);
    pen.lineTo(view.width, 0);
    pen.lineTo(view.width, view.height);
    pen.lineTo(0, view.height);
  });
}

/** Cell i is that of the shape `records[i]`. */
export function paintCells(
  brush: Brush,
  cells: Areas,
  shapes: Shape[],
  records: Iterable<number>,
): void {
  const { surface, theme } = brush;
  surface.layer("cells");
  let cell = 0;
  for (const record of records) {
    if (cells.areaStarts[cell] < cells.areaStarts[cell + 1]) {
      const style = {
        fill: theme.tints[record % theme.tints.length],
        title: nameOf(shapes[record], record),
      };
      surface.draw(style, (pen) => brush.area(pen, cells, cell));
    }
    cell += 1;
  }
}

// Edges between the parts of one record are faint. So are those of the wedge at a corner that two
// records share, which their cells divide. The outlines of the cells are the true borders.
function paintEdges(brush: Brush, model: Model, cells?: () => Areas): void {
  const bold = boldness(brush, model);
  const trace = model.diagram.trace({ box: brush.box, tolerance: 0.2 / brush.view.scale });
  const width = bold < 0.3 ? brush.surface.hairline : 0.5 + 0.7 * bold;
  const style = { stroke: brush.theme.edge, width, opacity: 0.7 };
  brush.surface.layer("edges");
  if (!cells) {
    brush.edges(style, trace);
    return;
  }
  brush.edges({ ...style, width: Math.min(1, width), opacity: 0.2 }, trace);
  brush.surface.draw(style, (pen) => {
    for (let cell = 0; cell < cells().length; ++cell) brush.area(pen, cells(), cell);
  });
}

function paintCircles(brush: Brush, model: Model, scene: Scene): void {
  const { vertices, radii, edges, edgeSites } = model.diagram;
  const centers = Array.from(radii, (_, i): Position => [vertices[2 * i], vertices[2 * i + 1]]);
  // With weights or another metric a vertex has no one circle that touches its lines.
  const areRound =
    !scene.ofLines ||
    (scene.metric === "l2" && model.shapes.every(({ weight = 1 }) => weight === 1));
  const sitesAt = centers.map(() => new Set<number>());
  edges.forEach((vertex, end) => void sitesAt[vertex]?.add(edgeSites[end]).add(edgeSites[end ^ 1]));
  const meetings = [...radii.keys()].filter((vertex) => sitesAt[vertex].size > 2);
  brush.surface.layer("circles");
  brush.surface.draw({ stroke: brush.theme.second, opacity: 0.45 }, (pen) => {
    for (const vertex of areRound ? meetings : [])
      brush.circle(pen, centers[vertex], radii[vertex]);
  });
  brush.dots(
    brush.theme.second,
    1 + 2 * boldness(brush, model),
    meetings.map((vertex) => centers[vertex]),
  );
}

function paintTriangles(brush: Brush, model: Model): void {
  const places = model.shapes.flatMap((shape) => shape.paths.flat());
  const corners = model.diagram.triangles();
  brush.surface.layer("triangles");
  brush.surface.draw(
    {
      stroke: brush.theme.accent,
      width: Math.max(0.5, 1.2 * boldness(brush, model)),
      opacity: 0.8,
    },
    (pen) => {
      for (let i = 0; i < corners.length; i += 3) {
        brush.polyline(
          pen,
          [0, 1, 2, 0].flatMap((k) => places[corners[i + k]]),
        );
      }
    },
  );
}

function paintOffsets(brush: Brush, model: Model, scene: Scene): void {
  // Their cost must not grow with the zoom, or with shapes that are drawn beyond the frame.
  const step =
    (scene.spacing / 100) * Math.max(sizeOf(scene.frame), sizeOf(frameOf(model.shapes, 0)));
  const options = {
    merge: true,
    tolerance: Math.max(step / 2000, Math.min(0.2 / brush.view.scale, step / 50)),
    maxMemory,
  };
  const outer = model.nearfar.offsets(
    model.sites,
    [1, 2, 3, 4, 5].map((k) => k * step),
    options,
  );
  const inner = model.hasPolygons
    ? [model.nearfar.offsets(model.sites as [], { every: step }, options)]
    : [];
  brush.surface.layer("offsets");
  for (const offsets of [outer, ...inner]) {
    offsets.distances.forEach((distance, i) => {
      const opacity = distance < 0 ? 0.9 : 1 - (0.16 * distance) / step;
      brush.surface.draw({ stroke: brush.theme.second, width: 1.25, opacity }, (pen) =>
        brush.area(pen, offsets, i),
      );
    });
  }
}

function paintSkeleton(brush: Brush, model: Model, scene: Scene): void {
  const prune = (scene.prune / 100) * sizeOf(scene.frame);
  const axes = model.nearfar.skeletons(model.sites as [], { prune });
  brush.surface.layer("skeleton");
  brush.surface.draw(
    { stroke: brush.theme.accent, width: 1 + 1.2 * boldness(brush, model) },
    (pen) => {
      for (const { paths } of axes) for (const { points } of paths) brush.polyline(pen, points);
    },
  );
}

/** In a hurry it makes no cells, and draws edges in their place. */
export function paintDiagram(
  brush: Brush,
  model: Model,
  scene: Scene,
  shown: Layer[],
  isHurried: boolean,
): void {
  const { diagram, shapes, filled, arePoints } = model;
  let made: Areas | undefined;
  const cells = () => {
    made ??= diagram.cells({ box: brush.box, tolerance: 0.2 / brush.view.scale, filled });
    return made;
  };
  if (shown.includes("cells") && !isHurried) paintCells(brush, cells(), shapes, shapes.keys());
  if (shown.includes("edges") || (shown.includes("cells") && isHurried)) {
    paintEdges(brush, model, isHurried || arePoints ? undefined : cells);
  }
  if (shown.includes("offsets")) paintOffsets(brush, model, scene);
  if (shown.includes("circles")) paintCircles(brush, model, scene);
  if (shown.includes("triangles")) paintTriangles(brush, model);
  if (shown.includes("skeleton")) paintSkeleton(brush, model, scene);
}
