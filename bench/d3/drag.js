// usage: NEARFAR_BUILD=FOLDER node drag.js SCALE REACH
// Drags a site among the playground's 10,000 points, in headless Chromium with SCALE pixels to each
// of CSS, up to REACH pixels to either side. At the rim it takes the whole picture with it.
// Prints the frames a second, and the milliseconds of the slowest frame in twenty.
import { launch, open, wide } from "../../web/test/browser.js";

const browser = await launch();
const page = await open(browser, "#many", { ...wide, deviceScaleFactor: Number(process.argv[2]) });
await page.mouse.move(800, 400);
await page.mouse.down();
await page.locator("#selection").waitFor();

// The moves come from within the page, one for each frame, so that the driver's delay is left out.
const gaps = await page.evaluate(async (reach) => {
  const overlay = document.getElementById("overlay");
  const times = [];
  for (let frame = 0; frame <= 200; ++frame) {
    const [clientX, clientY] = [
      800 + reach * Math.sin(frame / 20 + 1),
      400 + 200 * Math.cos(frame / 31),
    ];
    overlay.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
    await new Promise(requestAnimationFrame);
    times.push(performance.now());
  }
  return times.slice(1).map((time, i) => time - times[i]);
}, Number(process.argv[3]));
await page.mouse.up();
await page.locator("#undo:enabled").waitFor(); // so a site did move
await browser.close();

const total = gaps.reduce((a, b) => a + b);
console.log((1000 * gaps.length) / total, gaps.sort((a, b) => b - a)[gaps.length / 20]);
