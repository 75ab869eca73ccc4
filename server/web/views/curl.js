// The curl line that submits a problem.

import { absoluteUrl } from "../api/client.js";
import { savedToken } from "../api/storage.js";
import { showCopyable } from "../ui/dialogs.js";

/** @param {string} text */
function shellQuoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * The token is named, not shown, so the line can be passed on. The body goes through standard
 * input, since the system caps the length of an argument.
 * @param {object} problem
 */
export function showCurl(problem) {
  const url = shellQuoted(absoluteUrl("/v1/jobs", { wait: "60" }));
  const authorization = savedToken.get() && ' -H "Authorization: Bearer $CRITD_TOKEN"';
  const line = `curl -s ${url}${authorization} -d @- <<'END'\n${JSON.stringify(problem)}\nEND\n`;
  const reminder = savedToken.get() && " Set CRITD_TOKEN to your token first.";
  const copy = showCopyable(
    "Copy as curl",
    `This submits the problem from a shell.${reminder}`,
    line,
  );
  copy();
}
