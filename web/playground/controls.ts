// The controls that edit a scene, and what they show of it.
import { byId, check, input, onChoice, onClick, setText } from "./dom.js";
import { closeDraft } from "./gestures.js";
import { rounded } from "./probe.js";
import {
  activeShapes,
  frameOf,
  type Layer,
  nameOf,
  replaced,
  type Scene,
  sizeOf,
} from "./scene.js";
import type { Stage } from "./stage.js";
import type { State, Store } from "./store.js";
import { View } from "./view.js";

const hints = {
  move: "Drag a site to move it.",
  point: "Tap to add a point.",
  segment: "Drag to draw a segment.",
  line: "Drag to draw a line.",
  polygon: "Tap each corner, and then the first again.",
  erase: "Tap a site to delete it.",
  lines: "Lines do not mix with other sites. Those come back with their own tools.",
};

function chooseTool(store: Store, tool: State["tool"]): void {
  const { scene } = store.state;
  const ofLines = tool === "move" || tool === "erase" ? scene.ofLines : tool === "line";
  store.commit({
    tool,
    draft: [],
    ...(ofLines !== scene.ofLines && { scene: { ...scene, ofLines }, selected: undefined }),
  });
}

function deleteSelected(store: Store): void {
  const { scene, selected } = store.state;
  if (selected) store.commit({ scene: replaced(scene, selected) });
}

// A line's slider is in powers of two, and a point's in shares of the frame.
function setWeight(store: Store, position: number): void {
  const { scene, selected: old } = store.state;
  if (!old) return;
  const weight = Number(
    (old.kind === "line" ? 2 ** position : position * sizeOf(scene.frame)).toPrecision(3),
  );
  const selected = { ...old, weight };
  store.set({ scene: replaced(scene, old, selected), selected, isMoving: true });
}

function followKeys(store: Store): void {
  addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (event.ctrlKey || event.metaKey) {
      if (key !== "z" && key !== "y") return;
      event.preventDefault();
      if (key === "y" || event.shiftKey) store.redo();
      else store.undo();
    } else if (key === "delete" || key === "backspace") {
      deleteSelected(store);
    } else if (key === "escape") {
      store.set({ draft: [], selected: undefined });
    } else if (key === "enter") {
      closeDraft(store);
    }
  });
}

export function connectControls(store: Store): void {
  const change = (changes: Partial<Scene>) =>
    store.commit({ scene: { ...store.state.scene, ...changes } });
  onChoice<Scene["mode"]>("mode", (mode) => change({ mode }));
  onChoice<Scene["metric"]>("metric", (metric) => change({ metric }));
  onChoice<State["tool"]>("tool", (tool) => chooseTool(store, tool));
  onChoice<Layer>("layer", (layer, isOn) => {
    const others = store.state.scene.layers.filter((other) => other !== layer);
    change({ layers: isOn ? [...others, layer] : others });
  });
  const sliders = {
    spacing: (spacing: number) => store.adjust({ spacing }),
    prune: (prune: number) => store.adjust({ prune }),
    weight: (position: number) => setWeight(store, position),
  };
  for (const [id, slide] of Object.entries(sliders)) {
    input(id).addEventListener("input", () => slide(input(id).valueAsNumber));
    input(id).addEventListener("change", () => store.commit());
  }
  onClick("delete", () => deleteSelected(store));
  onClick("clear", () => change({ shapes: [], caption: "", preset: "" }));
  onClick("undo", () => store.undo());
  onClick("redo", () => store.redo());
  onClick("fit", () => {
    const { scene, view } = store.state;
    store.set({ view: View.fitting(frameOf(activeShapes(scene), 0.15), view.width, view.height) });
  });
  onClick("menu", () =>
    byId("menu").setAttribute("aria-expanded", String(byId("menu").ariaExpanded !== "true")),
  );
  byId("stage").addEventListener("pointerdown", () =>
    byId("menu").setAttribute("aria-expanded", "false"),
  );
  followKeys(store);
}

function showSelection({ scene, selected }: State, stage: Stage): void {
  byId("selection").hidden = !selected;
  if (!selected) return;
  setText("selection-name", nameOf(selected, activeShapes(scene).indexOf(selected)));
  byId("weight-row").hidden = !scene.ofLines && !stage.model?.arePoints;
  const weight = selected.weight ?? Number(scene.ofLines);
  const [min, max, value] = scene.ofLines
    ? [-2, 2, Math.log2(weight)]
    : [0, 0.25, weight / sizeOf(scene.frame)];
  Object.assign(input("weight"), { min, max, step: (max - min) / 100, value });
  setText("weight-name", scene.ofLines ? "Weight" : "Radius");
  setText("weight-value", rounded(weight));
}

function countsOf({ model }: Stage): string {
  if (!model) return "";
  const { siteCount, vertices, edgeCount, faceCount } = model.diagram;
  const counted = (count: number, one: string, many = `${one}s`) =>
    `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
  const parts = [
    counted(vertices.length / 2, "vertex", "vertices"),
    counted(edgeCount, "edge"),
    counted(faceCount, "face"),
  ];
  const time = model.milliseconds < 1 ? "under 1" : Math.round(model.milliseconds);
  return `${counted(siteCount, "site")}, built in ${time} ms\n${parts.join(" · ")}`;
}

export function showControls(store: Store, stage: Stage): void {
  const { scene, tool, isMoving } = store.state;
  setText("caption", scene.caption);
  if (input("preset").value !== scene.preset) input("preset").value = scene.preset;
  check("mode", [scene.mode]);
  check("metric", [scene.metric]);
  check("layer", scene.layers);
  check("tool", [tool]);
  input("spacing").valueAsNumber = scene.spacing;
  input("prune").valueAsNumber = scene.prune;
  byId("spacing-row").hidden = !scene.layers.includes("offsets");
  byId("prune-row").hidden = !scene.layers.includes("skeleton");
  byId("metric-row").hidden = !scene.ofLines;
  input("undo").disabled = !store.canUndo;
  input("redo").disabled = !store.canRedo;
  showSelection(store.state, stage);
  setText("counts", countsOf(stage));
  const hidesOthers = scene.ofLines && scene.shapes.length > 0 && stage.model?.shapes.length === 0;
  setText(
    "readout",
    stage.readout || (isMoving ? "" : `${hints[tool]}${hidesOthers ? ` ${hints.lines}` : ""}`),
  );
}
