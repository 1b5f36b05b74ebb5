// The address of the page with a request in it. That is in the fragment, which no server logs.

/** Browsers refuse addresses from about a megabyte. */
const longestFragment = 500_000;

/**
 * Empty if the request is too long for an address.
 * @param {string} text
 */
export function shareLink(text) {
  const fragment = `#${new URLSearchParams({ query: text })}`;
  return fragment.length > longestFragment ? "" : fragment;
}

/** The request in the page's address, or null. */
export function sharedRequest() {
  return new URLSearchParams(location.hash.slice(1)).get("query");
}
