// What can be done with a job in any state.

import { absoluteUrl, jobPath, request, requestJson } from "../api/client.js";
import { draftOf, handToForm } from "../api/draft.js";
import { confirmed, showCopyable } from "../ui/dialogs.js";
import { html } from "../ui/dom.js";
import { actionButton } from "../ui/widgets.js";
import { showCurl } from "./curl.js";
import { editable } from "./files.js";

/** @import { Job } from "../api/types.js" */
/** @import { JobAccess } from "./job.js" */

/**
 * @param {Job} job
 * @param {HTMLElement} outlet
 */
function linkButtons(job, outlet) {
  const links = `${jobPath(job.id)}/links`;
  async function share() {
    const { page_url: address } = await requestJson(links, { method: "POST" });
    withdrawal.hidden = false;
    const effect = "Whoever has this link can see the job, and change nothing. It is shown once.";
    showCopyable("Read-only link", effect, absoluteUrl(address));
  }
  async function withdraw() {
    await request(links, { method: "DELETE" });
    sharing.focus();
    withdrawal.hidden = true;
    outlet.append(html("p", { role: "status" }, "This job's links no longer work."));
  }
  const sharing = actionButton("Share", share, outlet);
  const withdrawal = actionButton("Withdraw links", withdraw, outlet);
  withdrawal.hidden = !job.shared;
  return [sharing, withdrawal];
}

/** @param {Job} job */
async function remove(job) {
  const consequence = "Its problem and its result are removed for good.";
  if (!(await confirmed("Delete this job?", consequence, "Delete"))) return;
  await request(jobPath(job.id), { method: "DELETE" });
  location.hash = "/jobs";
}

/**
 * @param {Job} job
 * @param {JobAccess} access
 */
export function jobActions(job, access) {
  const outlet = html("div");
  async function fetchProblem() {
    const response = await request(`${jobPath(job.id)}/problem`, access);
    const draft = draftOf(await editable(await response.blob()));
    return job.label ? { ...draft, label: job.label } : draft;
  }
  async function edit() {
    handToForm(await fetchProblem());
    location.hash = "/";
  }
  const forAnyone = [
    actionButton("Edit a copy", edit, outlet),
    actionButton("Copy as curl", async () => showCurl(await fetchProblem()), outlet),
  ];
  const forOwner = [...linkButtons(job, outlet), actionButton("Delete", () => remove(job), outlet)];
  const buttons = access.query.link ? forAnyone : [...forAnyone, ...forOwner];
  return html("div", {}, html("div", { class: "actions" }, buttons), outlet);
}
