import type { Box, Position } from "../library/nearfar.js";

/** Which part of the plane the stage shows. Pixels are those of CSS, with y downward. */
export class View {
  constructor(
    readonly center: Position,
    /** Pixels to a unit. */
    readonly scale: number,
    readonly width: number,
    readonly height: number,
  ) {}

  /** By default the frame stays clear of the tools at the bottom. */
  static fitting(
    [x0, y0, x1, y1]: Box,
    width: number,
    height: number,
    tools = Math.min(70, height / 4),
  ): View {
    const scale = Math.min(width / (x1 - x0), (height - tools) / (y1 - y0));
    return new View([(x0 + x1) / 2, (y0 + y1) / 2 - tools / 2 / scale], scale, width, height);
  }

  x(x: number): number {
    return (x - this.center[0]) * this.scale + this.width / 2;
  }

  y(y: number): number {
    return (this.center[1] - y) * this.scale + this.height / 2;
  }

  place([x, y]: Position): Position {
    return [
      this.center[0] + (x - this.width / 2) / this.scale,
      this.center[1] - (y - this.height / 2) / this.scale,
    ];
  }

  /** All of the stage, in pixels. */
  get whole(): Box {
    return [0, 0, this.width, this.height];
  }

  /** The part of the plane that some pixels show, with a margin of pixels. */
  box(margin = 0, [left, top, right, bottom] = this.whole): Box {
    return [
      ...this.place([left - margin, bottom + margin]),
      ...this.place([right + margin, top - margin]),
    ];
  }

  /** The pixels of the stage that show a box, with a margin. There is at least one. */
  pixels([x0, y0, x1, y1]: Box, margin: number): Box {
    const within = (value: number, most: number) => Math.max(0, Math.min(most, Math.round(value)));
    const [left, top] = [
      within(this.x(x0) - margin, this.width - 1),
      within(this.y(y1) - margin, this.height - 1),
    ];
    return [
      left,
      top,
      within(this.x(x1) + margin, this.width) || 1,
      within(this.y(y0) + margin, this.height) || 1,
    ];
  }

  /** Zoomed by a factor, with what was at the pixel `from` now at `to`. */
  moved(from: Position, to: Position, factor = 1): View {
    const [x, y] = this.place(from);
    // A pixel stays wider than the spacing of doubles, and the stage within the library's range.
    const most = 1e13 / Math.max(Math.abs(x), Math.abs(y), 1e-80);
    const scale = Math.max(1e-90, Math.min(this.scale * factor, most));
    const center: Position = [
      x - (to[0] - this.width / 2) / scale,
      y + (to[1] - this.height / 2) / scale,
    ];
    return new View(center, scale, this.width, this.height);
  }
}
