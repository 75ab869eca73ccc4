// Rebuilds a formula from the steps that the server's parser took. The page has no grammar of its
// own, so it cannot read a polynomial in any other way than the server does.

/** @import { Step } from "../api/types.js" */

/**
 * @typedef {{kind: "number", value: string}
 *   | {kind: "variable", name: string}
 *   | {kind: "negative", operand: Tree}
 *   | {kind: "inverse", operand: Tree}
 *   | {kind: "absolute", operand: Tree}
 *   | {kind: "root", operand: Tree, index: number}
 *   | {kind: "sum", operands: Tree[]}
 *   | {kind: "product", operands: Tree[]}
 *   | {kind: "power", base: Tree, exponent: Tree}} Tree
 */

/**
 * Chains are kept flat, so that a long sum is not a deep tree.
 * @param {"sum" | "product"} kind
 * @param {Tree[]} pair
 * @returns {Tree}
 */
function chained(kind, [left, right]) {
  if (left.kind !== kind) return { kind, operands: [left, right] };
  left.operands.push(right);
  return left;
}

/**
 * @param {Step} step
 * @param {(count: number) => Tree[]} take Removes that many values from the stack.
 * @returns {Tree}
 */
function applied(step, take) {
  switch (step.op) {
    case "number":
      return { kind: "number", value: step.value };
    case "variable":
      return { kind: "variable", name: step.name };
    case "negate":
      return { kind: "negative", operand: take(1)[0] };
    case "invert":
      return { kind: "inverse", operand: take(1)[0] };
    case "abs":
      return { kind: "absolute", operand: take(1)[0] };
    case "root":
      return { kind: "root", operand: take(1)[0], index: step.index };
    case "add":
      return chained("sum", take(2));
    case "multiply":
      return chained("product", take(2));
    case "power": {
      const [base, exponent] = take(2);
      return { kind: "power", base, exponent };
    }
  }
}

/**
 * @param {Step[]} steps
 * @returns {Tree[]} One polynomial, or the two sides of a relation.
 */
export function sidesOf(steps) {
  /** @type {Tree[]} */
  const stack = [];
  for (const step of steps) stack.push(applied(step, (count) => stack.splice(-count)));
  return stack;
}
