// The entry of nearfar.js. What it offers is told in nearfar.d.ts.
import { refuse } from "./checks.js";
import { Diagram } from "./diagram.js";
import { Engine } from "./engine.js";
import type * as api from "./nearfar.js";
import { centerlines, offsets, skeletons } from "./outlines.js";

async function bytesAt(address: string | URL): Promise<Uint8Array> {
  const isNode = "process" in globalThis && !("document" in globalThis);
  if (isNode && !/^(https?|data|blob):/.test(String(address))) {
    const name = "node:fs/promises"; // by a variable, so that bundlers for browsers leave it be
    const { readFile } = await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
    return readFile(String(address).startsWith("file:") ? new URL(address) : address);
  }
  const response = await fetch(address);
  if (!response.ok)
    refuse("Error", `${address} cannot be loaded: the status is ${response.status}`);
  return new Uint8Array(await response.arrayBuffer());
}

export const load: typeof api.load = async (wasm = new URL("nearfar.wasm", import.meta.url)) => {
  const bytes = typeof wasm === "string" || wasm instanceof URL ? await bytesAt(wasm) : wasm;
  const engine = new Engine(await WebAssembly.compile(bytes as BufferSource));
  return {
    version: engine.call<[string]>("version", [])[0],
    nearest: (sites, options) => new Diagram(engine, "nearest", sites, options),
    farthest: (sites, options) => new Diagram(engine, "farthest", sites, options),
    skeletons: (shapes, options) => skeletons(engine, shapes, options),
    centerlines: (shapes, options) => centerlines(engine, shapes, options),
    offsets: (shapes, distances, options) => offsets(engine, shapes, distances, options),
  };
};
