// The prediction beside what the run saw.

import { hilbertChart } from "../charts/hilbert.js";
import { html } from "../ui/dom.js";
import { counted, formatBytes, formatInteger, formatSeconds } from "../ui/format.js";
import { section, table, tableRow } from "../ui/widgets.js";
import { scopeRemark } from "./outputs.js";

/** @import { Observed, Result } from "../api/types.js" */

/**
 * @template Value
 * @param {string} name
 * @param {(value: Value) => string} format
 * @param {...(Value | null | undefined)} values
 */
function comparisonRow(name, format, ...values) {
  const cells = values.map((value) =>
    value === null || value === undefined ? "–" : format(value),
  );
  return tableRow([name, ...cells]);
}

/** @param {Observed} observed */
function phaseSummary({ seconds, primes }) {
  const phases = Object.entries(seconds)
    .filter(([phase, time]) => phase !== "total" && time >= 0.001)
    .map(([phase, time]) => `${phase.replaceAll("_", " ")} ${formatSeconds(time)}`);
  return (primes > 0 ? [counted(primes, "prime"), ...phases] : phases).join(" · ");
}

/**
 * @param {Result} result
 * @param {number} bytes
 */
export function comparisonView(result, bytes) {
  const { prediction, observed, dimension, degree } = result;
  if (!prediction || dimension === undefined || !observed.hilbert_series) return null;
  const { estimate } = prediction;
  if (prediction.algebraic_degree === null && !estimate) return null;
  const series = dimension <= 0 ? observed.hilbert_series : [];
  const points = dimension <= 0 ? degree : null;
  const regularity = observed.degree_of_regularity;
  const rows = [
    comparisonRow("Degree of the ideal", formatInteger, prediction.algebraic_degree, points),
    comparisonRow(
      "Degree of regularity",
      formatInteger,
      prediction.degree_of_regularity,
      regularity,
    ),
    comparisonRow("Time", formatSeconds, estimate?.seconds, observed.seconds.total),
    comparisonRow("Memory", formatBytes, estimate?.memory_bytes, observed.peak_memory_bytes),
    comparisonRow("Size of the result", formatBytes, estimate?.result_bytes, bytes),
  ];
  const verdict = observed.generic
    ? "The problem behaved as a generic one: its Hilbert series is the predicted one."
    : "The problem is not generic, so the prediction does not describe it.";
  const numbers = html(
    "div",
    {},
    html("p", {}, verdict),
    table("Comparison", ["Quantity", "Predicted", "Observed"], html("tbody", {}, rows)),
    html("p", { class: "remark" }, phaseSummary(observed)),
  );
  const chart = hilbertChart(prediction.hilbert_series ?? [], series);
  const layout = html("div", { class: "columns wide-first" }, numbers, chart);
  return section("Predicted and observed", scopeRemark(result), layout);
}
