// One thing happens at a time, so a key pressed early acts on the word that it was meant for.

import { $, corpus, count, get, key, number, post, say } from "./common.js";

/** The view on show: {refresh, keys, ticked}, each optional. */
export const page = { view: {} };

let queue = Promise.resolve();
let waiting = 0;

export function act(action) {
  waiting += 1;
  document.body.ariaBusy = "true";
  queue = queue
    .then(action)
    .catch((error) => {
      say(error.message, "error");
      if (error.stale) dispatchEvent(new Event("hashchange"));
    })
    .finally(() => {
      waiting -= 1;
      if (!waiting) document.body.ariaBusy = "false";
    });
}

export async function loadOverview() {
  const overview = (corpus.overview = await get("overview"));
  const tokens = overview.documents.reduce((sum, document) => sum + document.tokens, 0);
  const sizes = [count(overview.documents.length, "document"), count(tokens, "token")];
  $("#corpus").textContent = [overview.folder, ...sizes].join(" · ");
  $("#lost").textContent = `${number(overview.lost_count)} without a place`;
  $("#lost").hidden = !overview.lost_count;
}

/** The server answers only when the change is on the disk. */
export async function save(name, body, afterwards = () => {}) {
  const { done } = await post(name, { ...body, version: corpus.version });
  say([`${done}. Saved.`, name !== "undo" && [" ", key("U"), " undoes it."]], "saved");
  afterwards();
  await loadOverview();
  await page.view.refresh?.();
}
