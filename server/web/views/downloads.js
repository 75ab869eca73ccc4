// A job's result and its unsolved ideal as files, in each format.

import { jobPath, request } from "../api/client.js";
import { html } from "../ui/dom.js";
import { actionButton, section } from "../ui/widgets.js";

/** @import { Job } from "../api/types.js" */
/** @import { JobAccess } from "./job.js" */

const FORMATS = [
  { format: "json", name: "JSON", extension: "json" },
  { format: "singular", name: "Singular", extension: "sing" },
  { format: "macaulay2", name: "Macaulay2", extension: "m2" },
  { format: "sage", name: "Sage", extension: "sage" },
  { format: "maple", name: "Maple", extension: "mpl" },
  { format: "msolve", name: "msolve", extension: "ms" },
];
const REPORTS = [
  { format: "text", name: "Text", extension: "txt" },
  { format: "csv", name: "CSV", extension: "csv" },
  { format: "latex", name: "LaTeX", extension: "tex" },
];
const SAVING_MS = 60000;

/**
 * A plain link could not carry the token.
 * @param {Response} response
 * @param {string} fileName
 */
async function save(response, fileName) {
  const href = URL.createObjectURL(await response.blob());
  html("a", { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_MS);
}

/**
 * @param {Job} job
 * @param {JobAccess} access
 * @param {string | null} warning About the result's files for algebra systems.
 */
export function downloadsView({ id, state }, { query }, warning = null) {
  const outlet = html("div");
  /** @type {(title: string, part: string, formats: typeof FORMATS) => HTMLElement} */
  const group = (title, part, formats) => {
    const buttons = formats.map(({ format, name, extension }) => {
      async function download() {
        const response = await request(`${jobPath(id)}/${part}`, { query: { ...query, format } });
        // A problem comes back as it was sent, which may not be JSON.
        const isOther =
          format === "json" && !response.headers.get("Content-Type")?.includes("json");
        await save(response, `${part}-${id.slice(0, 8)}.${isOther ? "txt" : extension}`);
      }
      return actionButton(name, download, outlet);
    });
    const caption = html("span", { class: "caption" }, title);
    return html("div", { class: "actions", role: "group", "aria-label": title }, caption, buttons);
  };
  const result = state === "succeeded" && [
    group("Report", "result", REPORTS),
    group("Result", "result", FORMATS),
    warning && html("p", { class: "remark" }, warning),
  ];
  return section("Downloads", result, group("Unsolved problem", "problem", FORMATS), outlet);
}
