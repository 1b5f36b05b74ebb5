// Numbers as people read them.

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const rough = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const scientific = new Intl.NumberFormat("en", { notation: "scientific" });

/** @param {number} number */
export function numberText(number) {
  return (number < 1e15 ? whole : scientific).format(number);
}

/**
 * @param {number} count
 * @param {string} noun In the singular.
 */
export function countText(count, noun) {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} share From 0 to 1. Only the whole is 100%. */
export function percentText(share) {
  return `${Math.min(Math.round(100 * share), share < 1 ? 99 : 100)}%`;
}

/** @param {number} seconds */
export function durationText(seconds) {
  if (seconds < 1e-5) {
    return "< 0.01 ms";
  }
  if (seconds < 1e-3) {
    return `${(1000 * seconds).toFixed(2)} ms`;
  }
  return seconds < 1 ? `${rough.format(1000 * seconds)} ms` : `${rough.format(seconds)} s`;
}

/** @param {number} bytes */
export function sizeText(bytes) {
  const units = ["bytes", "KiB", "MiB", "GiB", "TiB"];
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), units.length - 1);
  return `${rough.format(bytes / 1024 ** power)} ${units[power]}`;
}
