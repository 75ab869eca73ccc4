// A problem, typeset as the server read it.

import { typeset, typesetVariable } from "../math/typeset.js";
import { html } from "../ui/dom.js";
import { counted } from "../ui/format.js";

/** @import { Formula, ParsedProblem } from "../api/types.js" */
/** @import { Child } from "../ui/dom.js" */

const MOST_FORMULAS = 30;
// A longer list runs across the page, so that the answer stays in sight.
const MOST_STACKED = 3;
const MOST_VARIABLES = 12;

/**
 * @param {Formula} formula
 * @param {"=" | "!="} [implied]
 */
function line(formula, implied) {
  const kind = formula.random ? "a dense random polynomial" : "a long polynomial";
  return typeset(formula, implied) ?? `${kind} of degree ${formula.degree}`;
}

/**
 * @param {string} lead
 * @param {Child[]} lines
 */
function clause(lead, lines) {
  if (lines.length === 0) return [];
  const items = lines.map((content) => html("div", {}, content));
  return [
    html("dt", {}, lead),
    html("dd", { class: lines.length > MOST_STACKED && "run-in" }, items),
  ];
}

/**
 * @param {Formula[]} formulas
 * @param {"=" | "!="} implied
 * @param {boolean} numbered The table of points refers to inequalities by these numbers.
 */
function formulaLines(formulas, implied, numbered) {
  const shown = formulas.slice(0, MOST_FORMULAS).map((formula, index) => {
    const number = numbered && html("span", { class: "remark tag" }, `(${index + 1})`);
    return html("span", {}, line(formula, implied), number);
  });
  const left = formulas.length - shown.length;
  return left > 0 ? [...shown, `and ${counted(left, "other")}`] : shown;
}

/** @param {ParsedProblem} parsed */
function ring({ variables, characteristic }) {
  const names = variables.slice(0, MOST_VARIABLES).map(typesetVariable);
  return html(
    "span",
    {},
    names.flatMap((name, index) => [index > 0 && ", ", name]),
    variables.length > MOST_VARIABLES && `, … (${variables.length} in all)`,
    html("span", { class: "lead" }, " over "),
    characteristic === 0 ? "ℚ" : `GF(${characteristic})`,
  );
}

/** @param {ParsedProblem} parsed */
export function statementView(parsed) {
  const { objective, constraints, nonzero } = parsed;
  const numbered = constraints.some(({ relation }) => relation === "<=" || relation === ">=");
  return html(
    "dl",
    { class: "statement" },
    clause("critical points of", objective ? [line(objective)] : []),
    clause(objective ? "subject to" : "solutions of", formulaLines(constraints, "=", numbered)),
    clause("where", formulaLines(nonzero, "!=", false)),
    clause("in", [ring(parsed)]),
  );
}
