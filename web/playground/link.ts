// A scene in the part of an address after its #, which no server sees. It is JSON, deflated, in
// URL-safe Base64. The mark before it names the version of this form.
import type { Box } from "../library/nearfar.js";
import { at, coordinate, list, position } from "./geojson.js";
import { layers, metrics, modes, type Scene, type Shape, shapeKinds } from "./scene.js";

const mark = "#scene1=";
const mostBytes = 30e6;

export const isLink = (hash: string) => hash.startsWith("#scene");

/** The box is what is in view. */
export async function linkTo(scene: Scene, box: Box): Promise<string> {
  const stream = new Blob([
    JSON.stringify({ ...scene, box, caption: undefined, preset: undefined }),
  ])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return mark + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function inflated(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
    c.charCodeAt(0),
  );
  const reader = new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .getReader();
  let text = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    text += chunk.value;
    if (text.length > mostBytes) throw new Error("too long");
  }
  return text;
}

function oneOf<Choice>(choices: readonly Choice[], value: unknown, what: string): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new Error(`${what} is unknown`);
}

function checkedShape(given: Shape): Shape {
  const kind = oneOf(shapeKinds, given.kind, "its kind");
  const paths = list(given.paths).map((path) => list(path).map(position));
  const fits = ({ length }: unknown[]) =>
    kind === "point"
      ? length === 1
      : kind === "line"
        ? length === 2 && paths.length === 1
        : length > 0;
  if (paths.length === 0 || !paths.every(fits))
    throw new Error("it has the wrong count of corners");
  const weight = given.weight === undefined ? undefined : coordinate(given.weight);
  const name = given.name === undefined ? undefined : String(given.name);
  return { kind, paths, weight, name, direction: given.direction && position(given.direction) };
}

function checkedBox(given: unknown): Box {
  const [x0, y0, x1, y1] = [0, 1, 2, 3].map((i) => list(given)[i] as number);
  const isSide = (length: number) => length > 1e-200 && length < 1e99;
  if ([x0, y0, x1, y1].every(Number.isFinite) && isSide(x1 - x0) && isSide(y1 - y0))
    return [x0, y0, x1, y1];
  throw new Error("its window has no size");
}

/** A link comes from anyone, so nothing in it is taken on trust. */
export async function sceneIn(hash: string): Promise<{ scene: Scene; box: Box }> {
  if (!hash.startsWith(mark)) throw new Error("This link is from a newer playground.");
  const given: Scene & { box: Box } = await inflated(hash.slice(mark.length))
    .then(JSON.parse)
    .catch(() => {
      throw new Error("This link is damaged. It may have been cut short on its way.");
    });
  return at("This link is damaged", () => {
    const box = checkedBox(given?.box);
    const within = (value: number, low: number, high: number) =>
      Math.max(low, Math.min(high, coordinate(value)));
    const scene = {
      shapes: list(given.shapes).map((shape, i) =>
        at(`shape ${i + 1}`, () => checkedShape(shape as Shape)),
      ),
      ofLines: given.ofLines === true,
      mode: oneOf(modes, given.mode, "its mode"),
      metric: oneOf(metrics, given.metric, "its metric"),
      layers: list(given.layers).map((layer) => oneOf(layers, layer, "a layer")),
      frame: checkedBox(given.frame),
      spacing: within(given.spacing, 1, 12),
      prune: within(given.prune, 0, 10),
      sweep: coordinate(given.sweep),
      caption: "From a link.",
      preset: "",
    };
    return { scene, box };
  });
}
