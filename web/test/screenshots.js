// usage: node web/test/screenshots.js FOLDER
// Takes the manual's pictures of the playground.
import { join } from "node:path";
import { launch, open, painted } from "./browser.js";

const browser = await launch();
for (const [name, preset] of [
  ["playground", "mixed"],
  ["playground-sweep", "sweep"],
]) {
  const page = await open(browser, `#${preset}`, { viewport: { width: 1120, height: 700 } });
  await page.mouse.move(830, 420);
  await painted(page);
  await page.screenshot({ path: join(process.argv[2], `${name}.png`) });
}
await browser.close();
