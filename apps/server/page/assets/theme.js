// Light or dark: the system's choice, unless the user has made another.

import { onClick } from "./common/dom.js";
import { Remembered } from "./common/remembered.js";

export function enableThemeSwitch() {
  const remembered = new Remembered("localStorage", "theme");
  const { dataset } = document.documentElement;
  dataset.theme = remembered.readText();
  onClick("theme", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (dataset.theme || system) === "dark" ? "light" : "dark";
    dataset.theme = next === system ? "" : next;
    remembered.write(dataset.theme);
  });
}
