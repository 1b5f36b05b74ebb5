// A message in the place of a result or a drawing.

import { element } from "./dom.js";

/**
 * @param {"plain" | "info" | "good" | "warning" | "bad"} tone
 * @param {string} heading
 * @param {import("./dom.js").Child[]} body Each string is a paragraph.
 */
export function notice(tone, heading, ...body) {
  const parts = body.map((part) => {
    return part && typeof part === "string" ? element("p", {}, part) : part;
  });
  const role = tone === "bad" ? "alert" : "note";
  return element("div", { class: `notice ${tone}`, role }, element("h2", {}, heading), ...parts);
}
