// The address of the page with a request in it. That is in the fragment, which no server logs.

/** @param {string} text */
export function shareLink(text) {
  return `#${new URLSearchParams({ query: text })}`;
}

/** The request in the page's address, or null. */
export function sharedRequest() {
  return new URLSearchParams(location.hash.slice(1)).get("query");
}
