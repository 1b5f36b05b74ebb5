// A plan drawn as a tree, as the content of the output panel.

import { button, element } from "../common/dom.js";
import { countText, durationText, numberText, percentText } from "../common/quantities.js";
import { assess } from "./assessment.js";

/** @typedef {import("./assessment.js").Operator} Operator */

/** The share of the time from which an operator stands out. */
const costlyShare = 0.25;

/** @param {number} surprise */
function surpriseText(surprise) {
  return surprise > 1 ? `${numberText(surprise)}× more` : `${numberText(1 / surprise)}× fewer`;
}

/** @param {string} detail */
function detailView(detail) {
  const parts = detail.split(/(\?[\p{L}\p{N}_#]+)/u, 2000);
  return element("code", {}, ...parts.map((part, index) => {
    return index % 2 === 1 ? element("var", {}, part) : part;
  }));
}

/**
 * @param {Operator} operator
 * @param {number} share Of the time of the whole plan.
 */
function operatorCard({ node, ownSeconds, overlapsInputs, surprise }, share) {
  const actual = node.actual_rows;
  const estimated = Math.ceil(node.estimated_rows);
  const header = element("header", {}, element("h3", {}, node.name));
  const footer = element("footer");
  const kind = share >= costlyShare ? "operator costly" : "operator";
  const card = element("article", { class: kind, tabindex: "-1" },
    header, node.detail && detailView(node.detail), footer);
  if (actual === undefined) {
    footer.append(`${countText(estimated, "row")} estimated`);
    return card;
  }
  const time = overlapsInputs
    ? `${durationText(node.seconds ?? 0)} with inputs`
    : `${durationText(ownSeconds)} · ${percentText(share)}`;
  header.append(element("span", { class: "time" }, time));
  footer.append(element("span", { class: "actual" }, countText(actual, "row")),
    element("span", {}, `${numberText(estimated)} estimated`));
  if (surprise !== 1) {
    footer.append(element("span", { class: "badge" }, surpriseText(surprise)));
  }
  const bar = card.appendChild(element("div", { class: "share" }));
  bar.style.setProperty("--share", percentText(share));
  return card;
}

/**
 * @param {Operator} operator
 * @param {number} planSeconds
 * @param {Map<Operator, HTMLElement>} cards Receives those of the subtree.
 * @returns {HTMLElement}
 */
function subtree(operator, planSeconds, cards) {
  const { node, inputs, ownSeconds } = operator;
  const card = operatorCard(operator, planSeconds > 0 ? ownSeconds / planSeconds : 0);
  cards.set(operator, card);
  const branches = inputs.map((input) => subtree(input, planSeconds, cards));
  const item = element("li", {}, card, inputs.length > 0 && element("ul", {}, ...branches));
  const rows = node.actual_rows ?? node.estimated_rows;
  item.style.setProperty("--flow", `${2 * Math.min(7, Math.ceil(Math.log10(rows + 2)))}px`);
  return item;
}

/**
 * Buttons that lead to the slowest operator and to the worst estimate.
 * @param {Map<Operator, HTMLElement>} cards
 */
function findings(cards) {
  // Of equals the lower wins, since a bad estimate is handed upwards.
  /** @param {(operator: Operator) => number} measure */
  const greatest = (measure) => [...cards.keys()].reduce((best, operator) => {
    return measure(operator) >= measure(best) ? operator : best;
  });
  const slowest = greatest(({ ownSeconds }) => ownSeconds);
  const worst = greatest(({ surprise }) => Math.abs(Math.log(surprise)));
  return [
    button({ class: "badge finding costly" }, () => cards.get(slowest)?.focus(),
      `Slowest: ${slowest.node.name}, ${durationText(slowest.ownSeconds)}`),
    worst.surprise !== 1 && button({ class: "badge finding" }, () => cards.get(worst)?.focus(),
      `Worst estimate: ${worst.node.name}, ${surpriseText(worst.surprise)} rows`),
  ];
}

/**
 * @param {import("./assessment.js").PlanNode} plan
 * @returns {HTMLElement[]}
 */
export function planView(plan) {
  const root = assess(plan);
  const cards = new Map();
  const tree = element("ul", {}, subtree(root, root.totalSeconds, cards));
  const wasRun = plan.actual_rows !== undefined;
  const note = wasRun
    ? `${countText(cards.size, "operator")}, ${durationText(root.totalSeconds)} over all threads`
    : "Estimates only. Analyze runs the query, and adds actual rows and times.";
  const header = element("div", { class: "toolbar" }, element("h2", {}, "Plan"),
    element("span", { class: "note" }, note), ...wasRun ? findings(cards) : []);
  const drawing = element("div",
    { "class": "plan squared", "tabindex": "0", "role": "group", "aria-label": "Plan" }, tree);
  // The root is in the middle of a tree that is wider than the panel.
  requestAnimationFrame(() => {
    drawing.scrollLeft = (drawing.scrollWidth - drawing.clientWidth) / 2;
  });
  return [header, drawing];
}
