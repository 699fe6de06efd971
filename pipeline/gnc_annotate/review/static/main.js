// Shows the view that the address names, and hands the keys to it.

import { act, loadOverview, page, undo } from "./actions.js";
import { $, h } from "./common.js";
import { correctionsView } from "./corrections.js";
import { closePanel, panelKeys } from "./panel.js";
import { readView } from "./read.js";
import { searchView } from "./search.js";
import { tryView } from "./try.js";

const VIEWS = { search: searchView, read: readView, try: tryView, corrections: correctionsView };

async function show() {
  const [wanted, query] = location.hash.slice(1).split("?");
  const name = Object.hasOwn(VIEWS, wanted) ? wanted : "search";
  for (const tab of document.querySelectorAll("nav a")) tab.ariaCurrent = tab.hash === `#${name}` ? "page" : null;
  page.view = {};
  closePanel();
  try {
    await loadOverview();
    $("main").scrollTop = 0;
    page.view = await VIEWS[name](Object.fromEntries(new URLSearchParams(query)));
  } catch (error) {
    $("main").replaceChildren(...document.querySelectorAll("main form"), h("p.error", error.message));
  }
}

function onKey(event) {
  const { code, target } = event;
  if (event.altKey || event.defaultPrevented || $("dialog[open]")) return;
  if (target.matches("input:not([type=checkbox]), select")) {
    if (code === "Escape" || (code === "ArrowDown" && target.id === "q")) target.blur();
    return;
  }
  if (event.ctrlKey || event.metaKey) {
    if (code !== "KeyZ" || event.shiftKey) return;
    event.preventDefault();
    if (!event.repeat) act(() => undo(false));
    return;
  }
  if (code === "Slash") {
    event.preventDefault();
    if (event.shiftKey) $("#keys").showModal();
    else if ($("#q")) $("#q").select(), $("#q").focus();
    else location.hash = "#search";
    return;
  }
  const action = () => ({ KeyU: () => undo(true), ...panelKeys, ...page.view.keys })[code];
  if (action()) event.preventDefault();
  // A held key may move, but it must not change one word after another.
  if (event.repeat && (code === "KeyU" || code in panelKeys || document.body.ariaBusy === "true")) return;
  // A question may have opened while this key waited for its turn.
  act(() => $("dialog[open]") || action()?.());
}

addEventListener("hashchange", () => act(show));
addEventListener("keydown", onKey);
$("#undo").addEventListener("click", () => act(() => undo(false)));
// A button that kept the focus after a click would be pressed again by a typed space.
addEventListener("click", (event) => event.detail && !$("dialog[open]") && event.target.closest("button")?.blur());
$("#help").addEventListener("click", () => $("#keys").showModal());
$("#message").addEventListener("click", () => ($("#message").hidden = true));
act(show);
