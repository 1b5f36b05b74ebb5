// What the page must know of a request's text. Parsing it is left to the server.

import { iriReference } from "./term.js";

/**
 * @typedef {object} Outline
 * @property {boolean} isUpdate
 * @property {boolean} callsService
 * @property {string} body The text after the prologue.
 * @property {Map<string, string>} declared Prefixes, with their namespaces.
 * @property {Set<string>} used The prefixes of its prefixed names.
 * @property {Set<string>} variables With their question marks.
 */

const tokenPattern = new RegExp([
  /#.*/,
  /"""(?:\\.|[^\\])*?"""|'''(?:\\.|[^\\])*?'''/,
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/,
  /<[^<>"{}|^`\s]*>/,
  /[?$@][\p{L}\p{N}_]+/u,
  /(?:[\p{L}_][\p{L}\p{N}_.-]{0,99})?:(?:\\.|[\p{L}\p{N}_:%.-])*/u,
  /[\p{L}_][\p{L}\p{N}_]*/u,
].map((pattern) => pattern.source).join("|"), "gu");

const prologueToken = /^(?:prefix$|base$|version$|["'<]|.*:)/i;
const updateKeyword = /^(?:insert|delete|with|load|clear|create|drop|copy|move|add)$/i;

/**
 * @param {string} text
 * @returns {Outline}
 */
export function outline(text) {
  const matches = [...text.matchAll(tokenPattern)].filter(([token]) => !token.startsWith("#"));
  const tokens = matches.map(([token]) => token);
  const first = matches.find(([token]) => !prologueToken.test(token));
  const declared = new Map();
  const used = new Set();
  tokens.forEach((token, index) => {
    const prefix = /^(?!["'<_])([^:]*):/.exec(token)?.[1];
    if (prefix !== undefined && tokens[index - 1]?.toLowerCase() === "prefix") {
      declared.set(prefix, tokens[index + 1]?.slice(1, -1) ?? "");
    } else if (prefix !== undefined) {
      used.add(prefix);
    }
  });
  return {
    isUpdate: updateKeyword.test(first?.[0] ?? ""),
    callsService: tokens.some((token) => /^service/i.test(token) && !token.includes(":")),
    body: text.slice(first?.index),
    declared,
    used,
    variables: new Set(tokens.filter((token) => token.startsWith("?"))),
  };
}

/**
 * The PREFIX lines that a request lacks, as far as they are known.
 * @param {string} text
 * @param {import("./prefixes.js").Prefixes} prefixes
 */
export function missingDeclarations(text, prefixes) {
  const { declared, used } = outline(text);
  return [...used].sort().map((name) => {
    const namespace = declared.has(name) ? undefined : prefixes.namespaces.get(name);
    return namespace === undefined ? "" : `PREFIX ${name}: ${iriReference(namespace)}\n`;
  }).join("");
}
