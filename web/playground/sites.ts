// Paints the sites themselves.
import type { Position } from "../library/nearfar.js";
import type { Brush } from "./brush.js";
import type { Shape } from "./scene.js";
import type { Pen } from "./surface.js";

export interface Look {
  /** From 0 to 1. */
  readonly bold: number;
  readonly hasRadii: boolean;
  /** Each has the shade of its cell, which is how to read a farthest diagram. */
  readonly isShaded: boolean;
}

function paintInOneInk(brush: Brush, shapes: Shape[], ink: string, { bold, hasRadii }: Look): void {
  const { surface, theme } = brush;
  const places: Position[] = [];
  const handles: Position[] = [];
  for (const shape of shapes) {
    const { kind, paths, weight } = shape;
    if (kind !== "point") {
      const outline = (pen: Pen) => brush.outline(pen, shape);
      const heft = kind === "line" ? 0.75 * Math.min(3, Math.max(0.5, Math.sqrt(weight ?? 1))) : 1;
      if (kind === "polygon") surface.draw({ fill: ink, opacity: 0.08 }, outline);
      surface.draw({ stroke: ink, width: (0.7 + 2.3 * bold) * heft }, outline);
      if (bold > 0.6 && paths[0].length <= 30) handles.push(...paths.flat());
      continue;
    }
    for (const [center] of paths) {
      places.push(center);
      if (!hasRadii || !weight) continue;
      surface.draw({ fill: ink, opacity: 0.12 }, (pen) => brush.circle(pen, center, weight));
      surface.draw({ stroke: ink, opacity: 0.6 }, (pen) => brush.circle(pen, center, weight));
    }
  }
  if (bold > 0.6) brush.dots(theme.paper, 6.5 * bold, places);
  brush.dots(ink, Math.max(0.9, 5 * bold), places);
  brush.dots(ink, 4.5 * bold, handles);
  brush.dots(theme.paper, 2.2 * bold, handles);
}

export function paintSites(brush: Brush, shapes: Shape[], look: Look): void {
  const inks = look.isShaded ? brush.theme.shades : [brush.theme.ink];
  brush.surface.layer("sites");
  inks.forEach((ink, shade) => {
    paintInOneInk(
      brush,
      shapes.filter((_, record) => record % inks.length === shade),
      ink,
      look,
    );
  });
}
