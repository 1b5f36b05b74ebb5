// Puts the page together, and ties its buttons, keys and address to its parts.

import { Account } from "./account.js";
import { button, byId, element, onClick } from "./common/dom.js";
import { notice } from "./common/notice.js";
import { Problem } from "./common/server.js";
import { sharedRequest, shareLink } from "./common/share_link.js";
import { Store } from "./common/store.js";
import { Editor } from "./editor/editor.js";
import { examplesFor } from "./examples.js";
import { RequestHistory } from "./history.js";
import { Runner } from "./runner.js";
import { sampleQuery } from "./schema/sample_query.js";
import { TablesView } from "./schema/tables_view.js";
import { outline } from "./sparql/outline.js";
import { showStoreFacts } from "./store_facts.js";
import { enableThemeSwitch } from "./theme.js";

const tablesAddress = "#tables";

const store = new Store();
const editor = new Editor(byId("editor"), store);
const account = new Account(start);
const runner = new Runner(editor, store, new RequestHistory(edit), account);
const tablesView = new TablesView(store, async (table) => open(await sampleQuery(table, store)));

/** @param {"query" | "tables"} name */
function showView(name) {
  for (const view of ["query", "tables"]) {
    byId(`${view}-view`).hidden = view !== name;
    byId(`show-${view}`).setAttribute("aria-current", view === name ? "page" : "false");
  }
  if (name === "tables") {
    tablesView.update();
  } else {
    editor.focus();
  }
}

/**
 * Makes a step that the browser's Back button undoes.
 * @param {string} fragment
 */
function setAddress(fragment) {
  if (fragment !== location.hash) {
    history.pushState(null, "", fragment || location.pathname);
  }
}

/** @param {boolean} isEnlarged Whether the outcome takes the room of the editor. */
function enlarge(isEnlarged) {
  byId("query-view").classList.toggle("enlarged", isEnlarged);
  byId("enlarge").setAttribute("aria-pressed", String(isEnlarged));
  editor.view.refresh();
}

/** @param {string} text */
function edit(text) {
  enlarge(false);
  showView("query");
  editor.text = text;
}

/** @param {Exclude<import("./runner.js").Kind, "update">} kind */
function run(kind) {
  editor.declarePrefixes();
  if (!outline(editor.text).isUpdate) {
    setAddress(shareLink(editor.text));
    runner.run(kind);
  } else if (kind === "query") {
    setAddress("");
    runner.run("update");
  } else {
    runner.showInstead(notice("info", "This is an update",
      "Only a query has a plan or a subgraph. Nothing was run."));
  }
}

/**
 * Shows a request that the user did not type. It runs at once only if it does no more than read
 * this store.
 * @param {string} text
 */
function open(text) {
  edit(text);
  const { isUpdate, callsService } = outline(text);
  if (isUpdate || callsService) {
    const heading = isUpdate ? "This update has not been run" : "This query has not been run";
    const effect = isUpdate ? "changes the store" : "calls another server";
    runner.showInstead(notice("warning", heading, `It ${effect}. Read it, and then press Run.`));
  } else {
    editor.declarePrefixes();
    if (sharedRequest() !== text) {
      setAddress(shareLink(editor.text));
    }
    runner.run("query");
  }
}

function followAddress() {
  const shared = sharedRequest();
  if (shared === null) {
    showView(location.hash === tablesAddress ? "tables" : "query");
  } else {
    open(shared);
  }
}

async function copyLink() {
  const link = shareLink(editor.text);
  if (!link) {
    byId("status").textContent = "Too long for a link";
    return;
  }
  setAddress(link);
  try {
    await navigator.clipboard.writeText(location.href);
    byId("status").textContent = "The link is copied";
  } catch {
    // There is no clipboard on plain HTTP from another machine.
    byId("status").textContent = "The link is in the address bar";
  }
}

/** @param {KeyboardEvent} event */
function handleKey(event) {
  if (byId("query-view").hidden || account.dialog.open || event.defaultPrevented) {
    return;
  }
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.repeat) {
    event.preventDefault();
    editor.view.closeHint();
    run(event.shiftKey ? "analyze" : "query");
  } else if (event.key === "Escape") {
    runner.cancel();
  }
}

function showExamples() {
  byId("examples").replaceChildren(...examplesFor(store).map(({ title, text }) => {
    return element("li", {}, button({}, () => open(text), title));
  }));
}

function welcome() {
  return store.info?.quads === 0
    ? notice("plain", "This store is empty",
      "Load files with “quadrille load”, send them to /store, or run an INSERT here.")
    : notice("plain", "Ask the store something",
      "Ctrl-Enter runs the request, and Ctrl-Space completes a name.",
      button({}, () => byId("show-tables").click(), "See the tables"));
}

/** At first, and again after signing in. */
async function start() {
  try {
    await store.refresh();
  } catch (thrown) {
    const { title, message, status } = Problem.from(thrown);
    runner.showInstead(notice("plain", title, message));
    if (status === 401) {
      account.ask();
    }
    return;
  }
  editor.text ||= examplesFor(store)[0].text;
  if (!runner.running) {
    runner.showInstead(welcome());
    followAddress();
  }
}

enableThemeSwitch();
store.addEventListener("change", () => showStoreFacts(store.info));
store.addEventListener("change", showExamples);
onClick("run", () => run("query"));
onClick("explain", () => run("explain"));
onClick("analyze", () => run("analyze"));
onClick("subgraph", () => run("subgraph"));
onClick("cancel", () => runner.cancel());
onClick("share", copyLink);
onClick("enlarge", () => enlarge(byId("enlarge").getAttribute("aria-pressed") === "false"));
onClick("show-query", () => {
  setAddress(location.hash === tablesAddress ? "" : location.hash);
  showView("query");
});
onClick("show-tables", () => {
  setAddress(tablesAddress);
  showView("tables");
});
document.addEventListener("keydown", handleKey);
window.addEventListener("popstate", followAddress);
start();
