// Builds elements. Strings become text nodes, and nothing on the page ever parses markup.

/** @typedef {Node | string | false | null | undefined} Child Only nodes and text are shown. */
/** @typedef {Record<string, string>} Attributes */

/**
 * @template {Element} Built
 * @param {Built} built
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(built, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    built.setAttribute(name, value);
  }
  for (const child of children) {
    if (child) {
      built.append(child);
    }
  }
  return built;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svgElement(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {Attributes} attributes
 * @param {() => void} action
 * @param {Child[]} children
 */
export function button(attributes, action, ...children) {
  const built = element("button", { type: "button", ...attributes }, ...children);
  built.addEventListener("click", action);
  return built;
}

/** @param {string} name One of the symbols in index.html. */
export function icon(name) {
  const symbol = svgElement("use", { href: `#icon-${name}` });
  return svgElement("svg", { class: "icon", "aria-hidden": "true" }, symbol);
}

/** @param {string} id That of an element in index.html. */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id That of an input in index.html. */
export function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * @param {string} id That of a button in index.html.
 * @param {() => void} action
 */
export function onClick(id, action) {
  byId(id).addEventListener("click", action);
}
