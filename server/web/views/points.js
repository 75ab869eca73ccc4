// The points of a result, as tables and pictures.

import { typeSwatch } from "../charts/markers.js";
import { formatComplex, formatEnclosure } from "../math/decimal.js";
import { typesetVariable } from "../math/typeset.js";
import { html } from "../ui/dom.js";
import { button, pagedTable, section } from "../ui/widgets.js";
import { showEnclosures, tightNumbers } from "./enclosures.js";
import { pictures } from "./pictures.js";

/** @import { Enclosure, ParsedProblem, RealPoint, Result } from "../api/types.js" */

/** @param {Enclosure} number */
function numberCell(number) {
  const text = formatEnclosure(number, 7);
  return html("span", { class: text.startsWith("−") ? null : "unsigned" }, text);
}

/**
 * Where the second derivatives do not decide the type, `local` may.
 * @param {RealPoint} point
 */
function typeCell({ type, local }) {
  const decided = ["degenerate", "singular"].includes(type) && local;
  const remark =
    local === "neither" ? "no extremum" : local === "constant" ? local : `local ${local}`;
  return html("span", {}, typeSwatch(type), type, decided && `, ${remark}`);
}

/**
 * @param {RealPoint[]} points
 * @param {string[]} variables
 */
function realTable(points, variables) {
  const multiple = points.some(({ multiplicity }) => multiplicity > 1);
  const tight = points.some(({ active }) => active.length > 0);
  /** @type {(point: RealPoint, index: number) => (Element | string)[]} */
  const cells = (point, index) => {
    const opener = { class: "quiet", "aria-label": `All digits of point ${index + 1}` };
    const open = () => showEnclosures(`Point ${index + 1}`, point, variables);
    return [
      button(String(index + 1), open, opener),
      typeCell(point),
      ...[point.value, ...point.coordinates, ...(point.image ?? [])].map(numberCell),
      ...(multiple ? [String(point.multiplicity)] : []),
      ...(tight ? [tightNumbers(point.active)] : []),
    ];
  };
  const images = (points[0].image ?? []).map((_, index) => `Image ${index + 1}`);
  const numeric = ["Value", ...variables.map(typesetVariable), ...images];
  const headings = [
    "Point",
    "Type",
    ...numeric.map((name) => html("span", { class: "unsigned" }, name)),
  ];
  if (multiple) headings.push("Multiplicity");
  if (tight) headings.push("Tight");
  const attributesOf = (/** @type {number} */ index) => ({ "data-point": String(index) });
  const hint = html("p", { class: "remark" }, "A point's number opens its digits and multipliers.");
  return html(
    "div",
    {},
    pagedTable("Real points", headings, points, cells, { attributesOf }),
    hint,
  );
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
 * @param {Result} result
 * @param {ParsedProblem} parsed
 */
export function realPointsView(result, parsed) {
  const { real_points: points, variables } = result;
  if (!points?.length) return null;
  const figures = pictures(result, parsed);
  const list = realTable(points, variables);
  const beside = figures.length > 0 && html("div", { class: "pictures" }, figures);
  const layout = html("div", { class: "points" }, list, beside);
  return section("Real points", linkPoints(layout));
}

/** @param {Result} result */
export function complexPointsView({ complex_points: points, variables }) {
  if (!points?.length) return null;
  const headings = ["Point", "Value", ...variables.map(typesetVariable), "Multiplicity"];
  const list = pagedTable("Complex points", headings, points, (point, index) => [
    String(index + 1),
    ...[point.value, ...point.coordinates].map(formatComplex),
    String(point.multiplicity),
  ]);
  return section("Complex points", list);
}
