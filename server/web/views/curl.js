// The curl line that submits a problem.

import { absoluteUrl } from "../api/client.js";
import { submissionOf } from "../api/draft.js";
import { savedToken } from "../api/storage.js";
import { showCopyable } from "../ui/dialogs.js";

/** @import { Problem } from "../api/types.js" */

/** @param {string} text */
function shellQuoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * No line of the text may be the one that ends it.
 * @param {string} text
 */
function hereDocument(text) {
  const lines = text.trimEnd().split("\n");
  let ending = "END";
  while (lines.includes(ending)) ending += "_";
  return `<<'${ending}'\n${text.trimEnd()}\n${ending}`;
}

/**
 * The token is named, not shown, so the line can be passed on. The body goes through standard
 * input, since the system caps the length of an argument.
 * @param {Problem} draft
 */
export function showCurl(draft) {
  const { body, query } = submissionOf(draft);
  const url = shellQuoted(absoluteUrl("/v1/jobs", { wait: "60", ...query }));
  const authorization = savedToken.get() && ' -H "Authorization: Bearer $CRITD_TOKEN"';
  const source =
    body instanceof Blob
      ? shellQuoted(`@${body instanceof File ? body.name : "FILE"}`)
      : `@- ${hereDocument(typeof body === "string" ? body : JSON.stringify(body))}`;
  const line = `curl -s ${url}${authorization} --data-binary ${source}\n`;
  const reminder = savedToken.get() && " Set CRITD_TOKEN to your token first.";
  const copy = showCopyable(
    "Copy as curl",
    `This submits the problem from a shell.${reminder}`,
    line,
  );
  copy();
}
