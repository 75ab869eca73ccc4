// A problem in two variables: level curves, constraint curves, the feasible region, the points.

import { fill, svg } from "../ui/dom.js";
import { levelCurve, nonnegativeRegion, sampleGrid } from "./contour.js";
import { chartFrame, PLOT_WIDTH, rangeAround } from "./frame.js";
import { AREA, layerKey, LINE } from "./legend.js";
import { drawMarks, typeKey } from "./markers.js";
import { movableFigure } from "./viewport.js";

/** @import { PlaneFunction, PlaneProblem } from "../math/evaluate.js" */
/** @import { Grid } from "./contour.js" */
/** @import { Mark } from "./markers.js" */
/** @import { View } from "./viewport.js" */

/** @typedef {{x: number, y: number, radius: number}} Square */

// A prime, so that the axes and other round lines seldom run along the samples.
const SAMPLING = { cells: 173, size: PLOT_WIDTH };
const LEVELS = 12;
const MOST_CRITICAL_LEVELS = 4;
const LAYERS = [
  ["constraint", LINE, "constraint"],
  ["feasible", AREA, "inequalities hold"],
  ["level", LINE, "level curves"],
  ["critical-level", LINE, "critical levels"],
];

/**
 * @param {Square} square
 * @returns {View}
 */
function rangesOf({ x, y, radius }) {
  return { x: [x - radius, x + radius], y: [y - radius, y + radius] };
}

/**
 * Whether the function keeps one sign along the square's edge, so that no curve of it leaves.
 * @param {PlaneFunction} evaluate
 * @param {Square} square
 */
function encloses(evaluate, { x, y, radius }) {
  const signs = Array.from({ length: 64 }, (_, step) => radius * (step / 32 - 1))
    .flatMap((along) => [
      evaluate(x + along, y - radius),
      evaluate(x - along, y + radius),
      evaluate(x + radius, y + along),
      evaluate(x - radius, y - along),
    ])
    .map(Math.sign);
  return new Set(signs).size === 1;
}

/**
 * A square around the points, widened until it holds the closed constraint curves nearby.
 * @param {PlaneProblem} problem
 * @param {Mark[]} marks
 * @returns {Square}
 */
function firstView({ constraints }, marks) {
  const places = marks.length > 0 ? marks : [{ x: 0, y: 0 }];
  const [left, right] = rangeAround(
    places.map(({ x }) => x),
    0,
  );
  const [bottom, top] = rangeAround(
    places.map(({ y }) => y),
    0,
  );
  const [x, y] = [(left + right) / 2, (bottom + top) / 2];
  const distance = Math.hypot(x, y);
  const reach = Math.max(right - left, top - bottom) / 2;
  const radius = reach > distance * 1e-9 ? reach * 1.2 : Math.max(distance, 1.5);
  const radii = [1, 1.2, 1.5, 2, 2.5, 3, 4, 6].map((factor) => radius * factor);
  const needed = constraints.map(
    ({ evaluate }) => radii.find((tried) => encloses(evaluate, { x, y, radius: tried })) ?? radius,
  );
  return { x, y, radius: 1.15 * Math.max(radius, ...needed) };
}

/**
 * Levels that cut the picture into bands of equal area, so that steep parts do not take them all.
 * @param {Grid} grid
 */
function evenLevels({ values }) {
  const sorted = values.filter(Number.isFinite).sort();
  const at = (/** @type {number} */ band) => Math.floor((sorted.length * (band + 0.5)) / LEVELS);
  return Array.from({ length: LEVELS }, (_, band) => sorted[at(band)]);
}

/**
 * Where there are many points, only the lowest and the highest have their level drawn.
 * @param {Mark[]} marks By increasing value.
 */
function withLevelCurve(marks) {
  return marks.length > MOST_CRITICAL_LEVELS ? [marks[0], marks[marks.length - 1]] : marks;
}

/**
 * @param {string} className
 * @param {Grid} grid
 * @param {number[]} levels
 */
function curves(className, grid, levels) {
  const path = [...new Set(levels)].map((level) => levelCurve(grid, level)).join("");
  return svg("path", { class: className, d: path });
}

/**
 * Cuts `content` down to where every inequality holds.
 * @param {SVGElement} content
 * @param {Grid[]} inequalities
 */
function clipped(content, inequalities) {
  return inequalities.reduce((inner, grid, index) => {
    const id = `feasible-${index}`;
    const outline = svg("clipPath", { id }, svg("path", { d: nonnegativeRegion(grid) }));
    return svg("g", {}, outline, svg("g", { "clip-path": `url(#${id})` }, inner));
  }, content);
}

/**
 * @param {PlaneProblem} problem
 * @param {Mark[]} marks
 * @param {View} view
 */
function drawPlane({ names, objective, constraints }, marks, view) {
  const frame = chartFrame({
    description: "The plane, with level curves, constraints and critical points",
    x: { name: names[0], range: view.x },
    y: { name: names[1], range: view.y },
    height: PLOT_WIDTH,
  });
  const gridsOf = (/** @type {boolean} */ wanted) =>
    constraints
      .filter(({ isInequality }) => isInequality === wanted)
      .map(({ evaluate }) => sampleGrid(evaluate, view, SAMPLING));
  const [equations, inequalities] = [gridsOf(false), gridsOf(true)];
  const heights = sampleGrid(objective, view, SAMPLING);
  const domain = {
    ...heights,
    values: heights.values.map((height) => (Number.isNaN(height) ? -1 : 1)),
  };
  const limits = domain.values.includes(-1) ? [...inequalities, domain] : inequalities;
  const numbered = marks.filter(({ index }) => index !== undefined);
  const levelled = numbered.length > 0 ? numbered : marks.filter(({ type }) => type === "optimum");
  const criticalLevels = withLevelCurve(levelled).map(({ x, y }) => objective(x, y));
  const region = svg("rect", { class: "feasible", width: PLOT_WIDTH, height: PLOT_WIDTH });
  const feasibleCurves = equations.map((grid) => curves("constraint", grid, [0]));
  fill(
    frame.plot,
    limits.length > 0 && clipped(region, limits),
    curves("level", heights, evenLevels(heights)),
    curves("critical-level", heights, criticalLevels),
    [...inequalities, ...equations].map((grid) => curves("boundary", grid, [0])),
    clipped(svg("g", {}, feasibleCurves), limits),
  );
  drawMarks(frame, marks);
  return frame.root;
}

/**
 * @param {PlaneProblem} problem
 * @param {Mark[]} marks
 */
export function planeFigure(problem, marks) {
  return movableFigure(rangesOf(firstView(problem, marks)), (view) => {
    const chart = drawPlane(problem, marks, view);
    return [chart, layerKey(chart, typeKey(marks), LAYERS)];
  });
}
