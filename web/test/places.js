// Where `make test-web` has built what these tests use.
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const build = resolve(process.env.NEARFAR_BUILD ?? join(root, "build"));
export const site = join(build, "web");
export const tool = join(build, "nearfar");
