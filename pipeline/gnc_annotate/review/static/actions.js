// One thing happens at a time, so a key pressed early acts on the word that it was meant for.

import { $, corpus, count, fill, get, h, key, number, post, say } from "./common.js";
import { confirm } from "./confirm.js";

/** The view on show: {refresh, keys, ticked}, each optional; and a correction that seeks a word. */
export const page = { view: {}, attaching: null };

const ownChanges = new Set(); // the ids of those made in this tab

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
  $("#undo").disabled = !overview.undo;
  $("#undo").title = overview.undo;
}

/** Says what the page shows, so that the server can refuse a change that comes too late. */
export const asSeen = (body) => ({ ...body, version: corpus.version, revision: corpus.overview.revision });

/** The server answers only when the change is on the disk. */
export async function save(name, body, afterwards = () => {}) {
  const { done, made, is_first } = await post(name, asSeen(body));
  ownChanges.add(made);
  say([`${done}. Saved.`, name !== "undo" && [" ", key("Ctrl+Z"), " undoes it."]], "saved");
  afterwards();
  await loadOverview();
  if (is_first && corpus.overview.is_with_outputs) advise();
  await page.view.refresh?.();
}

/** Asks first if it would change several words, or if a mere letter called for it. */
export async function saveIfMeant(name, body, { byLetter, question, afterwards }) {
  const { words } = await post(name, asSeen({ ...body, dry_run: true }));
  if (words === 1 && !byLetter) return save(name, body, afterwards);
  const [label, ...details] = question(words);
  confirm(label, [h("h2", `${label}?`), details], () => act(() => save(name, body, afterwards)));
}

export function undo(byLetter) {
  const { change, undo: description } = corpus.overview;
  if (!change) return;
  const saveIt = () => save("undo", { change: change.id }, page.view.untick);
  const isOwn = ownChanges.has(change.id);
  if (isOwn && change.words === 1 && !byLetter) return saveIt();
  const whose = !isOwn && h("p.note", "This change was made earlier, or in another tab.");
  confirm("Undo", [h("h2", "Undo this?"), h("p", `${description}.`), whose], () => act(saveIt));
}

export const safeKeeping = () => [
  "Your corrections are in the output folder, and would be deleted with it. To keep them with your sources, start the review once with ",
  h("code", "--corrections SOURCES/corrections.tsv"),
  ". They move there, and the folder remembers it.",
];

function advise() {
  const close = h("button", { onclick: () => ($("#advice").hidden = true) }, "Got it");
  fill($("#advice"), h("span", safeKeeping()), close);
  $("#advice").hidden = false;
}
