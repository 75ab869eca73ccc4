// How the outputs of a result are named and introduced.

import { html } from "../ui/dom.js";

/** @import { Result } from "../api/types.js" */

/** @type {Record<string, string>} */
export const OUTPUT_NAMES = {
  infimum: "Infimum",
  supremum: "Supremum",
  critical_values: "Critical values",
  count: "Count",
  real_points: "Real points",
  complex_points: "Complex points",
  parametrization: "Parametrization",
  lex_basis: "Lex basis",
  grevlex_basis: "Grevlex basis",
  value_polynomial: "Value polynomial",
};

/**
 * With inequalities, the algebra covers only some of the points that the page lists.
 * @param {Result} result
 */
export function scopeRemark({ active_sets: sets }) {
  return sets && html("p", { class: "remark" }, "For the ideal with no inequality active.");
}

/**
 * Says which ideal the bases belong to, on the page and in the downloads.
 * @param {Result} result
 * @returns {string | null} Null where that is the whole critical ideal.
 */
export function idealScope({ active_sets: sets, dimension = 0 }) {
  if (!sets) return null;
  const scope =
    "The bases and the parametrization belong to the critical ideal with no inequality active";
  return dimension < 0
    ? `${scope}. That has no point, so its basis is 1. This does not make the problem infeasible.`
    : `${scope}. They leave out the points where one is tight, and may include points that break one.`;
}
