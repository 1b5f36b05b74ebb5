// Requests that make sense on any store.

/** @typedef {{title: string, text: string}} Example */

const firstStatements = `PREFIX ex: <http://example.org/>

INSERT DATA {
  ex:kettle a ex:Product ;
    ex:name "Kettle"@en ;
    ex:watts 1800 .
}`;

/**
 * @param {import("./common/store.js").Store} store
 * @returns {Example[]} The first is what a new visitor finds in the editor.
 */
export function examplesFor(store) {
  const where = (/** @type {string} */ pattern) => `WHERE {\n  ${store.inAnyGraph(pattern)}\n}`;
  const anyStatement = "?subject ?property ?object";
  /**
   * @param {string} key
   * @param {string} count
   * @param {string} clause
   */
  const ranking = (key, count, clause) => {
    const head = `SELECT ${key} (COUNT(*) AS ${count})`;
    return [head, clause, `GROUP BY ${key}`, `ORDER BY DESC(${count})`].join("\n");
  };

  const examples = [
    { title: "Some statements", text: `SELECT *\n${where(anyStatement)}\nLIMIT 100` },
    { title: "Classes by size", text: ranking("?class", "?members", where("?member a ?class")) },
    { title: "Properties by use", text: ranking("?property", "?uses", where(anyStatement)) },
  ];
  if (store.info?.named_graphs) {
    const clause = `WHERE {\n  GRAPH ?graph { ${anyStatement} }\n}`;
    examples.push({ title: "Named graphs", text: ranking("?graph", "?statements", clause) });
  }
  if (store.info?.quads === 0 && !store.info.read_only) {
    examples.unshift({ title: "Insert a few statements", text: firstStatements });
  }
  return examples;
}
