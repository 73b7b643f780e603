// The page: reads the address, draws the form, and fetches the view that they ask for.

import { addressOf, linkTo, readAddress, writeAddress } from "./address.js";
import { Refusal, ask } from "./api.js";
import { fill, html, set } from "./dom.js";
import { entered, fieldsOf, valuesOf } from "./fields.js";
import { blame, drawForm, offer } from "./form.js";
import { tabLinks } from "./player.js";
import { speaker } from "./speech.js";
import { VIEWS, WAYS, tabOf, tabsOf } from "./views.js";

const LANGUAGES = ["en", "id", "ar"];
const [brand, ways, tabs, status, root] = ["brand", "ways", "tabs", "status", "view"].map((id) => document.getElementById(id));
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
function drawLinks(bar, links) {
  if (bar.children.length !== links.length) return fill(bar, links);
  links.forEach((link, n) => {
    const old = bar.children[n];
    if (old.dataset.tab !== link.dataset.tab) return old.replaceWith(link);
    fill(set(old, Object.fromEntries(["href", "aria-current"].map((name) => [name, link.getAttribute(name)]))), link.textContent);
  });
}

function drawTabs(tab, lang) {
  const { way } = VIEWS[tab];
  const wayLink = (each) => html("a", { ...linkTo({ tab: tabsOf(each)[0] }), "data-way": each, "aria-current": each === way && "true" }, say(each));
  drawLinks(set(ways, { "aria-label": say("ways") }), WAYS.map(wayLink));
  drawLinks(set(tabs, { "aria-label": say(way ?? "start"), hidden: tabsOf(way).length < 2 }), tabLinks(tabsOf(way), tab, say));
  // On a phone the bar scrolls, and the current tab may lie beyond its end.
  tabs.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  set(brand, { href: `#lang=${lang}` });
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
  const tab = tabOf(address);
  say = speaker(menu);
  set(document.documentElement, { lang, dir: menu.rtl ? "rtl" : "ltr" });
  document.title = `Tabaq · ${say(tab)}`;
  offer(set(language, { "aria-label": say("language") }), menu.choices.plate_lang).value = lang;

  const fields = fieldsOf(VIEWS[tab], address, menu);
  const values = { lang, ...valuesOf(fields) };
  // A view stays on the page until the next is ready; by then the fields may say something else.
  const latest = () => ({ lang, ...valuesOf(fieldsOf(VIEWS[tab], readAddress(), menu)) });
  // Today's date goes into the address, so that the link shows the same tomorrow.
  const dated = Object.entries(values).filter(([name]) => ["lang", "instrument", "problem", "date", "month"].includes(name));
  writeAddress({ tab, ...Object.fromEntries(dated) });
  drawTabs(tab, lang);
  set(choices, { hidden: !fields.length });
  drawForm(form, fields, say, menu);
  drawSummary(fields);
  set(root, { "aria-busy": "true" });
  fill(set(status, { class: "busy" }), say("working"));
  await VIEWS[tab].draw({ root, values, latest, address, menu, say, signal, report });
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
