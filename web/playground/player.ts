// The controls that step through Fortune's sweep.
import { byId, input, onClick, setText } from "./dom.js";
import type { Stage } from "./stage.js";
import type { Store } from "./store.js";
import { describe, stopsOf } from "./sweep.js";

const secondsAcross = 10;

export class Player {
  #isPlaying = false;
  #time = 0;

  constructor(
    readonly store: Store,
    readonly stage: Stage,
  ) {
    const now = () => store.state.scene.sweep;
    onClick("sweep-next", () => this.#goTo(this.#stops().findLastIndex((x) => x <= now()) + 1));
    onClick("sweep-back", () => this.#goTo(this.#stops().findLastIndex((x) => x < now())));
    input("sweep-step").addEventListener("input", () =>
      this.#goTo(input("sweep-step").valueAsNumber - 1),
    );
    onClick("sweep-play", () => {
      const wasPlaying = this.#isPlaying;
      if (!wasPlaying && this.#isOver()) this.#goTo(-1);
      this.#isPlaying = !wasPlaying;
      this.#time = performance.now();
      store.set({});
    });
  }

  /** While it plays, this moves the line on too, and so asks for another frame. */
  show(): void {
    const { events } = this.stage;
    const { scene, view } = this.store.state;
    this.#isPlaying &&= !this.#isOver();
    byId("sweep").hidden = !events;
    byId("sweep-play").setAttribute("aria-pressed", String(this.#isPlaying));
    if (!events) return;
    const stops = this.#stops();
    Object.assign(input("sweep-step"), {
      max: stops.length,
      value: stops.findLastIndex((x) => x <= scene.sweep) + 1,
    });
    setText("sweep-event", describe(events, scene.sweep));
    if (!this.#isPlaying) return;

    const seconds = Math.min(0.1, (performance.now() - this.#time) / 1000);
    this.#time = performance.now();
    // The last circles can end very far off, so past the stage the line gains speed.
    const [left, , right] = view.box();
    const beyond = Math.max(0, scene.sweep - right, left - scene.sweep);
    this.store.adjust({
      sweep: scene.sweep + ((right - left + 20 * beyond) * seconds) / secondsAcross,
    });
  }

  #isOver(): boolean {
    const last = this.stage.events?.at(-1);
    return !last || this.store.state.scene.sweep >= last.x;
  }

  #stops(): number[] {
    return stopsOf(this.stage.events ?? []);
  }

  /** -1 is a little before the first stop. */
  #goTo(stop: number): void {
    const stops = this.#stops();
    if (stops.length === 0) return;
    this.#isPlaying = false;
    const start = stops[0] - 30 / this.store.state.view.scale;
    this.store.adjust({ sweep: stop < 0 ? start : stops[Math.min(stop, stops.length - 1)] });
  }
}
