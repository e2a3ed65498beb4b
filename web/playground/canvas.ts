import type { Pen, Style, Surface } from "./surface.js";
import type { View } from "./view.js";

export class CanvasSurface implements Surface {
  readonly hairline: number;
  readonly #context: CanvasRenderingContext2D;
  readonly #pen: Pen;

  /** Gives the canvas `ratio` pixels to each of CSS, and clears a part of it to draw in. */
  constructor(canvas: HTMLCanvasElement, view: View, ratio: number, part = view.whole) {
    this.hairline = 1 / ratio;
    const [width, height] = [view.width, view.height].map((side) => Math.round(side * ratio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    const [left, top, right, bottom] = part.map((side) => Math.round(side * ratio));
    context.restore(); // to before the last surface's clip
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    context.clearRect(left, top, right - left, bottom - top);
    context.scale(ratio, ratio);
    this.#context = context;
    this.#pen = {
      moveTo: (x, y) => context.moveTo(x, y),
      lineTo: (x, y) => context.lineTo(x, y),
      closePath: () => context.closePath(),
      circle(x, y, radius) {
        context.moveTo(x + radius, y);
        context.arc(x, y, radius, 0, 2 * Math.PI);
      },
    };
  }

  layer(): void {}

  draw({ fill, stroke, width = 1, opacity = 1, dashed }: Style, trace: (pen: Pen) => void): void {
    const context = this.#context;
    context.beginPath();
    trace(this.#pen);
    context.globalAlpha = opacity;
    if (fill) {
      context.fillStyle = fill;
      context.fill("evenodd");
    }
    if (stroke) {
      // A line of at most one pixel, with plain ends, is drawn many times as fast as any other.
      const isHairline = width <= this.hairline;
      context.lineCap = isHairline ? "butt" : "round";
      context.lineJoin = "round";
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash(dashed ? [4, 5] : []);
      context.stroke();
    }
  }

  dots(color: string, radius: number, centers: ArrayLike<number>): void {
    const context = this.#context;
    context.globalAlpha = 1;
    context.fillStyle = color;
    for (let i = 0; i < centers.length; i += 2) {
      if (radius <= 1) {
        // Whole pixels are much quicker to fill than a disk, and as good at this size.
        context.fillRect(Math.round(centers[i] - 1), Math.round(centers[i + 1] - 1), 2, 2);
      } else {
        context.beginPath();
        context.arc(centers[i], centers[i + 1], radius, 0, 2 * Math.PI);
        context.fill();
      }
    }
  }
}
