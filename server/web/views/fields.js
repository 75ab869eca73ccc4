// The kinds of control in the problem form, each with its place for an error.

import { fill, html } from "../ui/dom.js";
import { formatBytes } from "../ui/format.js";
import { button, prose, select } from "../ui/widgets.js";

/** @import { ErrorObject } from "../api/types.js" */

/**
 * @typedef {object} Field
 * @property {string} pointer The JSON Pointer to its value in a problem.
 * @property {HTMLElement} element
 * @property {() => unknown} read Gives undefined for the default.
 * @property {(value: any) => void} write Takes undefined for the default.
 * @property {(error: ErrorObject | null) => void} blame
 */

/** @typedef {{pointer: string, name: string, hint?: string, placeholder?: string}} Caption */

const CONTEXT = 30;

/**
 * The text around a column, with that character marked. Columns count code points.
 * @param {string} text
 * @param {number} column
 */
function excerpt(text, column) {
  const characters = [...text.replace(/\s/g, " "), " "];
  const start = Math.max(0, column - 1 - CONTEXT);
  return html(
    "pre",
    {},
    start > 0 && "…",
    characters.slice(start, column - 1).join(""),
    html("mark", {}, characters[column - 1]),
    characters.slice(column, column + CONTEXT).join(""),
    characters.length > column + CONTEXT + 1 && "…",
  );
}

/**
 * @param {Caption} caption
 * @param {HTMLElement} control
 * @param {Pick<Field, "read" | "write">} access
 * @returns {Field}
 */
function field({ pointer, name, hint }, control, access) {
  const id = `field${pointer.replaceAll("/", "-")}`;
  const message = html("div", { id: `${id}-error`, class: "field-error", role: "alert" });
  control.id = id;
  control.setAttribute("aria-describedby", message.id);
  const label = html("label", { for: id }, name);
  const remark = hint && html("span", { class: "remark" }, hint);
  const element = html("div", { class: "field" }, html("div", {}, label, remark), control, message);
  /** @param {ErrorObject | null} error */
  function blame(error) {
    control.ariaInvalid = error && "true";
    const index = Number(error?.pointer?.slice(pointer.length + 1));
    const text = String([access.read()].flat()[index] ?? "");
    fill(message, error?.column ? excerpt(text, error.column) : null, prose(error?.detail ?? ""));
  }
  return { pointer, element, ...access, blame };
}

const VERBATIM = { spellcheck: "false", autocapitalize: "off", autocomplete: "off" };

/**
 * One polynomial, or with `many` one on each line.
 * @param {Caption & {many?: boolean}} caption
 */
export function polynomialField(caption) {
  const { many, placeholder } = caption;
  const box = html("textarea", { ...VERBATIM, rows: many ? 3 : 2, placeholder });
  const oneLine = (/** @type {unknown} */ text) => String(text).replace(/[\r\n]+/g, " ");
  return field(caption, box, {
    read() {
      if (box.value.trim() === "") return undefined;
      return many ? box.value.split("\n").filter((line) => line.trim()) : box.value;
    },
    write(value = []) {
      box.value = [value]
        .flat()
        .map(many ? oneLine : String)
        .join("\n");
    },
  });
}

/**
 * A whole problem as text, or a file that is too large or not text.
 * @param {Caption} caption
 * @returns {Field}
 */
export function documentField(caption) {
  const box = html("textarea", { ...VERBATIM, rows: 10, placeholder: caption.placeholder });
  const attached = html("p", { class: "notice", hidden: true });
  /** @type {Blob | null} */
  let file = null;
  /** @param {string | Blob} value */
  function write(value = "") {
    file = value instanceof Blob ? value : null;
    box.value = typeof value === "string" ? value : "";
    [box.hidden, attached.hidden] = [file !== null, file === null];
    const name = file instanceof File ? file.name : "The file";
    fill(attached, file && `${name}, ${formatBytes(file.size)}, is sent as it is. `, remove);
  }
  function detach() {
    write();
    box.focus();
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
  const remove = button("Remove", detach, { class: "quiet" });
  const plain = field(caption, box, { read: () => file ?? box.value, write });
  box.after(attached);
  /** @param {ErrorObject | null} error Its column is not one of this text, but it names the line. */
  function blame(error) {
    plain.blame(error && { ...error, column: undefined });
    const line = box.value.split("\n")[Number(/\bline (\d+)/i.exec(error?.detail ?? "")?.[1]) - 1];
    if (line) plain.element.lastElementChild?.prepend(html("pre", {}, line.slice(0, 4 * CONTEXT)));
  }
  return { ...plain, blame };
}

/**
 * Anything else stays text, for the server to take or to refuse in its own words.
 * @param {string} text
 */
export function numberOrText(text) {
  return String(Number(text)) === text ? Number(text) : text;
}

/** @param {string} text */
export function wordList(text) {
  return text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(numberOrText);
}

/**
 * @param {Caption} caption
 * @param {(text: string) => unknown} convert
 */
export function textField(caption, convert = String) {
  const input = html("input", { ...VERBATIM, placeholder: caption.placeholder });
  return field(caption, input, {
    read: () => (input.value.trim() ? convert(input.value.trim()) : undefined),
    write(value = []) {
      input.value = [value].flat().join(", ");
    },
  });
}

/**
 * @param {Caption} caption
 * @param {[value: string, text: string][]} choices The default first.
 */
export function choiceField(caption, choices) {
  const menu = select(caption.name, choices);
  return field(caption, menu, {
    read() {
      if (menu.selectedIndex === 0) return undefined;
      return menu.value === "true" || menu.value;
    },
    write(value) {
      const index = choices.findIndex(([choice]) => choice === String(value).toLowerCase());
      menu.selectedIndex = Math.max(0, index);
    },
  });
}

/**
 * @param {Caption} caption
 * @param {[value: string, text: string][]} choices
 */
export function subsetField(caption, choices) {
  const boxes = choices.map(([value]) => html("input", { type: "checkbox", value }));
  const labels = boxes.map((box, index) => html("label", {}, box, choices[index][1]));
  const group = html("div", { class: "checks", role: "group", "aria-label": caption.name }, labels);
  return field(caption, group, {
    read() {
      const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
      return chosen.length > 0 ? chosen : undefined;
    },
    write(value = []) {
      const chosen = wordList(String(value).toLowerCase());
      for (const box of boxes) box.checked = chosen.includes(box.value);
    },
  });
}
