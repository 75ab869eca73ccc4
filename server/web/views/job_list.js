// The user's jobs, newest first.

import { pause, requestJson } from "../api/client.js";
import { fill, html } from "../ui/dom.js";
import { formatDate, formatSeconds } from "../ui/format.js";
import { labelled, pagedTable, select, stateBadge } from "../ui/widgets.js";

/** @import { Job } from "../api/types.js" */
/** @import { Page } from "../main.js" */

const REFRESH_MS = 2000;
const STATES = ["queued", "running", "succeeded", "failed", "cancelled"];
const HEADINGS = ["Job", "Outcome", "State", "Time", "Submitted", "Owner"];

/** @param {Job} job */
export function jobTitle({ label, id }) {
  return label?.trim() ? label : `Job ${id.slice(0, 8)}`;
}

/** @param {Job} job */
function jobCells(job) {
  const { label, statement, outcome, started_at: start, ended_at: end } = job;
  const name = label?.trim() ? label : (statement ?? jobTitle(job));
  return [
    html(
      "div",
      {},
      html("a", { href: `#/jobs/${job.id}`, class: "clipped" }, name),
      name !== statement && html("span", { class: "clipped remark" }, statement),
    ),
    outcome && html("span", { class: "clipped" }, outcome),
    stateBadge(job.state),
    start && end && formatSeconds((Date.parse(end) - Date.parse(start)) / 1000),
    formatDate(job.created_at),
    job.owner,
  ];
}

/** @param {Record<string, string>} query */
function listAddress(query) {
  const given = Object.entries(query).filter(([, value]) => value);
  return `#/jobs${given.length > 0 ? "?" : ""}${new URLSearchParams(given)}`;
}

/** @param {{state: string, search: string}} filter */
function filterForm({ state, search }) {
  const states = select("State", [
    ["", "any"],
    ...STATES.map((name) => /** @type {[string, string]} */ ([name, name])),
  ]);
  states.value = state;
  const text = html("input", {
    type: "search",
    value: search,
    placeholder: "any words",
  });
  const controls = [
    labelled("Search", text),
    labelled("State", states),
    html("button", {}, "Filter"),
  ];
  const form = html("form", { class: "actions" }, controls);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    location.hash = listAddress({ state: states.value, search: text.value });
  });
  return form;
}

/**
 * Redraws the list, and leaves the keyboard focus on the same link.
 * @param {HTMLElement} holder
 * @param {Job[]} jobs
 * @param {string | null} olderAddress
 */
function drawList(holder, jobs, olderAddress) {
  const focused = holder.querySelector("a:focus")?.getAttribute("href");
  const none = html("p", {}, "There are no jobs here. ", html("a", { href: "#/" }, "Solve one."));
  fill(
    holder,
    jobs.length > 0
      ? pagedTable("Jobs", HEADINGS, jobs, jobCells, { pageSize: jobs.length })
      : none,
    olderAddress && html("p", {}, html("a", { href: olderAddress }, "Older jobs")),
  );
  for (const link of holder.querySelectorAll("a"))
    if (link.getAttribute("href") === focused) link.focus();
}

/** @param {Page} page */
export async function showJobList({ root, signal, query }) {
  const [state, search, label] = ["state", "search", "label"].map((key) => query.get(key) ?? "");
  const filter = { state, search, label };
  const options = { query: { ...filter, cursor: query.get("cursor") }, signal };
  const holder = html("div", { class: "jobs" });
  document.title = "Jobs · critd";
  fill(root, html("h1", {}, "Jobs"), filterForm(filter), holder);
  for (let drawn = null; ; await pause(REFRESH_MS)) {
    /** @type {{jobs: Job[], next: string | null}} */
    const { jobs, next } = await requestJson("/v1/jobs", options);
    const states = jobs.map((job) => job.id + job.state).join();
    if (states !== drawn) drawList(holder, jobs, next && listAddress({ ...filter, cursor: next }));
    drawn = states;
    if (jobs.every((job) => job.ended_at)) return;
  }
}
