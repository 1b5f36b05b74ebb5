// One table in the diagram.

import { button, element, icon } from "../common/dom.js";
import { countText, percentText } from "../common/quantities.js";
import { lastWord } from "../sparql/term.js";

/**
 * @typedef {import("./tables.js").Table} Table
 * @typedef {import("./tables.js").Column} Column
 *
 * @typedef {object} CardOptions
 * @property {import("../sparql/prefixes.js").Prefixes} prefixes
 * @property {boolean} isBrief Leaves out the columns.
 * @property {Table} [focused] The one that shows every column.
 * @property {(column: Column) => boolean} isMatched
 * @property {(table: Table) => void} onSample
 * @property {(table: Table) => void} onFocus
 *
 * @typedef {object} Card
 * @property {Table} table
 * @property {HTMLElement} view
 * @property {HTMLElement} header
 * @property {Map<Column, HTMLElement>} lines Those of the columns that it shows.
 */

const usualColumnCount = 10;

/**
 * @param {Column} column
 * @param {boolean} isMatched
 */
function columnLine({ name, property, types, fill, targets }, isMatched) {
  const filled = `${percentText(fill)} filled`;
  const gauge = element("span", { "class": "fill", "role": "img", "aria-label": filled });
  gauge.style.setProperty("--fill", percentText(fill));
  const content = targets.length > 0
    ? `→ ${targets.map((target) => target.name).join(", ")}`
    : types.map(lastWord).join(", ");
  const title = [property, content, filled].join("\n");
  return element("li", { class: isMatched ? "matched" : "", title }, gauge,
    element("span", { class: "name" }, name),
    element("span", { class: targets.length > 0 ? "type target" : "type" }, content));
}

/**
 * Of a wide table, the columns that were searched for, that refer to others, or are best filled.
 * @param {Table} table
 * @param {CardOptions} options
 */
function shownColumns(table, { focused, isMatched }) {
  if (table === focused || table.columns.length <= usualColumnCount + 1) {
    return table.columns;
  }
  const interest = (/** @type {Column} */ column) => {
    return 4 * Number(isMatched(column)) + 2 * Math.sign(column.targets.length) + column.fill;
  };
  const chosen = [...table.columns].sort((first, second) => interest(second) - interest(first))
    .slice(0, usualColumnCount);
  return table.columns.filter((column) => chosen.includes(column));
}

/**
 * @param {Table} table
 * @param {CardOptions} options
 */
function cardHeader(table, { prefixes, onSample, onFocus }) {
  const iri = table.isLink ? table.columns[0].property : table.rdfClass;
  const facts = [
    countText(table.rows, "row"),
    table.isStrict && "strict",
    iri ? prefixes.shorten(iri) ?? lastWord(iri) : "no class",
  ];
  const sample = { class: "sample", title: `Query ${table.name}\n${iri ?? ""}`.trim() };
  const label = `Show ${table.name} with its neighbours`;
  return element("header", {},
    button(sample, () => onSample(table),
      element("strong", {}, icon("run"), table.name),
      element("small", {}, facts.filter(Boolean).join(" · "))),
    button({ "class": "quiet", "title": label, "aria-label": label }, () => onFocus(table),
      icon("focus")));
}

/**
 * @param {Table} table
 * @param {CardOptions} options
 * @returns {Card}
 */
export function tableCard(table, options) {
  const isFocused = table === options.focused;
  const header = cardHeader(table, options);
  const view = element("article", { "class": "card", "aria-label": table.name }, header);
  view.classList.toggle("link", table.isLink);
  view.classList.toggle("focused", isFocused);
  const shown = options.isBrief && !isFocused ? [] : shownColumns(table, options);
  const lines = new Map(shown.map((each) => [each, columnLine(each, options.isMatched(each))]));
  if (shown.length > 0) {
    const rest = table.columns.length - shown.length;
    const more = button({ class: "quiet small" }, () => options.onFocus(table),
      countText(rest, "more column"));
    view.append(element("ul", {}, ...lines.values(), rest > 0 && element("li", {}, more)));
  }
  return { table, view, header, lines };
}
