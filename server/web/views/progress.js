// The progress of a job that has not ended.

import { ClosingBounds } from "../charts/closing.js";
import { html } from "../ui/dom.js";
import { counted, formatSeconds } from "../ui/format.js";

/** @import { Progress } from "../api/types.js" */

/** @type {Record<string, string>} */
const PHASES = {
  queued: "Waiting in the queue",
  starting: "Starting",
  ideal: "Building the critical ideal",
  grevlex: "Computing the grevlex basis",
  fglm: "Changing the term order",
  lift: "Lifting to the rationals",
  certify: "Proving the result",
  real_points: "Isolating the real points",
  verdict: "Closing in on the optimum",
  waiting_for_disk: "Waiting for disk space",
};

/**
 * The best measure at hand of how far the job is, or null without one.
 * @param {Progress} progress
 */
function share({ fraction, degree, predicted_degree: last, seconds_elapsed, seconds_left }) {
  if (seconds_elapsed && seconds_left) return seconds_elapsed / (seconds_elapsed + seconds_left);
  if (fraction !== null) return fraction;
  return degree !== null && last && degree <= last ? degree / last : null;
}

/** @param {Progress} progress */
function facts(progress) {
  const { queue_position: place, degree, predicted_degree: last, primes } = progress;
  const { seconds_elapsed: elapsed, seconds_left: left, threads, reason } = progress;
  return [
    place && `place ${place} in the queue`,
    degree && `degree ${degree}${last ? ` of a predicted ${last}` : ""}`,
    primes && `${counted(primes, "prime")} done`,
    threads && `on ${counted(threads, "thread")}`,
    elapsed && `${formatSeconds(elapsed)} so far`,
    left && `about ${formatSeconds(left)} left`,
    reason && `Slurm says: ${reason}`,
  ].filter(Boolean);
}

export class ProgressPanel {
  #phase = html("p", { role: "status" });
  #bar = html("progress", { "aria-label": "Progress" });
  #facts = html("p", { class: "remark" });
  #bounds = new ClosingBounds();
  element = html(
    "div",
    { class: "progress" },
    this.#phase,
    this.#bounds.element,
    this.#bar,
    this.#facts,
  );

  /** @param {string} text */
  #say(text) {
    // A screen reader would repeat a status that is set again.
    if (this.#phase.textContent !== text) this.#phase.textContent = text;
  }

  /** @param {Progress} progress */
  show(progress) {
    this.#say(PHASES[progress.phase] ?? progress.phase.replaceAll("_", " "));
    this.#facts.textContent = facts(progress).join(" · ");
    const { seconds_elapsed: seconds, lower, upper } = progress;
    if (lower && upper) this.#bounds.show(seconds ?? 0, lower, upper);
    const done = progress.phase === "queued" ? 0 : share(progress);
    if (done === null) this.#bar.removeAttribute("value");
    else this.#bar.value = done;
  }

  showDisconnected() {
    this.#say("The server cannot be reached. The job is stored; trying again…");
    this.#bar.removeAttribute("value");
  }
}
