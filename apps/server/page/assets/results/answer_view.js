// The answer to a query, as the content of the output panel.

import { element } from "../common/dom.js";
import { notice } from "../common/notice.js";
import { countText } from "../common/quantities.js";
import { downloads } from "./downloads.js";
import { ResultTable } from "./result_table.js";

/** @typedef {import("./answer.js").Answer} Answer */

/** @param {Answer} answer */
export function answerSummary({ kind, boolean, rows, hasMore }) {
  if (kind === "boolean") {
    return boolean ? "Yes" : "No";
  }
  const count = countText(rows.length, kind === "solutions" ? "row" : "statement");
  return hasMore ? `First ${count}` : count;
}

/**
 * @param {Answer} answer
 * @param {Record<string, string>} parameters Those that gave the answer.
 * @param {import("../sparql/prefixes.js").Prefixes} prefixes
 * @returns {HTMLElement[]}
 */
export function answerView(answer, parameters, prefixes) {
  const summary = answerSummary(answer);
  const footer = element("div", { class: "toolbar results-footer" }, downloads(answer, parameters));
  if (answer.kind === "boolean") {
    return [element("p", { class: `answer ${summary.toLowerCase()}` }, summary), footer];
  }
  if (answer.rows.length === 0) {
    return answer.hasMore
      ? [notice("plain", "Too large to show", "Download the result instead."), footer]
      : [notice("plain", "No results", "The query ran, and nothing matches it.")];
  }
  const table = new ResultTable(answer, prefixes);
  const caveat = answer.hasMore && element("span", { class: "badge" }, "There are more");
  const note = answer.hasMore && "Sorting and filtering see only these. A download has them all.";
  const header = element("div", { class: "toolbar" }, element("h2", {}, summary), caveat,
    element("span", { class: "note" }, note), table.filter);
  footer.append(table.pager);
  return [header, table.grid, footer];
}
