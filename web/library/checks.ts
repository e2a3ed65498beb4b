// What comes from JavaScript may be anything. The geometry checks its values, and this its types.
import type { NearfarError } from "./nearfar.js";

export function refuse(name: NearfarError["name"], message: string, where = {}): never {
  throw Object.assign(new Error(message), { name }, where);
}

/** A value in a few words, for a message. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "bigint") return "a bigint";
  if (typeof value === "function") return "a function";
  if (isList(value)) return `a list of ${value.length}`;
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

/** A copy. Conversion would make 0 of a null and 3 of a "3", so each must be a number already. */
export function doubles(list: unknown, name: string, error: NearfarError["name"]): Float64Array {
  if (!isList(list)) refuse(error, `${name} must be a list of numbers, and not ${shown(list)}`);
  const count = Array.isArray(list) ? list.length : Math.min(list.length, 1);
  for (let i = 0; i < count; ++i) {
    if (typeof list[i] !== "number")
      refuse(error, `${name}[${i}] is ${shown(list[i])}, not a number`);
  }
  return new Float64Array(list as ArrayLike<number>);
}

export function index(value: number, count: number, name: string): number {
  if (Number.isInteger(value) && value >= 0 && value < count) return value;
  refuse("InvalidOption", `there is no ${name} ${shown(value)} among ${count}`);
}

/** A call's options, each as the number that the WebAssembly takes. One that is absent is 0. */
export class Options<Given extends object> {
  readonly given: Partial<Given>;

  constructor(given: Given | undefined, names: readonly (keyof Given & string)[]) {
    if (given != null && (typeof given !== "object" || isList(given))) {
      refuse("InvalidOption", `the options must be an object, and not ${shown(given)}`);
    }
    this.given = given ?? {};
    const stray = Object.keys(this.given).find(
      (name) => !(names as readonly string[]).includes(name),
    );
    if (stray !== undefined) {
      refuse("InvalidOption", `there is no option ${shown(stray)} here; use ${names.join(", ")}`);
    }
  }

  number(name: keyof Given & string): number {
    return this.#typed(name, "number");
  }

  flag(name: keyof Given & string): number {
    return this.#typed(name, "boolean");
  }

  choice(name: keyof Given & string, choices: readonly string[]): number {
    const value: unknown = this.given[name] ?? choices[0];
    const place = choices.indexOf(value as string);
    if (place >= 0) return place;
    refuse("InvalidOption", `${name} is one of ${choices.join(", ")}, and not ${shown(value)}`);
  }

  bytes(name: keyof Given & string): number {
    const bytes = this.number(name);
    if (bytes >= 0) return Math.ceil(Math.min(bytes, 2 ** 32 - 1));
    refuse("InvalidOption", `${name} must be a count of bytes, and not ${bytes}`);
  }

  /** Four numbers, or none. */
  box(name: keyof Given & string): Float64Array {
    const box = doubles(this.given[name] ?? [], name, "InvalidOption");
    if (this.given[name] == null || box.length === 4) return box;
    refuse("InvalidOption", `${name} must be x0, y0, x1, y1, and not ${shown(box)}`);
  }

  #typed(name: keyof Given & string, type: "number" | "boolean"): number {
    const value = this.given[name];
    if (value == null || typeof value === type) return Number(value ?? 0);
    refuse("InvalidOption", `${name} must be a ${type}, and not ${shown(value)}`);
  }
}

export const fillRules = ["even-odd", "nonzero"];
