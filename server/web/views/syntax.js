// What may be typed, in brief.

import { html } from "../ui/dom.js";
import { fold } from "../ui/widgets.js";

/** @type {[topic: string, samples: string[]][]} */
const TOPICS = [
  ["Expressions", ["3x^2 - x*y/2", "1/(x + y)", "sqrt(x)", "x^(2/3)", "|x - 1|", "\\frac{x}{y}"]],
  ["Comparisons", ["x + y = 1", "x*y <= 2", "x > 0", "x != y", "0 <= x < 1"]],
  [
    "Domains",
    ["x, y >= 0", "x in [0, 1)", "x in {1, 2, 5}", "x binary", "x integer and 0 <= x <= 9"],
  ],
];

/** @param {string[]} samples */
function codes(samples) {
  return html(
    "dd",
    {},
    samples.map((sample) => html("code", {}, sample)),
  );
}

export function syntaxHelp() {
  const list = () =>
    html(
      "dl",
      { class: "syntax" },
      TOPICS.flatMap(([topic, samples]) => [html("dt", {}, topic), codes(samples)]),
      html("dt", {}, "As text"),
      codes(["maximize x*y subject to x + y <= 4, x >= 0"]),
      html("dt", {}, "Files"),
      html(
        "dd",
        {},
        "Drop one anywhere here: JSON, a batch, AMPL .nl, GAMS, .lp, .pip, POEMA or msolve.",
      ),
    );
  const caveat = "Decimals are exact. What is not algebraic, such as sin, exp and pi, is refused.";
  return fold(["Syntax"], () => [list(), html("p", { class: "remark" }, caveat)]);
}
