// The frame of a chart: scales, ticks and axis names.

import { svg } from "../ui/dom.js";
import { scientific } from "../ui/format.js";

/** @typedef {[low: number, high: number]} Range */

/**
 * @typedef {object} Axis
 * @property {Range} range
 * @property {string} name
 * @property {boolean} [whole] Ticks at integers only.
 */

/**
 * @typedef {object} Frame
 * @property {SVGElement} root
 * @property {SVGElement} plot Clips what is put in it to the axes' ranges.
 * @property {(x: number) => number} across From the plot's left edge.
 * @property {(y: number) => number} down From the plot's top edge.
 */

export const PLOT_WIDTH = 380;
const MARGIN = { left: 52, right: 14, top: 24, bottom: 38 };

/**
 * @param {Axis} axis
 * @param {number} most
 * @returns {{value: number, text: string}[]}
 */
function ticksOf({ range: [low, high], whole }, most) {
  const least = Math.max((high - low) / most, whole ? 1 : 0);
  const unit = 10 ** Math.floor(Math.log10(least));
  const step = unit * ([1, 2, 5].find((factor) => unit * factor >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: most + 1 }, (_, index) => (first + index) * step)
    .filter((value) => value <= high)
    .map((value) => ({ value, text: tickText(Number(value.toPrecision(12))) }));
}

/** @param {number} value */
function tickText(value) {
  const [mantissa, exponent] = value.toExponential().split("e");
  const plain = Math.abs(Number(exponent)) < 5;
  return (plain ? String(value) : scientific(mantissa, Number(exponent))).replace("-", "−");
}

/**
 * A range around the values, with a margin that is a share of their spread.
 * @param {number[]} values At least one.
 * @param {number} margin
 * @returns {Range}
 */
export function rangeAround(values, margin) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const size = Math.max(Math.abs(low), Math.abs(high));
  const spread = high - low > size * 1e-9 ? high - low : size || 1;
  return [low - spread * margin, high + spread * margin];
}

/**
 * @param {{description: string, x: Axis, y: Axis, height: number}} chart
 * @returns {Frame}
 */
export function chartFrame({ description, x, y, height }) {
  /** @type {(range: Range, value: number) => number} */
  const share = ([low, high], value) => (value - low) / (high - low);
  const across = (/** @type {number} */ value) => share(x.range, value) * PLOT_WIDTH;
  const down = (/** @type {number} */ value) => (1 - share(y.range, value)) * height;
  const yTicks = ticksOf(y, height > 200 ? 8 : 4);
  const left = Math.max(MARGIN.left, ...yTicks.map(({ text }) => 12 + 9 * text.length));
  const size = [left + PLOT_WIDTH + MARGIN.right, MARGIN.top + height + MARGIN.bottom];
  const viewBox = [-left, -MARGIN.top, ...size].join(" ");
  const plot = svg("svg", { width: PLOT_WIDTH, height, role: "none" });
  const root = svg(
    "svg",
    { class: "chart", role: "img", "aria-label": description, viewBox },
    ticksOf(x, 7).flatMap(({ value, text }) => [
      svg("path", { class: "axis", d: `M${across(value)} ${height}v4` }),
      svg("text", { x: across(value), y: height + 18, "text-anchor": "middle" }, text),
    ]),
    yTicks.flatMap(({ value, text }) => [
      svg("path", { class: "axis", d: `M0 ${down(value)}h-4` }),
      svg("text", { x: -8, y: down(value) + 4, "text-anchor": "end" }, text),
    ]),
    svg(
      "text",
      { class: "axis-name", x: PLOT_WIDTH, y: height + 34, "text-anchor": "end" },
      x.name,
    ),
    svg("text", { class: "axis-name", x: 0, y: -9 }, y.name),
    plot,
    svg("rect", { class: "axis", width: PLOT_WIDTH, height }),
  );
  return { root, plot, across, down };
}
