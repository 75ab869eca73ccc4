// The exact forms of a number, from the server's ASCII to readable text.

import { raised } from "../ui/format.js";

/** @import { Enclosure } from "../api/types.js" */

const LONGEST_FORM = 40;
const LONGEST_REMARK = 600;

/** @param {string} text Such as "3*T^2-1" or "(1+sqrt(5))/2". */
function readable(text) {
  return text
    .replace(/sqrt\((\d+)\)/g, "√$1")
    .replace(/(?<=√\d+)\//g, " / ")
    .replace(/\^(\d+)/g, (_, power) => raised(Number(power)))
    .replaceAll("*", "")
    .replace(/(?<=[^(])[+-]/g, " $& ")
    .replaceAll("-", "−");
}

/**
 * @param {Enclosure} number
 * @returns {string | null} A fraction or a closed form, if it has one that is short.
 */
export function exactForm({ exact, closed_form: closed }) {
  const form = exact ?? closed;
  return form !== undefined && form.length <= LONGEST_FORM ? readable(form) : null;
}

/**
 * @param {Enclosure} number
 * @returns {string | null} What it is exactly, to stand under its digits.
 */
export function exactRemark({ exact, closed_form: closed, minimal_polynomial: polynomial }) {
  const form = exact ?? closed ?? polynomial;
  if (form === undefined) return null;
  if (form.length > LONGEST_REMARK) return "its exact form is in the downloads";
  return `${form === polynomial ? "a root of" : "exactly"} ${readable(form)}`;
}
