import assert from "node:assert/strict";
import { test } from "node:test";
import { narrow, painted } from "./browser.js";
import { choose, counts, drag, drop, pixelOf, savedSvg, sceneOf, textOf, visit } from "./page.js";

const near = (a, b, within) => assert.ok(Math.abs(a - b) <= within, `${a} is not ${b}`);

test("a mouse adds, drags and deletes points, and that can be undone", async (context) => {
  const page = await visit(context);
  await page.click("#clear");
  await choose(page, "tool", "point");
  for (const at of [
    [600, 500],
    [900, 500],
    [600, 200],
    [900, 200],
  ])
    await page.mouse.click(...at);
  await page.keyboard.press("Delete");
  assert.deepEqual(await counts(page), [3, 1, 3, 3]);

  await drag(page, [900, 500], [1000, 400]);
  const [x, y] = await pixelOf(page, (await sceneOf(page)).shapes[1].paths[0][0]);
  near(Math.hypot(x - 1000, y - 400), 0, 0.01);

  await choose(page, "tool", "erase");
  await page.mouse.click(1000, 400);
  assert.deepEqual(await counts(page), [2, 0, 1, 2]);
  await page.keyboard.press("Control+z");
  assert.deepEqual(await counts(page), [3, 1, 3, 3]);
  await page.click("#redo");
  assert.deepEqual(await counts(page), [2, 0, 1, 2]);
});

test("segments, lines and polygons are drawn, in both modes", async (context) => {
  const page = await visit(context);
  await page.click("#clear");
  await choose(page, "tool", "segment");
  await drag(page, [600, 300], [900, 310]);
  await drag(page, [740, 160], [760, 470]);
  const [sites, , , faces] = await counts(page);
  assert.deepEqual([sites, faces], [2, 8]);

  await choose(page, "tool", "line");
  assert.match(await textOf(page, "readout"), /Lines do not mix/);
  await drag(page, [500, 200], [700, 230]);
  await drag(page, [550, 500], [640, 330]);
  await drag(page, [900, 520], [800, 350]);
  assert.deepEqual(await counts(page), [3, 7, 15, 9]);
  await choose(page, "mode", "farthest");
  assert.deepEqual(await counts(page), [3, 4, 9, 6]);
  await page.click("#delete");
  assert.equal((await counts(page))[0], 2);

  await choose(page, "tool", "polygon");
  for (const at of [
    [1000, 100],
    [1150, 200],
    [1000, 300],
    [1000, 100],
  ])
    await page.mouse.click(...at);
  assert.equal((await counts(page))[0], 2 + 3);
  await choose(page, "layer", "skeleton");
  await choose(page, "layer", "offsets");
  const svg = await savedSvg(page);
  assert.equal(svg.match(/<g id="skeleton"><path d="([^"]*)"/)[1].split("M").length - 1, 3);
  assert.match(svg, /<g id="offsets"><path/);
});

test("among many points, a drag paints all that it changes", async (context) => {
  const page = await visit(context, "#many");
  const keep = (name) =>
    page.evaluate((as) => {
      const canvas = document.getElementById("picture");
      window[as] = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    }, name);
  const unlike = (...names) =>
    page.evaluate(
      ([a, b]) => window[a].filter((value, i) => Math.abs(value - window[b][i]) > 60).length,
      names,
    );
  await keep("first");
  await page.mouse.move(800, 400);
  await page.mouse.down();
  for (const step of [1, 2, 3, 4]) {
    await page.mouse.move(800 + 23 * step, 400 - 11 * step);
    await painted(page);
  }
  await keep("patched");
  await page.mouse.up();
  await page.click("#undo");
  await page.click("#redo");
  await painted(page);
  await keep("whole");
  assert.ok((await unlike("first", "whole")) > 20);
  assert.equal(await unlike("patched", "whole"), 0);
});

test("offsets stay few and whole at any zoom", async (context) => {
  const page = await visit(context, "#outline");
  const scroll = async (count, pixels) => {
    await page.mouse.move(800, 400);
    for (let i = 0; i < count; ++i) await page.mouse.wheel(0, pixels);
  };
  await scroll(15, 300);
  await choose(page, "tool", "polygon");
  for (const at of [
    [400, 100],
    [1100, 200],
    [700, 650],
    [400, 100],
  ])
    await page.mouse.click(...at);
  assert.ok((await savedSvg(page)).split("<path").length < 60);
  await scroll(50, -300);
  assert.equal(await textOf(page, "message"), "");
});

test("fingers add, drag, delete, ask and pinch, on a narrow screen", async (context) => {
  const page = await visit(context, "#one-circle", narrow);
  const session = await page.context().newCDPSession(page);
  const touch = async (...frames) => {
    for (const [i, fingers] of [...frames, []].entries()) {
      await session.send("Input.dispatchTouchEvent", {
        type: i === 0 ? "touchStart" : fingers.length > 0 ? "touchMove" : "touchEnd",
        touchPoints: fingers.map(([x, y], id) => ({ x, y, id })),
      });
      await painted(page);
    }
  };
  assert.equal(await page.evaluate(() => document.body.scrollWidth), narrow.viewport.width);
  await page.tap("#menu");
  await page.tap("input[value=sweep]");
  await page.tap("#menu");

  const [x, y] = await pixelOf(page, [20, 46]);
  await touch([[x + 12, y]], [[x + 12, y - 20]], [[x + 12, y - 50]]);
  const moved = await pixelOf(page, (await sceneOf(page)).shapes[0].paths[0][0]);
  near(Math.hypot(moved[0] - x, moved[1] - (y - 50)), 0, 1);
  await touch([[x - 40, y - 50]]);
  assert.match(await textOf(page, "readout"), /^Point 1 is the nearest/);

  await page.tap("input[value=point]");
  await touch([[300, 420]]);
  assert.equal((await counts(page))[0], 4);
  await page.tap("#delete");
  await page.tap("input[value=segment]");
  await touch([[60, 500]], [[90, 500]], [[130, 490]]);
  assert.equal((await sceneOf(page)).shapes[3].kind, "chain");

  await page.tap("input[value=point]");
  const before = await sceneOf(page);
  await touch(
    [
      [150, 330],
      [230, 330],
    ],
    [
      [130, 330],
      [250, 330],
    ],
    [
      [110, 330],
      [270, 330],
    ],
  );
  const { box, shapes } = await sceneOf(page);
  assert.deepEqual(shapes, before.shapes);
  near((before.box[2] - before.box[0]) / (box[2] - box[0]), 2, 0.02);
});

test("the pointer shows the owner and its circle, and a weight changes the owner", async (context) => {
  const page = await visit(context, "#eight-points");
  const at = await pixelOf(page, [6, 2]);
  await page.mouse.move(...at);
  assert.equal(await textOf(page, "readout"), "Point 5 is the farthest: distance 102");
  await choose(page, "mode", "nearest");
  await page.mouse.move(...at);
  assert.equal(await textOf(page, "readout"), "Point 2 is the nearest: distance 25.5");
  const alphaAt = async (place) =>
    page.evaluate(
      ([x, y]) => {
        const overlay = document.getElementById("overlay");
        return overlay
          .getContext("2d")
          .getImageData(x - overlay.getBoundingClientRect().left, y, 1, 1).data[3];
      },
      await pixelOf(page, place),
    );
  assert.deepEqual([(await alphaAt([6, 26.5])) > 0, (await alphaAt([6, 28.5])) > 0], [true, false]);

  await page.mouse.click(...(await pixelOf(page, [6, 42])));
  await page.fill("#weight", "0.25");
  await page.mouse.move(...(await pixelOf(page, [6, 5])));
  assert.equal(await textOf(page, "readout"), `Point 1 is the nearest: power ${37 ** 2 - 29 ** 2}`);
});

test("the sweep steps through its events", async (context) => {
  const page = await visit(context, "#one-circle");
  await page.fill("#sweep-step", "0");
  assert.match(await textOf(page, "sweep-event"), /No event yet, of 4/);
  const beachArcs = async () =>
    (await savedSvg(page)).match(/<path d="([^"]*)"[^>]*stroke-width="2.5"/)[1].split("M").length -
    1;
  for (const [step, kind] of ["site", "site", "site", "circle"].entries()) {
    await page.click("#sweep-next");
    assert.match(
      await textOf(page, "sweep-event"),
      new RegExp(`Event ${step + 1} of 4: a ${kind}`),
    );
    if (step === 1) assert.equal(await beachArcs(), 3);
    assert.equal(/stroke-dasharray/.test(await savedSvg(page)), step === 2); // the awaited circle
  }
  await page.click("#sweep-back");
  assert.match(await textOf(page, "sweep-event"), /Event 3/);
  await page.click("#sweep-play");
  await page.locator("#sweep-event", { hasText: "Event 4" }).waitFor();
  await choose(page, "mode", "farthest");
  assert.match(await textOf(page, "message"), /nearest diagram of points/);

  await choose(page, "mode", "nearest");
  await drop(page, "square.txt", "0 0\n0 1\n1 0\n1 1\n");
  await choose(page, "layer", "sweep");
  await page.fill("#sweep-step", "2");
  assert.match(await textOf(page, "sweep-event"), /Events 3 to 4 of 5 come at once: 2 at sites/);
});

test("each preset shows what its caption says", async (context) => {
  const page = await visit(context);
  const show = async (id) => {
    await page.selectOption("#preset", id);
    assert.equal(await textOf(page, "message"), "");
    return counts(page);
  };
  const ids = await page
    .locator("#preset optgroup option")
    .evaluateAll((all) => all.map(({ value }) => value));
  const all = {};
  for (const id of ids) all[id] = await show(id);
  assert.equal(all["five-lines"][3], 25);
  assert.equal(all["five-lines-farthest"][3], 10);
  assert.equal(all["eight-points"][3], 6);
  assert.deepEqual(all["two-pairs"], [4, 1, 4, 4]);
  assert.deepEqual(all.square, [4, 1, 4, 4]);

  const regionsOf = async (id, name) => {
    await show(id);
    const cell = (await savedSvg(page)).match(new RegExp(`<path d="([^"]*)"[^>]*><title>${name}<`));
    return cell ? cell[1].split("M").length - 1 : 0;
  };
  assert.equal(await regionsOf("six-segments", "Segment 2"), 0);
  assert.equal(await regionsOf("six-segments", "Segment 4"), 2);
  assert.equal(await regionsOf("five-regions", "Point 1"), 5);
});
