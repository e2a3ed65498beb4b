// The owner of the place under the pointer, and the circle that shows why.
import type { Position } from "../library/nearfar.js";
import type { Brush } from "./brush.js";
import type { Model } from "./model.js";
import { nameOf, type Scene, type Shape } from "./scene.js";
import type { Pen } from "./surface.js";

export const rounded = (number: number) => String(Number(number.toPrecision(3)));

export function highlight(brush: Brush, shape: Shape, color: string): void {
  brush.surface.draw(
    {
      stroke: color,
      width: shape.kind === "point" ? 2 : 10,
      opacity: shape.kind === "point" ? 1 : 0.3,
    },
    (pen) => {
      if (shape.kind !== "point") brush.outline(pen, shape);
      else for (const [at] of shape.paths) brush.circle(pen, at, 10 / brush.view.scale);
    },
  );
}

/** Paints it, and returns it in words. */
export function probe(brush: Brush, model: Model, scene: Scene, place: Position): string {
  const { surface, theme } = brush;
  const {
    records: [record],
    distances: [distance],
    points: [x, y],
  } = model.diagram.locate(place, {
    filled: model.filled,
    ties: "cells",
  });
  const shape = model.shapes[record];
  // With radii it is the circle that meets the owner's at right angles. There is none inside that.
  const radius = model.hasRadii
    ? Math.sqrt(Math.max(0, distance))
    : distance * (scene.ofLines ? (shape.weight ?? 1) : 1);
  const metric = scene.ofLines ? scene.metric : "l2";
  const ball = (pen: Pen) => {
    if (metric === "l2") return brush.circle(pen, place, radius);
    const corners = metric === "l1" ? [1, 0, 0, 1, -1, 0, 0, -1] : [1, 1, -1, 1, -1, -1, 1, -1];
    brush.polyline(
      pen,
      corners.map((step, i) => place[i % 2] + radius * step),
    );
    pen.closePath();
  };
  surface.draw({ fill: theme.paper, opacity: 0.25 }, ball);
  surface.draw({ stroke: theme.accent, width: 1.5 }, ball);
  surface.draw({ stroke: theme.accent, width: 1.25, dashed: true }, (pen) =>
    brush.polyline(pen, [...place, x, y]),
  );
  highlight(brush, shape, theme.accent);
  brush.dots(theme.accent, 3, [place, [x, y]]);

  const measure = model.hasRadii
    ? "power"
    : shape.weight && scene.ofLines
      ? "weighted distance"
      : "distance";
  return `${nameOf(shape, record)} is the ${scene.mode}: ${measure} ${rounded(distance)}`;
}
