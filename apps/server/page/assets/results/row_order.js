// Sorts and filters the rows that the page holds.

import { isNumber, termText } from "../sparql/term.js";

/** @typedef {import("./answer.js").Row} Row */

const collator = new Intl.Collator(undefined, { numeric: true });

/**
 * Numbers by value, then the rest by their text. Unbound values are always last.
 * @param {Row[]} rows
 * @param {number} column
 * @param {boolean} isDescending
 */
export function sortedRows(rows, column, isDescending) {
  const keyed = rows.flatMap((row) => {
    const term = row[column];
    if (!term) {
      return [];
    }
    const text = termText(term);
    const number = isNumber(term) ? Number(text.replace("INF", "Infinity")) : NaN;
    return [{ row, text, number: Number.isNaN(number) ? Infinity : number }];
  });
  const sign = isDescending ? -1 : 1;
  keyed.sort((first, second) => {
    return sign * (first.number - second.number || collator.compare(first.text, second.text));
  });
  return keyed.map(({ row }) => row).concat(rows.filter((row) => !row[column]));
}

/**
 * @param {Row[]} rows
 * @param {string} text Found in any case, also in prefixed names.
 * @param {import("../sparql/prefixes.js").Prefixes} prefixes
 */
export function matchingRows(rows, text, prefixes) {
  if (text === "") {
    return rows;
  }
  const [, prefix, local] = /^([^:]*):(.*)$/.exec(text) ?? [];
  const namespace = prefixes.namespaces.get(prefix);
  const spellings = [text, namespace ? namespace + local : text].map((each) => each.toLowerCase());
  return rows.filter((row) => row.some((term) => {
    const searched = term ? termText(term).toLowerCase() : "";
    return spellings.some((spelling) => searched.includes(spelling));
  }));
}
