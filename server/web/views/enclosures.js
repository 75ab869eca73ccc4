// A point with all its digits.

import { showCopyable } from "../ui/dialogs.js";

/** @import { Enclosure, Witness } from "../api/types.js" */

/**
 * The JSON counts constraints from 0, and the page from 1.
 * @param {number[]} active
 */
export function tightNumbers(active) {
  return active.map((constraint) => `(${constraint + 1})`).join(" ");
}

/**
 * @param {string} name
 * @param {Enclosure} enclosure
 */
function inFull(name, { exact, closed_form: closed, minimal_polynomial: polynomial, interval }) {
  if (exact !== undefined) return `${name} = ${exact}`;
  const identity = closed ? ` = ${closed}` : polynomial ? `, a root of ${polynomial},` : "";
  return `${name}${identity} ∈ [${interval.join(", ")}]`;
}

/**
 * @param {string} title
 * @param {Witness & {multipliers?: Enclosure[] | null}} point
 * @param {string[]} variables
 */
export function showEnclosures(title, { coordinates, image, value, multipliers }, variables) {
  const lines = [
    ...coordinates.map((coordinate, at) => inFull(variables[at], coordinate)),
    ...(image ?? []).map((coordinate, at) => inFull(`image ${at + 1}`, coordinate)),
    inFull("value", value),
    ...(multipliers ?? []).map((multiplier, at) => inFull(`multiplier ${at + 1}`, multiplier)),
  ];
  showCopyable(title, "Each true value lies in its interval.", lines.join("\n"));
}
