// Tables with a header, and bare rows of numbers.
import { at, coordinate, shapesOf } from "./geojson.js";
import { type Row, rowsOf } from "./rows.js";
import { type Shape, shapeOf } from "./scene.js";
import { numberPattern, WktReader } from "./wkt.js";

const synonyms = new Map(
  Object.entries({
    longitude: "lon",
    lng: "lon",
    long: "lon",
    latitude: "lat",
    geometry: "wkt",
    r: "radius",
  }),
);
const layouts = [
  ["wkt"],
  ["x1", "y1", "x2", "y2"],
  ["x", "y", "angle"],
  ["x", "y"],
  ["lon", "lat"],
  ["easting", "northing"],
];

function number(cell: string, hasDecimalCommas: boolean): number {
  const text = hasDecimalCommas ? cell.replace(",", ".") : cell;
  if (numberPattern.test(text)) return coordinate(Number(text));
  throw new Error(`“${cell.slice(0, 30)}” is no number`);
}

function shapesInWkt(cell: string): Shape[] {
  const reader = new WktReader(cell);
  const shapes = reader.isDone ? [] : shapesOf(reader.geometry());
  if (reader.isDone) return shapes;
  throw new Error("there is more after its shape");
}

/** Angles that are 180° apart give the same direction, and the multiples of 45° are exact. */
function lineAt(x: number, y: number, degrees: number): Shape {
  const half = degrees - 180 * Math.floor(degrees / 180);
  const rough = [Math.cos, Math.sin].map((part) => part((half * Math.PI) / 180));
  const [dx, dy] = half % 45 === 0 ? rough.map(Math.round) : rough;
  const step = Math.max(1, Math.abs(x) / 1e3, Math.abs(y) / 1e3);
  return { ...shapeOf("line", x, y, x + step * dx, y + step * dy), direction: [dx, dy] };
}

function shapeIn(numbers: number[]): Shape {
  if (numbers.length === 3) return lineAt(numbers[0], numbers[1], numbers[2]);
  return shapeOf(numbers.length === 2 ? "point" : "chain", ...numbers);
}

function namesIn({ cells }: Row): string[] {
  const names = cells.map((cell) => cell.replace(/^[#%]\s*/, "").toLowerCase());
  return names.map((name) => synonyms.get(name) ?? name);
}

const layoutIn = (names: string[]) =>
  layouts.find((wanted) => wanted.every((name) => names.includes(name)));

function readColumns(
  names: string[],
  body: Row[],
  read: (cell: string) => number,
  notes: string[],
): Shape[][] {
  const layout = layoutIn(names);
  if (!layout)
    throw new Error(
      "its header names no coordinates; use x and y, lon and lat, x1 y1 x2 y2, or wkt",
    );
  const areLines = layout.includes("angle");
  const isColor = names.includes("g") && names.includes("b"); // and then r is red
  const weighting = areLines ? "weight" : layout.length < 3 && !isColor ? "radius" : "";
  const weights = weighting ? names.indexOf(weighting) : -1;
  const twice = [...layout, weighting].find(
    (name) => name && names.indexOf(name) !== names.lastIndexOf(name),
  );
  if (twice) throw new Error(`its header has two columns for ${twice}`);
  const isFree = (name: string, i: number) => !layout.includes(name) && i !== weights;
  const holdsWords = (name: string, i: number) =>
    isFree(name, i) && !numberPattern.test(body[0]?.cells[i] ?? "");
  const label =
    [names.indexOf("name"), names.findIndex(holdsWords), names.findIndex(isFree)].find(
      (i) => i >= 0,
    ) ?? -1;
  if (/^(grand )?(total|sum)s?:?$/i.test(body.at(-1)?.cells[label] ?? "")) {
    throw new Error(`${body.at(-1)?.place}: it is a total, and no site; remove it`);
  }
  if (layout[0] === "lon") notes.push("Longitude and latitude are taken as flat x and y.");
  if (areLines) notes.push("Angles are taken in degrees.");
  if (weights >= 0)
    notes.push(
      `Column ${weights + 1} is taken as each ${areLines ? "line’s weight" : "point’s radius"}.`,
    );

  return body.map(({ cells, place }) =>
    at(place, () => {
      if (cells.length !== names.length)
        throw new Error(`it has ${cells.length} cells, and the header ${names.length}`);
      const values = layout.map((name) => cells[names.indexOf(name)]);
      const weight = weights >= 0 ? read(cells[weights]) : undefined;
      if (weight !== undefined && (areLines ? weight < 1e-50 || weight > 1e50 : weight < 0)) {
        throw new Error(`a ${weighting} cannot be ${weight}`);
      }
      const shapes = layout[0] === "wkt" ? shapesInWkt(values[0]) : [shapeIn(values.map(read))];
      return shapes.map((shape) => ({ ...shape, weight, name: cells[label] || undefined }));
    }),
  );
}

/** The shapes of each row. */
export function readTable(text: string, notes: string[]): Shape[][] {
  const { rows, delimiter } = rowsOf(text);
  const read = (cell: string) => number(cell, delimiter === ";");
  const isComment = ({ cells }: Row) => /^[#%]/.test(cells[0]);
  const first = rows.findIndex((row) => !isComment(row));
  if (first < 0) return [];
  const isHeader = (row: Row) => layoutIn(namesIn(row)) !== undefined;

  // A header may be written as a comment, whose mark may be a column's name or stand apart.
  if (first > 0 && isHeader(rows[first - 1]) && !isHeader(rows[first])) {
    const names = namesIn(rows[first - 1]);
    const standsApart = names[0] === "" && names.length > rows[first].cells.length;
    return readColumns(names.slice(standsApart ? 1 : 0), rows.slice(first), read, notes);
  }
  if (!rows[first].cells.every((cell) => numberPattern.test(cell.replace(",", ".")))) {
    return readColumns(namesIn(rows[first]), rows.slice(first + 1), read, notes);
  }
  return rows
    .filter((row) => !isComment(row))
    .map(({ cells, place }) =>
      at(place, () => {
        if (cells.length === 2 || cells.length === 4) return [shapeIn(cells.map(read))];
        throw new Error(`it has ${cells.length} numbers, but a point has 2 and a segment 4`);
      }),
    );
}
