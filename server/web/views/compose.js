// The first page: the form, and beside it the problem typeset and its prediction.

import { ApiError, requestJson } from "../api/client.js";
import { savedDraft } from "../api/storage.js";
import { fill, html } from "../ui/dom.js";
import { button, failure, labelled, select, whileBusy } from "../ui/widgets.js";
import { showCurl } from "./curl.js";
import { EXAMPLES } from "./examples.js";
import { ProblemForm } from "./form.js";
import { predictionView } from "./prediction.js";
import { statementView } from "./statement.js";

/** @import { Job, Server } from "../api/types.js" */
/** @import { Page } from "../main.js" */

const TYPING_PAUSE_MS = 200;
// A job that ends within this wait opens on its result, with no flash of a progress bar.
const QUICK_JOB_SECONDS = "0.3";

/**
 * @param {ProblemForm} form
 * @param {unknown} error
 * @returns {boolean} Whether the form now shows it.
 */
function blameForm(form, error) {
  return form.blame(error instanceof ApiError ? error.error : null);
}

/**
 * @param {ProblemForm} form
 * @param {HTMLElement} preview
 * @param {AbortSignal} signal
 */
async function refreshPreview(form, preview, signal) {
  const body = form.read();
  if (!(body.objective || body.constraints || body.random)) {
    form.blame(null);
    preview.classList.remove("stale");
    fill(preview, html("p", { class: "remark" }, "Type a problem to see what it will cost."));
    return;
  }
  try {
    const [parsed, prediction] = await Promise.all(
      ["/v1/parse", "/v1/predict"].map((path) => requestJson(path, { body, signal })),
    );
    form.blame(null);
    preview.classList.remove("stale");
    fill(preview, statementView(parsed), predictionView(prediction));
  } catch (error) {
    if (signal.aborted) return;
    // The last good preview stays, dimmed, so that the page does not jump at each key.
    const shownInForm = blameForm(form, error);
    preview.classList.toggle("stale", shownInForm);
    if (!shownInForm) fill(preview, failure(error));
  }
}

/**
 * @param {ProblemForm} form
 * @param {HTMLElement} preview
 * @returns {(delay: number) => void} Asks for a refresh, in place of any that is under way.
 */
function previewer(form, preview) {
  let latest = new AbortController();
  return (delay) => {
    latest.abort();
    latest = new AbortController();
    const { signal } = latest;
    savedDraft.set(JSON.stringify(form.read()));
    preview.ariaBusy = "true";
    setTimeout(async () => {
      if (!signal.aborted) await refreshPreview(form, preview, signal);
      if (!signal.aborted) preview.ariaBusy = null;
    }, delay);
  };
}

/**
 * @param {ProblemForm} form
 * @param {AbortSignal} signal
 */
async function submitJob(form, signal) {
  try {
    const query = { wait: QUICK_JOB_SECONDS, result: "false" };
    /** @type {Job} */
    const job = await requestJson("/v1/jobs", { body: form.read(), query });
    if (!signal.aborted) location.hash = `/jobs/${job.id}`;
  } catch (error) {
    if (!blameForm(form, error)) throw error;
    /** @type {HTMLElement | null} */ (form.element.querySelector("[aria-invalid]"))?.focus();
  }
}

/**
 * @param {ProblemForm} form
 * @param {AbortSignal} signal
 */
function submittable(form, signal) {
  const solve = html("button", { class: "primary" }, "Solve");
  const curl = button("Copy as curl", () => showCurl(form.read()));
  const shortcut = html("span", { class: "remark" }, "Ctrl+Enter solves");
  const outlet = html("div");
  const actions = html("div", { class: "actions" }, solve, curl, shortcut);
  const element = html("form", { "aria-label": "Problem" }, form.element, actions, outlet);
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    whileBusy(solve, () => submitJob(form, signal), outlet);
  });
  element.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    if (key === "Enter" && (ctrlKey || metaKey)) element.requestSubmit();
  });
  return element;
}

/**
 * The menu names an example only while the form holds it. Once the problem is edited it loses the
 * example's label, which would no longer be true.
 * @param {ProblemForm} form
 */
function exampleMenu(form) {
  const menu = select("Example", [
    ["", "choose…"],
    ...EXAMPLES.map(({ label }) => /** @type {[string, string]} */ ([label, label])),
  ]);
  menu.value = EXAMPLES.find(({ label }) => label === form.read().label)?.label ?? "";
  menu.addEventListener("input", () => form.write(EXAMPLES[menu.selectedIndex - 1] ?? {}));
  form.onNewPolynomials(() => {
    if (menu.value) form.dropLabel(menu.value);
    menu.value = "";
  });
  return menu;
}

/** @param {Page} page */
export async function showCompose({ root, signal }) {
  /** @type {Server} */
  const server = await requestJson("/v1/server", { signal });
  const form = new ProblemForm(server.defaults);
  form.write(savedDraft.get() ? JSON.parse(savedDraft.get()) : EXAMPLES[0]);
  const preview = html("div", { class: "preview", role: "region", "aria-label": "Preview" });
  const menus = [labelled("Example", exampleMenu(form)), form.sourceControl];
  const editor = html(
    "div",
    {},
    html("div", { class: "actions" }, menus),
    submittable(form, signal),
  );
  const refresh = previewer(form, preview);
  editor.addEventListener("input", () => refresh(TYPING_PAUSE_MS));
  fill(
    root,
    html("h1", {}, "Find the critical points of a polynomial"),
    html("div", { class: "columns" }, editor, preview),
  );
  refresh(0);
}
