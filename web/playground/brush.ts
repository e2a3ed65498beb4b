// Draws things of the plane on a surface.
import type { Areas, Box, Position, Trace } from "../library/nearfar.js";
import type { Shape } from "./scene.js";
import type { Pen, Style, Surface } from "./surface.js";
import type { Theme } from "./theme.js";
import type { View } from "./view.js";

export class Brush {
  constructor(
    readonly surface: Surface,
    readonly view: View,
    readonly theme: Theme,
    /** The pixels that are being painted. */
    readonly part = view.whole,
  ) {}

  /** What of the plane can show in those. */
  get box(): Box {
    return this.view.box(4, this.part);
  }

  /** The points `first` up to `last` of a flat array. */
  polyline(pen: Pen, points: ArrayLike<number>, first = 0, last = points.length / 2): void {
    const { view } = this;
    pen.moveTo(view.x(points[2 * first]), view.y(points[2 * first + 1]));
    for (let i = first + 1; i < last; ++i)
      pen.lineTo(view.x(points[2 * i]), view.y(points[2 * i + 1]));
  }

  area(pen: Pen, { corners, ringStarts, polygonStarts, areaStarts }: Areas, area: number): void {
    for (let r = polygonStarts[areaStarts[area]]; r < polygonStarts[areaStarts[area + 1]]; ++r) {
      this.polyline(pen, corners, ringStarts[r], ringStarts[r + 1]);
    }
  }

  edges(style: Style, { points, starts, edges }: Trace, wanted = (_edge: number) => true): void {
    this.surface.draw(style, (pen) => {
      for (let i = 0; i < edges.length; ++i) {
        if (wanted(edges[i])) this.polyline(pen, points, starts[i], starts[i + 1]);
      }
    });
  }

  /** One that is too large to draw well is left out. */
  circle(pen: Pen, [x, y]: Position, radius: number): void {
    const { view } = this;
    if (radius * view.scale < 1e6) pen.circle(view.x(x), view.y(y), radius * view.scale);
  }

  /** Those in view. The radius is in pixels. */
  dots(color: string, radius: number, places: Iterable<Position>): void {
    const { view } = this;
    const [left, top, right, bottom] = this.part;
    const centers = [];
    for (const place of places) {
      const x = view.x(place[0]);
      const y = view.y(place[1]);
      if (x > left - 9 && y > top - 9 && x < right + 9 && y < bottom + 9) centers.push(x, y);
    }
    this.surface.dots(color, radius, centers);
  }

  /** The sides of any shape but a point. */
  outline(pen: Pen, { kind, paths }: Shape): void {
    for (const path of paths) {
      this.polyline(pen, kind === "line" ? this.#across(path) : path.flat());
      if (kind === "polygon") pen.closePath();
    }
  }

  /** The stretch of a line that crosses the stage, and a little more. */
  #across([[x0, y0], [x1, y1]]: Position[]): number[] {
    const { center, width, height, scale } = this.view;
    const length = Math.hypot(x1 - x0, y1 - y0);
    const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
    const foot = (center[0] - x0) * dx + (center[1] - y0) * dy;
    return [-1, 1].flatMap((side) => {
      const along = foot + (side * (width + height)) / scale;
      return [x0 + along * dx, y0 + along * dy];
    });
  }
}
