// Shows an enclosure by the digits that it guarantees. Works on the decimal strings, because the
// numbers can lie beyond a double's range.

import { scientific } from "../ui/format.js";

/** @import { ComplexEnclosure, Enclosure } from "../api/types.js" */

const LONGEST_EXACT = 16;
const BOUND_DIGITS = 10;

/**
 * @typedef {object} Decimal The value ±d.ddd × 10^exponent.
 * @property {boolean} negative
 * @property {string} digits Without leading zeros, so empty for zero.
 * @property {number} exponent
 */

/**
 * @param {string} text
 * @returns {Decimal}
 */
function parseDecimal(text) {
  const [mantissa, power = "0"] = text.toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.replace(/^[-+]/, "").split(".");
  const digits = (whole + fraction).replace(/^0+/, "");
  const exponent = Number(power) + digits.length - fraction.length - 1;
  return { negative: text.startsWith("-"), digits, exponent };
}

/**
 * @param {Decimal} decimal Not zero.
 * @param {number} count Of significant digits, at most 15.
 */
function rounded({ negative, digits, exponent }, count) {
  const padded = digits.slice(0, count + 1).padEnd(count + 1, "0");
  const nearest = String(Number(padded.slice(0, count)) + (padded[count] >= "5" ? 1 : 0));
  const power = exponent + nearest.length - count;
  const kept = nearest.slice(0, count);
  const sign = negative ? "−" : "";
  if (power < -4 || power >= count) return sign + scientific(withPoint(kept, 1), power);
  if (power < 0) return `${sign}0.${"0".repeat(-power - 1)}${kept}`;
  return sign + withPoint(kept, power + 1);
}

/**
 * @param {string} digits
 * @param {number} place
 */
function withPoint(digits, place) {
  return place < digits.length ? `${digits.slice(0, place)}.${digits.slice(place)}` : digits;
}

/**
 * The exact value if it is short, or else as many digits as both ends round to.
 * @param {Enclosure} enclosure
 * @param {number} mostDigits
 */
export function formatEnclosure({ interval, exact }, mostDigits) {
  if (exact !== undefined && exact.length <= LONGEST_EXACT) return exact.replace("-", "−");
  const [low, high] = interval.map(parseDecimal);
  if (!low.digits || !high.digits || low.negative !== high.negative) return "≈ 0";
  for (let count = mostDigits; count > 0; count--)
    if (rounded(low, count) === rounded(high, count)) return rounded(low, count);
  return `${rounded(low, 2)} … ${rounded(high, 2)}`;
}

/**
 * Rounds outward, so that what is shown is still a bound.
 * @param {string} text A decimal, "inf" or "-inf".
 * @param {"down" | "up"} direction
 */
export function formatBound(text, direction) {
  if (text.endsWith("inf")) return text === "-inf" ? "−∞" : "∞";
  const decimal = parseDecimal(text);
  const digits = decimal.digits.replace(/0+$/, "");
  if (!digits) return "0";
  const away = digits.length > BOUND_DIGITS && decimal.negative === (direction === "down");
  const count = Math.min(BOUND_DIGITS, Math.max(digits.length, decimal.exponent + 1));
  return rounded({ ...decimal, digits: digits.slice(0, BOUND_DIGITS) + (away ? "9" : "") }, count);
}

/** @param {ComplexEnclosure} number */
export function formatComplex({ re, im }) {
  const [real, imaginary] = [re, im].map((part) => formatEnclosure(part, 6));
  if (imaginary === "0") return real;
  return `${real} ${imaginary.startsWith("−") ? "−" : "+"} ${imaginary.replace(/^−/, "")} i`;
}
