// The bases and the parametrization. They can run to many megabytes, so only what the user opens
// enters the document, and only the start of it.

import { fill, html } from "../ui/dom.js";
import { counted, formatBytes } from "../ui/format.js";
import { button, fold, inPages, notice, section } from "../ui/widgets.js";
import { idealScope, OUTPUT_NAMES } from "./outputs.js";

/** @import { Parametrization, Result } from "../api/types.js" */

const LONGEST_UNFOLDED = 1000;
const FIRST_LENGTH = 400;
const LONGEST_SHOWN = 40000;
const PAGE_SIZE = 20;

/**
 * Lets a line break between terms, and so inside a number only if that is longer than a line.
 * @param {string} text
 */
function withBreaks(text) {
  return text.split(/(?=[+-])/).flatMap((term) => [html("wbr"), term]);
}

/** @param {string} text */
function polynomialItem(text) {
  const code = html("code");
  const rest = html("span", { class: "remark" });
  const more = button("Show more", () => showStart(code.textContent.length * 10), {
    class: "quiet",
  });
  /** @param {number} length */
  function showStart(length) {
    const whole = length >= text.length;
    const advice = length >= LONGEST_SHOWN ? ", in the downloads" : "";
    fill(code, withBreaks(text.slice(0, length)));
    rest.textContent = whole ? "" : ` … ${formatBytes(text.length - length)} more${advice}`;
    more.hidden = whole || length >= LONGEST_SHOWN;
  }
  showStart(FIRST_LENGTH);
  return html("li", {}, code, rest, more);
}

/**
 * @param {string} output
 * @param {string[]} lines
 * @param {string} extent
 */
function listing(output, lines, extent = counted(lines.length, "polynomial")) {
  const length = lines.reduce((sum, line) => sum + line.length, 0);
  const size = html("span", { class: "remark" }, ` ${extent}, ${formatBytes(length)}`);
  function render() {
    const list = html("ul", { class: "polynomials" });
    return [list, inPages(list, lines, polynomialItem, PAGE_SIZE)];
  }
  return fold([OUTPUT_NAMES[output], size], render, length <= LONGEST_UNFOLDED);
}

/**
 * @param {Parametrization} parametrization
 * @param {string[]} variables
 */
function parametrizationListing(parametrization, variables) {
  const { variable, linear_form: form, polynomial, denominator, numerators } = parametrization;
  const lines = [
    `${variable} = ${form}`,
    `0 = ${polynomial}`,
    `denominator = ${denominator}`,
    ...numerators.map(
      (numerator, index) =>
        `${variables[index] ?? `added variable ${index - variables.length + 1}`} * denominator = ${numerator}`,
    ),
  ];
  return listing("parametrization", lines, `in ${variable}`);
}

/** @param {Result} result */
export function basesView(result) {
  const { lex_basis: lex, grevlex_basis: grevlex, parametrization, variables } = result;
  const scope = idealScope(result);
  const isEmpty = (result.dimension ?? 0) < 0;
  const ofIdeal = [
    lex && listing("lex_basis", lex),
    grevlex && listing("grevlex_basis", grevlex),
    parametrization && !isEmpty && parametrizationListing(parametrization, variables),
  ].filter(Boolean);
  const hasAdded = [...(lex ?? []), ...(grevlex ?? [])].some((line) =>
    line
      .slice(0, LONGEST_SHOWN)
      .match(/\baux\d+/g)
      ?.some((name) => !variables.includes(name)),
  );
  const added = "A name such as aux1 stands for a reciprocal, a root or an absolute value.";
  const values =
    result.value_polynomial && listing("value_polynomial", [result.value_polynomial], "in V");
  if (ofIdeal.length === 0 && !values) return null;
  return section(
    "Exact description",
    values,
    scope && ofIdeal.length > 0 && notice(scope),
    !(scope && isEmpty) && ofIdeal,
    hasAdded && html("p", { class: "remark" }, added),
  );
}
