// What has been corrected, the gold, and the corrections that have lost their places.

import { act, save } from "./actions.js";
import { $, corpus, count, fill, h, key, link, number, reading, table } from "./common.js";

export function correctionsView() {
  const { documents, file, gold, lost, lost_count } = corpus.overview;
  const total = (state) => documents.reduce((sum, document) => sum + document[state], 0);
  const figure = (state, noun) =>
    h("", h("strong", number(total(state))), link(noun, "search", { [state]: "on" }));
  const download = ([variety, sentences]) =>
    h("li", h("a", { href: `api/gold.cg?variety=${variety}`, download: true }, `gold-${variety}.cg`), `, ${count(sentences, "sentence")}`);
  fill(
    $("main"),
    h("h1", "Corrections"),
    h(".figures", figure("corrected", "corrected words"), figure("checked", "checked sentences"), figure("ambiguous", "ambiguous words left")),
    h("p", "They are saved in ", h("code", file), ". Every later run of gnc-annotate into this folder applies them. Keep that file under version control."),
    h("h2", "Gold"),
    h("p", "When every word of a sentence is right, check it with ", key("C"), ". Checked sentences are gold for ", h("code", "gnc eval"), " and ", h("code", "gnc train"), "."),
    h("ul", Object.entries(gold).map(download)),
    h("h2", "Without a place"),
    lost_count ? lostTable(lost, lost_count) : h("p.quiet", "Every correction has found its word."),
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
      h("td", link("Find the word", "search", { q: item.word, doc: item.document })),
      h("td", h("button", { onclick: () => act(() => save("discard", { line: item.line })) }, "Discard")),
    );
  return [
    h("p", "These are kept but not applied. Correct the word again if it is still there, and then discard the old correction."),
    table("plain", ["Document", "Where it stood", "Reading", "", ""], lost.map(row)),
    total > lost.length && h("p.quiet", `And ${number(total - lost.length)} more.`),
  ];
}
