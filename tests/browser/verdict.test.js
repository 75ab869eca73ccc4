// Optima on the page, and the ways to ask for one.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { copiedText, describeSite, headline, PHONE, press, region, tableRows } from "./site.js";

const LP_FILE = "Maximize\n obj: 3 x + y\nSubject To\n c1: x + y <= 4\nEnd\n";

function drop(page, name, bytes) {
  return page.locator("h1").evaluate(
    (target, [fileName, content]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(content)], fileName));
      target.dispatchEvent(
        new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }),
      );
    },
    [name, [...bytes]],
  );
}

function centre(mark) {
  return mark.evaluate(({ transform }) => [
    transform.baseVal[0].matrix.e,
    transform.baseVal[0].matrix.f,
  ]);
}

describeSite("a verdict", (site, test) => {
  test("leads the answer, with its exact value and its reason", async (page) => {
    const cases = [
      [
        { minimize: "x + y", constraints: "x^2 + y^2 <= 1" },
        "Minimum",
        ["−√2", "≈ −1.41421356237", "attained"],
      ],
      [
        { maximize: "x/2", constraints: "x < 1" },
        "Supremum",
        ["1/2", "≈ 0.500000000000", "approached, but not attained"],
      ],
      [
        { minimize: "x", constraints: "x^3 = 2" },
        "Minimum",
        ["1.25992104989", "a root of T³ − 2", "attained"],
      ],
      [{ minimize: "x^3" }, "Infimum", ["−∞", "unbounded below"]],
      [
        { maximize: "x", constraints: "x^2 < 0" },
        "Supremum",
        ["Infeasible", "no point meets the constraints"],
      ],
    ];
    for (const [problem, name, lines] of cases) {
      const { id } = await site.showSolved(page, problem);
      assert.deepEqual(await headline(page, name), lines);
      const { infimum, supremum } = await site.api("GET", `/v1/jobs/${id}/result`);
      await region(page, "Answer")
        .getByText((infimum ?? supremum).reason.replaceAll("`", ""))
        .waitFor();
    }
  });

  test("shows its bounds, rounded outward, while it runs and when it is cut short", async (page) => {
    const { id } = await site.submit({ minimize: "x^2" }, 60);
    const job = await site.api("GET", `/v1/jobs/${id}`);
    const [lower, upper] = ["-1.23456789011", "2.99999999991"];
    const bounds = [
      ["-inf", "9"],
      ["-4", "5"],
      [lower, upper],
    ];
    const running = bounds.map(([low, high], index) => ({
      ...job,
      state: "running",
      ended_at: null,
      progress: {
        phase: "verdict",
        fraction: null,
        degree: null,
        seconds_elapsed: index + 1,
        lower: low,
        upper: high,
      },
    }));
    const events = running.map((event) => `data: ${JSON.stringify(event)}\n\n`).join("");
    const enclosed = { ...job.result.infimum, status: "enclosed", value: null, lower, upper };
    let current = running[2];
    await page.route(`**/jobs/${id}?*`, (route) => route.fulfill({ json: current }));
    await page.route("**/events", (route) => route.fulfill({ body: events }));
    await page.route("**/result", (route) =>
      route.fulfill({ json: { ...job.result, infimum: enclosed } }),
    );
    await page.goto(`/#/jobs/${id}`);
    await page.getByRole("img", { name: "bounds over time" }).waitFor();
    assert.deepEqual(await headline(page, "Lower bound"), ["−1.234567891"]);
    assert.deepEqual(await headline(page, "Upper bound"), ["3.000000000"]);
    current = job;
    assert.equal((await headline(page, "Infimum"))[0], "between −1.234567891 and 3.000000000");
  });

  test("in one variable is marked on a graph that can be moved", async (page) => {
    await site.showSolved(page, { minimize: "x - 2sqrt(x)", constraints: "x <= 2" });
    const ring = page.locator(".chart .ring.optimum");
    const [left, top] = await centre(ring);
    const covers = (selector, method, x) =>
      page
        .locator(`.chart ${selector}`)
        .evaluate((path, [name, ...at]) => path[name](new DOMPoint(...at)), [method, x, top]);
    assert.ok(await covers(".graph", "isPointInStroke", left));
    const shaded = [2, left, 378].map((x) => covers(".feasible", "isPointInFill", x));
    assert.deepEqual(await Promise.all(shaded), [false, true, false]);
    await ring.hover({ force: true });
    const before = await ring.boundingBox();
    await page.mouse.down();
    await page.mouse.move(before.x + before.width / 2 + 40, before.y + before.height / 2 - 30);
    await page.mouse.up();
    const after = await ring.boundingBox();
    assert.deepEqual([after.x - before.x, after.y - before.y].map(Math.round), [40, -30]);
    await press(page, "Reset");
    await page.locator(".movable").press("ArrowRight");
    assert.equal(Math.round(left - (await centre(ring))[0]), 57);
  });

  test("is asked for in the fields, with errors at their place", async (page) => {
    await page.goto("/");
    await page.getByRole("combobox", { name: "Find" }).selectOption("maximum");
    await page.getByLabel("Constraints").fill("0 <= x <= 3");
    await page.getByLabel("Objective").fill("|x - 1| + sin(x)");
    await page.locator("#field-objective[aria-invalid]").waitFor();
    await page.getByLabel("Objective").fill("|x - 1| + sqrt(4)");
    await region(page, "Preview").locator("msqrt").waitFor();
    await press(page, "Solve");
    assert.deepEqual(await headline(page, "Maximum"), ["4", "attained"]);
  });

  test("is asked for in words, which come back for editing and as a curl line", async (page) => {
    await page.goto("/");
    await page.getByRole("combobox", { name: "Input" }).selectOption("text");
    const box = page.getByRole("textbox", { name: "Problem" });
    await box.fill("min x^2 # it's $x\nx >= 1\nx <= oo oo");
    assert.equal(await page.locator(".field-error pre").textContent(), "x <= oo oo");
    const text = "min x^2 # it's $x\nx >= 3";
    await box.fill(text);
    await press(page, "Solve");
    assert.deepEqual(await headline(page, "Minimum"), ["9", "attained"]);
    await press(page, "Edit a copy");
    assert.equal(await box.inputValue(), text);
    await press(page, "Copy as curl");
    const env = { ...process.env, no_proxy: "127.0.0.1" };
    assert.equal(
      JSON.parse(execSync(await copiedText(page), { env })).result.infimum.value.exact,
      "9",
    );
  });

  test("of a long problem is not pushed out of sight", async (page) => {
    await site.showSolved(page, {
      minimize: "a + b + c + d + e",
      constraints: "0 <= a, b, c, d, e <= 1",
    });
    assert.equal(await page.locator(".statement").count(), 0);
    await page.getByText("5 variables, 10 conditions").click();
    await page.locator(".statement").getByText("minimize").waitFor();
  });

  test("keeps the keys that no field holds when a copy is edited", async (page) => {
    const problem = { min: "x", bounds: { x: [2, null] } };
    await site.showSolved(page, problem);
    await press(page, "Edit a copy");
    const box = page.getByRole("textbox", { name: "Problem" });
    assert.deepEqual(JSON.parse(await box.inputValue()), problem);
  });

  test("is asked for by a dropped file in any encoding, and found in the list", async (page) => {
    for (const encoding of ["utf8", "utf16le"]) {
      await page.goto("/");
      await drop(page, `${encoding}.lp`, Buffer.from(LP_FILE, encoding));
      await region(page, "Preview").getByText("maximize").waitFor();
      await press(page, "Solve");
      assert.deepEqual(await headline(page, "Maximum"), ["12", "attained"]);
    }
    await page.goto("/#/jobs");
    await page.getByLabel("Search").fill("utf16 maximum");
    await press(page, "Filter");
    await page.getByRole("link", { name: "utf8.lp" }).waitFor({ state: "detached" });
    const [[job, outcome], ...others] = await tableRows(page, "Jobs");
    assert.match(job, /^utf16le\.lp.*maximize 3\*x/);
    assert.match(outcome, /12/);
    assert.deepEqual(others, []);
  });

  test("of a batch is not lost to another's fault", async (page) => {
    await page.goto("/");
    await drop(page, "two.jsonl", Buffer.from('{"min": "x^2"}\n{"min": "sin(x)"}\n'));
    await page.getByText("This is a batch").waitFor();
    await press(page, "Solve");
    await page.getByText(/1 of 2 problems.*Problem 2: sin/).waitFor();
  });
});

describeSite("a result with inequalities", (site, test) => {
  test("does not pass off the basis 1 as the problem's", async (page) => {
    await site.showSolved(page, { objective: "x + y", constraints: "x^2 + y^2 <= 1" });
    assert.equal(await page.locator(".polynomials").count(), 0);
    for (const name of ["Exact description", "Downloads"])
      await region(page, name).getByText("with no inequality active").waitFor();
    assert.deepEqual((await headline(page, "Lowest critical value")).slice(0, 2), [
      "−1.414213562",
      "exactly −√2",
    ]);
    assert.equal(await page.locator(".chart .ring.optimum").count(), 2);
  });

  test("numbers the omitted active sets as it does the constraints", async (page) => {
    await site.showSolved(page, {
      objective: "x",
      constraints: ["x <= 5", "x >= 0"],
      variables: "x y",
    });
    assert.match(await region(page, "Answer").textContent(), /critical points: \(1\), \(2\)\./);
  });

  test(
    "shows every column of its points on a phone",
    async (page) => {
      const objective = "a^3 + 2b^3 + 3c^3 + a*b*c + d";
      await site.showSolved(page, { objective, constraints: "a^2 + b^2 + c^2 + d^2 <= 1" });
      const edges = await page
        .getByRole("table", { name: "Real points" })
        .locator("td")
        .evaluateAll((cells) => cells.map((cell) => cell.getBoundingClientRect().right));
      assert.ok(edges.length >= 16 && Math.max(...edges) <= PHONE.viewport.width);
    },
    PHONE,
  );
});
