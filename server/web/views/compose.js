// The first page: the form, and beside it the problem typeset and its prediction.

import { ApiError, requestJson } from "../api/client.js";
import { submissionOf, takeHanded } from "../api/draft.js";
import { savedDraft } from "../api/storage.js";
import { fill, html } from "../ui/dom.js";
import { button, failure, labelled, select, whileBusy } from "../ui/widgets.js";
import { showCurl } from "./curl.js";
import { EXAMPLES } from "./examples.js";
import { editable, fileOpener } from "./files.js";
import { ProblemForm } from "./form.js";
import { isPredictable, predictionView } from "./prediction.js";
import { statementView } from "./statement.js";
import { syntaxHelp } from "./syntax.js";

/** @import { Job, Problem, Server } from "../api/types.js" */
/** @import { Page } from "../main.js" */

// A JSON list of objects, or JSON Lines.
const BATCH = /^\s*(\[\s*\{|\{.*\}\s*\n\s*\{)/;
const BATCH_SIGN_BYTES = 100e3;
const MOST_REFUSALS = 5;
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
 * @param {Problem} draft
 * @param {AbortSignal} signal
 */
async function previewOf(draft, signal) {
  const remark = (/** @type {string} */ text) => [html("p", { class: "remark" }, text)];
  const { body } = submissionOf(draft);
  const { objective, minimize, maximize, constraints, map, random, text } = draft;
  if (!(objective || minimize || maximize || constraints || map || random || text))
    return remark("Type a problem, or drop a file, to see how it is read.");
  const start = body instanceof Blob ? await body.slice(0, BATCH_SIGN_BYTES).text() : text;
  if (BATCH.test(start ?? ""))
    return remark("This is a batch. Each of its problems becomes a job.");
  const parsed = await requestJson("/v1/parse", { body, signal });
  const prediction = isPredictable(parsed) && (await requestJson("/v1/predict", { body, signal }));
  return [statementView(parsed), prediction && predictionView(prediction)];
}

/**
 * @param {ProblemForm} form
 * @param {HTMLElement} preview
 * @param {AbortSignal} signal
 */
async function refreshPreview(form, preview, signal) {
  try {
    const content = await previewOf(form.read(), signal);
    signal.throwIfAborted();
    form.blame(null);
    preview.classList.remove("stale");
    fill(preview, content);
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
    savedDraft.set(JSON.stringify(form.read(), (_, value) => (value instanceof Blob ? "" : value)));
    preview.ariaBusy = "true";
    setTimeout(async () => {
      if (!signal.aborted) await refreshPreview(form, preview, signal);
      if (!signal.aborted) preview.ariaBusy = null;
    }, delay);
  };
}

/**
 * Throws unless every problem of the batch became a job.
 * @param {Job[]} jobs
 */
function checkBatch(jobs) {
  const refusals = jobs.flatMap(({ id, error }, index) =>
    id ? [] : [`Problem ${index + 1}: ${error?.detail}`],
  );
  if (refusals.length === 0) return;
  const tally = `${jobs.length - refusals.length} of ${jobs.length} problems are now under Jobs.`;
  throw new Error([tally, ...refusals.slice(0, MOST_REFUSALS)].join(" "));
}

/**
 * @param {ProblemForm} form
 * @param {AbortSignal} signal
 */
async function submitJob(form, signal) {
  try {
    const { body, query } = submissionOf(form.read());
    /** @type {Job | Job[]} */
    const reply = await requestJson("/v1/jobs", {
      body,
      query: { ...query, wait: QUICK_JOB_SECONDS, result: "false" },
    });
    if (Array.isArray(reply)) checkBatch(reply);
    if (!signal.aborted) location.hash = Array.isArray(reply) ? "/jobs" : `/jobs/${reply.id}`;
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
  const element = html(
    "form",
    { "aria-label": "Problem" },
    form.element,
    syntaxHelp(),
    actions,
    outlet,
  );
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
  form.write(takeHanded() ?? (savedDraft.get() ? JSON.parse(savedDraft.get()) : EXAMPLES[0]));
  const preview = html("div", { class: "preview", role: "region", "aria-label": "Preview" });
  const refresh = previewer(form, preview);
  const examples = exampleMenu(form);
  const opener = fileOpener(root, async (file) => {
    form.write({ text: await editable(file), label: file.name });
    examples.value = "";
    refresh(0);
  });
  const menus = html(
    "div",
    { class: "actions" },
    labelled("Example", examples),
    form.sourceControl,
    opener,
  );
  const editor = html("div", {}, menus, submittable(form, signal));
  editor.addEventListener("input", () => refresh(TYPING_PAUSE_MS));
  fill(
    root,
    html("h1", {}, "Find an optimum or the critical points, exactly"),
    html("div", { class: "columns" }, editor, preview),
  );
  refresh(0);
}
