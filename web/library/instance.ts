// One instance of the WebAssembly. The other half is in wasm/exchange.hpp.
import { refuse } from "./checks.js";
import type { NearfarError } from "./nearfar.js";

export type Result = Float64Array | Int32Array | string;

export class OutOfMemory extends Error {
  override name = "TooLarge";
  override message = "out of memory, of which WebAssembly has at most 4 GiB; use fewer sites";
}

export class Instance {
  readonly #exports: Record<string, (...numbers: number[]) => number>;
  readonly #memory: WebAssembly.Memory;
  #inputs: Float64Array[] = [];
  #results: Result[] = [];

  constructor(module: WebAssembly.Module) {
    const nearfar = {
      next_size: () => this.#inputs[0].length,
      take_next: (place: number) => {
        const [next] = this.#inputs.splice(0, 1);
        new Float64Array(this.#memory.buffer, place >>> 0, next.length).set(next);
      },
      give: (element: number, first: number, count: number) => {
        const view = [Float64Array, Int32Array, Uint8Array][element];
        const copy = new view(this.#memory.buffer, first >>> 0, count).slice();
        this.#results.push(copy instanceof Uint8Array ? new TextDecoder().decode(copy) : copy);
      },
      fail: () => this.#fail(),
    };
    // Only the C library's last words before an abort would use these.
    const noSystem = new Proxy({}, { get: () => () => refuse("Error", "a fault in nearfar") });
    const { exports } = new WebAssembly.Instance(module, {
      nearfar,
      wasi_snapshot_preview1: noSystem,
    });
    this.#exports = exports as never;
    this.#memory = exports.memory as WebAssembly.Memory;
    this.#exports._initialize();
  }

  /** The arrays that the function gives, and last its value. After a throw, make no other call. */
  call<Results extends (Result | number)[]>(
    name: string,
    numbers: number[],
    inputs: Float64Array[] = [],
  ): Results {
    this.#inputs = [...inputs];
    const value = this.#exports[name](...numbers);
    return [...this.#results.splice(0), value] as Results;
  }

  #fail(): never {
    const [name, message] = this.#results.splice(-2) as [string, string];
    if (name === "OutOfMemory") throw new OutOfMemory();
    const [site, record] = name === "InvalidSite" ? (this.#results.at(-1) as Int32Array) : [];
    refuse(name as NearfarError["name"], message, site === undefined ? {} : { site, record });
  }
}
