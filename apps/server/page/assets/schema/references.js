// Finds which tables a column refers to, from a sample of its values.

import { select } from "../common/server.js";
import { iriReference, rdf, termText } from "../sparql/term.js";
import { usualColumns } from "./tables.js";

/**
 * @typedef {import("./tables.js").Table} Table
 * @typedef {import("./tables.js").Column} Column
 * @typedef {import("../common/store.js").Store} Store
 * @typedef {{classes: Set<string>, properties: Set<string>}} Description Of some values.
 */

const rowsOfEachColumn = 5000;
const valuesOfEachColumn = 200;

/**
 * A pattern that binds ?value to the values of a column.
 * @param {Table} table
 * @param {Column} column
 */
function valuePattern(table, { property, isSubject }) {
  const predicate = iriReference(property);
  if (table.isLink) {
    return isSubject ? `?value ${predicate} []` : `[] ${predicate} ?value`;
  }
  const membership = table.rdfClass
    ? `a ${iriReference(table.rdfClass)}`
    : usualColumns(table).map((usual) => `${iriReference(usual.property)} []`).join("; ");
  return `?row ${predicate} ?value; ${membership}`;
}

/**
 * @param {string} pattern
 * @param {Store} store
 * @returns {Promise<Description[]>}
 */
async function describeValues(pattern, store) {
  const solutions = await select(`SELECT DISTINCT
    (GROUP_CONCAT(DISTINCT ?class) AS ?classes) (GROUP_CONCAT(DISTINCT ?property) AS ?properties)
    {
      { SELECT DISTINCT ?value {
          SELECT ?value { ${store.inAnyGraph(pattern)} } LIMIT ${rowsOfEachColumn}
        } LIMIT ${valuesOfEachColumn} }
      ${store.inAnyGraph("?value ?property ?object")}
      BIND(IF(?property = <${rdf}type> && isIRI(?object), ?object, "") AS ?class)
    } GROUP BY ?value`);
  return solutions.map(({ classes, properties }) => ({
    classes: new Set(termText(classes).split(" ")),
    properties: new Set(termText(properties).split(" ")),
  }));
}

/**
 * The table of a subject, much as the store chooses it: the first of its classes' tables, or else
 * the clustered table that it most resembles.
 * @param {Description} description
 * @param {Table[]} tables
 */
function tableOf({ classes, properties }, tables) {
  let best = tables.find(({ rdfClass }) => rdfClass && classes.has(rdfClass));
  if (best) {
    return best;
  }
  let bestLikeness = 0.4;
  for (const table of tables.filter(({ rdfClass, isLink }) => !rdfClass && !isLink)) {
    const shared = table.columns.filter(({ property }) => properties.has(property)).length;
    const likeness = shared / (table.columns.length + properties.size - shared);
    if (likeness > bestLikeness) {
      [best, bestLikeness] = [table, likeness];
    }
  }
  return best;
}

/** @param {Column} column */
function mayRefer({ property, types }) {
  // Every table has to do with rdf:type, so its arrows would say nothing.
  return property !== `${rdf}type` && (types.includes("IRI") || types.includes("blank node"));
}

/**
 * Fills in the targets of every column. One query runs at a time, to leave the server to others.
 * @param {Table[]} tables
 * @param {Store} store
 * @param {AbortSignal} signal
 */
export async function sampleReferences(tables, store, signal) {
  for (const table of tables) {
    for (const column of table.columns.filter(mayRefer)) {
      signal.throwIfAborted();
      const descriptions = await describeValues(valuePattern(table, column), store);
      column.targets = [...new Set(descriptions.flatMap((each) => tableOf(each, tables) ?? []))];
    }
  }
}
