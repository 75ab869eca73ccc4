// How the outputs of a result are named and introduced.

import { html } from "../ui/dom.js";

/** @import { Result } from "../api/types.js" */

/** @type {Record<string, string>} */
export const OUTPUT_NAMES = {
  count: "Count",
  real_points: "Real points",
  complex_points: "Complex points",
  parametrization: "Parametrization",
  lex_basis: "Lex basis",
  grevlex_basis: "Grevlex basis",
};

/**
 * With inequalities, the algebra covers only some of the points that the page lists.
 * @param {Result} result
 */
export function scopeRemark({ active_sets: sets }) {
  return sets && html("p", { class: "remark" }, "For the ideal with no inequality active.");
}
