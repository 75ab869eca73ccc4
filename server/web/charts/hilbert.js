// A Hilbert series as bars, with the observed coefficients as dots.

import { html, svg } from "../ui/dom.js";
import { formatInteger } from "../ui/format.js";
import { chartFrame, PLOT_WIDTH } from "./frame.js";
import { legend, swatch } from "./legend.js";

/** @import { BigInteger } from "../api/types.js" */
/** @import { Frame } from "./frame.js" */

const HEIGHT = 130;
const MOST_BARS = 190;

/**
 * Evenly spaced coefficients, where there are more than can be told apart.
 * @param {BigInteger[]} series
 * @param {number} stride
 */
function sampled(series, stride) {
  return series.flatMap((value, degree) => (degree % stride ? [] : [{ degree, value }]));
}

/**
 * @param {Frame} frame
 * @param {{degree: number, value: BigInteger}} term
 * @param {number} width
 */
function bar({ across, down }, { degree, value }, width) {
  const top = down(Number(value));
  const box = { x: across(degree) - width / 2, y: top, width, height: HEIGHT - top };
  const tip = svg("title", {}, `degree ${degree}: ${formatInteger(value)}`);
  return svg("rect", { class: "bar", ...box }, tip);
}

/**
 * @param {BigInteger[]} predicted
 * @param {BigInteger[]} observed
 * @returns {HTMLElement | null} Null if there is nothing that can be drawn.
 */
export function hilbertChart(predicted, observed = []) {
  const length = Math.max(predicted.length, observed.length);
  const top = [...predicted, ...observed].map(Number).reduce((a, b) => Math.max(a, b), 0);
  if (top === 0 || !Number.isFinite(2 * top)) return null;
  const frame = chartFrame({
    description: "Coefficients of the Hilbert series by degree",
    x: { name: "degree", range: [-0.7, length - 0.3], whole: true },
    y: { name: "Hilbert series", range: [0, top * 1.12], whole: true },
    height: HEIGHT,
  });
  const stride = Math.ceil(length / MOST_BARS);
  const width = Math.min(40, (0.75 * stride * PLOT_WIDTH) / length);
  const r = Math.max(1.5, Math.min(3.5, width / 2));
  frame.plot.append(
    ...sampled(predicted, stride).map((term) => bar(frame, term, width)),
    ...sampled(observed, stride).map(({ degree, value }) =>
      svg("circle", { class: "dot", cx: frame.across(degree), cy: frame.down(Number(value)), r }),
    ),
  );
  const key = legend([
    [swatch("bar", "M-5-6h10v12h-10z"), "predicted"],
    [swatch("dot", "M-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0"), "observed"],
  ]);
  return html("figure", {}, frame.root, observed.length > 0 && key);
}
