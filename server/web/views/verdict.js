// An infimum or a supremum: what it is, where it is, and why.

import { formatBound, formatEnclosure } from "../math/decimal.js";
import { exactForm, exactRemark } from "../math/exact.js";
import { typesetVariable } from "../math/typeset.js";
import { html } from "../ui/dom.js";
import { button, headline, inPages, prose } from "../ui/widgets.js";
import { showEnclosures, tightNumbers } from "./enclosures.js";

/** @import { Result, Verdict, Witness } from "../api/types.js" */

const PAGE_SIZE = 24;
const WORDS = {
  infimum: { limit: "Infimum", extreme: "Minimum", side: "below", infinity: "−∞" },
  supremum: { limit: "Supremum", extreme: "Maximum", side: "above", infinity: "∞" },
};

/**
 * @param {Verdict} verdict
 * @param {keyof WORDS} key
 */
function verdictFigure({ status, value, lower, upper }, key) {
  const { limit, extreme, side, infinity } = WORDS[key];
  if (status === "infeasible")
    return headline(limit, "Infeasible", "no point meets the constraints");
  if (status === "unbounded") return headline(limit, infinity, `unbounded ${side}`);
  if (!value) {
    const range = `between ${formatBound(lower, "down")} and ${formatBound(upper, "up")}`;
    return headline(limit, range, "the exact value was not reached");
  }
  const exact = exactForm(value);
  const decimal = formatEnclosure({ interval: value.interval }, 12);
  const isWhole = /^-?\d+$/.test(value.exact ?? "");
  return headline(
    status === "attained" ? extreme : limit,
    exact ?? decimal,
    exact ? !isWhole && `≈ ${decimal}` : exactRemark(value),
    status === "attained" ? "attained" : "approached, but not attained",
  );
}

/**
 * @param {Witness} point
 * @param {string[]} variables
 * @param {boolean} isOptimal
 */
function witnessView(point, variables, isOptimal) {
  const list = html("ul", { class: "coordinates" });
  /** @type {(name: string, index: number) => HTMLElement} */
  const item = (name, index) => {
    const number = point.coordinates[index];
    const text = formatEnclosure(number, 10);
    const sign = text === exactForm(number) ? "=" : "≈";
    return html("li", {}, typesetVariable(name), ` ${sign} ${text.replace("≈ ", "")}`);
  };
  const more = inPages(list, variables, item, PAGE_SIZE);
  const title = isOptimal ? "An optimal point" : "The best point found";
  const facts = [
    title,
    !isOptimal && `with the value ${formatEnclosure(point.value, 10)}`,
    point.image && `with the image (${point.image.map((x) => formatEnclosure(x, 7)).join(", ")})`,
    point.active.length > 0 && `tight at ${tightNumbers(point.active)}`,
  ];
  const digits = button("All digits", () => showEnclosures(title, point, variables), {
    class: "quiet",
  });
  const caption = html("p", { class: "remark" }, facts.filter(Boolean).join(", "), " ", digits);
  return html("div", {}, caption, list, more);
}

/**
 * @param {Result} result
 * @returns {[keyof WORDS, Verdict][]}
 */
export function verdictsOf(result) {
  const keys = /** @type {(keyof WORDS)[]} */ (Object.keys(WORDS));
  return keys.flatMap((key) => (result[key] ? [[key, result[key]]] : []));
}

/** @param {Result} result */
export function verdictViews(result) {
  return verdictsOf(result).map(([key, verdict]) =>
    html(
      "div",
      { class: "verdict", "data-status": verdict.status },
      html("dl", { class: "figures" }, verdictFigure(verdict, key)),
      html("p", {}, prose(verdict.reason)),
      verdict.point && witnessView(verdict.point, result.variables, verdict.status === "attained"),
    ),
  );
}
