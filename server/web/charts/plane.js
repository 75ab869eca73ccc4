// A problem in two variables: level curves, constraint curves, the feasible region, the points.

import { fill, html, svg } from "../ui/dom.js";
import { button } from "../ui/widgets.js";
import { levelCurve, nonnegativeRegion, sampleGrid } from "./contour.js";
import { chartFrame, PLOT_WIDTH, rangeAround } from "./frame.js";
import { legend, swatch } from "./legend.js";
import { drawMarks, typeKey } from "./markers.js";

/** @import { PlaneFunction, PlaneProblem } from "../math/evaluate.js" */
/** @import { Grid } from "./contour.js" */
/** @import { Range } from "./frame.js" */
/** @import { Mark } from "./markers.js" */

/** @typedef {{x: number, y: number, radius: number}} Square */

// A prime, so that the axes and other round lines seldom run along the samples.
const SAMPLING = { cells: 173, size: PLOT_WIDTH };
const LEVELS = 12;
const MOST_CRITICAL_LEVELS = 4;
const MOST_ZOOM_STEPS = 20;
const LINE = "M-8 0h16";
const LAYERS = [
  ["constraint", LINE, "constraint"],
  ["feasible", "M-7-7h14v14h-14z", "inequalities hold"],
  ["level", LINE, "level curves"],
  ["critical-level", LINE, "critical levels"],
];

/**
 * @param {Square} square
 * @returns {{x: Range, y: Range}}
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
 * @param {Square} square
 */
function drawPlane({ names, objective, constraints }, marks, square) {
  const view = rangesOf(square);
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
  const criticalLevels = withLevelCurve(marks).map(({ x, y }) => objective(x, y));
  const region = svg("rect", { class: "feasible", width: PLOT_WIDTH, height: PLOT_WIDTH });
  const feasibleCurves = equations.map((grid) => curves("constraint", grid, [0]));
  fill(
    frame.plot,
    inequalities.length > 0 && clipped(region, inequalities),
    curves("level", heights, evenLevels(heights)),
    curves("critical-level", heights, criticalLevels),
    [...inequalities, ...equations].map((grid) => curves("boundary", grid, [0])),
    clipped(svg("g", {}, feasibleCurves), inequalities),
  );
  drawMarks(frame, marks);
  return frame.root;
}

/**
 * Names only what the view holds.
 * @param {SVGElement} chart
 * @param {Mark[]} marks
 */
function planeKey(chart, marks) {
  const entries = typeKey(marks);
  for (const [className, outline, meaning] of LAYERS)
    if (chart.querySelector(`.${className}:not([d=""])`))
      entries.push([swatch(className, outline), meaning]);
  return legend(entries);
}

/**
 * @param {PlaneProblem} problem
 * @param {Mark[]} marks
 */
export function planeFigure(problem, marks) {
  const first = firstView(problem, marks);
  const holder = html("div");
  let steps = 0;
  /** @param {number} change */
  function zoom(change) {
    steps = Math.max(-MOST_ZOOM_STEPS, Math.min(MOST_ZOOM_STEPS, steps + change));
    const chart = drawPlane(problem, marks, { ...first, radius: first.radius / 1.5 ** steps });
    fill(holder, chart, planeKey(chart, marks));
  }
  zoom(0);
  const controls = html(
    "div",
    { class: "actions" },
    button("Zoom in", () => zoom(1), { class: "quiet" }),
    button("Zoom out", () => zoom(-1), { class: "quiet" }),
    html("span", { class: "remark" }, "Curves are approximate."),
  );
  return html("figure", { class: "plane" }, holder, controls);
}
