// What has been corrected, the gold, and the corrections that have lost their places.

import { act, page, safeKeeping, save, saveIfMeant } from "./actions.js";
import { $, corpus, count, fill, go, h, key, link, number, reading, say, table } from "./common.js";

export function correctionsView() {
  const { documents, file, gold, history, is_with_outputs, lost, lost_count } = corpus.overview;
  const total = (state) => documents.reduce((sum, document) => sum + document[state], 0);
  const figure = (state, noun) =>
    h("", h("strong", number(total(state))), link(noun, "search", { [state]: "on" }));
  const download = ([variety, sentences]) =>
    h("li", h("a", { href: `api/gold.cg?variety=${variety}`, download: true }, `gold-${variety}.cg`), `, ${count(sentences, "sentence")}`);
  const change = ({ time, description }) => h("tr", h("td.quiet", new Date(time).toLocaleString()), h("td", description));
  fill(
    $("main"),
    h("h1", "Corrections"),
    h(".figures", figure("corrected", "corrected words"), figure("checked", "checked sentences"), figure("ambiguous", "ambiguous words left")),
    h("p", "They are saved in ", h("code", file), ". Every later run of gnc-annotate into this folder applies them. Keep that file under version control, with the hidden folder beside it."),
    is_with_outputs && h("p.quiet", safeKeeping()),
    h("h2", "Gold"),
    h("p", "When every word of a sentence is right, check it with ", key("C"), ". Checked sentences are gold for ", h("code", "gnc eval"), " and ", h("code", "gnc train"), "."),
    h("ul", Object.entries(gold).map(download)),
    h("h2", "Without a place"),
    lost_count ? lostTable(lost, lost_count) : h("p.quiet", "Every correction has found its word."),
    history.length > 0 && [h("h2", "Latest changes"), table("plain", ["When", "What"], history.map(change))],
  );
  return { refresh: correctionsView };
}

function lostTable(lost, total) {
  const row = (item) =>
    h(
      "tr",
      h("td", item.document),
      h("td", h("", { lang: "ka" }, item.context), h(".quiet", item.reason)),
      h("td", reading(item.reading)),
      h("td", h("button", { onclick: () => findWord(item) }, "Find the word")),
      h("td", h("button", { onclick: () => act(() => save("discard", { line: item.line })) }, "Discard")),
    );
  const missing = new Map(lost.filter((item) => !item.has_document).map((item) => [item.document, item]));
  return [
    h("p", "These are kept but not applied. Find the word and attach the correction to it, or discard the correction."),
    [...missing.values()].map(attachAll),
    table("plain", ["Document", "Where it stood", "Reading", "", ""], lost.map(row)),
    total > lost.length && h("p.quiet", `And ${number(total - lost.length)} more.`),
  ];
}

function findWord(item) {
  page.attaching = item;
  say("Pick the word, by any search or in its text. Then press “Attach to this word” in the panel.");
  go("search", { q: item.word, ...(item.has_document && { doc: item.document }) });
}

function attachAll({ document, line }) {
  const choice = h("select", { "aria-label": "Document" }, corpus.overview.documents.map(({ name }) => h("option", { value: name }, name)));
  const question = (words) => [`Attach ${count(words, "correction")} to ${choice.value}`, h("p", "Those that find no word there stay in this list.")];
  const attach = () => saveIfMeant("attach", { line, document: choice.value }, { byLetter: true, question });
  return h(".bar", h("span", "The document ", h("b", document), " is not here. If it is now"), choice, h("button", { onclick: () => act(attach) }, "Attach its corrections"));
}
