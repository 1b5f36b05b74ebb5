// Draws tables, and arrows for the references between them.

import { element, svgElement } from "../common/dom.js";
import { place } from "./placement.js";
import { tableCard } from "./table_card.js";
import { targetsOf } from "./tables.js";

/**
 * @typedef {import("./table_card.js").Card} Card
 * @typedef {{from: Card, line: HTMLElement, to: Card}} Reference It starts at a line of `from`.
 */

const columnGap = 72;
const rowGap = 20;
const readableScale = 0.88;

/**
 * Measures the cards and places them, in as many columns as the frame has room for.
 * @param {Card[]} cards
 * @param {HTMLElement} sheet
 * @param {HTMLElement} frame
 */
function arrange(cards, sheet, frame) {
  /** @type {Map<import("./tables.js").Table, import("./placement.js").Box>} */
  const boxOf = new Map(cards.map(({ table, view }) => {
    return [table, { height: view.offsetHeight + rowGap, targets: [], column: 0, y: 0 }];
  }));
  for (const [table, box] of boxOf) {
    box.targets = targetsOf(table).flatMap((target) => boxOf.get(target) ?? []);
  }
  const boxes = [...boxOf.values()];
  const pitch = cards[0].view.offsetWidth + columnGap;
  place(boxes, Math.max(2, Math.floor(frame.clientWidth / readableScale / pitch)));

  cards.forEach(({ view }, index) => {
    view.style.left = `${columnGap / 2 + boxes[index].column * pitch}px`;
    view.style.top = `${rowGap + boxes[index].y}px`;
  });
  sheet.style.width = `${Math.max(...boxes.map(({ column }) => column + 1)) * pitch}px`;
  sheet.style.height = `${rowGap + Math.max(...boxes.map(({ y, height }) => y + height))}px`;
}

/**
 * A curve between the facing sides of two cards, or around the right of two in one column.
 * @param {Reference} reference
 */
function curve({ from, line, to }) {
  const width = from.view.offsetWidth;
  const leavesRight = to.view.offsetLeft >= from.view.offsetLeft;
  const entersRight = to.view.offsetLeft <= from.view.offsetLeft;
  const startX = from.view.offsetLeft + (leavesRight ? width : 0);
  // Arrows leave a header below the place where others arrive.
  const startDepth = line.offsetHeight * (line === from.header ? 0.7 : 0.5);
  const startY = from.view.offsetTop + line.offsetTop + startDepth;
  const endX = to.view.offsetLeft + (entersRight ? width : 0);
  const endY = to.view.offsetTop + to.header.offsetHeight * 0.35;
  const reach = Math.max(36, Math.abs(endX - startX) / 2);
  return `M${startX} ${startY} C${startX + (leavesRight ? reach : -reach)} ${startY} ` +
    `${endX + (entersRight ? reach : -reach)} ${endY} ${endX} ${endY}`;
}

/**
 * @param {Card[]} cards
 * @returns {Reference[]}
 */
function referencesAmong(cards) {
  const cardOf = new Map(cards.map((card) => [card.table, card]));
  return cards.flatMap((from) => from.table.columns.flatMap((column) => {
    const line = from.lines.get(column) ?? from.header;
    return column.targets.flatMap((target) => cardOf.get(target) ?? [])
      .map((to) => ({ from, line, to }));
  }));
}

/**
 * The arrows. Those of the card under the pointer or the focus light up, with their other ends.
 * @param {Card[]} cards
 */
function arrowsAmong(cards) {
  const arrows = referencesAmong(cards).map((reference) => {
    return { ...reference, path: svgElement("path", { class: "reference", d: curve(reference) }) };
  });
  for (const card of cards) {
    const touching = arrows.filter(({ from, to }) => from === card || to === card)
      .flatMap(({ from, to, path }) => [from.view, to.view, path]);
    const events = { pointerenter: true, focusin: true, pointerleave: false, focusout: false };
    for (const [event, isLit] of Object.entries(events)) {
      card.view.addEventListener(event, () => {
        touching.forEach((each) => each.classList.toggle("lit", isLit));
      });
    }
  }
  const arrowhead = svgElement("marker", {
    id: "arrowhead",
    markerUnits: "userSpaceOnUse",
    markerWidth: "8",
    markerHeight: "8",
    refX: "7",
    refY: "4",
    orient: "auto",
  }, svgElement("path", { d: "M0 0L8 4L0 8z" }));
  return svgElement("svg", { "aria-hidden": "true" }, arrowhead, ...arrows.map(({ path }) => path));
}

/**
 * @param {import("./tables.js").Table[]} tables At least one.
 * @param {import("./table_card.js").CardOptions} options
 * @param {import("./viewport.js").Viewport} viewport It must be visible, for cards to be measured.
 */
export function drawDiagram(tables, options, viewport) {
  const cards = tables.map((table) => tableCard(table, options));
  const sheet = element("div", { class: options.isBrief ? "sheet brief" : "sheet" },
    ...cards.map(({ view }) => view));
  viewport.show(sheet);
  arrange(cards, sheet, viewport.frame);
  sheet.prepend(arrowsAmong(cards));
  viewport.fit({ least: readableScale });
}
