// The page: reads the address, draws the form, and fetches the view that they ask for.

import { addressOf, readAddress, writeAddress } from "./address.js";
import { Refusal, ask } from "./api.js";
import { crescentView } from "./crescent.js";
import { fill, html, set } from "./dom.js";
import { entered, fieldsOf, valuesOf } from "./fields.js";
import { blame, drawForm, offer } from "./form.js";
import { lessonView } from "./lessons.js";
import { tabLinks } from "./player.js";
import { printView } from "./print.js";
import { speaker } from "./speech.js";

const VIEWS = { watch: lessonView, try: lessonView, print: printView, crescent: crescentView };
const LANGUAGES = ["en", "id", "ar"];
const [tabs, status, root] = ["tabs", "status", "view"].map((id) => document.getElementById(id));
const language = /** @type {HTMLSelectElement} */ (document.getElementById("language"));
const choices = /** @type {HTMLDetailsElement} */ (document.getElementById("choices"));
const form = choices.querySelector("form");
const menus = {};
let pending = null;
/** @type {(key: string) => string} */
let say = () => "Tabaq does not answer.";

function report(error) {
  if (error.name === "AbortError") return;
  if (!(error instanceof Refusal || error instanceof TypeError)) throw error;
  const beside = error instanceof Refusal && blame(form, error);
  choices.open ||= beside;
  fill(set(status, { class: "error" }), !beside && (error instanceof Refusal ? error.message : say("no_server")));
  set(root, { "aria-busy": null, "data-stale": true, inert: true });
}

// The links stay, since a redraw may come between the press and the release of a click.
function drawTabs(tab) {
  const links = tabLinks(Object.keys(VIEWS), tab, say);
  if (!tabs.children.length) return fill(tabs, links);
  links.forEach((link, n) => {
    const kept = Object.fromEntries(["href", "aria-current"].map((name) => [name, link.getAttribute(name)]));
    fill(set(tabs.children[n], kept), link.textContent);
  });
}

function drawSummary(fields) {
  const chosen = fields.slice(0, 3).map(({ value, choices }) => choices?.find(([each]) => each === value)[1] ?? value);
  fill(choices.querySelector("summary"), html("span", {}, chosen.filter(Boolean).flatMap((text, n) => [n ? " · " : "", html("bdi", {}, text)])), html("u", {}, say("choices")));
}

async function draw(signal) {
  const pressed = document.activeElement.getAttribute("data-do");
  const lang = [readAddress().lang, ...navigator.languages.map((tag) => tag.slice(0, 2)), "en"].find((each) => LANGUAGES.includes(each));
  const menu = (menus[lang] ??= await ask("menu", { lang }, signal));
  const address = readAddress();
  const tab = Object.hasOwn(VIEWS, address.tab) ? address.tab : "watch";
  say = speaker(menu);
  set(document.documentElement, { lang, dir: menu.rtl ? "rtl" : "ltr" });
  document.title = `Tabaq · ${say(tab)}`;
  offer(set(language, { "aria-label": say("language") }), menu.choices.plate_lang).value = lang;

  const fields = fieldsOf(tab, address, menu);
  const values = { lang, ...valuesOf(fields) };
  // A view stays on the page until the next is ready; by then the fields may say something else.
  const latest = () => ({ lang, ...valuesOf(fieldsOf(tab, readAddress(), menu)) });
  // Today's date goes into the address, so that the link shows the same tomorrow.
  const dated = Object.entries(values).filter(([name]) => ["lang", "instrument", "problem", "date", "month"].includes(name));
  writeAddress({ tab, ...Object.fromEntries(dated) });
  drawTabs(tab);
  drawForm(form, fields, say);
  drawSummary(fields);
  set(root, { "aria-busy": "true" });
  fill(set(status, { class: "busy" }), say("working"));
  await VIEWS[tab]({ root, values, latest, address, say, signal, report });
  set(root, { "aria-busy": null, "data-stale": null, inert: null });
  fill(status);
  // What was pressed has been drawn anew; the keyboard carries on from its like.
  if (pressed && document.activeElement === document.body) {
    /** @type {HTMLElement} */ (root.querySelector(`[data-do=${pressed}]`))?.focus({ preventScroll: true });
  }
}

function refresh() {
  pending?.abort();
  pending = new AbortController();
  draw(pending.signal).catch(report);
}

// On a phone the form folds away, to leave the screen to the instrument.
const roomy = matchMedia("(min-width: 66.01rem) and (min-height: 30rem), (min-width: 50.01rem) and (min-height: 30rem) and (orientation: landscape)");
choices.open = roomy.matches;
roomy.addEventListener("change", () => (choices.open ||= roomy.matches));
set(form, {
  onsubmit: (event) => event.preventDefault(),
  onchange: ({ target }) => (location.hash = addressOf({ ...entered(target), step: null, bench: null, sheet: null })),
});
set(language, { onchange: () => (location.hash = addressOf({ lang: language.value })) });
addEventListener("hashchange", refresh);
refresh();
