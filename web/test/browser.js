// The playground in headless Chromium. CHROMIUM names the program, where it is not on the PATH.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { site } from "./places.js";

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: ["--disable-gpu", "--disable-quic"],
  });
}

export const wide = { viewport: { width: 1280, height: 800 } };
export const narrow = {
  viewport: { width: 375, height: 720 },
  deviceScaleFactor: 2,
  hasTouch: true,
  isMobile: true,
};

/** Waits until what was asked for has been painted. */
export const painted = (page) =>
  page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );

/** `page.faults` gathers its errors, and each request that it makes beyond its own folder. */
export async function open(
  browser,
  hash = "",
  screen = wide,
  folder = pathToFileURL(`${site}/`).href,
) {
  const page = await browser.newPage(screen);
  page.setDefaultTimeout(20_000);
  page.faults = [];
  page.on("pageerror", (error) => page.faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && page.faults.push(message.text()));
  page.on("request", (request) => {
    if (!request.url().startsWith(folder) && !/^(data|blob):/.test(request.url()))
      page.faults.push(request.url());
  });
  await page.goto(`${folder}index.html${hash}`);
  await page
    .locator("#counts:not(:empty), #message:not(:empty)")
    .first()
    .waitFor({ state: "attached" });
  await painted(page);
  return page;
}
