// The kinds of request that the editor's text can be sent as, each with what it then shows.

import { element } from "./common/dom.js";
import { notice } from "./common/notice.js";
import { countText, numberText } from "./common/quantities.js";
import { request } from "./common/server.js";
import { planView } from "./plan/plan_view.js";
import { answerTypes, readAnswer } from "./results/answer.js";
import { answerSummary, answerView } from "./results/answer_view.js";
import { outline } from "./sparql/outline.js";

/**
 * @typedef {object} Job
 * @property {string} text
 * @property {import("./common/store.js").Store} store
 * @property {AbortSignal} signal
 * @property {(rows: number) => void} onProgress
 *
 * @typedef {object} Outcome
 * @property {string} summary A few words, for the status line and the history.
 * @property {HTMLElement[]} view
 */

const longestFeedback = 100_000;

/**
 * @param {Job} job
 * @param {Record<string, string>} options
 * @returns {Promise<Outcome>}
 */
async function answer({ text, store, signal, onProgress }, options) {
  const form = { query: text, ...options };
  const response = await request("sparql", { accept: answerTypes, form, signal });
  const read = await readAnswer(response, onProgress);
  const prefixes = store.prefixes.with(outline(text).declared);
  return { summary: answerSummary(read), view: answerView(read, form, prefixes) };
}

/**
 * @param {Job} job
 * @param {"plan" | "analyze"} explain
 * @returns {Promise<Outcome>}
 */
async function plan({ text, signal }, explain) {
  const response = await request("sparql", { form: { query: text, explain }, signal });
  const summary = explain === "plan" ? "Explained" : "Analyzed";
  return { summary, view: planView(await response.json()) };
}

/**
 * @param {Job} job
 * @returns {Promise<Outcome>}
 */
async function update({ text, store, signal }) {
  // A count that fails must not make the update look failed.
  const countStatements = () => store.refresh().then(() => store.info?.quads, () => undefined);
  const before = await countStatements();
  const form = { update: text };
  const response = await request("sparql", { accept: "text/turtle", form, signal });
  const feedback = await response.text().catch(() => "");
  const after = await countStatements();
  let detail = "";
  if (before !== undefined && after !== undefined) {
    const change = `${numberText(Math.abs(after - before))} ${after > before ? "more" : "fewer"}`;
    detail = `The store holds ${countText(after, "statement")}, ` +
      (after === before ? "as many as before." : `${change} than before.`);
  }
  const view = notice("good", "The update was committed", detail,
    feedback && "The constraints of the tables gave this feedback:",
    feedback && element("pre", {}, feedback.slice(0, longestFeedback)));
  return { summary: "Committed", view: [view] };
}

/** All but `update` send the text as a query, which the server never lets change anything. */
export const requests = {
  query: (/** @type {Job} */ job) => answer(job, {}),
  subgraph: (/** @type {Job} */ job) => answer(job, { subgraph: "true" }),
  explain: (/** @type {Job} */ job) => plan(job, "plan"),
  analyze: (/** @type {Job} */ job) => plan(job, "analyze"),
  update,
};
