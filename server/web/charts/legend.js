// Keys to the marks in a chart.

import { html, svg } from "../ui/dom.js";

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
