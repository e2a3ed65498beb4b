import { Areas, type Ragged } from "./areas.js";
import { doubles, fillRules, index, Options, refuse } from "./checks.js";
import type { Engine, Recipe } from "./engine.js";
import type { Result } from "./instance.js";
import type * as api from "./nearfar.js";
import { kinds, lineForms, packRows, packSites } from "./sites.js";

// These lists are in the order of the C++ enumerations.
const algorithms = ["auto", "divide-and-conquer", "sweep", "incremental", "collapse"];
const metrics = ["l2", "l1", "linf"];
const weightings = ["power", "radii", "weights"] as const;

function recipeOf(sites: unknown, mode: api.Diagram["mode"], given?: api.FarthestOptions): Recipe {
  const options = new Options(given, [
    "kind",
    "lineForm",
    ...weightings,
    "metric",
    "algorithm",
    "maxMemory",
    "farthestEnd",
  ]);
  const kind = options.given.kind == null ? undefined : kinds[options.choice("kind", kinds)];
  if (options.given.lineForm != null && kind !== "lines") {
    refuse("InvalidOption", 'lineForm needs kind: "lines"');
  }
  const layout = kind === "lines" ? lineForms[options.choice("lineForm", lineForms)] : kind;
  const [weighting, other] = weightings.filter((name) => options.given[name] != null);
  if (other) refuse("InvalidOption", `give ${weighting} or ${other}, and not both`);
  return {
    numbers: [
      Number(mode === "farthest"),
      options.flag("farthestEnd"),
      options.choice("algorithm", algorithms),
      weightings.indexOf(weighting) + 1,
      options.choice("metric", metrics),
      options.bytes("maxMemory"),
    ],
    inputs: [
      ...packSites(sites, layout),
      doubles(options.given[weighting] ?? [], weighting, "InvalidOption"),
    ],
  };
}

/** Some of the three columns of a table. */
function columns(table: Int32Array, ...chosen: number[]): Int32Array {
  const values = new Int32Array((table.length / 3) * chosen.length);
  for (let row = 0, next = 0; row < table.length; row += 3) {
    for (const column of chosen) values[next++] = table[row + column];
  }
  return values;
}

/** Each array but the vertices is fetched when it is first asked for. */
export class Diagram implements api.Diagram {
  readonly kind: api.Diagram["kind"];
  readonly siteCount: number;
  readonly recordCount: number;
  readonly edgeCount: number;
  readonly faceCount: number;
  readonly vertices: Float64Array;

  readonly #engine: Engine;
  readonly #recipe: Recipe;
  readonly #known = new Map<string, unknown>();

  constructor(
    engine: Engine,
    readonly mode: api.Diagram["mode"],
    sites: unknown,
    options?: api.FarthestOptions,
  ) {
    this.#engine = engine;
    this.#recipe = recipeOf(sites, mode, options);
    const [counts, vertices] = this.#ask<[Int32Array, Float64Array]>("outline");
    this.kind = kinds[counts[0]];
    [, this.siteCount, this.recordCount, this.edgeCount, this.faceCount] = counts;
    this.vertices = vertices;
  }

  get records(): Int32Array {
    return this.#table("records");
  }
  get radii(): Float64Array {
    return this.#table("radii");
  }
  get powers(): Float64Array {
    return this.#table("powers");
  }
  get halfEdges(): Int32Array {
    return this.#table("halfEdges");
  }
  get directions(): Float64Array {
    return this.#table("curves", 0);
  }
  get through(): Float64Array {
    return this.#table("curves", 1);
  }
  get controls(): Float64Array {
    return this.#table("curves", 2);
  }
  get edges(): Int32Array {
    return this.#once("edges", () => columns(this.halfEdges, 0));
  }
  get edgeFaces(): Int32Array {
    return this.#once("edgeFaces", () => columns(this.halfEdges, 1));
  }
  get edgeSites(): Int32Array {
    const faces = this.faces;
    return this.#once("edgeSites", () => this.edgeFaces.map((face) => faces[2 * face]));
  }
  get faces(): Int32Array {
    return this.#once("sitesAndParts", () => columns(this.#table("faces"), 0, 1));
  }

  boundary(face: number): Int32Array {
    const first = this.#table<Int32Array>("faces")[3 * index(face, this.faceCount, "face") + 2];
    const rows = this.halfEdges;
    const edges = [];
    for (let e = first; e !== -1; e = rows[3 * e + 2] === first ? -1 : rows[3 * e + 2]) {
      edges.push(e >> 1);
    }
    return Int32Array.from(edges);
  }

  triangles(): Int32Array {
    return this.#ask<[Int32Array]>("triangles")[0];
  }

  cells(given?: api.CellOptions): api.Cells {
    const options = new Options(given, [
      "box",
      "clip",
      "tolerance",
      "filled",
      "fillRule",
      "within",
    ]);
    if (options.given.within === 0) refuse("InvalidOption", "within must be positive");
    const [corners, rings, polygons, areas, [x0, y0, x1, y1]] = this.#ask<
      [...Ragged, Float64Array]
    >(
      "cells",
      [
        options.number("tolerance"),
        options.flag("filled"),
        options.choice("fillRule", fillRules),
        options.number("within"),
        Number(options.given.clip != null),
        this.#recipe.numbers.at(-1) as number,
      ],
      [options.box("box"), ...packSites(options.given.clip ?? [])],
    );
    return Object.assign(new Areas(corners, rings, polygons, areas), {
      window: [x0, y0, x1, y1] as const,
    });
  }

  trace(given?: api.TraceOptions): api.Trace {
    const options = new Options(given, ["box", "tolerance"]);
    const [points, starts, edges] = this.#ask<[Float64Array, Int32Array, Int32Array]>(
      "trace",
      [options.number("tolerance")],
      [options.box("box")],
    );
    return { points, starts, edges };
  }

  locate(queries: unknown, given?: api.LocateOptions): api.Locations {
    const options = new Options(given, ["filled", "fillRule", "ties"]);
    const [sites, records, distances, points] = this.#ask<
      [Int32Array, Int32Array, Float64Array, Float64Array]
    >(
      "locate",
      [
        options.flag("filled"),
        options.choice("fillRule", fillRules),
        options.choice("ties", ["lowest", "cells"]),
      ],
      [packRows(queries, ["x", "y"], "queries")],
    );
    return { sites, records, distances, points };
  }

  #ask<Results extends Result[]>(
    name: string,
    numbers?: number[],
    inputs?: Float64Array[],
  ): Results {
    return this.#engine.ask<Results>(this.#recipe, name, numbers, inputs);
  }

  #table<Table extends Result>(name: string, which = 0): Table {
    return this.#once(name, () => this.#ask<Table[]>(name))[which];
  }

  #once<Value>(name: string, make: () => Value): Value {
    if (!this.#known.has(name)) this.#known.set(name, make());
    return this.#known.get(name) as Value;
  }
}
