// WKT as GeoJSON. The small readers on offer take "3abc" for 3, and pass over what follows a shape.
import type { GeoJson } from "../library/nearfar.js";

export const numberPattern = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

const types = [
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
];

export const looksLikeWkt = (text: string) =>
  /^\s*(SRID=\d+;|(MULTI)?(POINT|LINESTRING|POLYGON)\s*(Z?M?\s*)(\(|EMPTY)|GEOMETRYCOLLECTION)/i.test(
    text,
  );

export class WktReader {
  readonly #words: RegExpExecArray[];
  #next = 0;

  constructor(readonly text: string) {
    this.#words = [...text.matchAll(/[(),;]|[^\s(),;]+/g)];
  }

  get isDone(): boolean {
    return this.#next >= this.#words.length;
  }

  /** The line that it has reached. */
  get line(): number {
    return this.text
      .slice(0, this.#words[this.#next]?.index ?? this.text.trimEnd().length)
      .split("\n").length;
  }

  geometry(nesting = 0): GeoJson {
    if (nesting > 64) throw new Error("it nests more than 64 deep");
    if (this.#take(/^SRID=\d+$/i)) this.#expect(/^;$/, "a semicolon");
    const word = this.#expect(
      new RegExp(`^(${types.join("|")})(Z?M?)$`, "i"),
      "a shape such as POINT",
    );
    const type = types.find(
      (name) => word.toUpperCase().replace(/Z?M?$/, "") === name.toUpperCase(),
    ) as string;
    this.#take(/^(Z|M|ZM)$/i);
    const position = () => this.#position();
    const point = () => this.#list(position, 1)[0] ?? [];
    const chain = () => this.#list(position);
    const polygon = () => this.#list(chain);
    const bareOrNot = () => (numberPattern.test(this.#peek()) ? position() : point());
    if (type === "GeometryCollection")
      return { type, geometries: this.#list(() => this.geometry(nesting + 1)) };
    const readers = [
      point,
      chain,
      polygon,
      () => this.#list(bareOrNot),
      polygon,
      () => this.#list(polygon),
    ];
    return { type, coordinates: readers[types.indexOf(type)]() };
  }

  #list<Item>(item: () => Item, most = Infinity): Item[] {
    if (this.#take(/^EMPTY$/i)) return [];
    this.#expect(/^\($/, "an opening bracket");
    const items = [item()];
    while (items.length < most && this.#take(/^,$/)) items.push(item());
    this.#expect(/^\)$/, "a closing bracket");
    return items;
  }

  #position(): number[] {
    const position = [0, 1].map(() => Number(this.#expect(numberPattern, "a number")));
    if (this.#take(numberPattern)) this.#take(numberPattern); // a height and a measure
    return position;
  }

  #peek(): string {
    return this.#words[this.#next]?.[0] ?? "";
  }

  #take(pattern: RegExp): string | undefined {
    return pattern.test(this.#peek()) ? this.#words[this.#next++][0] : undefined;
  }

  #expect(pattern: RegExp, what: string): string {
    const word = this.#take(pattern);
    if (word !== undefined) return word;
    throw new Error(
      `${what} is due, and not ${this.isDone ? "the end" : `“${this.#peek().slice(0, 30)}”`}`,
    );
  }
}
