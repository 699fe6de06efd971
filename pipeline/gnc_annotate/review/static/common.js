// What the views share: building elements, asking the server, and the address.

export const corpus = { version: "", overview: null };

/** A string child always becomes text, never markup. */
export function h(selector, ...children) {
  const [name, ...classes] = selector.split(".");
  const element = document.createElement(name || "div");
  element.classList.add(...classes.filter(Boolean));
  if (children[0]?.constructor === Object) {
    for (const [key, value] of Object.entries(children.shift())) {
      if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
      else if (value !== false && value != null) element.setAttribute(key, value === true ? "" : value);
    }
  }
  fill(element, ...children);
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
}

export const $ = (selector) => document.querySelector(selector);
export const key = (name) => h("kbd", name);
export const number = (n) => n.toLocaleString("en");
export const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
export const address = (view, fields = {}) => `#${view}?${new URLSearchParams(fields)}`;
export const link = (text, view, fields) => h("a", { href: address(view, fields) }, text);
export const gloss = (tag) => corpus.overview.glosses[tag];
export const spelled = ({ lemma, tags }) => [lemma, ...tags].join(" ");

export function go(view, fields) {
  const hash = address(view, fields);
  if (hash === location.hash) dispatchEvent(new Event("hashchange"));
  else location.hash = hash;
}

export const get = (name, fields = {}) => ask(`api/${name}?${new URLSearchParams(fields)}`);

export const post = (name, body = {}) =>
  ask(`api/${name}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(body),
  });

async function ask(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("gnc review does not answer. Start it again, and reload this page.");
  });
  const data = await response.json();
  if (!response.ok) throw Object.assign(new Error(data.error), { stale: response.status === 409 });
  return data;
}

let fading;

export function say(text, kind = "") {
  const message = $("#message");
  fill(message, text);
  message.className = kind;
  message.hidden = false;
  clearTimeout(fading);
  // A failure stays until the next message or a click, since it may mean unsaved work.
  if (kind !== "error") fading = setTimeout(() => (message.hidden = true), 6000);
}

export function reading({ lemma, tags }) {
  const shown = tags.map((tag) => [" ", h("abbr", { title: gloss(tag) }, tag)]);
  return h("span.reading", h("b", { lang: "ka" }, lemma), h("span.tags", shown));
}

export function table(kind, headings, rows) {
  const head = h("thead", h("tr", headings.map((heading) => h("th", heading))));
  return h(`table.${kind}`, head, h("tbody", rows));
}

export function pager({ page, pages }, turn) {
  const button = (step, text, disabled) => h("button", { onclick: () => turn(step), disabled }, text);
  if (pages < 2) return null;
  const place = `Page ${number(page + 1)} of ${number(pages)}`;
  return h("span.pager", button(-1, "‹ Previous", !page), place, button(1, "Next ›", page + 1 === pages));
}

export function legend(...more) {
  const states = ["ambiguous", "guessed", "name", ...more];
  return h("span.legend", states.map((state) => h(`span.word.${state}`, state)));
}

/** Marks one element of the page as the current one, and brings it into view. */
export function makeCurrent(element) {
  $("main .current")?.classList.remove("current");
  element?.classList.add("current");
  element?.scrollIntoView({ block: "nearest" });
}
