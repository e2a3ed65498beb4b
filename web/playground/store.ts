// The state of the page, with its history.
import type { Position } from "../library/nearfar.js";
import type { Scene, Shape } from "./scene.js";
import { View } from "./view.js";

export interface State {
  readonly scene: Scene;
  readonly view: View;
  readonly tool: "move" | "point" | "segment" | "line" | "polygon" | "erase";
  readonly selected?: Shape;
  /** The place that is asked about. */
  readonly pointer?: Position;
  /** The corners so far of a new polygon. */
  readonly draft: readonly Position[];
  /** The scene or the view is changing from frame to frame. */
  readonly isMoving: boolean;
}

export class Store {
  readonly #past: Scene[] = [];
  readonly #future: Scene[] = [];
  readonly #listeners: (() => void)[] = [];
  #committed: Scene;

  constructor(public state: State) {
    this.#committed = state.scene;
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  listen(listener: () => void): void {
    this.#listeners.push(listener);
  }

  /** A change on the way, which is no step to undo. */
  set(changes: Partial<State>): void {
    const state = { ...this.state, ...changes };
    const { scene, selected, tool } = state;
    const isGone = changes.scene && selected && !scene.shapes.includes(selected);
    const wouldDrawUnseen =
      tool !== "move" && tool !== "erase" && (tool === "line") !== scene.ofLines;
    this.state = {
      ...state,
      selected: isGone ? undefined : selected,
      tool: wouldDrawUnseen ? "move" : tool,
    };
    for (const listener of this.#listeners) listener();
  }

  adjust(changes: Partial<Scene>): void {
    this.set({ scene: { ...this.state.scene, ...changes } });
  }

  /** Ends a step. */
  commit(changes: Partial<State> = {}): void {
    const scene = changes.scene ?? this.state.scene;
    if (scene !== this.#committed) {
      this.#past.push(this.#committed);
      this.#past.splice(0, this.#past.length - 200);
      this.#future.length = 0;
      this.#committed = scene;
    }
    this.set({ isMoving: false, ...changes });
  }

  /** The present scene becomes the first. */
  forget(): void {
    this.#past.length = 0;
  }

  /** Gives up the step that is under way. */
  cancel(): void {
    this.set({ scene: this.#committed, isMoving: false });
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: Scene[], to: Scene[]): void {
    const scene = from.pop();
    if (!scene) return;
    to.push(this.#committed);
    this.#committed = scene;
    const { view, scene: left } = this.state;
    const isElsewhere = scene.frame !== left.frame;
    this.set({
      scene,
      draft: [],
      view: isElsewhere ? View.fitting(scene.frame, view.width, view.height) : view,
    });
  }
}
