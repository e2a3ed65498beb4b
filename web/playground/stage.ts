// Keeps the two canvases in step with the state: the picture, and over it what follows the pointer.
import type { Box, Nearfar } from "../library/nearfar.js";
import { Brush } from "./brush.js";
import { CanvasSurface } from "./canvas.js";
import { damage } from "./damage.js";
import { Model } from "./model.js";
import { boldness, obstacle, paintDiagram, paintPaper } from "./picture.js";
import { highlight, probe } from "./probe.js";
import { activeShapes, type Scene } from "./scene.js";
import { paintSites } from "./sites.js";
import type { State } from "./store.js";
import { SvgSurface } from "./svg.js";
import { eventsOf, paintSweep, type SweepEvent } from "./sweep.js";
import { light, type Theme } from "./theme.js";
import type { View } from "./view.js";

/** With more sites than this, only what a move changes is painted, or else all of it in a hurry:
 * with no cells, and in coarse pixels. */
const mostToDrawInFull = 2500;

export class Stage {
  /** None where the library refuses the scene. */
  model?: Model;
  /** Of the sweep, while it is shown. */
  events?: SweepEvent[];
  /** Why the picture lacks something. */
  problem?: { text: string; isError: boolean };
  readout = "";

  #modelled?: Scene;
  #last?: { scene: Scene; view: View; theme: Theme; isHurried: boolean };

  constructor(
    readonly nearfar: Nearfar,
    readonly picture: HTMLCanvasElement,
    readonly overlay: HTMLCanvasElement,
  ) {
    picture.getContext("2d", { alpha: false }); // which saves blending it with the page
  }

  show(state: State, theme: Theme): void {
    const { scene, view, isMoving } = state;
    const last = this.#last;
    const isInPlace = last?.view === view && last.theme === theme;
    if (!isInPlace || last.scene !== scene || (last.isHurried && !isMoving)) {
      const isLarge = (this.model?.diagram.siteCount ?? 0) > mostToDrawInFull;
      const damaged = isLarge && isMoving && isInPlace ? this.#damage(scene) : undefined;
      const part = damaged && view.pixels(damaged, 8);
      const isHurried = part && last ? last.isHurried : isLarge && isMoving;
      this.#last = { scene, view, theme, isHurried };
      const surface = new CanvasSurface(this.picture, view, isHurried ? 1 : devicePixelRatio, part);
      this.#paint(new Brush(surface, view, theme, part), scene, isHurried);
    }
    const overlay = new CanvasSurface(
      this.overlay,
      view,
      this.#last?.isHurried ? 1 : devicePixelRatio,
    );
    this.#paintOverlay(new Brush(overlay, view, theme), state);
  }

  svg({ scene, view }: State): string {
    const surface = new SvgSurface(view);
    this.#paint(new Brush(surface, view, light), scene, false);
    return surface.text();
  }

  #paint(brush: Brush, scene: Scene, isHurried: boolean): void {
    paintPaper(brush);
    this.problem = undefined;
    try {
      this.#paintLayers(brush, this.#modelOf(scene), scene, isHurried);
    } catch (error) {
      this.problem = { text: (error as Error).message, isError: true };
    }
    const { model } = this;
    const shapes = model?.shapes ?? activeShapes(scene);
    paintSites(brush, shapes, {
      bold: model ? boldness(brush, model) : 0.3,
      hasRadii: model?.hasRadii ?? false,
      isShaded: shapes.length <= 200 && scene.layers.includes("cells"),
    });
  }

  #damage(scene: Scene): Box | undefined {
    const { model } = this;
    if (!model || !this.#last || this.#last.scene.shapes !== this.#modelled?.shapes)
      return undefined;
    try {
      return damage({ scene: this.#last.scene, model }, { scene, model: this.#modelOf(scene) });
    } catch {
      return undefined; // and painting all of it will tell what is wrong
    }
  }

  #modelOf(scene: Scene): Model {
    if (this.model && this.#modelled && Model.agree(scene, this.#modelled)) return this.model;
    this.model = this.events = undefined;
    this.#modelled = scene;
    this.model = new Model(this.nearfar, scene);
    return this.model;
  }

  #paintLayers(brush: Brush, model: Model, scene: Scene, isHurried: boolean): void {
    const shown = scene.layers.filter((layer) => !obstacle(layer, model));
    const text = scene.layers.map((layer) => obstacle(layer, model)).find(Boolean);
    if (text && model.shapes.length > 0) this.problem = { text, isError: false };
    this.events = shown.includes("sweep") ? (this.events ?? eventsOf(model)) : undefined;
    if (this.events) {
      if (shown.some((layer) => !["cells", "edges", "sweep"].includes(layer))) {
        this.problem = {
          text: "The other layers wait until the sweep is turned off.",
          isError: false,
        };
      }
      paintSweep(brush, model, scene, this.events);
    } else if (model.shapes.length > 0) {
      paintDiagram(brush, model, scene, shown, isHurried);
    }
  }

  #paintOverlay(brush: Brush, { scene, selected, pointer, draft, isMoving }: State): void {
    const { surface, theme } = brush;
    this.readout = "";
    if (selected) highlight(brush, selected, theme.ink);
    if (draft.length > 0) {
      const corners = pointer ? [...draft, pointer] : draft;
      surface.draw({ stroke: theme.ink, width: 2, dashed: true }, (pen) =>
        brush.polyline(pen, corners.flat()),
      );
      brush.dots(theme.ink, 4, draft);
      brush.dots(theme.accent, 6, draft.slice(0, 1));
    } else if (pointer && !isMoving && !this.events && this.model?.diagram.siteCount) {
      try {
        this.readout = probe(brush, this.model, scene, pointer);
      } catch (error) {
        this.readout = (error as Error).message;
      }
    }
  }
}
