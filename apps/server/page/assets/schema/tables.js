// The store's tables, with property tables and link tables in one shape.

import { request } from "../common/server.js";

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {string} property
 * @property {string[]} types Datatypes, "IRI", "blank node" or "triple term", the commonest first.
 * @property {number} fill The share of the rows that have a value.
 * @property {boolean} [isSubject] It holds the subjects of a link table.
 * @property {Table[]} targets The tables that its values were seen in.
 *
 * @typedef {object} Table
 * @property {string} name
 * @property {string} [rdfClass] Absent for a clustered table, and if the class is not an IRI.
 * @property {number} rows
 * @property {Column[]} columns For a link table, the subject and the object.
 * @property {boolean} isLink
 * @property {boolean} [isStrict]
 *
 * @typedef {{name: string, property: string, types: string[]}} ListedProperty
 * @typedef {ListedProperty & {values: number, several: number}} ListedColumn
 * @typedef {{name: string, class: string | null, rows: number, strict: boolean,
 *   columns: ListedColumn[]}} ListedTable
 */

/**
 * @param {ListedTable} listed
 * @returns {Table}
 */
function propertyTable({ name, class: rdfClass, rows, strict, columns }) {
  return {
    name,
    rdfClass: rdfClass && /^[a-z]/i.test(rdfClass) ? rdfClass : undefined,
    rows,
    columns: columns.map((column) => {
      return { ...column, fill: (column.values + column.several) / Math.max(rows, 1), targets: [] };
    }),
    isLink: false,
    isStrict: strict,
  };
}

/**
 * @param {ListedProperty & {rows: number}} listed
 * @returns {Table}
 */
function linkTable({ name, property, rows, types }) {
  const columns = [
    { name: "subject", property, types: ["IRI"], fill: 1, targets: [], isSubject: true },
    { name: "object", property, types, fill: 1, targets: [] },
  ];
  return { name, rows, columns, isLink: true };
}

/** @returns {Promise<{coverage: number, tables: Table[]}>} Property tables first, by size. */
export async function fetchTables() {
  const { coverage, tables, links } = await (await request("tables")).json();
  return { coverage, tables: [...tables.map(propertyTable), ...links.map(linkTable)] };
}

/**
 * The columns by which a row of a clustered table is recognised.
 * @param {Table} table
 */
export function usualColumns({ columns }) {
  const bestFill = Math.max(...columns.map(({ fill }) => fill));
  return columns.filter(({ fill }) => fill === bestFill);
}

/**
 * The tables that a table refers to.
 * @param {Table} table
 */
export function targetsOf({ columns }) {
  return [...new Set(columns.flatMap(({ targets }) => targets))];
}
