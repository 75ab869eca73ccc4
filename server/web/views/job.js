// One job: its problem, then its progress or its outcome.

import { ApiError, jobPath, pause, readEvents, request, requestJson } from "../api/client.js";
import { fill, html } from "../ui/dom.js";
import { formatBytes, formatDate } from "../ui/format.js";
import { actionButton, notice, prose, section, stateBadge } from "../ui/widgets.js";
import { downloadsView } from "./downloads.js";
import { jobActions } from "./job_actions.js";
import { jobTitle } from "./job_list.js";
import { idealScope } from "./outputs.js";
import { isPredictable, predictionView } from "./prediction.js";
import { ProgressPanel } from "./progress.js";
import { resultView } from "./result.js";
import { briefStatementView } from "./statement.js";

/** @import { ErrorObject, Job, ParsedProblem } from "../api/types.js" */
/** @import { Page } from "../main.js" */

/**
 * @typedef {object} JobAccess The options of every request about the job.
 * @property {{link: string | null}} query
 * @property {AbortSignal} signal
 */

const RETRY_MS = 1000;
const HIDDEN_POLL_MS = 15000;
// A browser cannot hold a JSON text much longer than this.
const LARGEST_SHOWN_BYTES = 250e6;

/**
 * @param {string} id
 * @param {JobAccess} access
 * @returns {Promise<Job>}
 */
function fetchJob(id, { query, signal }) {
  return requestJson(jobPath(id), { query: { ...query, result: "false" }, signal });
}

/**
 * Reports the job's events until their stream closes or the tab is hidden or shown. A hidden tab
 * only waits, because a browser allows six connections to a server among all its tabs.
 * @param {string} id
 * @param {JobAccess} access
 * @param {(job: Job) => void} onNews
 */
async function awaitNews(id, { query, signal }, onNews) {
  const turn = new AbortController();
  const ended = new Promise((resolve) => {
    document.addEventListener("visibilitychange", resolve, { signal: turn.signal });
    signal.addEventListener("abort", resolve, { signal: turn.signal });
  });
  const news = document.hidden
    ? pause(HIDDEN_POLL_MS)
    : readEvents(id, { query, signal: turn.signal }, onNews).catch(() => null);
  await Promise.race([ended, news]);
  turn.abort();
}

/**
 * Reports the job until it ends, through restarts of the server.
 * @param {Job} job
 * @param {JobAccess} access
 * @param {{onNews: (job: Job) => void, onOutage: () => void}} listener
 */
async function followToEnd(job, access, { onNews, onOutage }) {
  for (;;) {
    try {
      // Asking for the job tells why a stream failed, and stands in where streams are refused.
      await awaitNews(job.id, access, onNews);
      const latest = await fetchJob(job.id, access);
      onNews(latest);
      if (latest.ended_at) return latest;
    } catch (error) {
      if (access.signal.aborted || (error instanceof ApiError && error.error.status < 429))
        throw error;
      onOutage();
    }
    await pause(RETRY_MS);
    access.signal.throwIfAborted();
  }
}

/**
 * @param {Job} job
 * @param {ParsedProblem} parsed
 */
function forecast({ prediction }, parsed) {
  return prediction && isPredictable(parsed) ? predictionView(prediction) : null;
}

/**
 * @param {Job} job
 * @param {ParsedProblem} parsed
 * @param {JobAccess} access
 * @param {HTMLElement} body
 * @param {(job: Job) => void} onNews
 */
function showProgress(job, parsed, access, body, onNews) {
  const panel = new ProgressPanel();
  const outlet = html("div");
  const cancel = () => request(`${jobPath(job.id)}/cancel`, { method: "POST" });
  const control = !access.query.link && actionButton("Cancel", cancel, outlet);
  fill(body, section("Progress", panel.element, control, outlet), forecast(job, parsed));
  if (job.progress) panel.show(job.progress);
  return followToEnd(job, access, {
    onNews(latest) {
      onNews(latest);
      if (latest.progress) panel.show(latest.progress);
    },
    onOutage: () => panel.showDisconnected(),
  });
}

/** @param {ErrorObject} error */
function failedView({ title, detail, pointer, column }) {
  const place = pointer && ` It is at ${pointer}${column ? `, column ${column}` : ""}.`;
  const message = [html("strong", {}, `${title}. `), ...prose(detail), place];
  return html("p", { class: "notice error", role: "alert" }, message);
}

/**
 * @param {Job} job One that has ended.
 * @param {ParsedProblem} parsed
 * @param {JobAccess} access
 * @param {HTMLElement} body
 */
async function showOutcome(job, parsed, access, body) {
  const downloads = downloadsView(job, access);
  if (job.state !== "succeeded") {
    const cause = job.error ? failedView(job.error) : notice("This job was cancelled.");
    fill(body, cause, forecast(job, parsed), downloads);
    return;
  }
  const bytes = job.result_bytes ?? 0;
  if (bytes > LARGEST_SHOWN_BYTES) {
    fill(body, notice(`At ${formatBytes(bytes)}, the result is too large to show.`), downloads);
    return;
  }
  fill(body, html("p", { class: "remark", role: "status" }, `Loading ${formatBytes(bytes)}…`));
  const result = await requestJson(`${jobPath(job.id)}/result`, access);
  fill(body, resultView(result, parsed, bytes), downloadsView(job, access, idealScope(result)));
}

/**
 * @param {Page} page
 * @param {string} id
 */
export async function showJob({ root, signal, query }, id) {
  const access = { query: { link: query.get("link") }, signal };
  let job = await fetchJob(id, access);
  /** @type {ParsedProblem} */
  const parsed = await requestJson(`${jobPath(id)}/parsed`, access);
  const [badge, body] = [html("span"), html("div")];
  /** @param {Job} latest */
  function showState(latest) {
    fill(badge, stateBadge(latest.state));
    if (!signal.aborted) document.title = `${jobTitle(job)} · ${latest.state} · critd`;
  }
  showState(job);
  const origin = ` ${formatDate(job.created_at)} · ${job.owner}`;
  const byline = html("p", { class: "remark" }, badge, origin, access.query.link && " · read-only");
  const heading = html("div", {}, html("h1", {}, jobTitle(job)), byline);
  const top = html("div", { class: "job-heading" }, heading, jobActions(job, access));
  fill(root, top, briefStatementView(parsed), body);
  signal.throwIfAborted();
  if (!job.ended_at) job = await showProgress(job, parsed, access, body, showState);
  await showOutcome(job, parsed, access, body);
}
