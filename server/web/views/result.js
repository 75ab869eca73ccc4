// A result, with the answer first.

import { formatEnclosure } from "../math/decimal.js";
import { exactRemark } from "../math/exact.js";
import { html } from "../ui/dom.js";
import { counted, formatInteger } from "../ui/format.js";
import { headline, notice, prose, section } from "../ui/widgets.js";
import { basesView } from "./bases.js";
import { comparisonView } from "./comparison.js";
import { criticalValuesView } from "./critical_values.js";
import { tightNumbers } from "./enclosures.js";
import { OUTPUT_NAMES } from "./outputs.js";
import { pictures } from "./pictures.js";
import { complexPointsView, realPointsView } from "./points.js";
import { verdictViews } from "./verdict.js";

/** @import { Extreme, ParsedProblem, Result } from "../api/types.js" */

const MOST_NAMED_POINTS = 6;

/**
 * @param {string} name
 * @param {Result} result
 */
function idealFigure(name, { field, dimension, degree, count }) {
  if (dimension === undefined || degree === undefined) return null;
  const size = formatInteger(degree);
  if (dimension < 0) return headline(name, "0");
  if (dimension > 0)
    return headline(name, "infinitely many", `a set of dimension ${dimension} and degree ${size}`);
  const where = field === "Q" ? "over ℂ" : "over the algebraic closure";
  if (!count) return headline(name, size, where, "with multiplicity");
  const simple = count.distinct === count.with_multiplicity;
  const multiplicities = simple ? "all simple" : `${size} with multiplicity`;
  return headline(name, formatInteger(count.distinct), where, multiplicities);
}

/** @param {ParsedProblem} parsed */
function countName({ goal, data, parameters }) {
  if (goal === "distance" && data.length === 0) return "Euclidean distance degree";
  if (goal === "likelihood" && data.length === 0) return "Maximum likelihood degree";
  return parameters.length > 0 ? "Critical points, for generic parameters" : "Critical points";
}

/**
 * With inequalities, the real points come from every active set and the ideal from one alone.
 * @param {Result} result
 * @param {ParsedProblem} parsed
 */
function countFigures(result, parsed) {
  const { real_points: real, active_sets: sets } = result;
  const origin = sets && `feasible, from ${counted(sets.length, "active set")}`;
  const listed = "real_points" in result.omitted && "others may be missing";
  const realFigure = real && headline("Real points", formatInteger(real.length), origin, listed);
  return sets
    ? [realFigure, idealFigure("With no inequality active", result)]
    : [idealFigure(countName(parsed), result), realFigure];
}

/**
 * @param {"Lowest" | "Highest"} end
 * @param {Extreme} extreme
 */
function extremeFigure(end, { value, points, global }) {
  const numbers = points.slice(0, MOST_NAMED_POINTS).map((index) => index + 1);
  const others = points.length - numbers.length;
  const place = `at point${points.length > 1 ? "s" : ""} ${numbers.join(", ")}`;
  const proved = `the global ${end === "Lowest" ? "minimum" : "maximum"}`;
  const shown = formatEnclosure(value, 10);
  return headline(
    `${end} critical value`,
    shown,
    shown.replace("−", "-") !== value.exact && exactRemark(value),
    others > 0 ? `${place} and ${others} more` : place,
    global ? html("span", { class: "proved" }, proved) : "not shown to be global",
  );
}

/** @param {Result} result */
function grounds({ certainty, certainty_reason, lowest, highest }) {
  const same = lowest?.reason === highest?.reason;
  /** @type {[string, string | undefined | false][]} */
  const reasons = [
    [certainty === "proved" ? "Proved" : "Probable", certainty_reason],
    [same ? "Lowest and highest" : "Lowest", lowest?.reason],
    ["Highest", !same && highest?.reason],
  ];
  return reasons.map(
    ([subject, text]) =>
      text && html("p", { class: "remark" }, html("strong", {}, `${subject}: `), prose(text)),
  );
}

/**
 * The server names an active set by its JSON list, such as [0, 2].
 * @param {string} sentence
 */
function withPageNumbers(sentence) {
  if (!sentence.includes("active set")) return sentence;
  return sentence.replace(
    /\[(\d+(?:, ?\d+)*)?\]/g,
    (list) => tightNumbers(JSON.parse(list)) || "no inequality active",
  );
}

/** @param {Result} result */
function caveats({ notes, omitted }) {
  /** @type {Map<string, string[]>} */
  const byReason = new Map();
  for (const [key, reason] of Object.entries(omitted))
    byReason.set(reason, [...(byReason.get(reason) ?? []), OUTPUT_NAMES[key] ?? key]);
  return [
    ...notes.map((note) => notice(prose(note))),
    ...[...byReason].map(([reason, names]) =>
      notice(
        html("strong", {}, `Left out: ${names.join(", ").toLowerCase()}. `),
        prose(withPageNumbers(reason)),
      ),
    ),
  ];
}

/**
 * @param {Result} result
 * @param {ParsedProblem} parsed
 * @param {number} bytes The size of its JSON text.
 */
export function resultView(result, parsed, bytes) {
  // A verdict says more than the extreme critical values.
  const hasEnds = parsed.objective && !result.infimum && !result.supremum;
  const { lowest, highest } = hasEnds ? result : { lowest: null, highest: null };
  const figures = [
    ...countFigures(result, parsed),
    result.critical_values &&
      headline("Critical values", formatInteger(result.critical_values.length)),
    result.map_degree ? headline("Degree of the map", formatInteger(result.map_degree)) : null,
    lowest && extremeFigure("Lowest", lowest),
    highest && extremeFigure("Highest", highest),
  ];
  const answer = figures.some(Boolean) && html("dl", { class: "figures" }, figures);
  const findings = html(
    "div",
    {},
    verdictViews(result),
    answer,
    grounds({ ...result, lowest, highest }),
    caveats(result),
  );
  // Where there is no table of points for it to stand beside, the picture goes with the answer.
  const [picture] = result.real_points?.length ? [] : pictures(result, parsed);
  return [
    section(
      "Answer",
      picture ? html("div", { class: "columns wide-first" }, findings, picture) : findings,
    ),
    realPointsView(result, parsed),
    criticalValuesView(result),
    complexPointsView(result),
    comparisonView(result, bytes),
    basesView(result),
  ];
}
