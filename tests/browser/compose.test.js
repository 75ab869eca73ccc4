// The form, its preview, and the way from it to a job.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { copiedText, describeSite, ELLIPSE, headline, press, region, tableRows } from "./site.js";

function settled(page) {
  return page.locator(".preview:not([aria-busy])").waitFor();
}

async function type(page, fields) {
  for (const [name, text] of Object.entries(fields))
    await page.getByRole("textbox", { name, exact: true }).fill(text);
  await settled(page);
}

/** Each typeset line, with powers, indices and fractions spelt out. */
function typesetLines(page) {
  return page.locator(".formula").evaluateAll((formulas) => {
    function spell(node) {
      const parts = [...node.children].map(spell);
      if (node.localName === "msup") return `${parts[0]}^{${parts[1]}}`;
      if (node.localName === "msub") return `${parts[0]}_{${parts[1]}}`;
      if (node.localName === "msubsup") return `${parts[0]}_{${parts[1]}}^{${parts[2]}}`;
      if (node.localName === "mfrac") return `{${parts[0]}}/{${parts[1]}}`;
      return parts.length > 0 ? parts.join("") : node.textContent;
    }
    return formulas.map(spell);
  });
}

describeSite("the form", (site, test) => {
  test("typesets what the server read", async (page) => {
    const cases = {
      "x**2 == 3": "x^{2}=3",
      "3·x² − 2×y <= 1": "3x^{2}−2y≤1",
      "-x^2 >= -(y - 1)": "−x^{2}≥−(y−1)",
      "(-x)^2 - -y": "(−x)^{2}+y=0",
      "1/2x - (x + y)/3": "{1}/{2}x−{x+y}/{3}=0",
      "x*2*3 + x*-y": "x⋅2⋅3+x(−y)=0",
      "0.25x + 2.5e-3 + 1e40": "0.25x+0.0025+1×10^{40}=0",
      "(x^2)^3 + x^(1+1) + (x/2)^2": "(x^{2})^{3}+x^{1+1}+({x}/{2})^{2}=0",
      "xy + z10 + z10^2": "xy+z_{10}+z_{10}^{2}=0",
      "\\frac{x}{2}/3 + ½y": "{{x}/{2}}/{3}+{1}/{2}y=0",
    };
    await page.goto("/");
    const constraints = Object.keys(cases).join("\n");
    await type(page, { Objective: "", Variables: "x, y, z10", Constraints: constraints });
    assert.deepEqual(await typesetLines(page), Object.values(cases));
  });

  test("predicts while the user types", async (page) => {
    await page.goto("/");
    await type(page, { Objective: "x^3 + y^3 + z^3", Constraints: "x^2 + y^2 + z^2 = 1" });
    assert.deepEqual(await headline(page, "Critical points"), ["14"]);
    assert.deepEqual(await headline(page, "Degree of regularity"), ["5"]);
    assert.match((await headline(page, "Time"))[0], /\d m?s$/);
    assert.match((await headline(page, "Memory"))[0], /\d MB$/);
    assert.deepEqual(
      await page.locator(".chart .bar").allTextContents(),
      [1, 3, 5, 4, 1].map((value, degree) => `degree ${degree}: ${value}`),
    );
  });

  test("marks an error at its place, and clears it", async (page) => {
    await page.goto("/");
    await type(page, { Constraints: "x = 1\n\n  λ² + * y" });
    assert.equal(await page.locator("[aria-invalid]").getAttribute("id"), "field-constraints");
    assert.equal(await page.locator(".field-error pre").innerHTML(), "  λ² + <mark>*</mark> y ");
    await type(page, { Constraints: "x = 1", Field: "65520" });
    assert.equal(await page.locator("[aria-invalid]").getAttribute("id"), "field-field");
    assert.match(await page.locator("#field-field-error").textContent(), /65521/);
    await type(page, { Field: "" });
    assert.equal(await page.locator("[aria-invalid], mark").count(), 0);
  });

  test("shows a refusal to solve at the control that caused it", async (page) => {
    await page.goto("/");
    await page.getByText("Options").click();
    await type(page, { "Time limit (s)": "1000000000000" });
    await press(page, "Solve");
    await page.locator("#field-time_limit[aria-invalid]:focus").waitFor();
  });

  test("offers examples that all solve", async (page) => {
    await page.goto("/");
    await settled(page);
    const menu = page.getByRole("combobox", { name: "Example" });
    const [, ...labels] = await menu.locator("option").allTextContents();
    assert.ok(labels.length >= 5);
    for (const label of labels) {
      await menu.selectOption(label);
      await press(page, "Solve");
      assert.match(
        await region(page, "Answer").locator(".figure").first().textContent(),
        /^[−(]*\d/,
      );
      assert.equal(await page.locator("h1").textContent(), label);
      await page.goBack();
    }
  });

  test("can be used by keyboard alone, and keeps the draft", async (page) => {
    await page.goto("/");
    await settled(page);
    for (let tabs = 0; !(await page.locator("#field-objective:focus").count()); tabs++) {
      assert.ok(tabs < 12);
      await page.keyboard.press("Tab");
    }
    for (const text of ["x + y", "x^2 + y^2 = 2"]) {
      await page.keyboard.press("Control+A");
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Control+Enter");
    assert.deepEqual(await tableRows(page, "Real points"), [
      ["1", "minimum", "−2", "−1", "−1"],
      ["2", "maximum", "2", "1", "1"],
    ]);
    assert.match(await page.locator("h1").textContent(), /^Job /);
    await page.goBack();
    await page.reload();
    assert.equal(await page.getByLabel("Objective").inputValue(), "x + y");
  });

  test("takes a job's problem back with every option, as a curl line that runs", async (page) => {
    const problem = {
      ...ELLIPSE,
      variables: "y, x",
      nonzero: ["x"],
      singular_points: "exclude",
      outputs: ["count", "real_points"],
      digits: 30,
      certify: true,
      algorithm: "macaulay",
      label: "it's $HOME `id` \\",
      threads: 1,
      time_limit: 50.5,
      memory_limit: 500,
    };
    await site.showSolved(page, problem);
    await press(page, "Edit a copy");
    await settled(page);
    await press(page, "Copy as curl");
    const env = { ...process.env, no_proxy: "127.0.0.1" };
    const job = JSON.parse(execSync(await copiedText(page), { env }));
    assert.equal(job.result.count.real, 2);
    assert.deepEqual(await site.api("GET", `/v1/jobs/${job.id}/problem`), problem);
  });

  test("copes with a huge shape and with long or deep formulas", async (page) => {
    await page.goto("/");
    const long = Array.from({ length: 3000 }, (_, index) => `${index}x`).join("+");
    const deep = `${"(1+2".repeat(300)}y${")".repeat(300)}`;
    await type(page, { Objective: long, Constraints: deep });
    assert.match(await page.locator(".statement").textContent(), /long polynomial of degree 1.*⋯/);
    await page.getByRole("combobox", { name: "Input" }).selectOption("random");
    await type(page, { "Number of variables": "200", Degrees: "3 2" });
    // 2 (2^200 - 1) points.
    assert.deepEqual(await headline(page, "Critical points"), ["3.21…×10⁶⁰"]);
  });
});
