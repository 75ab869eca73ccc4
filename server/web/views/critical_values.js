// Every critical value once, also where the critical points are infinitely many.

import { formatEnclosure } from "../math/decimal.js";
import { exactForm, exactRemark } from "../math/exact.js";
import { typesetVariable } from "../math/typeset.js";
import { html } from "../ui/dom.js";
import { section, pagedTable } from "../ui/widgets.js";

/** @import { Result } from "../api/types.js" */

/** @param {Result} result */
export function criticalValuesView({ critical_values: values, variables }) {
  if (!values) return null;
  if (values.length === 0) return section("Critical values", html("p", {}, "None is real."));
  const headings = ["Value", "Exactly", ...variables.map(typesetVariable)];
  const list = pagedTable("Critical values", headings, values, ({ value, point }) => [
    formatEnclosure(value, 10),
    html("span", { class: "wrapped" }, exactForm(value) ?? exactRemark(value) ?? "–"),
    ...point.coordinates.map((coordinate) => formatEnclosure(coordinate, 7)),
  ]);
  const hint = html("p", { class: "remark" }, "Each row has one of the points with that value.");
  return section("Critical values", list, hint);
}
