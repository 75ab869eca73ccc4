// Requests to the HTTP API. Addresses are relative, so the page works under a proxy's prefix.

import { savedToken } from "./storage.js";

/** @import { ErrorObject, Job } from "./types.js" */

/**
 * @typedef {object} RequestOptions
 * @property {string} [method]
 * @property {Record<string, string | null | undefined>} [query] Empty values are left out.
 * @property {object | string} [body] A text or a Blob is sent as it is, and anything else as JSON.
 * @property {string} [token] In place of the stored one.
 * @property {AbortSignal} [signal]
 */

/** The server's refusal. */
export class ApiError extends Error {
  /** @param {ErrorObject} error */
  constructor(error) {
    super(error.detail);
    this.error = error;
  }
}

/**
 * @param {unknown} error
 * @param {number} status
 */
export function hasStatus(error, status) {
  return error instanceof ApiError && error.error.status === status;
}

/**
 * @param {string} path Such as "/v1/jobs".
 * @param {RequestOptions["query"]} query
 */
export function absoluteUrl(path, query = {}) {
  const url = new URL(`.${path}`, document.baseURI);
  for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
  return url.href;
}

/** @param {string} id */
export function jobPath(id) {
  return `/v1/jobs/${encodeURIComponent(id)}`;
}

/**
 * A proxy's error page is not JSON.
 * @param {Response} response
 */
async function refusalOf(response) {
  if (response.headers.get("Content-Type")?.includes("problem+json"))
    return new ApiError(await response.json());
  return new Error(`The server answered with status ${response.status}.`);
}

/**
 * Throws ApiError if the server refuses, and a plain Error if it is out of reach.
 * @param {string} path
 * @param {RequestOptions} options
 */
export async function request(
  path,
  { method, query, body, token = savedToken.get(), signal } = {},
) {
  const response = await fetch(absoluteUrl(path, query), {
    method: method ?? (body === undefined ? "GET" : "POST"),
    headers: token ? { Authorization: `Bearer ${token}` } : {},
    body: typeof body === "string" || body instanceof Blob ? body : body && JSON.stringify(body),
    signal,
  }).catch((cause) => {
    throw new Error("The server cannot be reached.", { cause });
  });
  if (!response.ok) throw await refusalOf(response);
  return response;
}

/**
 * @param {string} path
 * @param {RequestOptions} options
 */
export async function requestJson(path, options = {}) {
  return (await request(path, options)).json();
}

/**
 * Reads a job's events until the stream closes. EventSource would not send the token.
 * @param {string} id
 * @param {RequestOptions} options
 * @param {(job: Job) => void} onEvent
 */
export async function readEvents(id, options, onEvent) {
  const { body } = await request(`${jobPath(id)}/events`, options);
  if (!body) return;
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split("\n");
    unfinished = lines.pop() ?? "";
    for (const line of lines) if (line.startsWith("data:")) onEvent(JSON.parse(line.slice(5)));
  }
}

/** @param {number} milliseconds */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
