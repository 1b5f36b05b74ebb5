// A term as it is shown in a cell.

import { button, element, icon } from "../common/dom.js";
import { isSignedIn } from "../common/server.js";
import { shareLink } from "../common/share_link.js";
import { iriReference, isNumber, lastWord } from "../sparql/term.js";

/** @typedef {import("../sparql/prefixes.js").Prefixes} Prefixes */

const firstShownLength = 160;
const longestWholeIri = 64;

/** @param {string} iri */
function resourceAddress(iri) {
  if (!isSignedIn()) {
    return `resource?${new URLSearchParams({ iri })}`;
  }
  // A link cannot carry the page's credentials, so the page asks for the statements itself.
  const pattern = `${iriReference(iri)} ?property ?value`;
  return shareLink(`SELECT ?property ?value ?graph
WHERE {
  { ${pattern} }
  UNION
  { GRAPH ?graph { ${pattern} } }
}`);
}

/**
 * @param {string} iri
 * @param {Prefixes} prefixes
 */
function iriView(iri, prefixes) {
  const name = prefixes.shorten(iri) ?? iri;
  const shown = name.length > longestWholeIri ? `${name.slice(0, 24)}…${name.slice(-39)}` : name;
  const outward = /^https?:\/\//i.test(iri) && element("a", {
    "class": "outward",
    "href": iri,
    "target": "_blank",
    "rel": "noopener noreferrer",
    "title": "Open on the web",
    "aria-label": `Open ${shown} on the web`,
  }, icon("outward"));
  const inward = element("a", { href: resourceAddress(iri), title: iri }, shown);
  return element("span", { class: "term iri" }, inward, outward);
}

/**
 * Long text is shown a step at a time, as laying out megabytes at once would freeze the tab.
 * @param {string} text
 * @param {string} direction
 */
function foldedText(text, direction) {
  const shown = element("bdi", { dir: direction }, text.slice(0, firstShownLength));
  if (text.length <= firstShownLength) {
    return [shown];
  }
  let length = firstShownLength;
  const more = button({ class: "quiet small" }, () => {
    length += 100_000;
    shown.textContent = text.slice(0, length);
    more.hidden = length >= text.length;
  }, "… more");
  return [shown, more];
}

/**
 * @param {import("../sparql/term.js").Literal} literal
 * @param {Prefixes} prefixes
 */
function literalView(literal, prefixes) {
  const { value, datatype, "xml:lang": language, "its:dir": direction } = literal;
  let tag = "";
  if (language) {
    tag = direction ? `@${language}--${direction}` : `@${language}`;
  } else if (datatype && !isNumber(literal)) {
    tag = prefixes.shorten(datatype) ?? lastWord(datatype);
  }
  return element("span", { class: "term literal", title: datatype ?? "" },
    ...foldedText(value, direction ?? "auto"),
    value === "" && element("small", {}, "empty"),
    tag && element("small", {}, tag));
}

/**
 * @param {import("../sparql/term.js").Term} term
 * @param {Prefixes} prefixes
 * @returns {HTMLElement}
 */
export function termView(term, prefixes) {
  switch (term.type) {
    case "uri":
      return iriView(term.value, prefixes);
    case "bnode":
      return element("span", { class: "term blank" }, `_:${term.value}`);
    case "literal":
      return literalView(term, prefixes);
    default: {
      const parts = Object.values(term.value).flatMap((part) => [termView(part, prefixes), " "]);
      return element("span", { class: "term triple" }, "<<( ", ...parts, ")>>");
    }
  }
}
