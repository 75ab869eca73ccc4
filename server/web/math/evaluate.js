// A parsed problem in two variables as functions on doubles, for drawing.

import { sidesOf } from "./tree.js";

/** @import { Formula, ParsedProblem } from "../api/types.js" */
/** @import { Tree } from "./tree.js" */

/** @typedef {(x: number, y: number) => number} PlaneFunction */

/**
 * @typedef {object} PlaneProblem
 * @property {string[]} names
 * @property {PlaneFunction} objective
 * @property {{evaluate: PlaneFunction, isInequality: boolean}[]} constraints Each is zero where it
 *   is tight, and an inequality holds where it is not negative.
 */

/**
 * @param {Tree} tree
 * @param {string} first The name of the variable x; any other is y.
 * @returns {PlaneFunction}
 */
function compile(tree, first) {
  const inner = (/** @type {Tree} */ operand) => compile(operand, first);
  switch (tree.kind) {
    case "number": {
      const value = Number(tree.value);
      return () => value;
    }
    case "variable":
      return tree.name === first ? (x) => x : (_, y) => y;
    case "negative":
    case "inverse": {
      const operand = inner(tree.operand);
      return tree.kind === "negative" ? (x, y) => -operand(x, y) : (x, y) => 1 / operand(x, y);
    }
    case "sum":
      return tree.operands.map(inner).reduce((f, g) => (x, y) => f(x, y) + g(x, y));
    case "product":
      return tree.operands.map(inner).reduce((f, g) => (x, y) => f(x, y) * g(x, y));
    case "power": {
      const base = inner(tree.base);
      // The server has checked that it is a whole number; rounding errors may hide that.
      const exponent = Math.round(inner(tree.exponent)(0, 0));
      return (x, y) => base(x, y) ** exponent;
    }
  }
}

/**
 * @param {Formula} formula
 * @param {string} first
 * @returns {PlaneFunction}
 */
function difference({ steps, relation }, first) {
  const [left, right = () => 0] = sidesOf(steps ?? []).map((side) => compile(side, first));
  const sign = relation === "<=" ? -1 : 1;
  return (x, y) => sign * (left(x, y) - right(x, y));
}

/**
 * @param {ParsedProblem} parsed
 * @returns {PlaneProblem | null} Null unless it has two variables and all its formulas are at hand.
 */
export function planeProblem({ variables, objective, constraints }) {
  if (variables.length !== 2) return null;
  if ([objective, ...constraints].some((formula) => formula && !formula.steps)) return null;
  return {
    names: variables,
    objective: objective ? difference(objective, variables[0]) : () => 0,
    constraints: constraints.map((formula) => ({
      evaluate: difference(formula, variables[0]),
      isInequality: formula.relation === "<=" || formula.relation === ">=",
    })),
  };
}
