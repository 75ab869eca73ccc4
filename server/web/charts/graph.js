// A problem in one variable: the objective's graph, the feasible set, the points.

import { fill, svg } from "../ui/dom.js";
import { chartFrame, PLOT_WIDTH, rangeAround } from "./frame.js";
import { AREA, layerKey, LINE } from "./legend.js";
import { drawMarks, typeKey } from "./markers.js";
import { movableFigure } from "./viewport.js";

/** @import { PlaneProblem } from "../math/evaluate.js" */
/** @import { Frame, Range } from "./frame.js" */
/** @import { Mark } from "./markers.js" */
/** @import { View } from "./viewport.js" */

const HEIGHT = 260;
// A prime, so that samples seldom fall on a pole.
const SAMPLES = 761;
const LAYERS = [
  ["graph", LINE, "objective"],
  ["feasible", AREA, "inequalities hold"],
];

/** @param {Range} range */
function samples([low, high]) {
  return Array.from({ length: SAMPLES + 1 }, (_, step) => low + ((high - low) * step) / SAMPLES);
}

/**
 * @param {PlaneProblem} problem
 * @param {number} x
 */
function inequalitiesHold({ objective, constraints }, x) {
  const holds = constraints.every(
    ({ evaluate, isInequality }) => !isInequality || evaluate(x, 0) >= 0,
  );
  return holds && !Number.isNaN(objective(x, 0));
}

/**
 * Holds the points, the nearby ends of the feasible set, and all but the steepest of the graph.
 * @param {PlaneProblem} problem
 * @param {Mark[]} marks
 * @returns {View}
 */
function firstView(problem, marks) {
  const places = marks.length > 0 ? marks.map(({ x }) => x) : [0];
  const near = samples(rangeAround(places, 8));
  const holds = near.map((x) => inequalitiesHold(problem, x));
  const ends = near.filter((_, index) => index > 0 && holds[index] !== holds[index - 1]);
  const all = [...places, ...ends];
  const isOnePlace =
    rangeAround(all, 0).reduce((low, high) => high - low) <= 2 * (near[1] - near[0]);
  const x = isOnePlace ? rangeAround([places[0]], 2) : rangeAround(all, 0.35);
  const heights = Float64Array.from(samples(x), (at) => problem.objective(at, 0))
    .filter((height) => Math.abs(height) < 1e300)
    .sort();
  const middle = [0.15, 0.85].map((share) => heights[Math.floor(share * heights.length)] ?? 0);
  return { x, y: rangeAround([...middle, ...marks.map(({ y }) => y)], 0.2) };
}

/**
 * The pen is lifted where the function has no value, and across a pole.
 * @param {Frame} frame
 * @param {number[]} places
 * @param {PlaneProblem} problem
 */
function graphPath({ across, down }, places, { objective }) {
  const tops = places.map((x) => Math.max(-HEIGHT, Math.min(2 * HEIGHT, down(objective(x, 0)))));
  const moves = tops.map((top, index) => {
    if (Number.isNaN(top)) return "";
    const pen = Math.abs(top - tops[index - 1]) < HEIGHT ? "L" : "M";
    return `${pen}${across(places[index]).toFixed(2)} ${top.toFixed(2)}`;
  });
  return moves.join("");
}

/**
 * @param {boolean[]} holds At each sample.
 * @returns {string} A strip for each run of them.
 */
function strips(holds) {
  const edges = holds.map((here, index) => {
    const at = ((PLOT_WIDTH * index) / SAMPLES).toFixed(2);
    const opening = here && !holds[index - 1] ? `M${at} ${HEIGHT}V0` : "";
    return opening + (here && !holds[index + 1] ? `H${at}V${HEIGHT}Z` : "");
  });
  return edges.join("");
}

/**
 * @param {PlaneProblem} problem
 * @param {Mark[]} marks With the value as `y`.
 */
export function graphFigure(problem, marks) {
  return movableFigure(firstView(problem, marks), (view) => {
    const frame = chartFrame({
      description: "The graph of the objective, with the feasible set and the points",
      x: { name: problem.names[0], range: view.x },
      y: { name: "value", range: view.y },
      height: HEIGHT,
    });
    const places = samples(view.x);
    const holds = places.map((x) => inequalitiesHold(problem, x));
    const isLimited =
      holds.includes(false) || problem.constraints.some(({ isInequality }) => isInequality);
    fill(
      frame.plot,
      isLimited && svg("path", { class: "feasible", d: strips(holds) }),
      svg("path", { class: "graph", d: graphPath(frame, places, problem) }),
    );
    drawMarks(frame, marks);
    return [frame.root, layerKey(frame.root, typeKey(marks), LAYERS)];
  });
}
