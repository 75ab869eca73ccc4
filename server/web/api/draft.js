// A problem as the form holds it: JSON keys, or `text` in any form that the server reads.

/** @import { Problem } from "./types.js" */

/** @typedef {{body: Problem | string | Blob, query: Record<string, string | undefined>}} Submission */

/** The keys that can go beside a text, in the address. */
export const TEXT_SETTINGS = ["label", "time_limit", "memory_limit"];

/**
 * @param {Problem} draft
 * @returns {Submission}
 */
export function submissionOf(draft) {
  if (!("text" in draft)) return { body: draft, query: {} };
  const settings = TEXT_SETTINGS.map((key) => [key, draft[key]?.toString()]);
  return { body: draft.text, query: Object.fromEntries(settings) };
}

/**
 * JSON that would not survive being parsed and written again, as a long number would not, stays text.
 * @param {string | Blob} sent
 * @returns {Problem}
 */
export function draftOf(sent) {
  if (typeof sent !== "string" || /[:,[]\s*-?[\d.]{16}|[:,[]\s*-?[\d.]+e-?\d{3}/i.test(sent))
    return { text: sent };
  try {
    const parsed = JSON.parse(sent);
    return parsed?.constructor === Object ? parsed : { text: sent };
  } catch {
    return { text: sent };
  }
}

/** @type {Problem | null} A draft with a file in it cannot be stored, so it is passed on here. */
let handed = null;

/** @param {Problem} draft */
export function handToForm(draft) {
  handed = draft;
}

export function takeHanded() {
  const draft = handed;
  handed = null;
  return draft;
}
