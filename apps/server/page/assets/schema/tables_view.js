// The view of the store's tables: which of them are drawn, and when.

import { byId, inputById, onClick } from "../common/dom.js";
import { notice } from "../common/notice.js";
import { countText, percentText } from "../common/quantities.js";
import { Problem } from "../common/server.js";
import { drawDiagram } from "./diagram.js";
import { sampleReferences } from "./references.js";
import { fetchTables, targetsOf } from "./tables.js";
import { Viewport } from "./viewport.js";

/** @typedef {import("./tables.js").Table} Table */

/** With more than this many in view, tables are drawn without their columns. */
const mostDetailedTables = 20;

export class TablesView {
  /**
   * @param {import("../common/store.js").Store} store
   * @param {(table: Table) => void} onSample
   */
  constructor(store, onSample) {
    this.store = store;
    this.onSample = onSample;
    this.viewport = new Viewport(byId("diagram"));
    this.search = inputById("table-search");
    /** @type {Table[]} */
    this.tables = [];
    /** @type {Table | undefined} Drawn with its neighbours alone. */
    this.focused = undefined;
    /** @type {AbortController | undefined} Absent while the tables are out of date. */
    this.loading = undefined;
    this.isDrawn = false;

    let typingPause = 0;
    this.search.addEventListener("input", () => {
      clearTimeout(typingPause);
      typingPause = setTimeout(() => this.focus(undefined), 150);
    });
    onClick("all-tables", () => {
      this.search.value = "";
      this.focus(undefined);
      this.viewport.frame.focus();
    });
    onClick("zoom-in", () => this.viewport.zoomBy(1.25));
    onClick("zoom-out", () => this.viewport.zoomBy(0.8));
    onClick("zoom-fit", () => this.viewport.fit());
    store.addEventListener("change", () => {
      this.loading?.abort();
      this.loading = undefined;
      this.update();
    });
  }

  /** Catches up with what happened while the view was hidden. */
  update() {
    if (byId("tables-view").hidden) {
      return;
    }
    if (!this.loading) {
      this.loading = new AbortController();
      this.load(this.loading.signal);
    } else if (!this.isDrawn) {
      this.draw();
    }
  }

  /** @param {AbortSignal} signal */
  async load(signal) {
    const summary = byId("tables-summary");
    byId("diagram").setAttribute("aria-busy", "true");
    try {
      const { coverage, tables } = await fetchTables();
      signal.throwIfAborted();
      const links = tables.filter(({ isLink }) => isLink).length;
      const facts = `${countText(tables.length - links, "table")} with ${percentText(coverage)} ` +
        `of the statements${links > 0 ? `, and ${countText(links, "link table")}` : ""}.`;
      this.tables = tables;
      this.focus(undefined);
      summary.textContent = `${facts} Looking for references…`;
      const ending = await sampleReferences(tables, this.store, signal).then(
        () => (tables.length > 0 ? "Click a name to query it." : ""),
        (thrown) => `Some references are missing: ${Problem.from(thrown).message}`);
      signal.throwIfAborted();
      summary.textContent = `${facts} ${ending}`;
      this.draw();
    } catch (thrown) {
      if (signal.aborted) {
        return;
      }
      const { title, message } = Problem.from(thrown);
      this.tables = [];
      this.loading = undefined;
      summary.textContent = "";
      this.viewport.frame.replaceChildren(notice("plain", title, message));
    }
    byId("diagram").removeAttribute("aria-busy");
  }

  /** @param {Table | undefined} table */
  focus(table) {
    this.focused = table;
    byId("all-tables").hidden = !table && this.search.value === "";
    this.draw();
    const card = this.viewport.frame.querySelector(".focused");
    card?.querySelector("button")?.focus();
    card?.scrollIntoView({ block: "nearest", inline: "center" });
  }

  /** @param {(string | undefined)[]} texts */
  matches(...texts) {
    const wanted = this.search.value.trim().toLowerCase();
    return texts.some((text) => text?.toLowerCase().includes(wanted));
  }

  shownTables() {
    const { focused } = this;
    if (focused) {
      const targets = targetsOf(focused);
      return this.tables.filter((table) => {
        return table === focused || targets.includes(table) || targetsOf(table).includes(focused);
      });
    }
    return this.tables.filter(({ name, columns }) => {
      return this.matches(name, ...columns.map((column) => column.name));
    });
  }

  draw() {
    this.isDrawn = !byId("tables-view").hidden;
    const tables = this.shownTables();
    if (this.tables.length === 0) {
      this.viewport.frame.replaceChildren(notice("plain", "No tables yet",
        "By default, a table appears once ten subjects share a class or a set of properties."));
    } else if (tables.length === 0) {
      this.viewport.frame.replaceChildren(notice("plain", "No table or column has that name"));
    } else if (this.isDrawn) {
      drawDiagram(tables, {
        prefixes: this.store.prefixes,
        isBrief: tables.length > mostDetailedTables,
        focused: this.focused,
        isMatched: ({ name }) => this.search.value.trim() !== "" && this.matches(name),
        onSample: this.onSample,
        onFocus: (table) => this.focus(table),
      }, this.viewport);
    }
  }
}
