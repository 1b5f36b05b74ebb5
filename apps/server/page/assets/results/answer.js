// Reads the answer to a query as it arrives, and no more of it than a tab can hold.

import { Problem } from "../common/server.js";
import { countText } from "../common/quantities.js";
import { readStatement } from "./nquads.js";

/**
 * @typedef {(import("../sparql/term.js").Term | undefined)[]} Row
 * @typedef {object} Answer
 * @property {"solutions" | "statements" | "boolean"} kind
 * @property {boolean} [boolean]
 * @property {string[]} columns
 * @property {Row[]} rows
 * @property {boolean} hasMore The page stopped reading before the end.
 */

export const answerTypes = "application/sparql-results+json, application/n-quads";

const mostRows = 50_000;
const mostBytes = 64 * 1024 * 1024;

/** The server's JSON has its head on the first line, and then a solution to a line. */
class SolutionLines {
  constructor() {
    /** @type {Answer} */
    this.answer = { kind: "solutions", columns: [], rows: [], hasMore: false };
    this.hasHead = false;
    this.mayEnd = false;
  }

  /** @param {string} line */
  read(line) {
    if (!this.hasHead) {
      this.readHead(line);
    } else if (line === "]}}") {
      this.mayEnd = true;
    } else {
      const solution = new Map(Object.entries(JSON.parse(line.replace(/,$/, ""))));
      this.answer.rows.push(this.answer.columns.map((name) => solution.get(name)));
    }
  }

  /** @param {string} line */
  readHead(line) {
    const { head, boolean } = JSON.parse(line.endsWith("[") ? `${line}]}}` : line);
    this.hasHead = true;
    this.mayEnd = boolean !== undefined;
    Object.assign(this.answer, this.mayEnd ? { kind: "boolean", boolean } : { columns: head.vars });
  }
}

class StatementLines {
  constructor() {
    const columns = ["subject", "predicate", "object"];
    /** @type {Answer} */
    this.answer = { kind: "statements", columns, rows: [], hasMore: false };
    this.mayEnd = true;
  }

  /** @param {string} line */
  read(line) {
    const terms = readStatement(line);
    if (terms.length > this.answer.columns.length) {
      this.answer.columns.push("graph");
    }
    this.answer.rows.push(terms);
  }
}

/**
 * Passes on the lines of a body. Gives false if it stopped at a limit, and throws if it broke off.
 * @param {ReadableStreamDefaultReader<Uint8Array>} body
 * @param {SolutionLines | StatementLines} lines
 * @param {(rows: number) => void} onProgress
 */
async function readLines(body, lines, onProgress) {
  const decoder = new TextDecoder();
  const { rows } = lines.answer;
  let unfinished = "";
  let bytes = 0;
  for (let chunk = await body.read(); !chunk.done; chunk = await body.read()) {
    const pieces = decoder.decode(chunk.value, { stream: true }).split("\n");
    pieces[0] = unfinished + pieces[0];
    unfinished = pieces.pop() ?? "";
    pieces.forEach((line) => lines.read(line));
    onProgress(rows.length);
    bytes += chunk.value.length;
    if (rows.length > mostRows || bytes > mostBytes) {
      rows.splice(mostRows);
      return false;
    }
  }
  if (unfinished !== "" || !lines.mayEnd) {
    throw new SyntaxError("the answer has no end");
  }
  return true;
}

/**
 * Throws a Problem rather than give an answer that broke off.
 * @param {Response} response In one of `answerTypes`.
 * @param {(rows: number) => void} onProgress
 */
export async function readAnswer(response, onProgress) {
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const lines = isJson ? new SolutionLines() : new StatementLines();
  const body = /** @type {ReadableStream<Uint8Array>} */ (response.body).getReader();
  try {
    lines.answer.hasMore = !await readLines(body, lines, onProgress);
    return lines.answer;
  } catch {
    const received = countText(lines.answer.rows.length, "row");
    throw new Problem({
      title: "The result was cut off",
      detail: `It broke off after ${received}, so none is shown. ` +
        "The query failed or ran out of time, or the connection was lost. " +
        "If the query is at fault, Analyze names the cause.",
    });
  } finally {
    // Hanging up is what stops the query. A stream that has failed refuses to be cancelled.
    body.cancel().catch(() => {});
  }
}
