// A picture that can be moved and zoomed, by pointer, keyboard and buttons.

import { fill, html } from "../ui/dom.js";
import { button } from "../ui/widgets.js";

/** @import { Range } from "./frame.js" */

/** @typedef {{x: Range, y: Range}} View */

const ZOOM = 1.5;
const MOST_ZOOM_STEPS = 20;
const KEY_SHARE = 0.15;

/** @type {Record<string, [right: number, up: number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @param {Range} range
 * @param {number} shift As a share of its length.
 * @param {number} factor
 * @returns {Range}
 */
function moved([low, high], shift, factor) {
  const middle = (low + high) / 2 + shift * (high - low);
  const half = ((high - low) / 2) * factor;
  return [middle - half, middle + half];
}

/**
 * @param {HTMLElement} holder
 * @param {(right: number, up: number) => void} pan Takes shares of the view.
 */
function followDrags(holder, pan) {
  /** @type {PointerEvent | null} */
  let last = null;
  holder.addEventListener("pointerdown", (event) => {
    last = event;
    holder.setPointerCapture(event.pointerId);
  });
  holder.addEventListener("pointermove", (event) => {
    const box = holder.querySelector("rect.axis")?.getBoundingClientRect();
    if (last?.pointerId !== event.pointerId || !box) return;
    pan((last.clientX - event.clientX) / box.width, (event.clientY - last.clientY) / box.height);
    last = event;
  });
  holder.addEventListener("lostpointercapture", () => (last = null));
}

/**
 * @param {View} first
 * @param {(view: View) => Element[]} draw
 */
export function movableFigure(first, draw) {
  const about = { role: "group", "aria-label": "Drag, or use the arrow keys, to move the picture" };
  const holder = html("div", { class: "movable", tabindex: 0, ...about });
  let [view, steps] = [first, 0];
  /** @type {(right: number, up: number, factor?: number) => void} */
  const move = (right, up, factor = 1) => {
    view = { x: moved(view.x, right, factor), y: moved(view.y, up, factor) };
    fill(holder, draw(view));
  };
  /** @param {number} change */
  function zoom(change) {
    if (Math.abs(steps + change) > MOST_ZOOM_STEPS) return;
    steps += change;
    move(0, 0, ZOOM ** -change);
  }
  function reset() {
    [view, steps] = [first, 0];
    fill(holder, draw(view));
  }
  followDrags(holder, move);
  holder.addEventListener("keydown", (event) => {
    if (!(event.key in ARROWS)) return;
    event.preventDefault();
    const [right, up] = ARROWS[event.key];
    move(right * KEY_SHARE, up * KEY_SHARE);
  });
  reset();
  const controls = html(
    "div",
    { class: "actions" },
    button("Zoom in", () => zoom(1), { class: "quiet" }),
    button("Zoom out", () => zoom(-1), { class: "quiet" }),
    button("Reset", reset, { class: "quiet" }),
    html("span", { class: "remark" }, "Drag to move. Curves are approximate."),
  );
  return html("figure", { class: "plane" }, holder, controls);
}
