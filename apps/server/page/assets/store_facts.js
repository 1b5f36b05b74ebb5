// The line about the store in the masthead.

import { byId, element } from "./common/dom.js";
import { countText, sizeText } from "./common/quantities.js";

/** @param {import("./common/store.js").StoreInfo | undefined} info */
export function showStoreFacts(info) {
  const list = byId("facts");
  list.replaceChildren();
  if (!info) {
    return;
  }
  list.title = `Quadrille ${info.version}`;
  list.append(element("li", {}, countText(info.quads, "statement")));
  if (info.named_graphs > 0) {
    list.append(element("li", {}, countText(info.named_graphs, "named graph")));
  }
  if (info.bytes > 0) {
    list.append(element("li", {}, sizeText(info.bytes)));
  }
  if (info.read_only) {
    list.append(element("li", { class: "badge" }, "Read-only"));
  }
}
