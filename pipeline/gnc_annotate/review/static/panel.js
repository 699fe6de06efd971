// The panel beside the text: a word's readings, the rules that acted, and correcting it.

import { act, asSeen, page, save, saveIfMeant } from "./actions.js";
import { $, corpus, count, fill, get, gloss, go, h, key, link, number, post } from "./common.js";
import { reading, spelled } from "./common.js";
import { confirm } from "./confirm.js";

let word = null; // the corpus word on show
let justCorrected = null; // its position, for as long as the panel stays on it

export const panelKeys = {
  // With the old reading selected, stray letters replace it with something that is refused.
  KeyE: () => ($("#typed")?.focus(), $("#typed")?.select()),
  KeyR: () => restore(true),
  Delete: () => restore(false),
  KeyC: check,
  KeyO: () => word && go("read", { name: word.document, at: word.position }),
  ...Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => [`Digit${n}`, () => pick(n - 1, true)])),
};

function restore(byLetter) {
  if (!word) return;
  const ticked = page.view.ticked?.();
  const question = (words) => [
    `Restore ${count(words, "word")}`,
    !ticked && context(),
    h("p", `This removes ${count(words, "correction")}, so that the automatic readings hold again.`),
  ];
  return saveIfMeant("restore", { ...ticked, position: word.position }, { byLetter, question, afterwards: page.view.untick });
}

function check() {
  if (!word) return;
  const question = word.checked
    ? (words) => ["Uncheck the sentence", context(), h("p", `It is then no longer gold, and ${count(words, "token")} get automatic readings again.`)]
    : () => ["Check the sentence", context(), h("p", "This says that all its readings are right, and makes it gold.")];
  return saveIfMeant("check", { position: word.position, checked: !word.checked }, { byLetter: true, question });
}

const context = () => h("p.context", { lang: "ka" }, word.sentence[0], h("mark", word.form), word.sentence[1]);

/** A correction that has lost its place waits for a person to show it one. */
function attaching() {
  const lost = page.attaching;
  const stop = () => (page.attaching = null);
  const attach = () => save("attach", { line: lost.line, position: word.position }, stop);
  return h(
    ".note",
    h("", { lang: "ka" }, lost.context),
    reading(lost.reading),
    isManual() && h("", "This would replace the word's own correction."),
    h(
      ".actions",
      h("button.primary", { onclick: () => act(attach) }, "Attach to this word"),
      h("button", { onclick: () => act(() => (stop(), showWord(word.position))) }, "Cancel"),
    ),
  );
}

export function closePanel() {
  word = null;
  $("aside").hidden = true;
}

export async function showWord(position) {
  word = null;
  if (position !== justCorrected) justCorrected = null;
  word = await get("word", { position, version: corpus.version });
  const button = (code, ...label) => h("button", { onclick: () => act(panelKeys[code]) }, label);
  open(
    heading(word),
    context(),
    page.attaching && attaching(),
    h(
      ".actions",
      button("KeyC", word.checked ? "Uncheck sentence " : "Check sentence ", key("C")),
      isManual() && button("Delete", "Restore ", key("Del")),
      !location.hash.startsWith("#read") && button("KeyO", "Open in text ", key("O")),
    ),
    readings(word, true),
    typingForm(),
    word.note && h("p.note", word.note),
    rules(word),
  );
}

/** A word of a trial sentence, which is in no corpus and cannot be corrected. */
export function showTrial(token) {
  word = null;
  open(heading(token), readings(token, false), rules(token));
}

function open(...parts) {
  fill($("aside"), parts);
  $("aside").hidden = false;
  $("aside").scrollTop = 0;
}

const isManual = () => word.state === "corrected" || word.state === "checked";

function heading({ form, state, name, variety }) {
  return h(
    ".title",
    h("h2", { lang: "ka" }, form),
    state && h(`span.badge.${state}`, state),
    name && h("span.badge.name", name),
    h("span.push", link("Paradigm", "try", { text: form, variety })),
  );
}

function readings(token, pickable) {
  const titles = { kept: "Kept", discarded: "Discarded by the grammar", typed: "Typed in" };
  return token.readings.map((item, index) => {
    const glosses = item.tags.map((tag) => gloss(tag) ?? tag);
    const body = h(
      "span",
      reading(item),
      h("span.gloss", glosses.join(" · ")),
      item.rules.length > 0 && h("span.by", item.rules.join(", ")),
    );
    const kind = `choice.${item.fate}.${item.chosen ? "chosen" : ""}`;
    return [
      item.fate !== token.readings[index - 1]?.fate && h("h3", titles[item.fate]),
      pickable
        ? h(`button.${kind}`, { onclick: () => act(() => pick(index)) }, key(index < 9 ? index + 1 : "·"), body)
        : h(`.${kind}`, body),
    ];
  });
}

function rules(token) {
  const verdict = ({ test, holds, reason, depth }) =>
    h(`li.${holds ? "holds" : "fails"}`, "\u2003".repeat(depth), h("code", `(${test})`), ` ${reason}`);
  const rule = ({ name, place, about, text, verdicts }) =>
    h(
      ".rule",
      h(".title", link(name, "search", { rule: name }), h("span.push.quiet", place)),
      about && h("p.quiet", about),
      text && h("pre", text),
      h("ul", verdicts.map(verdict)),
    );
  const none = token.state === "ambiguous" ? "None, so these readings are only ranked." : "None.";
  return [h("h3", "Rules that acted"), token.rules.length ? token.rules.map(rule) : h("p.quiet", none)];
}

function typingForm() {
  const attributes = { id: "typed", autocomplete: "off", spellcheck: "false", "aria-label": "Reading" };
  const input = h("input", { ...attributes, value: spelled(word.reading) });
  const hint = h("p.hint");
  input.addEventListener("input", () => {
    const begun = input.value.split(" ").slice(1).at(-1)?.toLowerCase();
    const fitting = Object.keys(corpus.overview.glosses).filter((tag) => begun && tag.toLowerCase().startsWith(begun));
    hint.className = "hint";
    fill(hint, fitting.slice(0, 6).map((tag) => h("span", h("b", tag), ` ${gloss(tag)}`)));
  });
  const onsubmit = (event) => {
    event.preventDefault();
    act(() =>
      choose(input.value).catch((error) => {
        if (error.stale) throw error;
        hint.className = "hint error";
        fill(hint, error.message);
      }),
    );
  };
  const form = h("form.typing", { onsubmit }, input, h("button", "Apply"));
  return [h("h3", "Or type a lemma and tags ", key("E")), form, hint];
}

function pick(index, byKey) {
  const picked = word?.readings[index];
  if (!picked) return;
  const replaces = isManual() && !picked.chosen && word.position !== justCorrected && !page.view.ticked?.();
  if (!(byKey && replaces)) return choose(spelled(picked));
  const content = [h("h2", "Replace the correction?"), context(), h(".choice.chosen", reading(picked))];
  confirm("Replace", content, () => act(() => choose(spelled(picked))));
}

async function choose(text) {
  const ticked = page.view.ticked?.();
  const body = { ...ticked, position: word.position, reading: text };
  if (!ticked) return save("correct", body, () => (justCorrected = body.position));
  correctTicked(await post("preview", asSeen(body)), body);
}

function correctTicked({ counts, replaced, ticked, reading: chosen }, body) {
  const choices = {
    reading: ["The whole reading, for the hits spelled ", h("b", word.form)],
    tags: ["Only the tags; each word keeps its lemma"],
    lemma: ["Only the lemma; each word keeps its tags"],
  };
  const option = ([part, label]) =>
    h("label", h("input", { type: "radio", name: "part", value: part, checked: part === "reading" }), " ", label);
  const rest = h("p.quiet");
  const part = () => options.querySelector(":checked").value;
  const onchange = () => {
    const [changed, again] = [counts[part()], replaced[part()]];
    button.firstChild.textContent = `Correct ${count(changed, "word")}`;
    button.disabled = !changed;
    fill(
      rest,
      changed < ticked && `${count(ticked - changed, "other ticked hit")} will be left alone. `,
      again > 0 && `This replaces ${count(again, "earlier correction")}. `,
      "You can undo it.",
    );
  };
  const options = h("", { onchange }, Object.entries(choices).map(option));
  const content = [h("h2", `${number(ticked)} ticked`), h(".choice.chosen", reading(chosen)), options, rest];
  const button = confirm("", content, () => {
    const request = { ...body, part: part(), count: counts[part()] };
    act(() => save("correct", request, page.view.untick));
  });
  onchange();
}
