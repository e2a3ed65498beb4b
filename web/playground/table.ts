// Tables with a header, and bare rows of numbers.
import { dsvFormat } from "d3-dsv";
import { at, coordinate, shapesOf } from "./geojson.js";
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

function shapeIn(numbers: number[]): Shape {
  if (numbers.length !== 3) return shapeOf(numbers.length === 2 ? "point" : "chain", ...numbers);
  const [x, y, degrees] = numbers;
  const step = Math.max(1, Math.abs(x) / 1e3, Math.abs(y) / 1e3);
  const angle = (degrees * Math.PI) / 180;
  return shapeOf("line", x, y, x + step * Math.cos(angle), y + step * Math.sin(angle));
}

/** The shapes of each row. */
export function readTable(text: string, notes: string[]): Shape[][] {
  const first = text.match(/^[ \t]*[^\s#%].*/m)?.[0] ?? "";
  const bare = first.replace(/"[^"]*"/g, "").trim();
  const isOneColumn = !/\s/.test(bare);
  const delimiter =
    ["\t", ";", ","].find((mark) => bare.includes(mark)) ?? (isOneColumn ? "\t" : "");
  const cells = delimiter
    ? dsvFormat(delimiter).parseRows(text)
    : text.split(/\r\n?|\n/).map((line) => line.trim().split(/\s+/));
  const rows = cells
    .map((row, i) => ({ row: row.map((cell) => cell.trim()), place: `row ${i + 1}` }))
    .filter(({ row }) => row.some(Boolean));
  const isComment = ({ row }: { row: string[] }) => /^[#%]/.test(row[0]);
  const [head, ...body] = rows.slice(
    Math.max(
      0,
      rows.findIndex((row) => !isComment(row)),
    ),
  );
  if (!head) return [];
  const read = (cell: string) => number(cell, delimiter === ";");

  if (head.row.every((cell) => numberPattern.test(cell.replace(",", ".")))) {
    return rows
      .filter((row) => !isComment(row))
      .map(({ row, place }) =>
        at(place, () => {
          if (row.length === 2 || row.length === 4) return [shapeIn(row.map(read))];
          throw new Error(`it has ${row.length} numbers, but a point has 2 and a segment 4`);
        }),
      );
  }

  const names = head.row.map((name) => synonyms.get(name.toLowerCase()) ?? name.toLowerCase());
  const layout = layouts.find((wanted) => wanted.every((name) => names.includes(name)));
  if (!layout)
    throw new Error(
      "its header names no coordinates; use x and y, lon and lat, x1 y1 x2 y2, or wkt",
    );
  const weighting = layout.length === 2 ? "radius" : layout.length === 3 ? "weight" : undefined;
  const label = names.includes("name")
    ? names.indexOf("name")
    : names.findIndex((name) => !layout.includes(name) && name !== weighting);
  if (layout[0] === "lon") notes.push("Longitude and latitude are taken as flat x and y.");
  if (layout.length === 3) notes.push("Angles are taken in degrees.");

  return body.map(({ row, place }) =>
    at(place, () => {
      if (row.length !== names.length)
        throw new Error(`it has ${row.length} cells, and the header ${names.length}`);
      const values = layout.map((name) => row[names.indexOf(name)]);
      const weight =
        weighting && names.includes(weighting) ? read(row[names.indexOf(weighting)]) : undefined;
      const shapes = layout[0] === "wkt" ? shapesInWkt(values[0]) : [shapeIn(values.map(read))];
      return shapes.map((shape) => ({ ...shape, weight, name: row[label] || undefined }));
    }),
  );
}
