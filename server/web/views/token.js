// Entry of the bearer token.

import { hasStatus, requestJson } from "../api/client.js";
import { savedToken } from "../api/storage.js";
import { fill, html } from "../ui/dom.js";
import { button, labelled, notice, whileBusy } from "../ui/widgets.js";

/** @import { Server } from "../api/types.js" */
/** @import { Page } from "../main.js" */

/**
 * Saves the token only once the server has accepted it.
 * @param {string} token
 */
async function adopt(token) {
  const refusal = new Error("The server does not know this token, or it was revoked.");
  if (!/^[!-~]+$/.test(token)) throw refusal;
  await requestJson("/v1/server", { token }).catch((error) => {
    throw hasStatus(error, 401) ? refusal : error;
  });
  savedToken.set(token);
}

/** @param {Page} page */
function tokenForm({ reload }) {
  const input = html("input", { type: "password", class: "code", required: true, size: 36 });
  const submit = html("button", { class: "primary" }, "Use this token");
  const outlet = html("div");
  const controls = html("div", { class: "actions" }, labelled("Token", input), submit);
  const form = html("form", {}, controls, outlet);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    whileBusy(submit, () => adopt(input.value.trim()).then(reload), outlet);
  });
  return form;
}

/** @param {Page} page */
export function tokenRequest(page) {
  const command = html("code", {}, "critd token add NAME");
  return [
    html("h1", {}, "This server needs a token"),
    savedToken.get() && notice("The token that this browser had is no longer accepted."),
    html("p", {}, "Whoever runs it can make you one with ", command, "."),
    tokenForm(page),
    html("p", { class: "remark" }, "This browser keeps the token until you tell it to forget."),
  ];
}

/** @param {Page} page */
export async function showToken(page) {
  /** @type {Server} */
  const { authentication, user } = await requestJson("/v1/server", { signal: page.signal });
  const heading = html("h1", {}, "Token");
  if (authentication === "open") {
    fill(page.root, heading, html("p", {}, "This server is open: it needs no token."));
    return;
  }
  const name = html("strong", {}, user.name);
  const forget = button("Forget the token", () => {
    savedToken.set("");
    page.reload();
  });
  const role = user.admin ? ", an admin, who sees every job." : ".";
  fill(page.root, heading, html("p", {}, "You are ", name, role), forget);
}
