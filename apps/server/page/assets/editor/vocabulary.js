// The classes and properties that the store uses.

import { select } from "../common/server.js";
import { termText } from "../sparql/term.js";

/** @typedef {{iri: string, kind: "class" | "property"}} VocabularyTerm */

const mostOfEachKind = 5000;

/**
 * @param {VocabularyTerm["kind"]} kind
 * @param {string} pattern
 * @returns {Promise<VocabularyTerm[]>}
 */
async function commonest(kind, pattern) {
  // A count over one pattern is answered from an index, however large the store is.
  const solutions = await select(`SELECT ?term (COUNT(*) AS ?uses) { ${pattern} }
    GROUP BY ?term ORDER BY DESC(?uses) LIMIT ${mostOfEachKind}`);
  return solutions.filter(({ term }) => term.type === "uri")
    .map(({ term }) => ({ iri: termText(term), kind }));
}

/**
 * Properties and then classes, the commonest first. Some may come twice.
 * @param {import("../common/store.js").Store} store
 */
export async function fetchVocabulary(store) {
  /** @type {[VocabularyTerm["kind"], string][]} */
  const patterns = [["property", "?subject ?term ?object"], ["class", "?subject a ?term"]];
  const lists = [];
  for (const [kind, pattern] of patterns) {
    lists.push(await commonest(kind, pattern));
    if (store.info?.named_graphs) {
      lists.push(await commonest(kind, `GRAPH ?graph { ${pattern} }`));
    }
  }
  return lists.flat();
}
