// What is under a finger, and what moving it does.
import type { Position } from "../library/nearfar.js";
import { activeShapes, type Scene, type Shape } from "./scene.js";

/** One corner of a shape, or with none the whole of it. */
export interface Grip {
  readonly shape: Shape;
  readonly corner?: Position;
}

export const apart = (a: Position, b: Position) => Math.hypot(a[0] - b[0], a[1] - b[1]);

function fromSide(place: Position, a: Position, b: Position, isEndless: boolean): number {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = ((place[0] - a[0]) * dx + (place[1] - a[1]) * dy) / (dx * dx + dy * dy) || 0;
  const share = isEndless ? along : Math.max(0, Math.min(1, along));
  return apart(place, [a[0] + share * dx, a[1] + share * dy]);
}

/** The nearest corner within reach, or else the nearest side. */
export function gripAt(scene: Scene, place: Position, reach: number): Grip | undefined {
  let grip: Grip | undefined;
  let least = 2 * reach;
  const offer = (distance: number, shape: Shape, corner?: Position) => {
    const rank = corner ? distance : distance + reach;
    if (distance <= reach && rank <= least) [grip, least] = [{ shape, corner }, rank];
  };
  for (const shape of activeShapes(scene)) {
    for (const path of shape.paths) {
      path.forEach((corner, i) => {
        offer(apart(place, corner), shape, corner);
        const before = shape.kind === "polygon" ? path.at(i - 1) : path[i - 1];
        if (before) offer(fromSide(place, before, corner, shape.kind === "line"), shape);
      });
    }
  }
  return grip;
}

/** Nothing, where a line would lose its direction. */
export function dragged({ shape, corner }: Grip, from: Position, to: Position): Shape | undefined {
  const move = (at: Position): Position =>
    corner && at !== corner ? at : [at[0] + (to[0] - from[0]), at[1] + (to[1] - from[1])];
  const paths = shape.paths.map((path) => path.map(move));
  return shape.kind === "line" && apart(paths[0][0], paths[0][1]) === 0
    ? undefined
    : { ...shape, paths, direction: corner ? undefined : shape.direction };
}
