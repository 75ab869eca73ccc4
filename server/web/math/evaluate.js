// A parsed problem in one or two variables as functions on doubles, for drawing.

import { sidesOf } from "./tree.js";

/** @import { Formula, ParsedProblem } from "../api/types.js" */
/** @import { Tree } from "./tree.js" */

/** @typedef {(x: number, y: number) => number} PlaneFunction */

/**
 * @typedef {object} PlaneProblem
 * @property {string[]} names
 * @property {boolean} hasObjective
 * @property {PlaneFunction} objective Not a number outside its domain.
 * @property {{evaluate: PlaneFunction, isInequality: boolean}[]} constraints Each is zero where it
 *   is tight, and an inequality holds where it is not negative.
 */

const LARGEST_ROOT_INDEX = 999;

/**
 * An odd root of a negative number is real.
 * @param {PlaneFunction} base
 * @param {number} exponent A fraction, but for rounding errors.
 * @returns {PlaneFunction}
 */
function realPower(base, exponent) {
  for (let index = 1; index <= LARGEST_ROOT_INDEX; index += 2) {
    const numerator = Math.round(exponent * index);
    if (Math.abs(exponent * index - numerator) > 1e-9) continue;
    const sign = numerator % 2 === 0 ? 1 : -1;
    return (x, y) => {
      const value = base(x, y);
      return (value < 0 ? sign : 1) * Math.abs(value) ** (numerator / index);
    };
  }
  return (x, y) => base(x, y) ** exponent;
}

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
    case "absolute": {
      const operand = inner(tree.operand);
      return (x, y) => Math.abs(operand(x, y));
    }
    case "root":
      return realPower(inner(tree.operand), 1 / tree.index);
    case "power":
      return realPower(inner(tree.base), inner(tree.exponent)(0, 0));
  }
}

/**
 * @param {Formula} formula
 * @param {string} first
 * @returns {PlaneFunction}
 */
function difference({ steps, relation }, first) {
  const [left, right = () => 0] = sidesOf(steps ?? []).map((side) => compile(side, first));
  const sign = relation?.startsWith("<") ? -1 : 1;
  return (x, y) => sign * (left(x, y) - right(x, y));
}

/**
 * @param {ParsedProblem} parsed
 * @returns {PlaneFunction | null}
 */
function objectiveOf({ goal, objective, data, variables: [first] }) {
  if (objective) return difference(objective, first);
  if (goal !== "distance" || data.length === 0) return null;
  const [across, up = 0] = data.map((datum) => difference(datum, first)(0, 0));
  return (x, y) => (x - across) ** 2 + (y - up) ** 2;
}

/** @param {Formula} formula */
export function isInequality({ relation }) {
  return /^[<>]/.test(relation ?? "");
}

/**
 * @param {ParsedProblem} parsed
 * @returns {PlaneProblem | null} Null unless it lies on the real line or in the real plane, and all
 *   its formulas are at hand.
 */
export function planeProblem(parsed) {
  const { variables, parameters, map, objective, constraints, data } = parsed;
  if (variables.length > 2 || parsed.characteristic !== 0 || parsed.goal === "likelihood")
    return null;
  if (parameters.length > 0 || map.length > 0) return null;
  if ([objective, ...constraints, ...data].some((formula) => formula && !formula.steps))
    return null;
  const height = objectiveOf(parsed);
  return {
    names: variables,
    hasObjective: height !== null,
    objective: height ?? (() => 0),
    constraints: constraints.map((formula) => ({
      evaluate: difference(formula, variables[0]),
      isInequality: isInequality(formula),
    })),
  };
}
