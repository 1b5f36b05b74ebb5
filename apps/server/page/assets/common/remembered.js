// What the browser keeps between visits. It may refuse, and the page works without.

export class Remembered {
  /**
   * @param {"localStorage" | "sessionStorage"} storage
   * @param {string} name
   */
  constructor(storage, name) {
    this.storage = storage;
    // One origin may serve several stores, each under its own path.
    this.key = `quadrille ${location.pathname} ${name}`;
  }

  /** @returns {unknown} Null if there is nothing. */
  read() {
    try {
      return JSON.parse(window[this.storage].getItem(this.key) ?? "null");
    } catch {
      return null;
    }
  }

  /** Empty if there is none. */
  readText() {
    const value = this.read();
    return typeof value === "string" ? value : "";
  }

  /** @param {unknown} value */
  write(value) {
    try {
      window[this.storage].setItem(this.key, JSON.stringify(value));
    } catch {
      // The storage is full or switched off.
    }
  }
}
