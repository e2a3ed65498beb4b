// Scenes to start from. The papers give no coordinates, so each figure is made anew from what its
// text says of it. docs/algorithms.md lists the papers.
import type { Box, Position } from "../library/nearfar.js";
import { point, type Scene, type Shape, sceneOf, shapeOf } from "./scene.js";

export interface Preset {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  scene(): Scene;
}

/** From numbers in text, with a comma after each shape. */
function shapes(kind: Shape["kind"], text: string): Shape[] {
  return text.split(",").map((row) => shapeOf(kind, ...row.trim().split(/\s+/).map(Number)));
}

/** The same on every visit, by the generator of Park and Miller. */
function scattered(count: number, seed: number, width: number): Shape[] {
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return Array.from({ length: count }, () => point(width * next(), 100 * next()));
}

function turned([x, y]: Position, turns: number): Position {
  const [cosine, sine] = [Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)];
  return [cosine * x - sine * y, sine * x + cosine * y];
}

const round = (half: number, x = 0, y = 0): Box => [x - half, y - half, x + half, y + half];
const weighted = (all: Shape[], weights: number[]) =>
  all.map((shape, i) => ({ ...shape, weight: weights[i] }));
const fiveLines = () =>
  shapes("line", "12 22 88 36, 20 84 80 62, 26 12 44 90, 80 14 58 86, 12 62 62 10");

const basics = [
  {
    id: "mixed",
    title: "Points, segments and a polygon",
    caption:
      "Each place has the colour of its nearest site. Between a point and a segment the border is a parabola. Drag anything, and then try Farthest.",
    scene: () =>
      sceneOf(
        [
          ...shapes("polygon", "38 40 55 33 68 44 60 52 64 66 44 63"),
          ...shapes("chain", "8 62 26 86, 74 84 96 70, 14 16 40 8, 72 10 90 34"),
          ...shapes("point", "20 42, 48 86, 84 52, 56 16, 30 64, 4 34"),
        ],
        { frame: round(58, 50, 48) },
      ),
  },
  {
    id: "powers",
    title: "Points with weights",
    caption:
      "A power diagram: a larger disk pushes its borders out. Pick a point to change its radius.",
    scene: () =>
      sceneOf(
        weighted(
          shapes(
            "point",
            "30 58, 58 70, 62 38, 84 58, 36 26, 12 36, 14 80, 40 88, 82 86, 86 22, 58 12",
          ),
          [17, 9, 14, 8, 11, 6, 7, 5, 10, 9, 4],
        ),
        { frame: round(58, 50, 50) },
      ),
  },
  {
    id: "weighted-lines",
    title: "Lines with weights",
    caption:
      "A heavier line owns more, and can own places beyond a lighter one. Pick a line to change its weight.",
    scene: () =>
      sceneOf(weighted(fiveLines().slice(0, 4), [3, 1, 1.5, 0.7]), { frame: round(55, 50, 50) }),
  },
  {
    id: "outline",
    title: "A skeleton and offsets",
    caption:
      "The skeleton is where two sides are equally near. Every inner offset has its corners on it.",
    scene: () => {
      const rings = shapes(
        "polygon",
        "8 30 22 12 44 20 62 10 86 18 94 42 82 56 90 78 70 88 54 72 36 86 14 76 22 54, 58 38 70 34 72 46 61 49",
      );
      const island: Shape = { kind: "polygon", paths: rings.flatMap((ring) => ring.paths) };
      return sceneOf([island], {
        layers: ["skeleton", "offsets"],
        frame: round(60, 50, 50),
        spacing: 2.4,
      });
    },
  },
  {
    id: "many",
    title: "Ten thousand points",
    caption:
      "The whole diagram is built again for each frame of a drag. Zoom in to see it closely.",
    scene: () => sceneOf(scattered(10_000, 20_240_001, 120), { frame: [0, 0, 120, 100] }),
  },
];

const aurenhammer = [
  {
    id: "six-segments",
    title: "Six segments, farthest",
    caption:
      "After their Figure 1. The long segment reaches the hull at both ends and owns nothing. The violet one lies inside the hull and owns two regions.",
    scene: () =>
      sceneOf(
        shapes(
          "chain",
          "90 39 65 20, 88 86 48 10, 65 10 84 17, 36 54 55 69, 69 89 27 56, 34 26 57 47",
        ),
        {
          mode: "farthest",
          frame: round(85, 60, 48),
        },
      ),
  },
  {
    id: "five-regions",
    title: "One site, five regions",
    caption:
      "After their Figure 2. Five segments circle a point, and its farthest region falls into five pieces.",
    scene: () => {
      const blade = (i: number) =>
        shapeOf("chain", ...turned([-30, 6], i / 5), ...turned([30, 6], i / 5));
      return sceneOf([point(0, 0), ...[0, 1, 2, 3, 4].map(blade)], {
        mode: "farthest",
        frame: round(62),
      });
    },
  },
];

const henle = [
  {
    id: "five-lines",
    title: "Five lines, nearest",
    caption:
      "After Figure 1. The other four cut each line into five pieces, so there are 25 faces.",
    scene: () => sceneOf(fiveLines(), { frame: round(62, 50, 50) }),
  },
  {
    id: "five-lines-farthest",
    title: "Five lines, farthest",
    caption:
      "After Figure 5. Each line owns two faces, and far out they follow each other in the order of the lines’ angles.",
    scene: () => sceneOf(fiveLines(), { mode: "farthest", frame: round(62, 50, 50) }),
  },
  {
    id: "two-pairs",
    title: "Two pairs of parallels",
    caption:
      "After Figure 10. All four lines are equally far from the middle, which is one vertex here, exactly.",
    scene: () =>
      sceneOf(shapes("line", "-15 -20 15 -20, -15 20 15 20, -49 -32 -1 32, 1 -32 49 32"), {
        mode: "farthest",
        frame: round(62),
      }),
  },
];

const jacometti = [
  {
    id: "eight-points",
    title: "Eight points, farthest",
    caption:
      "After Figure 3. Only the corners of the hull own a region. The circle through each triangle holds all the points.",
    scene: () =>
      sceneOf(shapes("point", "6 42, 24 20, 66 14, 94 40, 80 72, 30 78, 40 56, 66 36"), {
        mode: "farthest",
        layers: ["cells", "edges", "triangles"],
        frame: round(58, 50, 47),
      }),
  },
];

const sweeping = (points: Shape[], sweep: number) =>
  sceneOf(points, { layers: ["cells", "edges", "sweep"], frame: round(64, 50, 42), sweep });

const report = [
  {
    id: "sweep",
    title: "Thirty points, swept",
    caption:
      "After Figure 3a. All behind the red beach line is settled. Each dashed circle is an event that waits for the line.",
    scene: () => sweeping(scattered(30, 77_123_457, 100), 58),
  },
  {
    id: "one-circle",
    title: "One circle event",
    caption:
      "After Figure 3b. The middle arc vanishes just as the line leaves the circle through the three sites.",
    scene: () => sweeping(shapes("point", "20 46, 52 78, 56 22"), 64),
  },
  {
    id: "close",
    title: "Sites that are close",
    caption:
      "After Figure 3c. Some coordinates differ by only 0.1, so their events come all but at once.",
    scene: () =>
      sweeping(shapes("point", "20 30, 20.1 70, 48 50, 48.1 50.1, 74 29.9, 74.1 70.1"), 60),
  },
  {
    id: "square",
    title: "A square",
    caption:
      "After Figure 3d, but exact: four sites on one circle give one vertex with four edges.",
    scene: () => sweeping(shapes("point", "24 30, 70 24, 76 70, 30 76"), 80),
  },
];

export const presets: Preset[] = Object.entries({
  "To begin with": basics,
  "Aurenhammer, Drysdale and Krasser, 2006": aurenhammer,
  "Henle, 2007": henle,
  "Jacometti, 1992": jacometti,
  "A report on Fortune’s algorithm, 2024": report,
}).flatMap(([group, members]) =>
  members.map(({ id, title, caption, scene }) => ({
    id,
    group,
    title,
    scene: () => ({ ...scene(), caption, preset: id }),
  })),
);
