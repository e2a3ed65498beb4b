// What a picture is drawn on: the screen's canvas, or an SVG file. Both count in pixels.

export interface Style {
  readonly fill?: string;
  readonly stroke?: string;
  readonly width?: number;
  readonly opacity?: number;
  readonly dashed?: boolean;
  /** Of a record, for an SVG file. */
  readonly title?: string;
}

export interface Pen {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  closePath(): void;
  circle(x: number, y: number, radius: number): void;
}

export interface Surface {
  /** The width of its thinnest clear line. */
  readonly hairline: number;
  /** What is drawn from now on belongs to this layer. */
  layer(name: string): void;
  /** Rings fill even-odd. */
  draw(style: Style, trace: (pen: Pen) => void): void;
  /** Disks of one radius, at each x, y. */
  dots(color: string, radius: number, centers: ArrayLike<number>): void;
}
