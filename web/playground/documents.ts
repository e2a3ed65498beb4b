// Scenes come from presets, files and links, and leave as SVG files and links.
import type { Box } from "../library/nearfar.js";
import { byId, input, onClick } from "./dom.js";
import { readFile } from "./files.js";
import { isLink, linkTo, sceneIn } from "./link.js";
import { presets } from "./presets.js";
import type { Scene } from "./scene.js";
import type { Stage } from "./stage.js";
import type { Store } from "./store.js";
import { View } from "./view.js";

export class Documents {
  /** The latest news. It lasts until the stage is touched. */
  news?: { text: string; isError: boolean };

  constructor(
    readonly store: Store,
    readonly stage: Stage,
  ) {
    this.#listPresets();
    this.#followDrops();
    onClick("open", () => input("file").click());
    input("file").addEventListener("change", () => {
      this.#openFiles([...(input("file").files ?? [])]);
      input("file").value = "";
    });
    onClick("save", () => this.#save());
    onClick("share", () => this.#share());
    addEventListener("hashchange", () => this.openAddress());
    byId("overlay").addEventListener("pointerdown", () => this.#tell(undefined));
  }

  /** The scene or the preset that the address names, if any. */
  async openAddress(): Promise<void> {
    const preset = presets.find(({ id }) => location.hash === `#${id}`);
    if (preset) this.#open(preset.scene());
    if (!isLink(location.hash)) return;
    await sceneIn(location.hash).then(
      ({ scene, box }) => this.#open(scene, box),
      (error) => this.#tell(error.message, true),
    );
  }

  #tell(text: string | undefined, isError = false): void {
    this.news = text ? { text, isError } : undefined;
    byId("menu").setAttribute("aria-expanded", "false");
    this.store.set({});
  }

  #open(scene: Scene, box?: Box): void {
    const { view } = this.store.state;
    this.news = undefined;
    this.store.commit({
      scene,
      view: View.fitting(box ?? scene.frame, view.width, view.height, box && 0),
      draft: [],
      pointer: undefined,
    });
  }

  #listPresets(): void {
    const list = byId<HTMLSelectElement>("preset");
    for (const label of new Set(presets.map(({ group }) => group))) {
      const group = list.appendChild(Object.assign(document.createElement("optgroup"), { label }));
      for (const { id, title } of presets.filter((preset) => preset.group === label))
        group.append(new Option(title, id));
    }
    list.addEventListener("change", () => {
      history.replaceState(null, "", `#${list.value}`);
      this.openAddress();
    });
  }

  #followDrops(): void {
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, (event) => {
        event.preventDefault();
        document.body.classList.toggle("dropping", type === "dragover");
        if (type === "drop") this.#openFiles([...(event.dataTransfer?.files ?? [])]);
      });
    }
  }

  async #openFiles(files: File[]): Promise<void> {
    try {
      if (files.length !== 1) throw new Error("Drop one CSV, WKT or GeoJSON file.");
      const { scene, notes } = await readFile(files[0]);
      history.replaceState(null, "", "#");
      this.#open({ ...scene, mode: this.store.state.scene.mode });
      this.#tell(notes.join(" "));
    } catch (error) {
      this.#tell((error as Error).message, true);
    }
  }

  #save(): void {
    const href = URL.createObjectURL(
      new Blob([this.stage.svg(this.store.state)], { type: "image/svg+xml" }),
    );
    Object.assign(document.createElement("a"), { href, download: "nearfar.svg" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async #share(): Promise<void> {
    const { scene, view } = this.store.state;
    const hash = await linkTo(scene, view.box());
    if (hash.length > 1e6) return this.#tell("This scene is too large for a link.", true);
    history.replaceState(null, "", hash);
    const warning = hash.length > 8000 ? " It is long, and some programs will cut it short." : "";
    try {
      await navigator.clipboard.writeText(location.href);
      this.#tell(`The link is copied.${warning}`);
    } catch {
      this.#tell(`The link is in the address bar.${warning}`);
    }
  }
}
