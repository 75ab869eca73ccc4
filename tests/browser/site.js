// A real daemon and a real Chromium for the tests of one file.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { after, before, describe, it } from "node:test";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const CRITD = process.env.CRITD ?? fileURLToPath(new URL("../../build/critd", import.meta.url));
const PATIENCE_MS = 60000;
const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export const PHONE = { viewport: { width: 360, height: 740 } };
/** Runs for minutes in little memory. */
export const LONG_PROBLEM = { random: { n: 6, degrees: [3, 3, 3] }, label: "long" };
/** The critical points are (±2, 0) with the value 4 and (0, ±1) with the value 1. */
export const ELLIPSE = { objective: "x^2 + y^2", constraints: ["x^2 + 4y^2 = 4"] };

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  assert.ok(found, "Install chromium, or set CHROMIUM to its path.");
  return found;
}

export class Site {
  data = mkdtempSync(join(tmpdir(), "critd-browser-"));
  url = "http://127.0.0.1:0";
  token = "";

  /** Listens on the same port as before, if it has run before. */
  async startDaemon() {
    const place = ["--listen", new URL(this.url).host, "--data", this.data];
    const settings = [...place, "--workers", "1", "--threads", "1"];
    this.daemon = spawn(CRITD, ["serve", ...settings], { stdio: ["ignore", "ignore", "pipe"] });
    this.exited = once(this.daemon, "exit");
    this.url = await new Promise((resolve, reject) => {
      let last = "";
      createInterface(this.daemon.stderr).on("line", (line) => {
        last = line;
        if (line.startsWith("listening on ")) resolve(line.split(" ")[2]);
      });
      this.exited.then(() => reject(new Error(`The daemon did not start: ${last}`)), reject);
    });
  }

  async stopDaemon() {
    this.daemon.kill();
    await this.exited;
  }

  async start() {
    await this.startDaemon();
    this.browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE_FLAGS });
  }

  async stop() {
    await this.browser?.close();
    await this.stopDaemon();
    rmSync(this.data, { recursive: true });
  }

  critd(...words) {
    return execFileSync(CRITD, [...words, "--data", this.data], { encoding: "utf8" }).trim();
  }

  async api(method, path, body) {
    const headers = this.token ? { Authorization: `Bearer ${this.token}` } : {};
    const response = await fetch(this.url + path, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    assert.ok(response.ok, text);
    return text && JSON.parse(text);
  }

  submit(problem, wait = 0) {
    return this.api("POST", `/v1/jobs?result=false&wait=${wait}`, problem);
  }

  /** Solves through the API and opens the job's page. */
  async showSolved(page, problem) {
    const job = await this.submit(problem, PATIENCE_MS / 1000);
    assert.equal(job.state, "succeeded", job.error?.detail);
    await page.goto(`${this.url}/#/jobs/${job.id}`);
    await page.waitForFunction(
      (title) => document.title.startsWith(title),
      problem.label ?? `Job ${job.id.slice(0, 8)}`,
    );
    await region(page, "Answer").waitFor();
    return job;
  }

  /** Runs `use` in a new profile. A script error or a breach of the page's policy fails it. */
  async visit(options, use) {
    const context = await this.browser.newContext({ baseURL: this.url, ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => {
      if (/Content.Security.Policy/.test(message.text())) faults.push(message.text());
    });
    try {
      await use(page);
    } finally {
      await context.close();
    }
    assert.deepEqual(faults, []);
  }
}

/** Calls `define` with the site, and with a function that declares a test on a new page. */
export function describeSite(name, define) {
  describe(name, () => {
    const site = new Site();
    before(() => site.start());
    after(() => site.stop());
    define(site, (title, use, options = {}) => it(title, () => site.visit(options, use)));
  });
}

export function region(page, name) {
  return page.getByRole("region", { name, exact: true });
}

export function press(scope, name) {
  return scope.getByRole("button", { name, exact: true }).click();
}

/** The headline figure of that name, then its remarks. */
export async function headline(scope, name) {
  const values = scope.locator(`.figures > div:has(dt:text-is("${name}")) dd`);
  await values.first().waitFor();
  return values.allTextContents();
}

export async function tableRows(page, name) {
  const table = page.getByRole("table", { name });
  await table.waitFor();
  return table.evaluate(({ tBodies: [body] }) =>
    [...body.rows].map(({ cells }) => [...cells].map((cell) => cell.textContent)),
  );
}

/** The text that a dialog offers to copy. Closes the dialog. */
export async function copiedText(page) {
  const text = await page.getByRole("dialog").getByRole("textbox").inputValue();
  await page.keyboard.press("Escape");
  await page.getByRole("dialog", { includeHidden: true }).waitFor({ state: "detached" });
  return text;
}
