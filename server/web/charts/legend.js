// Keys to the marks in a chart.

import { html, svg } from "../ui/dom.js";

export const LINE = "M-8 0h16";
export const AREA = "M-7-7h14v14h-14z";

/**
 * @param {string} className
 * @param {string} outline A path about the origin.
 */
export function swatch(className, outline) {
  const frame = { class: "swatch", viewBox: "-8 -8 16 16", "aria-hidden": "true" };
  return svg("svg", frame, svg("path", { class: className, d: outline }));
}

/** @param {[mark: SVGElement, meaning: string][]} entries */
export function legend(entries) {
  const items = entries.map(([mark, meaning]) => html("li", {}, mark, meaning));
  return html("ul", { class: "legend" }, items);
}

/**
 * Names, after the marks, only the layers that the chart holds.
 * @param {SVGElement} chart
 * @param {[mark: SVGElement, meaning: string][]} marks
 * @param {string[][]} layers Each a class, an outline and a meaning.
 */
export function layerKey(chart, marks, layers) {
  const entries = [...marks];
  for (const [className, outline, meaning] of layers)
    if (chart.querySelector(`.${className}:not([d=""])`))
      entries.push([swatch(className, outline), meaning]);
  return legend(entries);
}
