// Sends the editor's text, one request at a time, and shows how that goes.

import { button, byId, element } from "./common/dom.js";
import { notice } from "./common/notice.js";
import { countText, durationText } from "./common/quantities.js";
import { Problem } from "./common/server.js";
import { requests } from "./requests.js";

/**
 * @typedef {keyof typeof requests} Kind
 * @typedef {import("./requests.js").Outcome} Outcome
 */

const unknownOutcome = "An update is applied whole or not at all. Query the store to see which.";

/**
 * @param {Kind} kind
 * @returns {Outcome}
 */
function cancellation(kind) {
  const view = kind === "update"
    ? notice("warning", "Cancelled, but perhaps too late", unknownOutcome)
    : notice("plain", "Cancelled", "The query was stopped.");
  return { summary: "Cancelled", view: [view] };
}

export class Runner {
  /**
   * @param {import("./editor/editor.js").Editor} editor
   * @param {import("./common/store.js").Store} store
   * @param {import("./history.js").RequestHistory} history
   * @param {import("./account.js").Account} account
   */
  constructor(editor, store, history, account) {
    this.editor = editor;
    this.store = store;
    this.history = history;
    this.account = account;
    /** @type {{kind: Kind, controller: AbortController} | undefined} */
    this.running = undefined;
  }

  cancel() {
    this.running?.controller.abort();
  }

  /**
   * Shows something else than an outcome. A running query is dropped, but never an update.
   * @param {HTMLElement} view
   */
  showInstead(view) {
    if (this.running?.kind !== "update") {
      this.cancel();
      this.finish([view], "");
    }
  }

  /**
   * Takes the place of a running query. While an update runs, it does nothing.
   * @param {Kind} kind
   */
  async run(kind) {
    if (this.running?.kind === "update") {
      return;
    }
    this.cancel();
    const running = { kind, controller: new AbortController() };
    const { signal } = running.controller;
    const { text } = this.editor;
    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    let rows = 0;
    const onProgress = (/** @type {number} */ count) => {
      rows = count;
    };
    this.running = running;
    this.editor.clearError();
    this.showBusy(true);
    const ticker = setInterval(() => {
      const received = rows > 0 ? `, ${countText(rows, "row")}` : "";
      byId("progress").textContent = `${elapsed().toFixed(1)} s${received}`;
    }, 200);

    const outcome = await requests[kind]({ text, store: this.store, signal, onProgress })
      .catch((thrown) => {
        return signal.aborted ? cancellation(kind) : this.failure(Problem.from(thrown), kind, text);
      });
    clearInterval(ticker);
    if (this.running === running) {
      this.history.add(text, outcome.summary);
      this.finish(outcome.view, `${outcome.summary} · ${durationText(elapsed())}`);
    }
  }

  /**
   * @param {Problem} problem
   * @param {Kind} kind
   * @param {string} text What was sent.
   * @returns {Outcome}
   */
  failure({ title, message, status, line, column = 1 }, kind, text) {
    if (line && text === this.editor.text) {
      this.editor.markError(line, column, message);
    }
    if (status === 401) {
      this.account.ask();
    }
    const view = notice("bad", line ? `Error at line ${line}, column ${column}` : title,
      element(line ? "pre" : "p", {}, message),
      kind === "update" && (status === 0 ? unknownOutcome : "Nothing was changed."),
      status === 401 && button({}, () => this.account.ask(), "Sign in"));
    return { summary: "Failed", view: [view] };
  }

  /**
   * @param {HTMLElement[]} view
   * @param {string} status
   */
  finish(view, status) {
    this.running = undefined;
    this.showBusy(false);
    byId("output").replaceChildren(...view);
    byId("status").textContent = status;
  }

  /** @param {boolean} isBusy */
  showBusy(isBusy) {
    if (!isBusy && document.activeElement === byId("cancel")) {
      byId("run").focus();
    }
    byId("output").setAttribute("aria-busy", String(isBusy));
    byId("cancel").hidden = !isBusy;
    byId("progress").textContent = "";
    byId("status").textContent = isBusy ? "Running…" : "";
  }
}
