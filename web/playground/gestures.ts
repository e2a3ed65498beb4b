// What a mouse, a pen or fingers do on the stage.
import type { Position } from "../library/nearfar.js";
import { apart, dragged, type Grip, gripAt } from "./grips.js";
import { point, replaced, type Scene, type Shape, shapeOf } from "./scene.js";
import type { Store } from "./store.js";

/** From a press to its release. Positions are in pixels. */
interface Gesture {
  drag(to: Position): void;
  /** A release with no drag. */
  tap?(): void;
}

const added = (scene: Scene, shape: Shape): Scene => ({
  ...scene,
  shapes: [...scene.shapes, shape],
});

export function closeDraft(store: Store): void {
  const { scene, draft } = store.state;
  if (draft.length < 3) return;
  const selected: Shape = { kind: "polygon", paths: [[...draft]] };
  store.commit({ scene: added(scene, selected), selected, draft: [] });
}

function moving(store: Store, grip: Grip, from: Position): Gesture {
  const { scene, view } = store.state;
  store.set({ selected: grip.shape });
  return {
    drag(to) {
      const selected = dragged(grip, view.place(from), store.state.view.place(to));
      if (selected)
        store.set({ scene: replaced(scene, grip.shape, selected), selected, isMoving: true });
    },
  };
}

function panning(store: Store, from: Position): Gesture {
  let last = from;
  return {
    drag(to) {
      store.set({ view: store.state.view.moved(last, to), isMoving: true });
      last = to;
    },
    tap: () => store.set({ selected: undefined }),
  };
}

/** A finger cannot hover, so it asks about a place by touching it. */
function asking(store: Store, from: Position): Gesture {
  const drag = (to: Position) =>
    store.set({ pointer: store.state.view.place(to), selected: undefined });
  drag(from);
  return { drag };
}

function drawing(store: Store, kind: "chain" | "line", start: Position): Gesture {
  const { scene } = store.state;
  return {
    drag(to) {
      const end = store.state.view.place(to);
      if (apart(start, end) === 0) return;
      const selected = shapeOf(kind, ...start, ...end);
      store.set({ scene: added(scene, selected), selected, isMoving: true });
    },
  };
}

function erasing(store: Store, from: Position, reach: number): Gesture {
  const drag = (to: Position) => {
    const { scene, view } = store.state;
    const grip = gripAt(scene, view.place(to), reach / view.scale);
    if (grip) store.set({ scene: replaced(scene, grip.shape) });
  };
  drag(from);
  return { drag };
}

function cornering(store: Store, from: Position, reach: number): Gesture {
  const { draft, view } = store.state;
  const isAt = (corner?: Position) =>
    corner && apart(corner, view.place(from)) * view.scale < reach;
  const isClosing = isAt(draft[0]) || isAt(draft.at(-1));
  return {
    ...panning(store, from),
    tap: () => (isClosing ? closeDraft(store) : store.set({ draft: [...draft, view.place(from)] })),
  };
}

const reachOf = (event: PointerEvent) => (event.pointerType === "touch" ? 22 : 10);

function gestureOf(store: Store, event: PointerEvent, from: Position): Gesture {
  const { scene, view, tool, draft } = store.state;
  const [place, reach] = [view.place(from), reachOf(event)];
  if (event.button !== 0) return panning(store, from);
  if (tool === "erase") return erasing(store, from, reach);
  const grip = gripAt(scene, place, reach / view.scale);
  if (tool === "polygon" && (draft.length > 0 || !grip?.corner))
    return cornering(store, from, reach);
  // A new segment or line may start on the side of another, but a corner is always a grip.
  if (grip && (grip.corner || tool === "move" || tool === "point"))
    return moving(store, grip, from);
  if (tool === "segment" || tool === "line")
    return drawing(store, tool === "line" ? "line" : "chain", place);
  if (tool === "move")
    return event.pointerType === "touch" ? asking(store, from) : panning(store, from);
  const shape = point(...place);
  store.set({ scene: added(scene, shape) });
  return moving(store, { shape }, from);
}

export function followGestures(stage: HTMLElement, store: Store): void {
  const pressed = new Map<number, Position>();
  let current: { gesture: Gesture; from: Position; hasMoved: boolean } | undefined;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Position => {
    const { left, top } = stage.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };

  stage.addEventListener("pointerdown", (event) => {
    const from = pixelOf(event);
    pressed.set(event.pointerId, from);
    stage.setPointerCapture(event.pointerId);
    store.set({ pointer: undefined });
    if (pressed.size > 1) store.cancel(); // the first finger of a pinch meant nothing
    current =
      pressed.size > 1
        ? undefined
        : { gesture: gestureOf(store, event, from), from, hasMoved: false };
  });

  stage.addEventListener("pointermove", (event) => {
    const { scene, view, tool } = store.state;
    const [before, to] = [pressed.get(event.pointerId), pixelOf(event)];
    if (!before) {
      const isOnGrip = gripAt(scene, view.place(to), reachOf(event) / view.scale);
      stage.style.cursor = isOnGrip ? (tool === "erase" ? "pointer" : "grab") : "crosshair";
      store.set({ pointer: view.place(to) });
      return;
    }
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((at) => at !== to);
    if (other) {
      const middle = (at: Position): Position => [(at[0] + other[0]) / 2, (at[1] + other[1]) / 2];
      const factor = Math.max(1, apart(to, other)) / Math.max(1, apart(before, other));
      store.set({ view: view.moved(middle(before), middle(to), factor), isMoving: true });
    } else if (current && (current.hasMoved || apart(current.from, to) > reachOf(event) / 4)) {
      current.hasMoved = true;
      current.gesture.drag(to);
    }
  });

  for (const type of ["pointerup", "pointercancel"] as const) {
    stage.addEventListener(type, (event) => {
      if (!pressed.delete(event.pointerId)) return;
      if (type === "pointercancel") store.cancel();
      else if (current && !current.hasMoved) current.gesture.tap?.();
      current = undefined;
      store.commit();
    });
  }

  stage.addEventListener("pointerleave", (event) => {
    if (event.pointerType !== "touch") store.set({ pointer: undefined });
  });

  let rest = 0;
  const zoom = (event: WheelEvent) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const factor = Math.exp(-Math.max(-300, Math.min(300, pixels)) / (event.ctrlKey ? 100 : 500));
    store.set({
      view: store.state.view.moved(pixelOf(event), pixelOf(event), factor),
      isMoving: true,
    });
    clearTimeout(rest);
    rest = window.setTimeout(() => store.set({ isMoving: false }), 150);
  };
  stage.addEventListener("wheel", zoom, { passive: false });
}
