// Ways to use the playground, and to see what it holds, as a user can.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { launch, open, painted } from "./browser.js";

let browser;
before(async () => {
  browser = await launch();
});
after(() => browser.close());

/** A page for one test, which must end with no error and no request beyond the site. */
export async function visit(context, ...where) {
  const page = await open(browser, ...where);
  context.after(async () => {
    await page.close();
    assert.deepEqual(page.faults, []);
  });
  return page;
}

export async function textOf(page, id) {
  await painted(page);
  return page.textContent(`#${id}`);
}

export const choose = (page, name, value) => page.check(`input[name=${name}][value=${value}]`);

/** Sites, vertices, edges and faces. */
export async function counts(page) {
  const text = (await textOf(page, "counts")).replace(/built in.*/, "").replaceAll(",", "");
  return text.match(/\d+/g).map(Number);
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

export async function share(page) {
  await page.evaluate(() => history.replaceState(null, "", "#"));
  await page.dispatchEvent("#share", "click");
  await page.waitForURL(/#scene1=/, { waitUntil: "commit" });
  return new URL(page.url()).hash;
}

export const sceneOf = async (page) =>
  JSON.parse(inflateSync(Buffer.from((await share(page)).slice(8), "base64url")));
export const linkOf = (scene) =>
  `#scene1=${deflateSync(JSON.stringify(scene)).toString("base64url")}`;

/** Where a place of the plane is on the screen. */
export async function pixelOf(page, [x, y]) {
  const [x0, y0, x1, y1] = (await sceneOf(page)).box;
  const stage = await page.locator("#overlay").boundingBox();
  return [
    stage.x + (stage.width * (x - x0)) / (x1 - x0),
    stage.y + (stage.height * (y1 - y)) / (y1 - y0),
  ];
}

export async function savedSvg(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  return readFile(await download.path(), "utf8");
}

/** Returns once the page has taken the file, or refused it. */
export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([file, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], file));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent("#overlay", "drop", { dataTransfer });
  await page
    .locator("#caption, #message")
    .filter({ hasText: name })
    .first()
    .waitFor({ state: "attached" });
}
