// Prefixes, and the short names that they give to IRIs.

import { iriReference, rdf, xsd } from "./term.js";

// Narrower than PN_PREFIX and PN_LOCAL of the SPARQL grammar, so that no name needs an escape.
const nameCharacter = "[\\w\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u02ff\\u3001-\\ud7ff-]";
const word = `${nameCharacter}+(\\.+${nameCharacter}+)*`;
const prefixName = new RegExp(`^((?![\\d_-])${word})?$`);
const localName = new RegExp(`^((?!-)${word})?$`);

export class Prefixes {
  /** @param {[string, string][]} entries Names and namespaces. A later name hides an earlier. */
  constructor(entries) {
    this.namespaces = new Map(entries.filter(([name]) => prefixName.test(name)));
    /** The longest namespace first, and of equals the latest. */
    this.byPreference = [...this.namespaces].reverse()
      .sort(([, first], [, second]) => second.length - first.length);
  }

  /** Those that are known even to an empty store. */
  static common() {
    return new Prefixes([
      ["rdf", rdf],
      ["rdfs", "http://www.w3.org/2000/01/rdf-schema#"],
      ["xsd", xsd],
      ["owl", "http://www.w3.org/2002/07/owl#"],
      ["skos", "http://www.w3.org/2004/02/skos/core#"],
      ["dcterms", "http://purl.org/dc/terms/"],
      ["foaf", "http://xmlns.com/foaf/0.1/"],
      ["qd", "urn:quadrille:"],
    ]);
  }

  /** @param {Iterable<[string, string]>} entries They take precedence. */
  with(entries) {
    const added = new Map(entries);
    return new Prefixes([...[...this.namespaces].filter(([name]) => !added.has(name)), ...added]);
  }

  /**
   * The prefixed name of an IRI, if it has one.
   * @param {string} iri
   */
  shorten(iri) {
    const found = this.byPreference.find(([, namespace]) => {
      return iri.startsWith(namespace) && localName.test(iri.slice(namespace.length));
    });
    return found && `${found[0]}:${iri.slice(found[1].length)}`;
  }

  /**
   * An IRI as a query would have it.
   * @param {string} iri
   */
  write(iri) {
    return this.shorten(iri) ?? iriReference(iri);
  }
}
