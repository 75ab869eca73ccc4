// The two bounds of a search, closing over time.

import { formatBound } from "../math/decimal.js";
import { fill, html, svg } from "../ui/dom.js";
import { headline } from "../ui/widgets.js";
import { chartFrame, rangeAround } from "./frame.js";

/** @typedef {{seconds: number, lower: number, upper: number}} Reading */

const HEIGHT = 130;
const MOST_READINGS = 400;

/**
 * @param {string} bound
 * @returns {number}
 */
function toDouble(bound) {
  return Number(bound.replace("inf", "Infinity"));
}

/**
 * An infinite bound runs along the edge, just out of sight.
 * @param {Reading[]} readings
 */
function band(readings) {
  const finite = readings
    .flatMap(({ lower, upper }) => [lower, upper])
    .filter((x) => Math.abs(x) < 1e300);
  const [start, end] = [readings[0].seconds, readings[readings.length - 1].seconds];
  if (finite.length === 0 || end <= start) return null;
  const { root, plot, across, down } = chartFrame({
    description: "The lower and upper bounds over time",
    x: { name: "seconds", range: [start, end] },
    y: { name: "bounds", range: rangeAround(finite, 0.15) },
    height: HEIGHT,
  });
  const height = (/** @type {number} */ value) => Math.max(-3, Math.min(HEIGHT + 3, down(value)));
  /** @type {(key: "lower" | "upper") => string[]} */
  const corners = (key) => readings.map((at) => `${across(at.seconds)} ${height(at[key])}`);
  const [lower, upper] = [corners("lower"), corners("upper")];
  fill(
    plot,
    svg("path", { class: "feasible", d: `M${[...upper, ...[...lower].reverse()].join("L")}Z` }),
    svg("path", { class: "bound", d: `M${lower.join("L")}M${upper.join("L")}` }),
  );
  return root;
}

export class ClosingBounds {
  /** @type {Reading[]} */
  #readings = [];
  element = html("div");

  /**
   * @param {number} seconds
   * @param {string} lower
   * @param {string} upper
   */
  show(seconds, lower, upper) {
    const latest = { seconds, lower: toDouble(lower), upper: toDouble(upper) };
    // A job that starts again has an earlier time.
    let kept = this.#readings.filter((reading) => reading.seconds < seconds);
    if (kept.length >= MOST_READINGS) kept = kept.filter((_, index) => index % 2 === 0);
    this.#readings = [...kept, latest];
    const gap = latest.upper - latest.lower;
    const figures = [
      headline("Lower bound", formatBound(lower, "down")),
      headline("Upper bound", formatBound(upper, "up")),
      Number.isFinite(gap) && headline("Gap", formatBound(gap.toPrecision(2), "up")),
    ];
    fill(this.element, html("dl", { class: "figures" }, figures), band(this.#readings));
  }
}
