// A problem, typeset as the server read it.

import { isInequality } from "../math/evaluate.js";
import { typeset, typesetVariable } from "../math/typeset.js";
import { html } from "../ui/dom.js";
import { counted } from "../ui/format.js";
import { fold } from "../ui/widgets.js";

/** @import { Formula, ParsedProblem } from "../api/types.js" */
/** @import { Child } from "../ui/dom.js" */

const MOST_FORMULAS = 30;
// A longer list runs across the page, so that the answer stays in sight.
const MOST_STACKED = 3;
const MOST_VARIABLES = 12;
const MOST_UNFOLDED = 8;
const MOST_UNFOLDED_STEPS = 150;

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
  const shown = formulas.slice(0, MOST_FORMULAS).map((formula) => {
    const { index } = formula;
    const number =
      numbered && index !== undefined && html("span", { class: "remark tag" }, `(${index + 1})`);
    return html("span", {}, line(formula, implied), number);
  });
  const left = formulas.length - shown.length;
  return left > 0 ? [...shown, `and ${counted(left, "other")}`] : shown;
}

/**
 * @param {Child[]} items
 * @returns {Child[]} One line that has them between commas, or none.
 */
function inOneLine(items) {
  const shown = items.slice(0, MOST_VARIABLES).flatMap((item, index) => [index > 0 && ", ", item]);
  const rest = items.length > MOST_VARIABLES && `, … (${items.length} in all)`;
  return items.length > 0 ? [html("span", {}, shown, rest)] : [];
}

/** @param {ParsedProblem} parsed */
function goalClause({ goal, objective, data }) {
  if (goal !== "distance" && goal !== "likelihood") {
    const lead = goal === "objective" ? "critical points of" : goal;
    return clause(lead, objective ? [line(objective)] : []);
  }
  const [lead, generic] =
    goal === "distance"
      ? ["distance from", "a generic point"]
      : ["likelihood of", "generic counts"];
  return clause(lead, data.length > 0 ? inOneLine(data.map((datum) => line(datum))) : [generic]);
}

/** @param {ParsedProblem} parsed */
function ring({ goal, variables, characteristic }) {
  const numbers = goal === "minimize" || goal === "maximize" ? "ℝ" : "ℚ";
  return html(
    "span",
    {},
    inOneLine(variables.map(typesetVariable)),
    html("span", { class: "lead" }, " over "),
    characteristic === 0 ? numbers : `GF(${characteristic})`,
  );
}

/** @param {ParsedProblem} parsed */
export function statementView(parsed) {
  const { goal, objective, constraints, nonzero, map, integers, parameters } = parsed;
  const numbered = constraints.some(isInequality);
  const isSystem = !objective && goal !== "distance" && goal !== "likelihood";
  return html(
    "dl",
    { class: "statement" },
    goalClause(parsed),
    clause("on the image of", inOneLine(map.map((image) => line(image)))),
    clause(isSystem ? "solutions of" : "subject to", formulaLines(constraints, "=", numbered)),
    clause("where", formulaLines(nonzero, "!=", numbered)),
    clause("with integer", inOneLine(integers.map((name) => line(name)))),
    clause("in", [ring(parsed)]),
    clause("for generic", inOneLine(parameters.map(typesetVariable))),
  );
}

/**
 * A long problem is folded, so that its answer stays in sight.
 * @param {ParsedProblem} parsed
 */
export function briefStatementView(parsed) {
  const { objective, constraints, map, variables } = parsed;
  const formulas = [objective, ...constraints, ...map];
  const steps = formulas.reduce((sum, formula) => sum + (formula?.steps?.length ?? 0), 0);
  if (steps <= MOST_UNFOLDED_STEPS && constraints.length <= MOST_UNFOLDED)
    return statementView(parsed);
  const size = `${counted(variables.length, "variable")}, ${counted(constraints.length, "condition")}`;
  return fold([`The problem: ${size}`], () => [statementView(parsed)]);
}
