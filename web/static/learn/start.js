// The start page: what this is, and three ways in.

import { ask } from "./api.js";
import { movingDiagram } from "./diagram.js";
import { fill, html } from "./dom.js";
import { WAYS, tabsOf } from "./views.js";

export async function startView({ root, values: { lang }, menu, say, signal }) {
  const link = (address, text) => html("li", {}, html("a", { href: `#${new URLSearchParams({ lang, ...address })}` }, text));
  const links = (tab) =>
    tab === "course" ? menu.courses.map(({ name, title }) => link({ tab, course: name }, title)) : link({ tab }, say(`${tab}_is`));
  const card = (way) => html("section", { class: "card" }, html("h2", {}, say(way)), html("p", {}, say(`${way}_is`)), html("ul", {}, tabsOf(way).flatMap(links)));
  const { diagram } = await ask("model", { lang, date: menu.first.date }, signal);
  const { picture, controls } = movingDiagram({ ...diagram, readings: [] }, say);
  const hero = html("div", { class: "hero" }, html("div", {}, html("h1", {}, say("start_title")), html("p", {}, say("start_is"))), html("div", {}, picture, controls));
  fill(root, html("div", { class: "start" }, hero, html("div", { class: "cards" }, WAYS.map(card))));
  if (matchMedia("(prefers-reduced-motion: no-preference)").matches) controls.querySelector("button").click();
}
