// A result, with the answer first.

import { formatEnclosure } from "../math/decimal.js";
import { html } from "../ui/dom.js";
import { counted, formatInteger } from "../ui/format.js";
import { headline, notice, prose, section } from "../ui/widgets.js";
import { basesView } from "./bases.js";
import { comparisonView } from "./comparison.js";
import { OUTPUT_NAMES } from "./outputs.js";
import { complexPointsView, realPointsView } from "./points.js";

/** @import { Extreme, ParsedProblem, Result } from "../api/types.js" */

const MOST_NAMED_POINTS = 6;

/**
 * @param {string} name
 * @param {Result} result
 */
function idealFigure(name, { field, dimension, degree, count }) {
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

/**
 * With inequalities, the real points come from every active set and the ideal from one alone.
 * @param {Result} result
 */
function countFigures(result) {
  const { real_points: real, active_sets: sets } = result;
  const origin = sets && `feasible, from ${counted(sets.length, "active set")}`;
  const listed = "real_points" in result.omitted && "others may be missing";
  const realFigure = real && headline("Real points", formatInteger(real.length), origin, listed);
  return sets
    ? [realFigure, idealFigure("With no inequality active", result)]
    : [idealFigure("Critical points", result), realFigure];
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
  return headline(
    `${end} critical value`,
    formatEnclosure(value, 10),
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

/** @param {Result} result */
function caveats({ notes, omitted }) {
  /** @type {Map<string, string[]>} */
  const byReason = new Map();
  for (const [key, reason] of Object.entries(omitted))
    byReason.set(reason, [...(byReason.get(reason) ?? []), OUTPUT_NAMES[key] ?? key]);
  return [
    ...notes.map((note) => notice(prose(note))),
    ...[...byReason].map(([reason, names]) =>
      notice(html("strong", {}, `Left out: ${names.join(", ").toLowerCase()}. `), prose(reason)),
    ),
  ];
}

/**
 * @param {Result} result
 * @param {ParsedProblem} parsed
 * @param {number} bytes The size of its JSON text.
 */
export function resultView(result, parsed, bytes) {
  const { lowest, highest } = parsed.objective ? result : { lowest: null, highest: null };
  const figures = [
    ...countFigures(result),
    lowest && extremeFigure("Lowest", lowest),
    highest && extremeFigure("Highest", highest),
  ];
  const answer = html("dl", { class: "figures" }, figures);
  return [
    section("Answer", answer, grounds({ ...result, lowest, highest }), caveats(result)),
    realPointsView(result, parsed),
    complexPointsView(result),
    comparisonView(result, bytes),
    basesView(result),
  ];
}
