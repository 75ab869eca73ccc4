// Shows the view that the address names.

import { hasStatus } from "./api/client.js";
import { fill, html } from "./ui/dom.js";
import { button, failure } from "./ui/widgets.js";
import { showCompose } from "./views/compose.js";
import { showJob } from "./views/job.js";
import { showJobList } from "./views/job_list.js";
import { showToken, tokenRequest } from "./views/token.js";

/**
 * @typedef {object} Page What a view is given.
 * @property {HTMLElement} root
 * @property {AbortSignal} signal Aborted when the user leaves the view.
 * @property {URLSearchParams} query
 * @property {() => void} reload
 */

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
let visit = new AbortController();

/**
 * @param {string} path
 * @param {Page} page
 */
async function showView(path, page) {
  if (path === "/") return showCompose(page);
  if (path === "/jobs") return showJobList(page);
  if (path === "/token") return showToken(page);
  const [, id] = /^\/jobs\/(\w+)$/.exec(path) ?? [];
  if (id) return showJob(page, id);
  throw new Error("There is no such page.");
}

/** @param {string} path */
function markCurrentLink(path) {
  for (const link of document.querySelectorAll("nav a"))
    link.ariaCurrent = link.getAttribute("href") === `#${path}` ? "page" : null;
}

async function navigate() {
  visit.abort();
  visit = new AbortController();
  const [path, query] = (location.hash.slice(1) || "/").split("?");
  // Each visit has its own root, so a view that finishes late cannot draw over the next.
  const root = html("div");
  const page = { root, signal: visit.signal, query: new URLSearchParams(query), reload: navigate };
  document.title = "critd";
  markCurrentLink(path);
  fill(main, root);
  try {
    await showView(path, page);
  } catch (error) {
    if (hasStatus(error, 401)) fill(root, tokenRequest(page));
    else
      fill(root, html("h1", {}, "Nothing to show"), failure(error), button("Try again", navigate));
  }
}

addEventListener("hashchange", () => {
  navigate();
  scrollTo(0, 0);
  main.focus({ preventScroll: true });
});
navigate();
