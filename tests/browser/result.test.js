// What the page makes of results.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import {
  copiedText,
  describeSite,
  ELLIPSE,
  headline,
  PHONE,
  press,
  region,
  tableRows,
} from "./site.js";

/** The centre of each mark in a chart, in the chart's own units. */
function markPlaces(chart) {
  return chart.locator("[data-point]").evaluateAll((marks) =>
    marks.map((mark) => {
      const { e, f } = mark.transform.baseVal[0].matrix;
      return [e, f];
    }),
  );
}

/** The drawn shapes, asked about in the problem's coordinates. Two known marks fix the scale. */
async function planeOf(page, [first, second]) {
  const chart = page.locator(".plane .chart");
  const [from, to] = await markPlaces(chart);
  const unit =
    (to[0] - from[0]) / (second[0] - first[0]) || (from[1] - to[1]) / (second[1] - first[1]);
  return (selector, method, [x, y]) =>
    chart
      .locator(selector)
      .evaluateAll(
        (paths, [name, point]) => paths.every((path) => path[name](new DOMPoint(...point))),
        [method, [from[0] + (x - first[0]) * unit, from[1] - (y - first[1]) * unit]],
      );
}

describeSite("a result", (site, test) => {
  test("leads with the counts, the extremes and the points", async (page) => {
    await site.showSolved(page, ELLIPSE);
    assert.deepEqual(await page.locator("h2").allTextContents(), [
      "Answer",
      "Real points",
      "Predicted and observed",
      "Exact description",
      "Downloads",
    ]);
    assert.deepEqual(await headline(page, "Critical points"), ["4", "over ℂ", "all simple"]);
    assert.deepEqual(await headline(page, "Real points"), ["4"]);
    assert.deepEqual(await headline(page, "Lowest critical value"), [
      "1",
      "at points 1, 2",
      "the global minimum",
    ]);
    assert.deepEqual(await headline(page, "Highest critical value"), [
      "4",
      "at points 3, 4",
      "the global maximum",
    ]);
    assert.deepEqual(await tableRows(page, "Real points"), [
      ["1", "minimum", "1", "0", "−1"],
      ["2", "minimum", "1", "0", "1"],
      ["3", "maximum", "4", "−2", "0"],
      ["4", "maximum", "4", "2", "0"],
    ]);
    const [points] = await tableRows(page, "Comparison");
    assert.deepEqual(points, ["Degree of the ideal", "4", "4"]);
    await press(page, "All digits of point 2");
    assert.equal(await copiedText(page), "x = 0\ny = 1\nvalue = 1\nmultiplier 1 = 1/4");
  });

  test("claims no more than the server proved", async (page) => {
    await site.showSolved(page, { objective: "(x*y - 1)^2 + y^2" });
    assert.deepEqual(await headline(page, "Lowest critical value"), [
      "1",
      "at point 1",
      "not shown to be global",
    ]);
  });

  test("shows only digits that the enclosure guarantees, at any size", async (page) => {
    const values = async (problem) => {
      await site.showSolved(page, problem);
      return (await tableRows(page, "Real points")).at(-1).slice(3);
    };
    const multiples = ["1e400 a", "1e-400 a", "-a/100", "10 - 1e-12 a", "123456789/1000000007"];
    const constraints = multiples.map((multiple, index) => `x${index} = ${multiple}`);
    assert.deepEqual(await values({ objective: "a", constraints: ["a^2 = 2", ...constraints] }), [
      "1.414214",
      "1.414214×10⁴⁰⁰",
      "1.414214×10⁻⁴⁰⁰",
      "−0.01414214",
      "10.00000",
      "0.1234568",
    ]);
    assert.deepEqual(await values({ constraints: ["a^2 = 2"], digits: 2 }), ["1.4"]);
  });

  test("draws the constraint and the level curves where they are", async (page) => {
    await site.showSolved(page, ELLIPSE);
    const drawn = await planeOf(page, [
      [0, -1],
      [0, 1],
    ]);
    assert.ok(await drawn(".constraint", "isPointInStroke", [1.2, 0.8]));
    assert.ok(!(await drawn(".constraint", "isPointInStroke", [0.8, 1.2])));
    assert.ok(await drawn(".critical-level", "isPointInStroke", [1.2, 1.6]));
    assert.equal(await page.locator(".plane .chart .marker.maximum").count(), 2);
    await page.getByRole("button", { name: "All digits of point 3" }).focus();
    assert.equal(await page.locator(".chart .pointed").getAttribute("data-point"), "2");
    const chart = page.locator(".plane .chart");
    const [[, low], [, high]] = await markPlaces(chart);
    await press(page, "Zoom out");
    const [[, nearerLow], [, nearerHigh]] = await markPlaces(chart);
    assert.equal(((low - high) / (nearerLow - nearerHigh)).toFixed(2), "1.50");
  });

  test("shades where the inequalities hold, on whichever side they are written", async (page) => {
    const constraints = ["x^2 + y^2 <= 25", "y >= 0"];
    await site.showSolved(page, { objective: "x", constraints });
    assert.deepEqual(await tableRows(page, "Real points"), [
      ["1", "minimum", "−5", "−5", "0", "(1) (2)"],
      ["2", "maximum", "5", "5", "0", "(1) (2)"],
    ]);
    await region(page, "Exact description").getByText("no inequality active").waitFor();
    const drawn = await planeOf(page, [
      [-5, 0],
      [5, 0],
    ]);
    const shaded = (point) => drawn("clipPath path", "isPointInFill", point);
    const samples = [
      [1, 1],
      [2.9, 3.9],
      [3.1, 4.1],
      [1, -1],
    ];
    assert.deepEqual(await Promise.all(samples.map(shaded)), [true, true, false, false]);
  });

  test("plots more variables by value and in a choice of two", async (page) => {
    await site.showSolved(page, { objective: "x - z", constraints: ["x^2 + z^2 = 2", "y = 7"] });
    const heights = async (name) => {
      const [[, first], [, second]] = await markPlaces(page.getByRole("img", { name }));
      return Math.sign(first - second);
    };
    assert.equal(await heights("value against point"), 1);
    assert.equal(await heights("y against x"), 0);
    await page.getByRole("combobox", { name: "Up" }).selectOption("z");
    assert.equal(await heights("z against x"), -1);
  });

  test("says so when the points are infinite, absent or complex", async (page) => {
    await site.showSolved(page, { objective: "(x^2 + y^2 - 1)^2" });
    assert.equal((await headline(page, "Critical points"))[0], "infinitely many");
    assert.match(await region(page, "Answer").textContent(), /Left out: .*real points/);
    await site.showSolved(page, { objective: "x + y" });
    assert.deepEqual(await headline(page, "Critical points"), ["0"]);
    await site.showSolved(page, { constraints: "x^2 - 2x + 3", outputs: "complex_points" });
    const coordinates = (await tableRows(page, "Complex points")).map((row) => row[2]);
    assert.deepEqual(coordinates.sort(), ["1.00000 + 1.41421 i", "1.00000 − 1.41421 i"]);
  });

  // A tab for each part: Chromium drops a tab's eleventh download within a second.
  for (const [part, group] of [
    ["result", "Result"],
    ["problem", "Unsolved problem"],
  ]) {
    test(`downloads the ${part} as the API gives it, in each format`, async (page) => {
      const { id } = await site.showSolved(page, ELLIPSE);
      for (const name of ["JSON", "Singular", "Macaulay2", "Sage", "Maple", "msolve"]) {
        const download = page.waitForEvent("download");
        await press(page.getByRole("group", { name: group }), name);
        const direct = await fetch(
          `${site.url}/v1/jobs/${id}/${part}?format=${name.toLowerCase()}`,
        );
        assert.equal(readFileSync(await (await download).path(), "utf8"), await direct.text());
      }
    });
  }

  test("keeps the document small for a result of over 50 MB", async (page) => {
    const random = { n: 6, degrees: [4, 3, 3] };
    const job = await site.showSolved(page, { random, field: 65521, outputs: ["grevlex_basis"] });
    assert.ok(job.result_bytes > 50e6);
    assert.equal(await page.locator(".polynomials").count(), 0);
    await page.getByText("Grevlex basis").click();
    await page.getByRole("button", { name: /^Show more \(/ }).click();
    assert.equal(await page.locator(".polynomials li").count(), 40);
    const last = page.locator(".polynomials li").last();
    await press(last, "Show more");
    assert.equal((await last.locator("code").textContent()).length, 4000);
    assert.ok((await page.content()).length < 100e3);
  });

  test("leaves users' text as text", async (page) => {
    const label = "<img src=x onerror=alert(1)><b>bold</b>";
    await site.showSolved(page, { ...ELLIPSE, label });
    assert.equal(await page.locator("h1").textContent(), label);
    await page.getByRole("link", { name: "Jobs" }).click();
    await page.getByRole("link", { name: label }).waitFor();
    assert.equal(await page.locator("main img, main b").count(), 0);
  });

  test(
    "fits a phone, in the dark",
    async (page) => {
      const overflow = () => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
      const objective = "a^3 + 2b^3 + 3c^3 + a*b*c + 1/7 a*b + 5b*c + 11a*c + 13a + 17b + 19c";
      await site.showSolved(page, {
        objective,
        constraints: ["a^2+b^2+c^2=1"],
        label: "w".repeat(200),
      });
      assert.equal(await overflow(), 0);
      await press(page, "Edit a copy");
      await region(page, "Preview").getByRole("img").waitFor();
      assert.equal(await overflow(), 0);
      await page.getByRole("link", { name: "Jobs" }).click();
      await page.getByRole("table", { name: "Jobs" }).waitFor();
      assert.equal(await overflow(), 0);
      const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
      assert.ok(
        paper.match(/\d+/g).every((channel) => channel < 64),
        paper,
      );
    },
    { ...PHONE, colorScheme: "dark" },
  );
});
