// A sentence's analysis, or a word's paradigm.

import { act } from "./actions.js";
import { $, corpus, fill, get, gloss, go, h, legend, link, makeCurrent, reading, table } from "./common.js";
import { showTrial } from "./panel.js";

const EXAMPLES = ["კახამ გოგოს ძაღლი დაინახა.", "დამიწერია", "მეგობრებისთვის"];

export async function tryView(fields) {
  const results = h("section");
  const text = (fields.text ?? "").trim();
  fill($("main"), form(fields), results);
  if (!text) {
    const example = (text) => h("li", link(text, "try", { text }));
    const advice = "A sentence shows its analysis and the rules. One word shows its whole paradigm too.";
    fill(results, h("p.quiet", advice), h("ul.examples", { lang: "ka" }, EXAMPLES.map(example)));
    $("#q").focus();
    return {};
  }
  const { sentences } = await get("analyse", fields);
  const tokens = sentences.flat();
  let at = 0;
  const select = (index) => {
    if (!tokens[index]) return;
    makeCurrent(cards[(at = index)]);
    showTrial(tokens[at]);
  };
  const cards = tokens.map((token, index) =>
    h(
      "button.card",
      { onclick: () => act(() => select(index)) },
      h(`span.word.${token.state}.${token.name && "name"}`, { lang: "ka" }, token.form),
      !token.punctuation && reading(token.reading),
    ),
  );
  if (/\s/.test(text)) fill(results, h(".bar", legend()), h(".cards", cards));
  else fill(results, await paradigms(text, fields.variety ?? ""));
  select(0);
  const [next, previous] = [() => select(at + 1), () => select(at - 1)];
  return { keys: { KeyJ: next, ArrowRight: next, KeyK: previous, ArrowLeft: previous } };
}

function form(fields) {
  const label = "A sentence, or any form of a word";
  const input = h("input", { id: "q", value: fields.text, placeholder: label, "aria-label": label, autocomplete: "off" });
  const options = corpus.overview.varieties.map((name) => h("option", { selected: name === fields.variety }, name));
  const variety = h("select", { "aria-label": "Variety" }, options);
  const onsubmit = (event) => {
    event.preventDefault();
    go("try", { text: input.value, variety: variety.value });
  };
  return h("form.search", { onsubmit }, h(".query", input, variety, h("button.primary", "Analyse")));
}

async function paradigms(word, variety) {
  try {
    return (await get("paradigm", { word, variety })).paradigms.map(({ lemma, tables }) => [
      h("h1", { lang: "ka" }, lemma),
      tables.length ? tables.map((one, index) => section(one, !index)) : h("p.quiet", "It has no table."),
    ]);
  } catch (error) {
    return h("p.note", error.message);
  }
}

function section({ title, columns, rows, marked }, isFirst) {
  const row = ([name, cells]) =>
    h(
      "tr",
      h("th", { title: name }, gloss(name) ?? name),
      cells.map((forms, column) => {
        const isMarked = marked.some(([r, c]) => r === name && c === column);
        return h(`td.${isMarked ? "marked" : ""}`, { lang: "ka" }, forms.length ? forms.map((form) => h("", form)) : "–");
      }),
    );
  const open = isFirst || marked.length > 0;
  const headings = ["", ...columns.map((name) => h("abbr", { title: gloss(name) }, name))];
  return h("details.paradigm", { open }, h("summary", title), table("plain", headings, rows.map(row)));
}
