// Keeps diagrams in the WebAssembly's memory, so that users need free nothing.
//
// JavaScript does not tell in time when a diagram is dropped, and a failure spoils the instance with
// all that is in it. So each diagram keeps its input, and is built again when it is asked something
// after it was let go. New diagrams are let go in turn, a few builds later. One that had to be built
// again stays until it is collected, so only a failure makes it pay more than twice.
import { Instance, OutOfMemory, type Result } from "./instance.js";

/** The arguments of `build` in wasm/diagram.cpp. */
export interface Recipe {
  readonly numbers: number[];
  readonly inputs: Float64Array[];
}

const mostRecent = 4;

class Store {
  readonly instance: Instance;
  readonly addresses = new WeakMap<Recipe, number>();
  readonly recent: Recipe[] = [];
  readonly kept = new FinalizationRegistry<number>((address) => this.release(address));
  count = 0;
  isSpoilt = false;

  constructor(module: WebAssembly.Module) {
    this.instance = new Instance(module);
  }

  build(recipe: Recipe, isNew: boolean): number {
    if (isNew && this.recent.length === mostRecent) {
      const [oldest] = this.recent.splice(0, 1);
      this.release(this.addresses.get(oldest) as number);
      this.addresses.delete(oldest);
    }
    const [address] = this.instance.call<[number]>("build", recipe.numbers, recipe.inputs);
    this.addresses.set(recipe, address);
    this.count += 1;
    if (isNew) this.recent.push(recipe);
    else this.kept.register(recipe, address);
    return address;
  }

  release(address: number): void {
    if (!this.isSpoilt) this.instance.call("release", [address]);
    this.count -= 1;
  }
}

export class Engine {
  readonly #module: WebAssembly.Module;
  readonly #built = new WeakSet<Recipe>();
  #store: Store;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
    this.#store = new Store(module);
  }

  /** Calls a function that takes no diagram. */
  call<Results extends Result[]>(
    name: string,
    numbers: number[],
    inputs: Float64Array[] = [],
  ): Results {
    return this.#guarded((store) => store.instance.call<Results>(name, numbers, inputs));
  }

  /** Calls a function on a recipe's diagram. */
  ask<Results extends Result[]>(
    recipe: Recipe,
    name: string,
    numbers: number[] = [],
    inputs: Float64Array[] = [],
  ): Results {
    return this.#guarded((store) => {
      const address = store.addresses.get(recipe) ?? store.build(recipe, !this.#built.has(recipe));
      this.#built.add(recipe);
      return store.instance.call<Results>(name, [address, ...numbers], inputs);
    });
  }

  #guarded<Value>(work: (store: Store) => Value): Value {
    const store = this.#store;
    const wasEmpty = store.count === 0;
    try {
      return work(store);
    } catch (error) {
      store.isSpoilt = true;
      this.#store = new Store(this.#module);
      // The room may have gone to other diagrams.
      if (error instanceof OutOfMemory && !wasEmpty) return this.#guarded(work);
      throw error;
    }
  }
}
