// Counts, durations and sizes as short text.

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** @param {number} exponent */
export function raised(exponent) {
  return String(exponent)
    .replace("-", "⁻")
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
}

/**
 * @param {string} mantissa
 * @param {number} exponent
 */
export function scientific(mantissa, exponent) {
  return `${mantissa}×10${raised(exponent)}`;
}

/** @param {number | string} integer A string where a JSON number cannot hold it. */
export function formatInteger(integer) {
  const digits = String(integer);
  if (digits.length <= 15) return Number(integer).toLocaleString("en");
  return scientific(`${digits[0]}.${digits.slice(1, 3)}…`, digits.length - 1);
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${formatInteger(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {number} amount
 * @param {[size: number, name: string][]} units By increasing size.
 */
function inUnits(amount, units) {
  const [size, name] = units.findLast(([unitSize]) => amount >= unitSize) ?? units[0];
  const value = amount / size;
  if (value >= 1e6) {
    const [mantissa, exponent] = value.toExponential(0).split("e");
    return `${scientific(mantissa, Number(exponent))} ${name}`;
  }
  return `${value.toLocaleString("en", { maximumFractionDigits: value < 10 ? 1 : 0 })} ${name}`;
}

/** @param {number} seconds */
export function formatSeconds(seconds) {
  if (seconds < 0.001) return "< 1 ms";
  return inUnits(seconds, [
    [0.001, "ms"],
    [1, "s"],
    [60, "min"],
    [3600, "h"],
    [86400, "d"],
    [31557600, "yr"],
  ]);
}

/** @param {number} bytes */
export function formatBytes(bytes) {
  const names = ["B", "kB", "MB", "GB", "TB", "PB"];
  return inUnits(
    bytes,
    names.map((name, power) => [1000 ** power, name]),
  );
}

/** @param {string} timestamp */
export function formatDate(timestamp) {
  return new Date(timestamp).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}
