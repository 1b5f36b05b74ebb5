// Links that run a query again, for the whole of its result as a file.

import { element, icon } from "../common/dom.js";
import { isSignedIn, Problem, request } from "../common/server.js";

/** What fits the request line of common proxies. */
const longestAddress = 4000;

/**
 * The server's names for the formats, which are their extensions too, and their labels.
 * @param {import("./answer.js").Answer} answer
 * @returns {Record<string, string>}
 */
function formatsFor({ kind, columns }) {
  if (kind === "boolean") {
    return { json: "JSON", xml: "XML" };
  }
  if (kind === "solutions") {
    return { csv: "CSV", tsv: "TSV", json: "JSON", xml: "XML" };
  }
  return columns.includes("graph")
    ? { trig: "TriG", nq: "N-Quads", jsonld: "JSON-LD" }
    : { ttl: "Turtle", nt: "N-Triples", rdf: "RDF/XML", jsonld: "JSON-LD" };
}

/**
 * Saves a result by way of the tab's memory.
 * @param {Record<string, string>} form
 * @param {string} name
 */
async function fetchAndSave(form, name) {
  const response = await request("sparql", { accept: "*/*", form });
  const href = URL.createObjectURL(await response.blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {import("./answer.js").Answer} answer
 * @param {Record<string, string>} parameters Those that gave the answer.
 */
export function downloads(answer, parameters) {
  const failure = element("span", { role: "alert" });
  const links = Object.entries(formatsFor(answer)).map(([format, label]) => {
    const form = { ...parameters, format, download: "true" };
    const href = `sparql?${new URLSearchParams(form)}`;
    const name = `results.${format}`;
    const link = element("a", { href, download: name, title: `Download as ${label}` }, label);
    // The browser streams a plain link to disk, but that carries no credentials and no long query.
    link.addEventListener("click", (event) => {
      if (isSignedIn() || href.length > longestAddress) {
        event.preventDefault();
        failure.textContent = "";
        fetchAndSave(form, name).catch((thrown) => {
          failure.textContent = `The download failed: ${Problem.from(thrown).message}`;
        });
      }
    });
    return link;
  });
  return element("div", { "class": "downloads", "role": "group", "aria-label": "Download" },
    icon("download"), ...links, failure);
}
