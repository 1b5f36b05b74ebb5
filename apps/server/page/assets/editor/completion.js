// The list of suggestions that opens at the cursor.

import { element } from "../common/dom.js";
import { suggestions } from "./suggestions.js";
import { fetchVocabulary } from "./vocabulary.js";

/** @param {CodeMirror.Editor} view */
function wordAtCursor(view) {
  const to = view.getCursor();
  const lead = view.getLine(to.line).slice(Math.max(0, to.ch - 200), to.ch);
  const word = /(?:<[^\s<>"?(]*|\??[\p{L}\p{N}_:-]*)$/u.exec(lead)?.[0] ?? "";
  const from = { line: to.line, ch: to.ch - word.length };
  return { word, before: lead.slice(0, lead.length - word.length), from, to };
}

/**
 * Whether to suggest without being asked. Not for a variable, which may well be a new one.
 * @param {CodeMirror.Editor} view
 */
function invitesCompletion(view) {
  const { word, to } = wordAtCursor(view);
  const isProse = /string|comment|meta/.test(view.getTokenTypeAt(to) ?? "");
  return !isProse && /^(?:\p{L}.{2}|[^?<]*:)/u.test(word);
}

/**
 * @param {import("./suggestions.js").Suggestion} suggestion
 * @returns {CodeMirror.Hint}
 */
function hintOf({ text, note }) {
  return {
    text,
    render: (item) => item.append(element("code", {}, text), element("small", {}, note)),
  };
}

/**
 * @param {CodeMirror.Editor} view
 * @param {import("../common/store.js").Store} store
 * @param {() => void} onPick
 */
export function enableCompletion(view, store, onPick) {
  /** @type {ReturnType<typeof fetchVocabulary> | undefined} */
  let fetched;
  store.addEventListener("change", () => {
    fetched = undefined;
  });

  /** @param {boolean} isRequested */
  async function findHints(isRequested) {
    fetched ??= fetchVocabulary(store).catch(() => []);
    const vocabulary = await fetched;
    const { word, before, from, to } = wordAtCursor(view);
    const text = view.getValue();
    const found = suggestions({ word, before, text, prefixes: store.prefixes, vocabulary });
    // After a finished word, Enter must give a new line.
    const isFinished = found.some((each) => {
      return each.text === (each.note === "keyword" ? word.toUpperCase() : word);
    });
    const isWanted = isRequested || (invitesCompletion(view) && !isFinished);
    const hints = { from, to, list: isWanted ? found.map(hintOf) : [] };
    window.CodeMirror.on(hints, "pick", onPick);
    return hints;
  }

  /** @param {boolean} isRequested */
  function open(isRequested) {
    view.showHint({
      hint: () => findHints(isRequested),
      completeSingle: false,
      closeCharacters: /[\s()[\]{};>,]/,
    });
  }

  view.addKeyMap({ "Ctrl-Space": () => open(true) });
  view.on("inputRead", (_view, change) => {
    if (change.origin === "+input" && invitesCompletion(view)) {
      open(false);
    }
  });
}
