// What the page knows of the store. It is replaced whenever that may have changed.

import { Prefixes } from "../sparql/prefixes.js";
import { request } from "./server.js";

/**
 * @typedef {object} StoreInfo The answer of /info.
 * @property {number} quads
 * @property {number} named_graphs
 * @property {number} tables
 * @property {number} bytes
 * @property {string} version
 * @property {boolean} read_only
 * @property {Record<string, string>} prefixes
 */

export class Store extends EventTarget {
  constructor() {
    super();
    /** @type {StoreInfo | undefined} Absent until the server has answered, and if it refuses. */
    this.info = undefined;
    this.prefixes = Prefixes.common();
  }

  /** Asks the server, and sends a "change" event even if that throws. */
  async refresh() {
    try {
      this.info = await (await request("info")).json();
    } catch (failure) {
      this.info = undefined;
      throw failure;
    } finally {
      this.prefixes = Prefixes.common().with(Object.entries(this.info?.prefixes ?? {}));
      this.dispatchEvent(new Event("change"));
    }
  }

  /**
   * A graph pattern that matches in the default graph and in any named one.
   * @param {string} pattern
   */
  inAnyGraph(pattern) {
    return this.info?.named_graphs
      ? `{ ${pattern} } UNION { GRAPH ?graph { ${pattern} } }`
      : pattern;
  }
}
