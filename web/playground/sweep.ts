// Fortune's sweep, stopped at any x.
//
// Behind the sweep line, a place is settled once it is nearer to a site than to the line. So the
// state of the sweep is itself a Voronoi diagram: that of the sites passed, with the line as one
// more site. The border of the line's cell is the beach line.
import type { Position } from "../library/nearfar.js";
import type { Brush } from "./brush.js";
import type { Model } from "./model.js";
import { boldness, paintCells } from "./picture.js";
import { type Scene, sizeOf } from "./scene.js";

export interface SweepEvent {
  readonly x: number;
  /** The site, or the centre of the circle. */
  readonly at: Position;
  /** 0 for a site. */
  readonly radius: number;
}

/** In order. A circle event comes when the line leaves the empty circle of a vertex. */
export function eventsOf({ shapes, diagram: { vertices, radii } }: Model): SweepEvent[] {
  const events = shapes.flatMap((shape) =>
    shape.paths.map(([at]) => ({ x: at[0], at, radius: 0 })),
  );
  radii.forEach((radius, i) => {
    events.push({
      x: vertices[2 * i] + radius,
      at: [vertices[2 * i], vertices[2 * i + 1]],
      radius,
    });
  });
  return events.sort((a, b) => a.x - b.x || a.at[1] - b.at[1]);
}

/** Each x at which there are events. */
export const stopsOf = (events: SweepEvent[]) => [...new Set(events.map(({ x }) => x))];

/** Of the last stop at or before x. */
export function describe(events: SweepEvent[], x: number): string {
  const last = events.findLastIndex((event) => event.x <= x);
  if (last < 0) return `No event yet, of ${events.length}. The line has met no site.`;
  const first = events.findIndex((event) => event.x === events[last].x);
  const sites = events.slice(first, last + 1).filter(({ radius }) => radius === 0).length;
  if (first < last) {
    const kinds = `${sites} at sites and ${last + 1 - first - sites} at circles`;
    return `Events ${first + 1} to ${last + 1} of ${events.length} come at once: ${kinds}.`;
  }
  const story = sites
    ? "a site event. The line meets a site, and a new arc starts on the beach line."
    : "a circle event. An arc shrinks to a point, and leaves a vertex of the diagram.";
  return `Event ${last + 1} of ${events.length}: ${story}`;
}

/** The circle event that awaits the middle one of three arcs, from above, if its ends converge. */
function awaited([ax, ay]: Position, [bx, by]: Position, [cx, cy]: Position): SweepEvent[] {
  const [px, py, qx, qy] = [ax - bx, ay - by, cx - bx, cy - by];
  const twice = 2 * (px * qy - py * qx);
  if (!(twice < 0)) return [];
  const [p, q] = [px * px + py * py, qx * qx + qy * qy];
  const [dx, dy] = [(p * qy - q * py) / twice, (q * px - p * qx) / twice];
  const radius = Math.hypot(dx, dy);
  return [{ x: bx + dx + radius, at: [bx + dx, by + dy], radius }];
}

export function paintSweep(brush: Brush, model: Model, scene: Scene, events: SweepEvent[]): void {
  const { surface, theme, view } = brush;
  const box = brush.box;
  const tolerance = 0.2 / view.scale;
  // The line stands a hair past its x, so that a site on it has an arc to see.
  const x = scene.sweep + 0.02 / view.scale;
  const passed = model.shapes
    .flatMap((shape, record) => shape.paths.map(([at]) => ({ at, record })))
    .filter(({ at }) => at[0] <= scene.sweep);
  const reach = 1e4 * Math.max(sizeOf(box), sizeOf(scene.frame));
  const line = [x, box[1] - reach, x, box[3] + reach];
  const state = model.nearfar.nearest([...passed.map(({ at }) => at), line]);
  const { edgeSites, faces } = state;
  const isBeach = (edge: number) =>
    edgeSites[2 * edge] === passed.length || edgeSites[2 * edge + 1] === passed.length;

  paintCells(
    brush,
    state.cells({ box, tolerance }),
    model.shapes,
    passed.map(({ record }) => record),
  );
  const trace = state.trace({ box, tolerance });
  surface.layer("edges");
  brush.edges({ stroke: theme.edge, opacity: 0.12 }, model.diagram.trace({ box }));
  brush.edges(
    { stroke: theme.edge, width: 0.5 + 0.7 * boldness(brush, model), opacity: 0.8 },
    trace,
    (edge) => !isBeach(edge),
  );

  // Counter-clockwise round the inside of the line, the arcs come from above.
  const inside = faces.findIndex((part, i) => i % 2 === 1 && part === 3) >> 1;
  const around = Array.from(state.boundary(inside), (edge) =>
    Math.min(edgeSites[2 * edge], edgeSites[2 * edge + 1]),
  );
  const arcs = around.filter((site) => site < passed.length).map((site) => passed[site].at);
  const queue = arcs.slice(2).flatMap((lower, i) => awaited(arcs[i], arcs[i + 1], lower));
  const soonest = queue.sort((a, b) => a.x - b.x).slice(0, 8);
  surface.layer("sweep");
  surface.draw({ stroke: theme.second, dashed: true, opacity: 0.6 }, (pen) => {
    for (const { at, radius } of soonest) brush.circle(pen, at, radius);
  });
  brush.dots(
    theme.second,
    3,
    soonest.map((event) => [event.x, event.at[1]]),
  );
  brush.edges({ stroke: theme.accent, width: 2.5 }, trace, isBeach);
  surface.draw({ stroke: theme.ink, width: 1.5 }, (pen) =>
    brush.polyline(pen, [x, box[1], x, box[3]]),
  );

  surface.draw({ stroke: theme.accent, width: 1.5 }, (pen) => {
    for (const { at, radius } of events.filter((event) => event.x === scene.sweep)) {
      brush.circle(pen, at, 11 / view.scale);
      if (radius > 0) brush.circle(pen, at, radius);
    }
  });
}
