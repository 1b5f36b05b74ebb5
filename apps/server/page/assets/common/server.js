// Requests to the server. Every address is relative, so that a proxy may add a path prefix.

import { Remembered } from "./remembered.js";

/** A request that failed. The fields are those of RFC 9457, with the place of a syntax error. */
export class Problem extends Error {
  /**
   * @param {{title: string, detail: string, status?: number, line?: number, column?: number}} parts
   */
  constructor({ title, detail, status = 0, line, column }) {
    super(detail);
    this.title = title;
    /** 0 unless it is the server's own verdict, rather than silence or a proxy's. */
    this.status = status;
    this.line = line;
    this.column = column;
  }

  /** @param {unknown} thrown */
  static from(thrown) {
    return thrown instanceof Problem
      ? thrown
      : new Problem({ title: "The answer could not be read", detail: String(thrown) });
  }
}

const rememberedAuthorization = new Remembered("sessionStorage", "authorization");
let authorization = rememberedAuthorization.readText();

export function isSignedIn() {
  return authorization !== "";
}

/** @param {string} header The Authorization of later requests. Empty to sign out. */
export function authorize(header) {
  authorization = header;
  rememberedAuthorization.write(header);
}

// A browser meets a 401 with a prompt of its own, which takes no token, unless the request omits
// the browser's credentials. Those are sent only if a proxy wants them even for the page's files.
/** @type {Promise<RequestCredentials>} */
const browserCredentials = fetch("assets/icon.svg", {
  credentials: "omit",
  cache: "no-store",
  redirect: "manual",
}).then((response) => (response.ok ? "omit" : "same-origin"), () => "same-origin");

/** @param {Response} response */
async function problemOf(response) {
  const text = await response.text();
  const isProblem = response.headers.get("Content-Type")?.startsWith("application/problem+json");
  const title = `${response.status} ${response.statusText}`;
  return new Problem(isProblem ? JSON.parse(text) : { title, detail: text });
}

/**
 * @typedef {object} RequestOptions
 * @property {string} [accept]
 * @property {Record<string, string>} [form] Makes it a POST.
 * @property {AbortSignal} [signal]
 * @property {string} [as] An Authorization to use instead of the remembered one.
 */

/**
 * Gives a successful response, whose body is still to be read, or throws a Problem.
 * @param {string} path
 * @param {RequestOptions} options
 */
export async function request(path, { accept = "application/json", form, signal, as } = {}) {
  const headers = new Headers({ Accept: `${accept}, application/problem+json;q=0.1` });
  if (as ?? authorization) {
    headers.set("Authorization", as ?? authorization);
  }
  const response = await fetch(path, {
    method: form ? "POST" : "GET",
    body: form && new URLSearchParams(form),
    credentials: await browserCredentials,
    cache: "no-store",
    headers,
    signal,
  }).catch(() => {
    const detail = "The server has stopped, or the connection to it was lost.";
    throw new Problem({ title: "No answer", detail });
  });
  if (!response.ok) {
    throw await problemOf(response);
  }
  return response;
}

/**
 * The solutions of one of the page's own small queries.
 * @param {string} query
 * @returns {Promise<Record<string, import("../sparql/term.js").Term>[]>}
 */
export async function select(query) {
  const accept = "application/sparql-results+json";
  const response = await request("sparql", { accept, form: { query } });
  return (await response.json()).results.bindings;
}
