// Real points in any number of variables: by value, and in a choice of two coordinates.

import { fill, html } from "../ui/dom.js";
import { labelled, select } from "../ui/widgets.js";
import { chartFrame, rangeAround } from "./frame.js";
import { legend } from "./legend.js";
import { drawMarks, placeable, typeKey } from "./markers.js";

/** @import { Enclosure, RealPoint } from "../api/types.js" */
/** @import { Mark } from "./markers.js" */

/**
 * @param {Enclosure} enclosure
 * @returns {number} Infinite beyond a double's range.
 */
export function toDouble({ interval }) {
  return Number(interval[0]) / 2 + Number(interval[1]) / 2;
}

/**
 * @param {RealPoint[]} points
 * @param {number} across A coordinate's index, like `up`.
 * @param {number} up
 * @returns {Mark[]}
 */
function coordinateMarks(points, across, up) {
  return placeable(
    points.map(({ type, coordinates }, index) => {
      return { index, type, x: toDouble(coordinates[across]), y: toDouble(coordinates[up]) };
    }),
  );
}

/**
 * @param {Mark[]} marks
 * @param {{x: string, y: string, height: number, byRank?: boolean}} options
 */
function scatter(marks, { x, y, height, byRank = false }) {
  if (marks.length === 0) return html("p", { class: "remark" }, "These points are off any scale.");
  const range = (/** @type {"x" | "y"} */ axis) =>
    rangeAround(
      marks.map((mark) => mark[axis]),
      0.12,
    );
  const frame = chartFrame({
    description: `The real points: ${y} against ${x}`,
    x: { name: x, range: byRank ? [0.3, range("x")[1] + 0.3] : range("x"), whole: byRank },
    y: { name: y, range: range("y") },
    height,
  });
  drawMarks(frame, marks, !byRank);
  return frame.root;
}

/** @param {RealPoint[]} points By increasing value. */
export function valueFigure(points) {
  const marks = placeable(
    points.map(({ type, value }, index) => ({ index, type, x: index + 1, y: toDouble(value) })),
  );
  const chart = scatter(marks, { x: "point", y: "value", height: 150, byRank: true });
  return html("figure", {}, chart, legend(typeKey(marks)));
}

/**
 * @param {RealPoint[]} points
 * @param {string[]} variables At least two.
 */
export function projectionFigure(points, variables) {
  const [across, up] = ["Across", "Up"].map((name) =>
    select(
      name,
      variables.map((variable) => [variable, variable]),
    ),
  );
  up.selectedIndex = 1;
  const holder = html("div");
  function draw() {
    const marks = coordinateMarks(points, across.selectedIndex, up.selectedIndex);
    fill(holder, scatter(marks, { x: across.value, y: up.value, height: 260 }));
  }
  draw();
  const controls = html(
    "div",
    { class: "actions" },
    labelled("Across", across),
    labelled("Up", up),
  );
  controls.addEventListener("change", draw);
  return html("figure", {}, holder, controls);
}
