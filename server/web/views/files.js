// Files that are chosen or dropped.

import { html } from "../ui/dom.js";
import { button } from "../ui/widgets.js";

const LARGEST_EDITABLE_BYTES = 200e3;

/**
 * @param {Blob} file
 * @returns {Promise<string | Blob>} Its text if that is short and in UTF-8; else the file as it is,
 *   for the server to decode.
 */
export async function editable(file) {
  if (file.size > LARGEST_EDITABLE_BYTES) return file;
  const text = await file.text();
  return text.includes("\0") || text.includes("\uFFFD") ? file : text;
}

/**
 * @param {HTMLElement} zone Where a file may be dropped.
 * @param {(file: File) => unknown} onFile
 * @returns {HTMLElement} The button that chooses one.
 */
export function fileOpener(zone, onFile) {
  /** @type {(type: "dragover" | "dragleave" | "drop") => void} */
  const listen = (type) =>
    zone.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("dropping", type === "dragover");
      const [file] = event.dataTransfer.files;
      if (type === "drop" && file) onFile(file);
    });
  listen("dragover");
  listen("dragleave");
  listen("drop");
  return button("Open a file", () => {
    const chooser = html("input", { type: "file" });
    chooser.addEventListener("change", () => chooser.files?.[0] && onFile(chooser.files[0]));
    chooser.click();
  });
}
