// Rows as a table, a page at a time.

import { button, element } from "../common/dom.js";
import { numberText } from "../common/quantities.js";
import { isNumber } from "../sparql/term.js";
import { matchingRows, sortedRows } from "./row_order.js";
import { termView } from "./term_view.js";

const rowsInPage = 100;

/** Its owner places `filter`, `grid` and `pager`. */
export class ResultTable {
  /**
   * @param {import("./answer.js").Answer} answer
   * @param {import("../sparql/prefixes.js").Prefixes} prefixes
   */
  constructor({ columns, rows }, prefixes) {
    this.prefixes = prefixes;
    this.rows = rows;
    this.sorted = rows;
    this.matching = rows;
    this.start = 0;

    this.alignments = columns.map((_name, column) => {
      const terms = rows.slice(0, rowsInPage).flatMap((row) => row[column] ?? []);
      return terms.length > 0 && terms.every(isNumber) ? "numeric" : "";
    });
    this.headings = columns.map((name, column) => {
      const sorter = button({ title: "Sort by this column" }, () => this.sortBy(column), name);
      return element("th", { scope: "col", class: this.alignments[column] }, sorter);
    });
    const head = element("tr", {}, element("td"), ...this.headings,
      element("td", { class: "filler" }));
    this.body = element("tbody");
    this.grid = element("div",
      { "class": "rows", "tabindex": "0", "role": "group", "aria-label": "Rows" },
      element("table", {}, element("thead", {}, head), this.body));

    const label = "Filter the rows";
    this.filter = element("input", { "type": "search", "placeholder": label, "aria-label": label });
    this.filter.addEventListener("input", () => this.applyFilter());

    this.range = element("span", { role: "status" });
    this.previous = button({}, () => this.showFrom(this.start - rowsInPage), "Previous");
    this.next = button({}, () => this.showFrom(this.start + rowsInPage), "Next");
    this.pager = element("div", { class: "pager" }, this.range,
      rows.length > rowsInPage && element("span", { class: "group" }, this.previous, this.next));
    this.showFrom(0);
  }

  /**
   * Goes from ascending to descending, and back to the server's order.
   * @param {number} column
   */
  sortBy(column) {
    const before = this.headings[column].getAttribute("aria-sort");
    this.headings.forEach((heading) => heading.removeAttribute("aria-sort"));
    if (before === "descending") {
      this.sorted = this.rows;
    } else {
      this.headings[column].setAttribute("aria-sort", before ? "descending" : "ascending");
      this.sorted = sortedRows(this.rows, column, before !== null);
    }
    this.applyFilter();
  }

  applyFilter() {
    this.matching = matchingRows(this.sorted, this.filter.value, this.prefixes);
    this.showFrom(0);
  }

  /** @param {number} start */
  showFrom(start) {
    const page = this.matching.slice(start, start + rowsInPage);
    const end = start + page.length;
    this.start = start;
    this.body.replaceChildren(...page.map((row, index) => this.rowView(row, start + index + 1)));
    this.grid.scrollTop = 0;
    this.previous.disabled = start === 0;
    this.next.disabled = end === this.matching.length;
    this.range.textContent = page.length === 0
      ? "No row matches"
      : `${numberText(start + 1)}–${numberText(end)} of ${numberText(this.matching.length)}`;
  }

  /**
   * @param {import("./answer.js").Row} row
   * @param {number} number
   */
  rowView(row, number) {
    const cells = this.alignments.map((alignment, column) => {
      const term = row[column];
      return element("td", { class: alignment }, term && termView(term, this.prefixes));
    });
    return element("tr", {}, element("th", { scope: "row" }, numberText(number)), ...cells,
      element("td", { class: "filler" }));
  }
}
