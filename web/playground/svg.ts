import type { Pen, Style, Surface } from "./surface.js";
import type { View } from "./view.js";

const short = (number: number) => Math.round(100 * number) / 100;

/** It builds a document and not a string, so a user's text cannot become markup. */
export class SvgSurface implements Surface {
  readonly hairline = 0.5;
  readonly #root: Element;
  #layer: Element;

  constructor({ width, height }: View) {
    this.#root = element("svg", {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "fill-rule": "evenodd",
      "stroke-linecap": "round",
      "stroke-linejoin": "round",
    });
    this.#layer = this.#root;
  }

  layer(id: string): void {
    this.#layer = this.#root.appendChild(element("g", { id }));
  }

  draw(
    { fill = "none", stroke, width, opacity, dashed, title }: Style,
    trace: (pen: Pen) => void,
  ): void {
    let d = "";
    trace({
      moveTo(x, y) {
        d += `M${short(x)} ${short(y)}`;
      },
      lineTo(x, y) {
        d += `L${short(x)} ${short(y)}`;
      },
      closePath() {
        d += "Z";
      },
      circle(x, y, radius) {
        const r = short(radius);
        d += `M${short(x - r)} ${short(y)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;
      },
    });
    if (d === "") return;
    const dashes = dashed ? "4 5" : undefined;
    const path = element("path", {
      d,
      fill,
      stroke,
      opacity,
      "stroke-width": width,
      "stroke-dasharray": dashes,
    });
    // XML has no way to write the other characters.
    const text = title?.replace(/[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD");
    if (text !== undefined) path.appendChild(element("title", {})).textContent = text;
    this.#layer.append(path, "\n");
  }

  dots(color: string, radius: number, centers: ArrayLike<number>): void {
    for (let i = 0; i < centers.length; i += 2) {
      const [cx, cy] = [short(centers[i]), short(centers[i + 1])];
      this.#layer.append(element("circle", { cx, cy, r: short(radius), fill: color }), "\n");
    }
  }

  text(): string {
    return `${new XMLSerializer().serializeToString(this.#root)}\n`;
  }
}

function element(name: string, attributes: Record<string, string | number | undefined>): Element {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) made.setAttribute(key, String(value));
  }
  return made;
}
