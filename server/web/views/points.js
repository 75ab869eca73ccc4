// The points of a result, as tables and pictures.

import { typeSwatch } from "../charts/markers.js";
import { planeFigure } from "../charts/plane.js";
import { coordinateMarks, projectionFigure, valueFigure } from "../charts/scatter.js";
import { formatComplex, formatEnclosure } from "../math/decimal.js";
import { planeProblem } from "../math/evaluate.js";
import { typesetVariable } from "../math/typeset.js";
import { showCopyable } from "../ui/dialogs.js";
import { html } from "../ui/dom.js";
import { button, inPages, section, table, tableRow } from "../ui/widgets.js";

/** @import { ComplexPoint, Enclosure, ParsedProblem, RealPoint, Result } from "../api/types.js" */

const PAGE_SIZE = 25;

/**
 * @param {string} name
 * @param {Enclosure} enclosure
 */
function inFull(name, { exact, interval }) {
  return exact === undefined ? `${name} ∈ [${interval.join(", ")}]` : `${name} = ${exact}`;
}

/**
 * @param {RealPoint} point
 * @param {number} index
 * @param {string[]} variables
 */
function showEnclosures({ coordinates, value, multipliers }, index, variables) {
  const lines = [
    ...coordinates.map((coordinate, at) => inFull(variables[at], coordinate)),
    inFull("value", value),
    ...(multipliers ?? []).map((multiplier, at) => inFull(`multiplier ${at + 1}`, multiplier)),
  ];
  showCopyable(`Point ${index + 1}`, "Each true value lies in its interval.", lines.join("\n"));
}

/** @param {Enclosure} number */
function numberCell(number) {
  const text = formatEnclosure(number, 7);
  return html("span", { class: text.startsWith("−") ? null : "unsigned" }, text);
}

/**
 * @param {RealPoint[]} points
 * @param {string[]} variables
 */
function realTable(points, variables) {
  const multiple = points.some(({ multiplicity }) => multiplicity > 1);
  const tight = points.some(({ active }) => active.length > 0);
  /** @type {(point: RealPoint, index: number) => HTMLElement} */
  const pointRow = (point, index) => {
    const opener = { class: "quiet", "aria-label": `All digits of point ${index + 1}` };
    const row = tableRow([
      button(String(index + 1), () => showEnclosures(point, index, variables), opener),
      html("span", {}, typeSwatch(point.type), point.type),
      ...[point.value, ...point.coordinates].map(numberCell),
      ...(multiple ? [String(point.multiplicity)] : []),
      ...(tight ? [point.active.map((constraint) => `(${constraint + 1})`).join(" ")] : []),
    ]);
    row.dataset.point = String(index);
    return row;
  };
  const numeric = ["Value", ...variables.map(typesetVariable)];
  const headings = [
    "Point",
    "Type",
    ...numeric.map((name) => html("span", { class: "unsigned" }, name)),
  ];
  if (multiple) headings.push("Multiplicity");
  if (tight) headings.push("Tight");
  const body = html("tbody");
  const more = inPages(body, points, pointRow, PAGE_SIZE);
  const hint = html("p", { class: "remark" }, "A point's number opens its digits and multipliers.");
  return html("div", {}, table("Real points", headings, body), more, hint);
}

/**
 * Pointing at a row or a mark lights up the same point wherever it is shown.
 * @param {HTMLElement} root
 */
function linkPoints(root) {
  /** @param {Event} event */
  function light({ target }) {
    const point = /** @type {Element} */ (target).closest("[data-point]");
    for (const lit of root.querySelectorAll(".pointed")) lit.classList.remove("pointed");
    const selector = `[data-point="${point?.getAttribute("data-point")}"]`;
    for (const same of root.querySelectorAll(selector)) same.classList.add("pointed");
  }
  for (const type of ["pointerover", "pointerleave", "focusin"]) root.addEventListener(type, light);
  return root;
}

/**
 * @param {RealPoint[]} points
 * @param {ParsedProblem} parsed
 */
function pictures(points, parsed) {
  const plane = planeProblem(parsed);
  if (plane) return [planeFigure(plane, coordinateMarks(points, 0, 1))];
  if (points.length < 2) return [];
  const { variables } = parsed;
  return [
    valueFigure(points),
    ...(variables.length > 1 ? [projectionFigure(points, variables)] : []),
  ];
}

/**
 * @param {Result} result
 * @param {ParsedProblem} parsed
 */
export function realPointsView({ real_points: points, variables }, parsed) {
  // Over Q, the plane is worth a look even where the points are not listed.
  const figures = parsed.characteristic === 0 ? pictures(points ?? [], parsed) : [];
  if (!points?.length) return figures.length > 0 ? section("The plane", figures) : null;
  const list = realTable(points, variables);
  const beside = figures.length > 0 && html("div", { class: "pictures" }, figures);
  const layout = html("div", { class: "points" }, list, beside);
  return section("Real points", linkPoints(layout));
}

/** @param {Result} result */
export function complexPointsView({ complex_points: points, variables }) {
  if (!points?.length) return null;
  /** @type {(point: ComplexPoint, index: number) => HTMLElement} */
  const pointRow = ({ value, coordinates, multiplicity }, index) =>
    tableRow([String(index + 1), ...[value, ...coordinates].map(formatComplex), `${multiplicity}`]);
  const headings = ["Point", "Value", ...variables.map(typesetVariable), "Multiplicity"];
  const body = html("tbody");
  const more = inPages(body, points, pointRow, PAGE_SIZE);
  return section("Complex points", table("Complex points", headings, body), more);
}
