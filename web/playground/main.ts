import wasm from "nearfar.wasm";
import { load } from "../library/main.js";
import { connectControls, showControls } from "./controls.js";
import { Documents } from "./documents.js";
import { byId, setText } from "./dom.js";
import { followGestures } from "./gestures.js";
import { Player } from "./player.js";
import { presets } from "./presets.js";
import { Stage } from "./stage.js";
import { Store } from "./store.js";
import { dark, light } from "./theme.js";
import { View } from "./view.js";

function showMessage(message?: { text: string; isError: boolean }): void {
  setText("message", message?.text ?? "");
  byId("message").classList.toggle("error", message?.isError ?? false);
}

async function start(): Promise<void> {
  const stage = new Stage(await load(wasm), byId("picture"), byId("overlay"));
  const size = () => [stage.picture.clientWidth || 1, stage.picture.clientHeight || 1] as const;
  const scene = presets[0].scene();
  const store = new Store({
    scene,
    view: View.fitting(scene.frame, ...size()),
    tool: "move",
    draft: [],
    isMoving: false,
  });
  const documents = new Documents(store, stage);
  const player = new Player(store, stage);
  const night = matchMedia("(prefers-color-scheme: dark)");
  connectControls(store);
  followGestures(stage.overlay, store);
  await documents.openAddress();
  store.forget();

  let isDue = false;
  const frame = () => {
    isDue = false;
    stage.show(store.state, night.matches ? dark : light);
    showControls(store, stage);
    showMessage(documents.news ?? stage.problem);
    player.show();
  };
  store.listen(() => {
    if (!isDue) requestAnimationFrame(frame);
    isDue = true;
  });
  night.addEventListener("change", () => store.set({}));
  new ResizeObserver(() => {
    const { center, scale } = store.state.view;
    store.set({ view: new View(center, scale, ...size()) });
  }).observe(stage.picture);
}

start().catch((error) => {
  showMessage({
    text: `The playground cannot start in this browser: ${error.message}`,
    isError: true,
  });
});
