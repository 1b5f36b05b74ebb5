// Writes a query that shows some rows of a table.

import { select } from "../common/server.js";
import { Prefixes } from "../sparql/prefixes.js";
import { lastWord } from "../sparql/term.js";
import { usualColumns } from "./tables.js";

/** @typedef {import("./tables.js").Table} Table */

/**
 * A valid variable that is like the name, and is not yet taken.
 * @param {string} name
 * @param {Set<string>} taken
 */
function newVariable(name, taken) {
  const stem = `?${name.replace(/\W+/g, "_").replace(/^_|_$/g, "") || "value"}`;
  let variable = stem;
  for (let number = 2; taken.has(variable); ++number) {
    variable = `${stem}_${number}`;
  }
  taken.add(variable);
  return variable;
}

/**
 * The lines of a pattern with a solution for each row.
 * @param {Table} table
 * @param {Prefixes} prefixes
 */
function rowPattern(table, prefixes) {
  const taken = new Set(["?graph"]);
  if (table.isLink) {
    const [{ property }] = table.columns;
    const subject = newVariable("subject", taken);
    return [`${subject} ${prefixes.write(property)} ${newVariable(lastWord(property), taken)} .`];
  }
  const subject = newVariable(table.name, taken);
  const required = table.rdfClass ? [`a ${prefixes.write(table.rdfClass)}`] : [];
  const optional = [];
  const identifying = table.rdfClass ? [] : usualColumns(table);
  for (const column of table.columns) {
    const arm = `${prefixes.write(column.property)} ${newVariable(column.name, taken)}`;
    if (column.fill >= 1 || identifying.includes(column)) {
      required.push(arm);
    } else {
      optional.push(`OPTIONAL { ${subject} ${arm} }`);
    }
  }
  const star = required.map((arm, index) => {
    return `${index === 0 ? subject : " "} ${arm} ${index === required.length - 1 ? "." : ";"}`;
  });
  return [...star, ...optional];
}

/** @param {string[]} lines */
function indented(lines) {
  return lines.map((line) => `  ${line}`);
}

/**
 * The query lacks its PREFIX lines.
 * @param {Table} table
 * @param {import("../common/store.js").Store} store
 */
export async function sampleQuery(table, store) {
  let lines = rowPattern(table, store.prefixes);
  if (store.info?.named_graphs) {
    // A table has rows of any graph. Those of the default graph make the simpler query.
    const probe = `SELECT * { ${rowPattern(table, new Prefixes([])).join("\n")} } LIMIT 1`;
    if ((await select(probe).catch(() => [])).length === 0) {
      lines = ["GRAPH ?graph {", ...indented(lines), "}"];
    }
  }
  return ["SELECT *", "WHERE {", ...indented(lines), "}", "LIMIT 100"].join("\n");
}
