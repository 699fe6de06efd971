// The list of documents, and one document's text.

import { act } from "./actions.js";
import { $, address, corpus, fill, get, h, key, legend, link, makeCurrent } from "./common.js";
import { number, pager, table } from "./common.js";
import { showWord } from "./panel.js";

export async function readView(fields) {
  if (fields.name === undefined) return documentList();
  let data, tokens, elements;
  let at = -1;

  async function refresh() {
    data = await get("document", fields);
    corpus.version = data.version;
    tokens = data.sentences.flatMap((sentence) => sentence.tokens);
    elements = tokens.map(word);
    const advice = h("span.quiet", key("N"), " goes to the next doubtful word");
    fill(
      $("main"),
      h("h1", { lang: "ka" }, data.title || data.name),
      h(".bar", legend("corrected", "checked"), advice, h("span.push", pager(data, (step) => act(() => turn(step))))),
      h("article", { lang: "ka" }, paragraphs()),
    );
    at = tokens.findIndex((token) => token.position === Number(fields.at));
    await select(Math.max(at, 0));
  }

  function word(token, index) {
    const onclick = () => act(() => select(index));
    return h(`span.word.${token.state}.${token.name && "name"}`, { onclick, title: token.name }, token.form);
  }

  function paragraphs() {
    const groups = [];
    let index = 0;
    for (const sentence of data.sentences) {
      if (sentence.opens_paragraph || !groups.length) groups.push([]);
      const words = sentence.tokens.map((token) => [elements[index++], token.space && " "]);
      groups.at(-1).push(h(`span.sentence.${sentence.checked ? "checked" : ""}`, words));
    }
    return groups.map((group) => h("p", group));
  }

  async function select(index) {
    if (!tokens[index]) return;
    at = index;
    fields = { name: data.name, at: tokens[at].position };
    history.replaceState(null, "", address("read", fields));
    makeCurrent(elements[at]);
    await showWord(fields.at);
  }

  async function turn(step) {
    if (data.page + step < 0 || data.page + step >= data.pages) return false;
    fields = { name: data.name, page: data.page + step };
    await refresh();
    return true;
  }

  /** To the nearest word that fits, on a later or earlier page if need be. */
  async function move(step, fits = () => true) {
    let index = at + step;
    for (;;) {
      while (tokens[index] && !fits(tokens[index])) index += step;
      if (tokens[index]) return select(index);
      if (!(await turn(step))) return;
      index = step > 0 ? 0 : tokens.length - 1;
    }
  }

  const isDoubtful = ({ state }) => state === "ambiguous" || state === "guessed";
  await refresh();
  return {
    refresh,
    keys: {
      KeyJ: () => move(1),
      KeyK: () => move(-1),
      ArrowRight: () => move(1),
      ArrowLeft: () => move(-1),
      KeyN: () => move(1, isDoubtful),
      KeyP: () => move(-1, isDoubtful),
      BracketRight: () => turn(1),
      BracketLeft: () => turn(-1),
    },
  };
}

function documentList() {
  const { documents, faults, left_over } = corpus.overview;
  const row = (document) => {
    const { name, title, variety, tokens } = document;
    const cell = (state) =>
      h("td.number", document[state] ? link(number(document[state]), "search", { doc: name, [state]: "on" }) : "–");
    return h(
      "tr",
      h("td", link(name, "read", { name })),
      h("td", { lang: "ka" }, title),
      h("td.quiet", variety),
      h("td.number", number(tokens)),
      ["ambiguous", "guessed", "corrected", "checked"].map(cell),
    );
  };
  const headings = ["Document", "Title", "Variety", "Tokens", "Ambiguous", "Guessed", "Corrected", "Checked sentences"];
  fill(
    $("main"),
    h("h1", "Documents"),
    faults.map((fault) => h("p.error", fault)),
    left_over.length > 0 && h(".note", "These outputs are left over. ", h("code", "gnc-annotate --prune"), " removes them.", h("ul", left_over.map((text) => h("li", text)))),
    table("plain.documents", headings, documents.map(row)),
  );
  return { refresh: documentList };
}
