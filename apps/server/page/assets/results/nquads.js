// Reads a line of the server's N-Quads, with the triple terms and base directions of RDF 1.2.

/** @typedef {import("../sparql/term.js").Term} Term */

/** @type {Record<string, string>} */
const escapes = { t: "\t", b: "\b", n: "\n", r: "\r", f: "\f" };

/** @param {string} text */
function unescaped(text) {
  return text.replace(/\\(u.{4}|U.{8}|.)/g, (_whole, code) => {
    return code.length > 1
      ? String.fromCodePoint(parseInt(code.slice(1), 16))
      : escapes[code] ?? code;
  });
}

class LineReader {
  /** @param {string} line */
  constructor(line) {
    this.rest = line;
  }

  /**
   * Passes over what the pattern matches at the start, and the spaces after it.
   * @param {RegExp} pattern
   */
  take(pattern) {
    const match = pattern.exec(this.rest);
    if (match) {
      this.rest = this.rest.slice(match[0].length).trimStart();
    }
    return match;
  }

  /** @param {RegExp} pattern */
  expect(pattern) {
    const match = this.take(pattern);
    if (!match) {
      throw new SyntaxError(`not N-Quads: ${this.rest.slice(0, 80)}`);
    }
    return match;
  }

  iri() {
    return unescaped(this.expect(/^<([^>]*)>/)[1]);
  }

  /** @returns {Term} */
  literal() {
    // A regular expression would overflow its stack on a long literal.
    let end = 1;
    while (end < this.rest.length && this.rest[end] !== "\"") {
      end += this.rest[end] === "\\" ? 2 : 1;
    }
    const value = unescaped(this.rest.slice(1, end));
    this.rest = this.rest.slice(end);
    this.expect(/^"/);
    if (this.take(/^\^\^/)) {
      return { type: "literal", value, datatype: this.iri() };
    }
    const [language, direction] = this.take(/^@([\w-]+)/)?.[1].split("--") ?? [];
    return { type: "literal", value, "xml:lang": language, "its:dir": direction };
  }

  /** @returns {Term} */
  term() {
    if (this.take(/^<<\(/)) {
      const value = { subject: this.term(), predicate: this.term(), object: this.term() };
      this.expect(/^\)>>/);
      return { type: "triple", value };
    }
    if (this.rest.startsWith("_:")) {
      return { type: "bnode", value: this.expect(/^_:([^ )]+)/)[1] };
    }
    return this.rest.startsWith("\"") ? this.literal() : { type: "uri", value: this.iri() };
  }
}

/**
 * The three or four terms of a statement.
 * @param {string} line
 */
export function readStatement(line) {
  const reader = new LineReader(line);
  const terms = [];
  while (!reader.take(/^\./)) {
    terms.push(reader.term());
  }
  return terms;
}
