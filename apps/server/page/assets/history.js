// The requests that were run, kept in the browser.

import { button, byId, element, onClick } from "./common/dom.js";
import { Remembered } from "./common/remembered.js";
import { outline } from "./sparql/outline.js";

/** @typedef {{text: string, outcome: string, time: number}} Entry */

const mostEntries = 50;
const longestText = 50_000;

/** @param {number} time */
function whenText(time) {
  const date = new Date(time);
  const isToday = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, isToday ? { timeStyle: "short" } : { dateStyle: "medium" });
}

export class RequestHistory {
  /** @param {(text: string) => void} onChoose */
  constructor(onChoose) {
    this.onChoose = onChoose;
    this.remembered = new Remembered("localStorage", "history");
    onClick("clear-history", () => this.replace([]));
    this.show(this.entries());
  }

  /** @returns {Entry[]} The latest first, with those that other tabs added. */
  entries() {
    const entries = this.remembered.read();
    return Array.isArray(entries) ? entries : [];
  }

  /**
   * @param {string} text
   * @param {string} outcome
   */
  add(text, outcome) {
    if (text.length <= longestText) {
      const others = this.entries().filter((entry) => entry.text !== text);
      this.replace([{ text, outcome, time: Date.now() }, ...others].slice(0, mostEntries));
    }
  }

  /** @param {Entry[]} entries */
  replace(entries) {
    this.remembered.write(entries);
    this.show(entries);
  }

  /** @param {Entry[]} entries */
  show(entries) {
    byId("clear-history").hidden = entries.length === 0;
    byId("history").replaceChildren(...entries.map(({ text, outcome, time }) => {
      const start = outline(text).body.slice(0, 400);
      return element("li", {}, button({ title: start }, () => this.onChoose(text),
        element("code", {}, start), element("small", {}, `${outcome} · ${whenText(time)}`)));
    }));
  }
}
