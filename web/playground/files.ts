// A user's file as a scene. One that cannot be read whole is not read at all.
import { at, readGeoJson, shapesOf } from "./geojson.js";
import { type Scene, type Shape, sceneOf } from "./scene.js";
import { readTable } from "./table.js";
import { looksLikeWkt, WktReader } from "./wkt.js";

const mostBytes = 30e6;

function decode(bytes: Uint8Array, notes: string[]): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    notes.push("It is not UTF-8, so it was read as Windows-1252.");
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function readWkt(text: string): Shape[][] {
  const reader = new WktReader(text);
  const records = [];
  while (!reader.isDone)
    records.push(
      at(
        () => `line ${reader.line}`,
        () => shapesOf(reader.geometry()),
      ),
    );
  return records;
}

/** With what the user should know of how it was read. */
export async function readFile(file: File): Promise<{ scene: Scene; notes: string[] }> {
  if (file.size > mostBytes)
    throw new Error(`${file.name}: it is over 30 MB; use the command-line tool`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return at(file.name, () => {
    const notes: string[] = [];
    const text = decode(bytes, notes);
    if (text.includes("\0")) throw new Error("it is no text file; use CSV, WKT or GeoJSON");
    const records = /^\s*[[{]/.test(text)
      ? readGeoJson(text)
      : looksLikeWkt(text)
        ? readWkt(text)
        : readTable(text, notes);
    const shapes = records.flat();
    if (shapes.length === 0) throw new Error("it has no shapes");
    const empty = records.filter((record) => record.length === 0).length;
    if (empty > 0) notes.push(`${empty} of its ${records.length} records have no shape.`);
    return { scene: sceneOf(shapes, { caption: `From ${file.name}.` }), notes };
  });
}
