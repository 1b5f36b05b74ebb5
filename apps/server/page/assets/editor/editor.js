// The text of the request, in CodeMirror.

import { element } from "../common/dom.js";
import { Remembered } from "../common/remembered.js";
import { missingDeclarations } from "../sparql/outline.js";
import { enableCompletion } from "./completion.js";

/** CodeMirror's mode does not know that the name of a prefix may have a hyphen. */
const hyphenatedPrefixes = {
  token(/** @type {CodeMirror.StringStream} */ stream) {
    const word = stream.match(/^[\w-]+:?|^[^\w-]+/)[0];
    return /^\w.*-.*:$/.test(word) ? "atom" : null;
  },
};

export class Editor {
  /**
   * @param {HTMLElement} parent
   * @param {import("../common/store.js").Store} store
   */
  constructor(parent, store) {
    const draft = new Remembered("localStorage", "draft");
    this.store = store;
    this.clearError = () => {};
    this.view = window.CodeMirror(parent, {
      value: draft.readText(),
      mode: "sparql",
      lineNumbers: true,
      lineWrapping: true,
      matchBrackets: true,
      autoCloseBrackets: true,
      screenReaderLabel: "SPARQL query or update",
      // Esc is left to the page, and Tab to the browser, so that the keyboard can leave the editor.
      extraKeys: {
        "Esc": false,
        "Tab": false,
        "Shift-Tab": false,
        "Ctrl-/": "toggleComment",
        "Cmd-/": "toggleComment",
      },
    });
    this.view.addOverlay(hyphenatedPrefixes);
    this.view.on("changes", () => {
      this.clearError();
      draft.write(this.text);
    });
    enableCompletion(this.view, store, () => this.declarePrefixes());
  }

  get text() {
    return this.view.getValue();
  }

  /** Undo brings back the text from before. */
  set text(text) {
    if (text !== this.text) {
      this.view.setValue(text);
    }
  }

  /** Takes the focus. Needed, too, after the editor has been hidden. */
  focus() {
    this.view.refresh();
    this.view.focus();
  }

  /** Adds the PREFIX lines that are missing and known. */
  declarePrefixes() {
    const lines = missingDeclarations(this.text, this.store.prefixes);
    if (lines) {
      const gap = /^\s*(prefix|base|$)/i.test(this.view.getLine(0)) ? "" : "\n";
      this.view.replaceRange(lines + gap, { line: 0, ch: 0 });
    }
  }

  /**
   * Marks a place until the text changes, and puts the cursor there.
   * @param {number} lineNumber From 1.
   * @param {number} column From 1, in code points.
   * @param {string} message
   */
  markError(lineNumber, column, message) {
    this.clearError();
    const line = Math.min(lineNumber, this.view.lineCount()) - 1;
    const text = this.view.getLine(line);
    const start = [...text].slice(0, column - 1).join("").length;
    const length = /^\S*/.exec(text.slice(start))?.[0].length ?? 0;
    const place = { line, ch: start };

    const handle = this.view.addLineClass(line, "background", "error-line");
    const mark = this.view.markText(place, { line, ch: start + length }, {
      className: "error-place",
    });
    const explanation = element("div", { class: "error-message" }, message);
    const widget = this.view.addLineWidget(line, explanation);
    this.clearError = () => {
      this.clearError = () => {};
      this.view.removeLineClass(handle, "background", "error-line");
      mark.clear();
      widget.clear();
    };
    this.view.setCursor(place);
    this.view.scrollIntoView(place, 60);
    this.view.focus();
  }
}
