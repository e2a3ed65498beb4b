import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";
import { test } from "node:test";
import { wide } from "./browser.js";
import {
  choose,
  counts,
  drop,
  linkOf,
  pixelOf,
  savedSvg,
  sceneOf,
  share,
  textOf,
  visit,
} from "./page.js";
import { root, site } from "./places.js";

test("files are read as people save them", async (context) => {
  const page = await visit(context);
  const point = (x, y, more) => ({ kind: "point", paths: [[[x, y]]], ...more });
  const ring = {
    kind: "polygon",
    paths: [
      [
        [0, 0],
        [4, 0],
        [0, 3],
      ],
    ],
  };
  const feature = (geometry) => ({
    type: "Feature",
    properties: { id: 7, NAME: "plot" },
    geometry,
  });
  const features = [
    feature({ type: "MultiPolygon", coordinates: [[[...ring.paths[0], [0, 0]]]] }),
    feature(null),
  ];
  for (const [name, content, shapes, note = /^$/] of [
    ["bare.txt", "# x, y\n1 2\n\n3  4e0\n", [point(1, 2), point(3, 4)]],
    ["marked.csv", '\uFEFFY,Name,X\r\n2,"a, b",1\r\n', [point(1, 2, { name: "a, b" })]],
    [
      "german.csv",
      Buffer.from("ort;x;y\nKöln;1,5;2\n", "latin1"),
      [point(1.5, 2, { name: "Köln" })],
      /1252/,
    ],
    [
      "wide.tsv",
      Buffer.from("\uFEFFx\ty\tr\n1\t2\t3\n", "utf16le"),
      [point(1, 2, { weight: 3 })],
      /radius/,
    ],
    ["numbered.csv", "#,x,y,z\n7,1,2,5\n", [point(1, 2, { name: "7" })]],
    ["remark.txt", "# y x\n2 1\n", [point(1, 2)]],
    ["cloud.csv", "name,x,y,r,g,b\na,1,2,255,0,0\n", [point(1, 2, { name: "a" })]],
    ["disks.csv", "wkt,radius\nPOINT (1 2),3\n", [point(1, 2, { weight: 3 })], /radius/],
    ["places.csv", "latitude,longitude\n50,14\n", [point(14, 50)], /flat x and y/],
    [
      "sides.csv",
      "0,0,1,2\n",
      [
        {
          kind: "chain",
          paths: [
            [
              [0, 0],
              [1, 2],
            ],
          ],
        },
      ],
    ],
    [
      "shapes.wkt",
      "SRID=3857;POLYGON ((0 0, 4 0,\n 0 3, 0 0))\npoint z (1 2 9)",
      [ring, point(1, 2)],
    ],
    [
      "some.wkt",
      "MULTIPOINT (1 2, (3 4)) POINT EMPTY",
      [{ kind: "point", paths: [[[1, 2]], [[3, 4]]] }],
      /1 of its 2/,
    ],
    [
      "plots.geojson",
      JSON.stringify({ type: "FeatureCollection", features }),
      [{ ...ring, name: "plot" }],
      /1 of its 2/,
    ],
  ]) {
    await drop(page, name, content);
    assert.match(await textOf(page, "message"), note, name);
    assert.deepEqual((await sceneOf(page)).shapes, shapes, name);
  }
  for (const [name, sites] of [
    ["airports.csv", 3376],
    ["regions.csv", 30],
    ["bearings.csv", 4],
  ]) {
    await page.setInputFiles("#file", join(root, "examples", name));
    await page.locator("#caption", { hasText: name }).waitFor();
    assert.equal((await counts(page))[0], sites);
  }
});

test("lines at one angle stay parallel, also through a link", async (context) => {
  const page = await visit(context);
  await drop(page, "rails.csv", "x,y,angle\n0,0,30\n10,3,210\n5,20,30\n");
  assert.deepEqual(await counts(page), [3, 0, 2, 3]);
  assert.deepEqual(await counts(await visit(context, await share(page))), [3, 0, 2, 3]);
});

test("undo brings back the scene before a file, with its view and a tool that fits", async (context) => {
  const page = await visit(context);
  const before = [await sceneOf(page), await textOf(page, "caption")];
  await drop(page, "far.csv", "x,y,angle\n5e6,6e6,30\n");
  await choose(page, "tool", "line");
  await page.click("#undo");
  assert.deepEqual([await sceneOf(page), await textOf(page, "caption")], before);
  assert.ok(await page.isChecked("input[value=move]"));
});

test("a bad file names its place and its cause, and changes nothing", async (context) => {
  const page = await visit(context);
  const before = await counts(page);
  for (const [name, content, message] of [
    ["a.csv", "x,y\n1,2\n3,4abc\n", /row 3: “4abc” is no number/],
    ["b.csv", "x,y\n1,2\n3,\n", /row 3: “” is no number/],
    ["c.csv", "x,y\n1,2,3\n", /row 2: it has 3 cells, and the header 2/],
    ["d.csv", "a,b\n1,2\n", /names no coordinates/],
    ["e.txt", "1 2 3\n", /row 1: it has 3 numbers/],
    ["f.wkt", "POINT (1 2)\nLINESTRING (0 0, 1)", /line 2: a number is due/],
    ["g.csv", 'wkt\n"POINT (1 2) POINT (3 4)"', /row 2: there is more/],
    ["h.json", '{"type": "Point", "coordinates": [1, "2"]}', /feature 1: a coordinate/],
    ["i.json", '{"type": ', /JSON/],
    ["j.png", "\x89PNG\0\0", /no text file/],
    ["l.csv", 'x,y,name\n0,0,a\n1,5,"Big\n4,2,c\n', /row 3: a quoted cell/],
    ["m.csv", "x,y,x,y\n0,0,1,1\n", /two columns for x/],
    ["n.csv", "x,y,r\n0,0,-3\n", /row 2: a radius cannot be -3/],
    ["o.csv", "n,town,x,y\n1,a,0,1\n2,b,2,3\n3,Total,2,4\n", /row 4: it is a total/],
    ["k.csv", "", /no shapes/],
  ]) {
    await drop(page, name, content);
    assert.match(await textOf(page, "message"), message);
    assert.deepEqual(await counts(page), before);
  }
});

test("text from a file or a link stays text", async (context) => {
  const markup = "</title><img src=x onerror=window.ran=1><script>window.ran=1</script>&amp;";
  const page = await visit(context);
  await drop(page, "<img src=y>.csv", `x,y\n${markup},1\n`);
  assert.match(await textOf(page, "message"), /<img src=y>.*<\/title><img/);
  await drop(page, "<b>names.csv", `name,x,y\n${markup}\x01,0,0\nother,9,4\n`);

  for (const shown of [page, await visit(context, await share(page))]) {
    await shown.mouse.click(...(await pixelOf(shown, [0, 0])));
    await shown.mouse.move(...(await pixelOf(shown, [1, 1])));
    assert.ok((await textOf(shown, "readout")).startsWith(markup));
    assert.ok((await textOf(shown, "selection-name")).startsWith(markup));
    const seen = await shown.evaluate(
      (svg) => {
        const file = new DOMParser().parseFromString(svg, "image/svg+xml");
        const strays = [
          file.querySelector("img, script, parsererror"),
          document.body.querySelector("img, script, b"),
        ];
        return [file.querySelector("title").textContent, strays.some(Boolean), "ran" in window];
      },
      await savedSvg(shown),
    );
    assert.deepEqual(seen, [`${markup}\uFFFD`, false, false]);
  }
});

test("a link brings back the same picture, and a damaged one says so", async (context) => {
  const page = await visit(context, "#weighted-lines");
  await choose(page, "metric", "linf");
  await choose(page, "mode", "farthest");
  const { box, ...scene } = await sceneOf(page);
  const hash = await share(page);
  const other = await visit(context, hash);
  assert.deepEqual({ ...(await sceneOf(other)), box }, { ...scene, box });
  assert.equal(await savedSvg(other), await savedSvg(page));

  const line = {
    kind: "line",
    paths: [
      [
        [1, 1],
        [1, 1],
      ],
    ],
  };
  for (const [link, message] of [
    [hash.slice(0, -20), /cut short/],
    ["#scene2=AAAA", /newer/],
    [linkOf(null), /damaged/],
    [linkOf({ ...scene, box, mode: "constructor" }), /its mode is unknown/],
    [linkOf({ ...scene, box: [0, 0, 0, 0] }), /no size/],
    [linkOf({ ...scene, box, shapes: [{ kind: "point", paths: [[]] }] }), /shape 1: .*corners/],
    [linkOf({ ...scene, box, shapes: [line] }), /site 0/],
  ]) {
    await other.evaluate((to) => Object.assign(location, { hash: to }) && null, link);
    await other.locator("#message.error", { hasText: message }).waitFor();
  }
  await other.selectOption("#preset", "square");
  assert.deepEqual(await counts(other), [4, 1, 4, 4]);
});

test("from a server, the page works and nearfar.js finds its WebAssembly", async (context) => {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
  const server = createServer(async ({ url }, response) => {
    response.setHeader("content-type", types[extname(url)] ?? "application/octet-stream");
    response.end(
      await readFile(join(site, basename(url))).catch(() => "<p>A page of a user's own"),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  context.after(() => server.close().closeAllConnections());
  const folder = `http://127.0.0.1:${server.address().port}/`;
  const page = await visit(context, "#square", wide, folder);
  assert.deepEqual(await counts(page), [4, 1, 4, 4]);

  await page.goto(`${folder}own.html`);
  const vertices = await page.evaluate(async () => {
    const nf = await (await import("./nearfar.js")).load();
    try {
      nf.nearest([0, Number.NaN]);
    } catch {
      return [...nf.nearest([0, 0, 4, 0, 0, 2]).vertices];
    }
  });
  assert.deepEqual(vertices, [2, 1]);
});
