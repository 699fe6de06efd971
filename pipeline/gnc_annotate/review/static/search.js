// The search form, the counts by reading, and the concordance.

import { act } from "./actions.js";
import { $, address, corpus, count, fill, get, go, h, key, link, makeCurrent } from "./common.js";
import { number, pager, reading, table } from "./common.js";
import { closePanel, showWord } from "./panel.js";

const STATES = ["ambiguous", "guessed", "corrected", "checked"];
const FEW_COUNTS = 6;
const EXAMPLES = [
  ["სახლი", "a form or a lemma, with or without its marks"],
  ["და Cj", "a word with a tag"],
  ["V Perf", "any word with these tags"],
  ["ambiguous", "also guessed, corrected and checked"],
  ['[msd="Gen"] [lemma="შემდეგ"]', "a sequence, in CQL"],
  ['[msd="Erg"] []{0,3} @[msd="V Aor"]', "a gap of up to three; @ marks the word to correct"],
  ['[word=".*ობა" & msd!="N"]', "a regular expression"],
  ['[name="place" & guessed]', "also pos, rule, doc and variety"],
];

let isSubmitted = false;
const isInBox = () => document.activeElement.matches("form.search input:not([type])");

export async function searchView(fields) {
  const results = h("section");
  // The form stays while it is typed in, so that no letter is lost or taken for a command.
  const isTyping = isSubmitted && isInBox();
  isSubmitted = false;
  if (isTyping) $("main > section").replaceWith(results);
  else fill($("main"), form(fields), results);
  if (!Object.keys(fields).length) {
    fill(results, examples());
    $("#q").focus();
    return {};
  }
  let data, rows, at = 0;
  let all = false;
  const flipped = new Set(); // the ticked hits; or, when all are ticked, those that are not
  const isTicked = (hit) => all !== flipped.has(hit.position);
  const tickedCount = () => (all ? data.total - flipped.size : flipped.size);
  const status = h("span.ticks");
  const everything = h("input", { type: "checkbox", "aria-label": "Tick all", onchange: () => act(tickAll) });

  async function refresh() {
    while ((data = await get("search", fields)).traced !== undefined) {
      if (location.hash !== address("search", fields)) return;
      const why = "Finding which rules acted, since the outputs have no trace. This is done once. ";
      fill(results, h("p.note", why, h("progress", { value: data.traced })));
    }
    if (corpus.version !== data.version) untick();
    corpus.version = data.version;
    rows = data.hits.map(row);
    const csv = h("a", { href: `api/hits.csv?${new URLSearchParams(fields)}`, download: true }, "Export CSV");
    const concordance = table("concordance", [everything, "Document", "", "", "", "Reading"], rows);
    fill(
      results,
      counts(data, fields),
      h(".bar", h("b.total", count(data.total, "hit")), status, h("span.push", pager(data, (step) => act(() => turn(step)))), csv),
      rows.length ? concordance : h("p.quiet", "Nothing matches."),
    );
    showTicks();
    await select(Math.min(at, rows.length - 1));
  }

  function row(hit, index) {
    const onchange = () => act(() => tick(hit));
    const context = (side, ...text) => h(`td.${side}`, { lang: "ka" }, h("", h("span", text)));
    return h(
      "tr",
      { onclick: () => act(() => select(index)) },
      h("td", h("input", { type: "checkbox", "aria-label": "Tick", onchange })),
      h("td.quiet", { title: hit.document }, hit.document),
      context("left", hit.left, h("b", hit.before)),
      h("td.hit", { lang: "ka" }, h(`span.word.${hit.state}`, hit.form)),
      context("right", h("b", hit.after), hit.right),
      h("td", reading(hit.reading)),
    );
  }

  async function select(index) {
    at = Math.max(index, 0);
    if (!rows[at]) return closePanel();
    makeCurrent(rows[at]);
    await showWord(data.hits[at].position);
  }

  async function turn(step, index = 0) {
    if (data.page + step < 0 || data.page + step >= data.pages) return;
    fields.page = data.page + step;
    history.replaceState(null, "", address("search", fields));
    at = index;
    await refresh();
  }

  const move = (step) => (rows[at + step] ? select(at + step) : turn(step, step < 0 ? Infinity : 0));

  function tick(hit) {
    if (hit && !flipped.delete(hit.position)) flipped.add(hit.position);
    showTicks();
  }

  function tickAll() {
    all = !all || flipped.size > 0;
    flipped.clear();
    showTicks();
  }

  function untick() {
    all = false;
    flipped.clear();
  }

  function showTicks() {
    const ticked = tickedCount();
    rows.forEach((tr, index) => (tr.querySelector("input").checked = isTicked(data.hits[index])));
    everything.checked = ticked > 0 && ticked === data.total;
    everything.indeterminate = ticked > 0 && !everything.checked;
    const advice = [key("↓"), " leaves the box, ", key("X"), " ticks a hit, ", key("A"), " all"];
    fill(status, ticked ? h("b", `${number(ticked)} ticked: now choose a reading`) : data.total > 0 && advice);
  }

  try {
    await refresh();
  } catch (error) {
    fill(results, h("p.error", error.message), examples());
    $("#q").focus();
    return {};
  }
  return {
    refresh,
    untick,
    ticked: () => (tickedCount() ? { positions: [...flipped], search: all ? fields : null } : null),
    keys: {
      KeyJ: () => move(1),
      KeyK: () => move(-1),
      ArrowDown: () => move(1),
      ArrowUp: () => move(-1),
      KeyX: () => tick(data.hits[at]),
      KeyA: tickAll,
      BracketRight: () => turn(1),
      BracketLeft: () => turn(-1),
    },
  };
}

function form(fields) {
  const box = (name, placeholder, more) =>
    h("input", { name, placeholder, value: fields[name], "aria-label": placeholder, autocomplete: "off", ...more });
  const submit = (event) => {
    event.preventDefault();
    const filled = [...new FormData(element)].filter(([name, value]) => value || name === "q");
    isSubmitted = true;
    if (!isInBox()) $("#q").focus();
    go("search", Object.fromEntries(filled));
  };
  const choice = (name, any, values) => {
    const options = values.map((value) => h("option", { selected: value === fields[name] }, value));
    return h("select", { name, "aria-label": any, onchange: submit }, h("option", { value: "" }, any), options);
  };
  const state = (name) =>
    h("label", h("input", { type: "checkbox", name, checked: !!fields[name], onchange: submit }), ` ${name}`);
  const rules = h("datalist", { id: "rules" });
  const listRules = async () => fill(rules, (await get("rules")).rules.map((name) => h("option", name)));
  const { documents, name_types } = corpus.overview;
  const element = h(
    "form.search",
    { onsubmit: submit },
    h(".query", box("q", "A form, a lemma, tags, or [CQL]", { id: "q", spellcheck: "false" }), h("button.primary", "Search")),
    h(
      ".filters",
      box("tags", "Tags"),
      box("rule", "Rule", { list: "rules", onfocus: () => rules.firstChild || act(listRules) }),
      choice("name", "Name type", name_types),
      choice("doc", "Document", documents.map((document) => document.name)),
      STATES.map(state),
      rules,
    ),
  );
  return element;
}

function counts(data, fields) {
  const { lemma, msd, page, ...unnarrowed } = fields;
  const entry = (item) => {
    const own = { lemma: item.lemma, msd: item.tags.join(" ") };
    const isOn = own.lemma === lemma && own.msd === msd;
    const href = address("search", isOn ? unnarrowed : { ...unnarrowed, ...own });
    return h(`a.count.${isOn ? "on" : ""}`, { href }, reading(item), h("i", number(item.count)));
  };
  const [few, more] = [data.counts.slice(0, FEW_COUNTS), data.counts.slice(FEW_COUNTS)];
  const summary = `${number(data.readings - FEW_COUNTS)} more`;
  const cut = data.readings > data.counts.length && h("span.quiet", "Only the commonest are listed.");
  return h(
    ".counts",
    few.map(entry),
    lemma !== undefined && link("All readings", "search", unnarrowed),
    more.length > 0 && h("details", h("summary", summary), h(".counts", more.map(entry), cut)),
  );
}

function examples() {
  const row = ([q, what]) => h("tr", h("td", link(h("code", q), "search", { q })), h("td.quiet", what));
  return table("plain", ["Search for", ""], EXAMPLES.map(row));
}
