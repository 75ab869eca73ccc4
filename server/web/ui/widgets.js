// The small parts that several views share.

import { fill, html } from "./dom.js";
import { formatInteger } from "./format.js";

/** @import { Attributes, Child } from "./dom.js" */

const TABLE_PAGE_SIZE = 25;

/**
 * @param {string} label
 * @param {() => unknown} onPress
 * @param {Attributes} attributes
 */
export function button(label, onPress, attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onPress);
  return element;
}

/**
 * A button for slow work. It ignores presses while busy, and a failure is shown in `outlet`.
 * @param {string} label
 * @param {() => Promise<unknown>} work
 * @param {Element} outlet
 */
export function actionButton(label, work, outlet) {
  const element = button(label, () => whileBusy(element, work, outlet));
  return element;
}

/**
 * Marks the control with aria-disabled, because a disabled one would lose the keyboard focus.
 * @param {HTMLElement} control
 * @param {() => Promise<unknown>} work
 * @param {Element} outlet
 */
export async function whileBusy(control, work, outlet) {
  if (control.hasAttribute("aria-disabled")) return;
  control.setAttribute("aria-disabled", "true");
  fill(outlet);
  try {
    await work();
  } catch (error) {
    fill(outlet, failure(error));
  } finally {
    control.removeAttribute("aria-disabled");
  }
}

/** @param {unknown} error */
export function failure(error) {
  const message = error instanceof Error ? error.message : String(error);
  return html("p", { class: "notice error", role: "alert" }, prose(message));
}

/** @param {...(Child | Child[])} content */
export function notice(...content) {
  return html("p", { class: "notice" }, ...content);
}

/**
 * @param {string} title
 * @param {...(Child | Child[])} content
 */
export function section(title, ...content) {
  return html("section", { "aria-label": title }, html("h2", {}, title), ...content);
}

/**
 * @param {string} name
 * @param {HTMLElement} control
 */
export function labelled(name, control) {
  return html("label", { class: "inline" }, html("span", {}, name), control);
}

/**
 * @param {string} name
 * @param {[value: string, text: string][]} choices
 */
export function select(name, choices) {
  const options = choices.map(([value, text]) => html("option", { value }, text));
  return html("select", { "aria-label": name }, options);
}

/**
 * One headline figure, for a `dl` of the class "figures".
 * @param {Child} name
 * @param {Child} value
 * @param {...Child} remarks
 */
export function headline(name, value, ...remarks) {
  const small = remarks.map((remark) => remark && html("dd", { class: "remark" }, remark));
  return html("div", {}, html("dt", {}, name), html("dd", { class: "figure" }, value), small);
}

/** @param {Child[]} cells */
export function tableRow(cells) {
  return html(
    "tr",
    {},
    cells.map((cell) => html("td", {}, cell)),
  );
}

/**
 * A table that scrolls sideways, by keyboard too, where it does not fit.
 * @param {string} name
 * @param {Child[]} headings
 * @param {HTMLElement} body
 */
export function table(name, headings, body) {
  const cells = headings.map((heading) => html("th", { scope: "col" }, heading));
  const element = html("table", { "aria-label": name }, html("thead", {}, html("tr", {}, cells)));
  element.append(body);
  return html("div", { class: "scroller", tabindex: 0 }, element);
}

/**
 * Renders the first items into `list`, and returns a button that adds more, while there are more.
 * @template Item
 * @param {Element} list
 * @param {Item[]} items
 * @param {(item: Item, index: number) => Node} render
 * @param {number} pageSize
 */
export function inPages(list, items, render, pageSize) {
  let shown = 0;
  const more = button("", addPage, { class: "quiet" });
  function addPage() {
    const page = items.slice(shown, shown + pageSize);
    list.append(...page.map((item, offset) => render(item, shown + offset)));
    shown += page.length;
    more.textContent = `Show more (${formatInteger(items.length - shown)} left)`;
    more.hidden = shown === items.length;
  }
  addPage();
  return more;
}

/**
 * A table of any length. On a phone each row is a card, in which a cell bears its heading.
 * @template Item
 * @param {string} name
 * @param {(string | Element)[]} headings
 * @param {Item[]} items
 * @param {(item: Item, index: number) => Child[]} cellsOf
 * @param {{pageSize?: number, attributesOf?: (index: number) => Record<string, string>}} options
 */
export function pagedTable(
  name,
  headings,
  items,
  cellsOf,
  { pageSize = TABLE_PAGE_SIZE, attributesOf } = {},
) {
  const labels = headings.map((heading) =>
    typeof heading === "string" ? heading : heading.textContent,
  );
  /** @type {(item: Item, index: number) => HTMLElement} */
  const row = (item, index) => {
    const cells = cellsOf(item, index).map((cell, at) =>
      html("td", { "data-label": labels[at] }, cell),
    );
    return html("tr", attributesOf?.(index), cells);
  };
  const body = html("tbody");
  const more = inPages(body, items, row, pageSize);
  return html("div", { class: "cards" }, table(name, headings, body), more);
}

/**
 * A fold whose content is built when it is first opened.
 * @param {Child[]} summary
 * @param {() => Child[]} render
 * @param {boolean} open
 */
export function fold(summary, render, open = false) {
  const details = html("details", { open }, html("summary", {}, summary));
  const addContent = () => details.append(html("div", {}, render()));
  if (open) addContent();
  else details.addEventListener("toggle", addContent, { once: true });
  return details;
}

/** @param {string} state */
export function stateBadge(state) {
  return html("span", { class: "state", "data-state": state }, state);
}

/**
 * The server's sentences put the names of keys in backquotes.
 * @param {string} text
 */
export function prose(text) {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", {}, part) : part));
}
