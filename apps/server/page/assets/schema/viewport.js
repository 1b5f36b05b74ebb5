// Pans and zooms a sheet. The frame scrolls as any element does, so keys and touch work unaided.

import { element } from "../common/dom.js";

const leastScale = 0.1;
const greatestScale = 2;

export class Viewport {
  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.frame = frame;
    /** Takes the room of the scaled sheet. */
    this.extent = element("div", { class: "extent" });
    /** @type {HTMLElement} */
    this.sheet = element("div");
    this.scale = 1;

    frame.addEventListener("wheel", (event) => {
      if (event.ctrlKey || event.metaKey) {
        event.preventDefault();
        this.zoomBy(Math.exp(-Math.max(-50, Math.min(event.deltaY, 50)) / 300));
      }
    }, { passive: false });
    frame.addEventListener("pointerdown", (event) => {
      const isOnPaper = event.target instanceof Element && !event.target.closest(".card, .notice");
      if (isOnPaper && event.pointerType === "mouse") {
        frame.setPointerCapture(event.pointerId);
      }
    });
    frame.addEventListener("pointermove", (event) => {
      if (frame.hasPointerCapture(event.pointerId)) {
        frame.scrollBy(-event.movementX, -event.movementY);
      }
    });
  }

  /** @param {HTMLElement} sheet */
  show(sheet) {
    this.sheet = sheet;
    this.extent.replaceChildren(sheet);
    this.frame.replaceChildren(this.extent);
  }

  /** Shows as much of the sheet as it can without going below the least scale. */
  fit({ least = leastScale } = {}) {
    const across = this.frame.clientWidth / this.sheet.offsetWidth;
    const down = this.frame.clientHeight / this.sheet.offsetHeight;
    this.setScale(Math.max(least, Math.min(across, down, 1)));
    this.frame.scrollTo(0, 0);
  }

  /**
   * Keeps the middle of the frame where it is.
   * @param {number} factor
   */
  zoomBy(factor) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.frame;
    const before = this.scale;
    this.setScale(Math.max(leastScale, Math.min(before * factor, greatestScale)));
    const growth = this.scale / before;
    this.frame.scrollTo((scrollLeft + clientWidth / 2) * growth - clientWidth / 2,
      (scrollTop + clientHeight / 2) * growth - clientHeight / 2);
  }

  /** @param {number} scale */
  setScale(scale) {
    this.scale = scale;
    this.sheet.style.transform = `scale(${scale})`;
    this.extent.style.width = `${Math.floor(this.sheet.offsetWidth * scale)}px`;
    this.extent.style.height = `${Math.floor(this.sheet.offsetHeight * scale)}px`;
  }
}
