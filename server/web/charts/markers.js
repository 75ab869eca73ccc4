// Marks for critical points. Each type has its own shape, so colour is never the only sign.

import { svg } from "../ui/dom.js";
import { swatch } from "./legend.js";

/** @import { Frame } from "./frame.js" */

/**
 * @typedef {object} Mark
 * @property {number} [index] Into the result's real points. A ring has none.
 * @property {string} type
 * @property {number} x
 * @property {number} y
 */

const MOST_NUMBERED = 25;
const RING = "M-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0";
const DISC = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0";

/** @type {Record<string, string>} */
const OUTLINES = {
  minimum: "M0 7L-6.5-4.5h13z",
  maximum: "M0-7L-6.5 4.5h13z",
  saddle: "M0-7l6 7l-6 7l-6-7z",
  degenerate: "M-5-5h10v10h-10z",
  singular: "M-6-3l3-3l3 3l3-3l3 3l-3 3l3 3l-3 3l-3-3l-3 3l-3-3l3-3z",
  isolated: DISC,
};

/** @type {Record<string, string>} */
const RINGS = { optimum: "global optimum", best: "best point found" };

/** @param {string} type */
export function typeSwatch(type) {
  if (type in RINGS) return swatch(`ring ${type}`, RING);
  return swatch(`marker ${type}`, OUTLINES[type] ?? DISC);
}

/**
 * @param {Mark[]} marks
 * @returns {[SVGElement, string][]}
 */
export function typeKey(marks) {
  return [...new Set(marks.map(({ type }) => type))].map((type) => [
    typeSwatch(type),
    RINGS[type] ?? type,
  ]);
}

/**
 * The marks that doubles can place, with room left for the arithmetic of a chart.
 * @param {Mark[]} marks
 */
export function placeable(marks) {
  return marks.filter(({ x, y }) => Math.abs(x) < 1e300 && Math.abs(y) < 1e300);
}

/**
 * Marks that cover each other share the label of the last one.
 * @param {{number: number, left: number, top: number}[]} places
 * @returns {string[]} Empty for a mark with no label of its own.
 */
function sharedLabels(places) {
  /** @type {number[][]} */
  const groups = places.map(() => []);
  for (const { number, left, top } of places) {
    const last = places.findLastIndex(
      (other) => Math.hypot(other.left - left, other.top - top) < 7,
    );
    groups[last].push(number);
  }
  return groups.map((numbers) => numbers.join(", "));
}

/**
 * @param {Frame} frame
 * @param {Mark[]} all
 * @param {boolean} numbered Whether to write each point's row number, where there are few.
 */
export function drawMarks({ plot, across, down }, all, numbered = true) {
  for (const { type, x, y } of all.filter(({ index }) => index === undefined)) {
    const transform = `translate(${across(x)} ${down(y)}) scale(1.5)`;
    plot.append(
      svg(
        "path",
        { class: `ring ${type}`, d: `${RING}M0 0h0`, transform },
        svg("title", {}, RINGS[type]),
      ),
    );
  }
  const marks = all.filter(({ index }) => index !== undefined);
  const places = marks.map(({ index = 0, x, y }) => ({
    number: index + 1,
    left: across(x),
    top: down(y),
  }));
  const labels = numbered && marks.length <= MOST_NUMBERED ? sharedLabels(places) : [];
  marks.forEach(({ index, type }, at) => {
    const { number, left, top } = places[at];
    const shape = svg("path", { class: `marker ${type}`, d: OUTLINES[type] ?? DISC });
    const label = labels[at] && svg("text", { x: 10, y: -9 }, labels[at]);
    const place = { "data-point": index, transform: `translate(${left} ${top})` };
    plot.append(svg("g", place, svg("title", {}, `point ${number}: ${type}`), shape, label));
  });
}
