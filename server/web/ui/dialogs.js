// Modal dialogs.

import { html } from "./dom.js";
import { button } from "./widgets.js";

/** @import { Child } from "./dom.js" */

/**
 * @param {string} title
 * @param {Child[]} content
 * @param {HTMLElement[]} actions Buttons; one of type "submit" closes the dialog with its value.
 * @returns {Promise<string>} That value, or "" if the dialog was dismissed.
 */
function showDialog(title, content, actions) {
  const form = html("form", { method: "dialog", class: "actions" }, actions);
  const dialog = html("dialog", { "aria-label": title }, html("h2", {}, title), content, form);
  document.querySelector("main")?.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    });
  });
}

/**
 * @param {string} question
 * @param {string} consequence
 * @param {string} verb
 */
export async function confirmed(question, consequence, verb) {
  const actions = [
    html("button", { autofocus: true }, "Keep it"),
    html("button", { value: "yes", class: "danger" }, verb),
  ];
  return (await showDialog(question, [html("p", {}, consequence)], actions)) === "yes";
}

/**
 * Shows text to copy. Copying also selects it, since a page on plain HTTP gets no clipboard.
 * @param {string} title
 * @param {string} explanation
 * @param {string} text
 * @returns {() => void} Copies it, as the dialog's button does.
 */
export function showCopyable(title, explanation, text) {
  const box = html("textarea", { readonly: true, rows: 6, "aria-label": title }, text);
  const status = html("span", { role: "status", class: "remark" });
  async function copy() {
    box.select();
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = "Copied.";
    } catch {
      status.textContent = "Press Ctrl+C or ⌘C to copy.";
    }
  }
  const actions = [button("Copy", copy), html("button", {}, "Close"), status];
  showDialog(title, [html("p", {}, explanation), box], actions);
  return copy;
}
