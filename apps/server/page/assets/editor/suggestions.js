// What could finish the word before the cursor.

import { outline } from "../sparql/outline.js";
import { iriReference, lastWord } from "../sparql/term.js";

/**
 * @typedef {{text: string, note: string}} Suggestion
 * @typedef {object} Context
 * @property {string} word What has been typed of it.
 * @property {string} before The line up to the word.
 * @property {string} text The whole request.
 * @property {import("../sparql/prefixes.js").Prefixes} prefixes
 * @property {import("./vocabulary.js").VocabularyTerm[]} vocabulary
 */

const mostSuggestions = 50;

const keywords = `SELECT WHERE FILTER OPTIONAL PREFIX LIMIT OFFSET ORDER GROUP HAVING DISTINCT
  CONSTRUCT DESCRIBE ASK FROM NAMED GRAPH UNION MINUS BIND VALUES EXISTS NOT SERVICE SILENT BASE ASC
  DESC INSERT DELETE DATA WITH USING LOAD INTO CLEAR CREATE DROP COPY MOVE ADD ALL DEFAULT COUNT SUM
  MIN MAX AVG SAMPLE GROUP_CONCAT STR LANG LANGMATCHES DATATYPE BOUND IRI COALESCE CONCAT CONTAINS
  STRSTARTS STRENDS STRLEN SUBSTR REGEX REPLACE LCASE UCASE YEAR MONTH DAY NOW isIRI isBLANK
  isLITERAL isNUMERIC isTRIPLE TRIPLE SUBJECT PREDICATE OBJECT`.split(/\s+/);

/**
 * @param {string} text
 * @param {string} start
 */
function startsLike(text, start) {
  return text.toLowerCase().startsWith(start.toLowerCase());
}

/**
 * Classes and properties. Those whose own name starts with the word come first.
 * @param {Context} context
 * @returns {Suggestion[]}
 */
function termSuggestions({ word, before, prefixes, vocabulary }) {
  const wantsClass = /(?:^|[\s;[])(?:a|rdf:type)\s+$/.test(before);
  const [, prefix = "", name] = /^([^<:]*:)?<?(.*)$/.exec(word) ?? [];
  const wanted = name.toLowerCase();
  const namespace = prefix ? prefixes.namespaces.get(prefix.slice(0, -1)) : "";
  if (namespace === undefined) {
    return [];
  }
  const found = vocabulary.filter(({ iri, kind }) => {
    const searched = word.startsWith("<") ? iri : lastWord(iri);
    return (kind === "class" || !wantsClass) && iri.startsWith(namespace) &&
      searched.toLowerCase().includes(wanted);
  });
  const ranked = new Set([...found.filter(({ iri }) => startsLike(lastWord(iri), name)), ...found]);
  const spelling = prefix ? prefixes.with([[prefix.slice(0, -1), namespace]]) : prefixes;
  return [...ranked].slice(0, 2 * mostSuggestions)
    .map(({ iri, kind }) => ({ text: spelling.write(iri), note: kind }));
}

/**
 * @param {Context} context
 * @returns {Suggestion[]}
 */
function allSuggestions(context) {
  const { word, before } = context;
  const { declared, variables } = outline(context.text);
  const prefixes = context.prefixes.with(declared);
  if (word.startsWith("?")) {
    return [...variables].filter((name) => name !== word && startsLike(name, word))
      .map((text) => ({ text, note: "variable" }));
  }
  const namespaces = [...prefixes.namespaces].filter(([name]) => startsLike(`${name}:`, word));
  if (/\bprefix\s+$/i.test(before)) {
    return namespaces.map(([name, iri]) => ({ text: `${name}: ${iriReference(iri)}`, note: "" }));
  }
  const terms = termSuggestions({ ...context, prefixes });
  if (word === "" || word.includes(":")) {
    return terms;
  }
  return [
    ...keywords.filter((text) => startsLike(text, word)).map((text) => ({ text, note: "keyword" })),
    ...namespaces.map(([name, iri]) => ({ text: `${name}:`, note: iri })),
    ...terms,
  ];
}

/** @param {Context} context */
export function suggestions(context) {
  const distinct = new Map(allSuggestions(context).map((each) => [each.text, each]));
  return [...distinct.values()].slice(0, mostSuggestions);
}
