// What a problem should cost, before it is solved.

import { hilbertChart } from "../charts/hilbert.js";
import { html } from "../ui/dom.js";
import { formatBytes, formatInteger, formatSeconds } from "../ui/format.js";
import { headline, prose, section } from "../ui/widgets.js";

/** @import { ParsedProblem, Prediction } from "../api/types.js" */

/**
 * The cost of an optimum depends on the route to it, and not on the problem's shape.
 * @param {ParsedProblem} parsed
 */
export function isPredictable({ goal }) {
  return goal !== "minimize" && goal !== "maximize";
}

/** @param {Prediction} prediction */
export function predictionView(prediction) {
  const { algebraic_degree: points, degree_of_regularity: regularity, estimate } = prediction;
  const figures = [
    points !== null && headline("Critical points", formatInteger(points)),
    regularity !== null && headline("Degree of regularity", formatInteger(regularity)),
    estimate && headline("Time", formatSeconds(estimate.seconds)),
    estimate && headline("Memory", formatBytes(estimate.memory_bytes)),
  ];
  return section(
    "Prediction",
    html("dl", { class: "figures" }, figures),
    hilbertChart(prediction.hilbert_series ?? []),
    prediction.notes.map((note) => html("p", { class: "remark" }, prose(note))),
  );
}
