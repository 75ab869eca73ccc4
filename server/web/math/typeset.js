// Formulas as MathML.

import { html, mathml } from "../ui/dom.js";
import { sidesOf } from "./tree.js";

/** @import { Formula } from "../api/types.js" */
/** @import { Tree } from "./tree.js" */

const MOST_OPERANDS = 40;
const MOST_DEPTH = 24;
const MOST_DIGITS = 30;
const MOST_ADDED_ZEROS = 8;
const RELATIONS = { "=": "=", "<=": "≤", ">=": "≥", "<": "<", ">": ">", "!=": "≠" };

/** @param {...Element} parts */
const row = (...parts) => mathml("mrow", {}, parts);
/** @param {string} sign */
const infix = (sign) => mathml("mo", { form: "infix" }, sign);
const thinSpace = () => mathml("mspace", { width: "0.08em" });

/** @param {Element} content */
function bracketed(content, [opener, closer] = "()") {
  const fence = { stretchy: String(content.querySelector("mfrac") !== null), lspace: 0, rspace: 0 };
  return row(mathml("mo", fence, opener), content, mathml("mo", fence, closer));
}

/** @param {string} name */
function variable(name) {
  const [, stem, index] = /^([^_\d]+)(?:_|(?=\d))(.+)$/u.exec(name) ?? [];
  if (!stem) return mathml("mi", {}, name);
  return mathml("msub", {}, mathml("mi", {}, stem), mathml("mn", {}, index.replaceAll("_", ",")));
}

/**
 * @param {string} value Digits, perhaps with a power of ten, as in "25e-4".
 * @returns {[digits: string, power: number]} The point is in the digits where that is shorter.
 */
function positional(value) {
  const [digits, exponent = "0"] = value.split("e");
  const power = Number(exponent);
  if (power === 0 || power > MOST_ADDED_ZEROS || -power > digits.length + MOST_ADDED_ZEROS)
    return [digits, power];
  if (power > 0) return [digits + "0".repeat(power), 0];
  const padded = digits.padStart(1 - power, "0");
  return [`${padded.slice(0, power)}.${padded.slice(power)}`, 0];
}

/** @param {string} value */
function number(value) {
  const [digits, power] = positional(value);
  const shown = digits.length > MOST_DIGITS ? `${digits.slice(0, 12)}…${digits.slice(-6)}` : digits;
  const mantissa = mathml("mn", {}, shown);
  if (power === 0) return mantissa;
  const raised = mathml("mn", {}, String(power).replace("-", "−"));
  return row(mantissa, infix("×"), mathml("msup", {}, mathml("mn", {}, "10"), raised));
}

/**
 * Takes the sign off a term, so that it can stand in front.
 * @param {Tree} tree
 * @returns {[negative: boolean, size: Tree]}
 */
function unsigned(tree) {
  if (tree.kind === "negative") return [true, tree.operand];
  if (tree.kind !== "product") return [false, tree];
  const [first, ...others] = tree.operands;
  if (first.kind !== "negative") return [false, tree];
  return [true, { kind: "product", operands: [first.operand, ...others] }];
}

/**
 * The terms of a sum, each with its sign.
 * @param {Tree} tree
 * @param {number} depth
 * @returns {Element[]}
 */
function terms(tree, depth) {
  const operands = tree.kind === "sum" ? tree.operands : [tree];
  const shown = operands.slice(0, MOST_OPERANDS).map((operand, index) => {
    const [negative, size] = unsigned(operand);
    const body = size.kind === "product" ? product(size.operands, depth) : factor(size, depth);
    if (index > 0) return row(infix(negative ? "−" : "+"), body);
    return negative ? row(mathml("mo", { form: "prefix" }, "−"), body) : body;
  });
  return operands.length > MOST_OPERANDS ? [...shown, row(infix("+"), infix("⋯"))] : shown;
}

/**
 * @param {Tree} tree
 * @param {number} depth
 */
function expression(tree, depth) {
  return depth > MOST_DEPTH ? infix("⋯") : row(...terms(tree, depth + 1));
}

/**
 * Whether a factor can follow another with no dot between them and not be misread.
 * @param {Tree} tree
 */
function followsPlainly(tree) {
  return (tree.kind === "power" ? tree.base : tree).kind !== "number";
}

/**
 * What stands before the last divisor goes above its bar.
 * @param {Tree[]} operands
 * @param {number} depth
 * @returns {Element}
 */
function product(operands, depth) {
  /** @type {Element[]} */
  let parts = [];
  operands.slice(0, MOST_OPERANDS).forEach((operand, index) => {
    if (operand.kind === "inverse") {
      const above = index === 1 ? expression(operands[0], depth) : row(...parts);
      parts = [mathml("mfrac", {}, above, expression(operand.operand, depth))];
      return;
    }
    if (index > 0) parts.push(followsPlainly(operand) ? thinSpace() : infix("⋅"));
    // A lone numerator is set when its divisor comes.
    if (index > 0 || operands[1].kind !== "inverse") parts.push(factor(operand, depth));
  });
  return row(...parts, ...(operands.length > MOST_OPERANDS ? [infix("⋯")] : []));
}

/**
 * @param {Tree} tree
 * @param {number} depth
 * @returns {Element}
 */
function factor(tree, depth) {
  if (tree.kind === "number") return number(tree.value);
  if (tree.kind === "variable") return variable(tree.name);
  if (tree.kind === "absolute") return bracketed(expression(tree.operand, depth), "||");
  if (tree.kind === "root") {
    const radicand = expression(tree.operand, depth);
    if (tree.index === 2) return mathml("msqrt", {}, radicand);
    return mathml("mroot", {}, radicand, mathml("mn", {}, String(tree.index)));
  }
  if (tree.kind !== "power") return bracketed(expression(tree, depth));
  const { base, exponent } = tree;
  const bare =
    base.kind === "variable" ||
    base.kind === "absolute" ||
    (base.kind === "number" && !base.value.includes("e"));
  const lower = bare ? factor(base, depth) : bracketed(expression(base, depth));
  const upper = expression(exponent, depth);
  if (lower.localName === "msub") return mathml("msubsup", {}, [...lower.children], upper);
  return mathml("msup", {}, lower, upper);
}

/**
 * Browsers do not break lines inside a formula, so each term is one.
 * @param {Formula} formula
 * @param {keyof RELATIONS} [implied] What a bare polynomial says about zero.
 * @returns {HTMLElement | null} Null if the server did not list the formula's steps.
 */
export function typeset({ steps, relation }, implied) {
  if (!steps) return null;
  const [left, right = { kind: "number", value: "0" }] = sidesOf(steps);
  const pieces = terms(left, 0);
  const sign = relation ?? implied;
  if (sign) {
    const [first, ...others] = terms(right, 0);
    pieces.push(row(infix(RELATIONS[sign]), first), ...others);
  }
  const lines = pieces.map((piece) => mathml("math", {}, piece));
  return html("span", { class: "formula" }, lines);
}

/** @param {string} name */
export function typesetVariable(name) {
  return mathml("math", {}, variable(name));
}
