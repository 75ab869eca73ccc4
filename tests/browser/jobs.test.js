// The life of a job on the page, and who may see it.

import assert from "node:assert/strict";
import {
  copiedText,
  describeSite,
  ELLIPSE,
  headline,
  LONG_PROBLEM,
  press,
  region,
  tableRows,
} from "./site.js";

async function enterToken(page, token) {
  await page.getByLabel("Token").fill(token);
  await page.keyboard.press("Enter");
}

describeSite("jobs", (site, test) => {
  test("show progress, through a restart, until they are cancelled", async (page) => {
    const { id } = await site.submit(LONG_PROBLEM);
    await page.goto(`/#/jobs/${id}`);
    await page.getByText(/so far/).waitFor();
    assert.ok(await page.getByRole("progressbar").isVisible());
    await site.stopDaemon();
    await page.getByText("cannot be reached").waitFor();
    await site.startDaemon();
    await page.getByText("cannot be reached").waitFor({ state: "detached" });
    await press(page, "Cancel");
    await page.getByText("This job was cancelled.").waitFor();
    assert.equal((await site.api("GET", `/v1/jobs/${id}`)).state, "cancelled");
  });

  test("show their place in the queue, and why they failed", async (page) => {
    const running = await site.submit(LONG_PROBLEM);
    const waiting = await site.submit({ ...LONG_PROBLEM, time_limit: 0.2 });
    await page.goto(`/#/jobs/${waiting.id}`);
    await page.getByText("place 1 in the queue").waitFor();
    await site.api("POST", `/v1/jobs/${running.id}/cancel`);
    assert.match(await page.getByRole("alert").textContent(), /^Time limit\./);
  });

  test("hold no connection while their tab is hidden", async (page) => {
    const setHidden = (value) =>
      page.evaluate((hidden) => {
        Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }, value);
    const isStream = (request) => request.url().endsWith("/events");
    const { id } = await site.submit(LONG_PROBLEM);
    await Promise.all([page.waitForResponse(isStream), page.goto(`/#/jobs/${id}`)]);
    await Promise.all([page.waitForEvent("requestfailed", isStream), setHidden(true)]);
    await site.api("POST", `/v1/jobs/${id}/cancel`);
    await setHidden(false);
    await page.getByText("This job was cancelled.").waitFor();
  });

  test("are listed, filtered, paged and deleted", async (page) => {
    for (let count = 0; count < 51; count++)
      await site.submit({ constraints: ["x"], label: "many" }, 60);
    const { id } = await site.submit({ ...ELLIPSE, label: "newest" }, 60);
    await page.goto("/#/jobs");
    const [newest] = await tableRows(page, "Jobs");
    assert.match(newest[1], /4 real/);
    assert.deepEqual(
      [newest[0], newest[2]],
      ["newestcritical points of x^2 + y^2 subject to x^2 + 4y^2 = 4", "succeeded"],
    );
    await page.getByRole("link", { name: "newest" }).click();
    await press(page, "Delete");
    await press(page.getByRole("dialog"), "Delete");
    await page.getByLabel("Search").fill("many");
    await press(page, "Filter");
    await page.locator("a[href*='search=many']", { hasText: "Older jobs" }).click();
    await page.getByText("Older jobs").waitFor({ state: "detached" });
    assert.equal((await tableRows(page, "Jobs")).length, 1);
    await page.goto(`/#/jobs/${id}`);
    assert.match(await page.getByRole("alert").textContent(), /no such job/i);
  });

  // From here on the daemon needs tokens.
  test("need a token, which can be forgotten", async (page) => {
    site.token = site.critd("token", "add", "owner");
    const { id } = await site.submit(ELLIPSE, 60);
    await page.goto(`/#/jobs/${id}`);
    await enterToken(page, "wrong");
    assert.match(await page.getByRole("alert").textContent(), /does not know this token/);
    await enterToken(page, site.token);
    await press(page, "Copy as curl");
    const line = await copiedText(page);
    assert.ok(line.includes("Bearer $CRITD_TOKEN") && !line.includes(site.token));
    await page.reload();
    await region(page, "Answer").waitFor();
    await page.getByRole("link", { name: "Token" }).click();
    await page.getByText("You are owner.").waitFor();
    await press(page, "Forget the token");
    await page.getByText("This server needs a token").waitFor();
    assert.equal(await page.evaluate(() => localStorage.length), 0);
  });

  test("are shared by a read-only link until it is withdrawn", async (page) => {
    const { id } = await site.submit(ELLIPSE, 60);
    await page.goto(`/#/jobs/${id}`);
    await enterToken(page, site.token);
    await press(page, "Share");
    const link = await copiedText(page);
    await site.visit({}, async (guest) => {
      await guest.goto(link);
      assert.deepEqual(await headline(guest, "Real points"), ["4"]);
      assert.equal(await guest.locator(".plane .chart .constraint").count(), 1);
      assert.equal(await guest.getByRole("button", { name: /Delete|Share|Withdraw/ }).count(), 0);
      await press(page, "Withdraw links");
      await page.getByText("no longer work").waitFor();
      await guest.reload();
      assert.match(await guest.getByRole("alert").textContent(), /no such job/i);
    });
  });
});
