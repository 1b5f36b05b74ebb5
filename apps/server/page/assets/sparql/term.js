// RDF terms, in the shape that the SPARQL JSON results format gives them.

/**
 * @typedef {{type: "uri", value: string}} Iri
 * @typedef {{type: "bnode", value: string}} BlankNode
 * @typedef {{type: "literal", value: string, datatype?: string, "xml:lang"?: string,
 *   "its:dir"?: string}} Literal
 * @typedef {{type: "triple", value: {subject: Term, predicate: Term, object: Term}}} TripleTerm
 * @typedef {Iri | BlankNode | Literal | TripleTerm} Term
 */

export const rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const xsd = "http://www.w3.org/2001/XMLSchema#";

const numericTypes = new Set([
  "integer", "decimal", "float", "double", "long", "int", "short", "byte", "positiveInteger",
  "negativeInteger", "nonPositiveInteger", "nonNegativeInteger", "unsignedLong", "unsignedInt",
  "unsignedShort", "unsignedByte",
].map((name) => xsd + name));

/** @param {Term} term */
export function isNumber(term) {
  return term.type === "literal" && numericTypes.has(term.datatype ?? "");
}

/**
 * The text by which a term is sorted and found.
 * @param {Term} term
 * @returns {string}
 */
export function termText(term) {
  return term.type === "triple" ? Object.values(term.value).map(termText).join(" ") : term.value;
}

/** @param {string} iri */
export function lastWord(iri) {
  return iri.slice(Math.max(...["#", "/", ":"].map((mark) => iri.lastIndexOf(mark))) + 1) || iri;
}

/**
 * An IRI in SPARQL's syntax, which nothing in the IRI can break out of.
 * @param {string} iri
 */
export function iriReference(iri) {
  const escaped = iri.replace(/[^!-\uffff]|[<>"{}|^`\\]/g, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return `<${escaped}>`;
}
