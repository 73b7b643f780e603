// The pieces that the server lays an answer out in.

import { linkTo } from "./address.js";
import { apiAddress, downloadLink } from "./api.js";
import { compass } from "./compass.js";
import { button, html, paragraphs, smallPrint } from "./dom.js";

// Another view starts from a clean address, so that nothing left over changes its question.
const goTo = (to, { values }) => ({ href: `#${new URLSearchParams({ lang: values.lang, ...to })}` });
const card = (name, title, ...children) => html("section", { class: `card ${name}` }, title && html("h2", {}, title), ...children);
const folded = (summary, text) => html("details", {}, html("summary", {}, summary), html("p", {}, text));

function cell(content) {
  if (typeof content === "string") return [content];
  const { text, day, under, more, verdict, met, change } = content;
  const name = change ? html("a", linkTo(change), text) : text && html("span", { "data-day": day }, text);
  return [more ? folded(text, more) : name, verdict && html("b", { "data-met": String(met) }, verdict), under && html("small", {}, under)];
}

function table({ title, note, head, rows, current, name }, { say }) {
  const row = ([first, ...rest], n) => html("tr", { "aria-current": n === current && "true" }, html("th", { scope: "row" }, cell(first)), rest.map((each) => html("td", {}, cell(each))));
  const header = head.length > 0 && html("thead", {}, html("tr", {}, head.map((text) => (text ? html("th", { scope: "col" }, text) : html("td")))));
  const scrolled = html("div", { class: "wide", tabindex: 0, role: "group", "aria-label": title ?? say("result") }, html("table", {}, header, html("tbody", {}, rows.map(row))));
  return title ? card(name, title, note && smallPrint([note]), scrolled) : html("div", { class: name }, scrolled);
}

function tile({ name, value, minor, to }, next, context) {
  const inside = [html("span", {}, name, next && html("small", {}, context.say("prayer_next"))), " ", html("b", {}, value)];
  return html("li", { class: minor && "minor", "aria-current": next && "time" }, to ? html("a", goTo(to, context), inside) : html("div", {}, inside));
}

function link({ text, to, change, route, format, print }, context) {
  if (print) return button("print", text, () => window.print());
  const target = route ? downloadLink(route, format, context.latest) : change ? linkTo(change) : goTo(to, context);
  return html("a", { class: "button", ...target }, text);
}

function picture({ title, route, svg }, { values }) {
  if (svg) return card("drawn half", title, html("img", { src: `data:image/svg+xml,${encodeURIComponent(svg)}`, alt: title }));
  const src = apiAddress(route, values);
  return card(route, title, html("a", { href: src, target: "_blank" }, html("img", { src, alt: title })));
}

const BLOCKS = {
  headline: ({ text, lines, compass_deg: azimuth }, { say }) =>
    html("div", { class: "headline" }, html("p", { class: "large" }, text), azimuth != null && compass(azimuth, lines[0], say), html("div", {}, paragraphs(lines))),
  tiles: ({ tiles }, context) => {
    const next = tiles.find((each) => each.due_ms > Date.now());
    return html("ul", { class: "tiles" }, tiles.map((each) => tile(each, each === next, context)));
  },
  links: ({ links }, context) => html("div", { class: "leads" }, links.map((each) => link(each, context))),
  lines: ({ title, lines }) => (title ? card("", title, paragraphs(lines)) : html("div", {}, paragraphs(lines))),
  basis: ({ lines }) => html("div", { class: "basis" }, paragraphs(lines)),
  caution: ({ lines }) => html("div", { class: "caution", role: "note" }, paragraphs(lines)),
  given: ({ lines }) => smallPrint(lines),
  notes: ({ title, lines }) => html("section", { class: "notes" }, html("h2", {}, title), smallPrint(lines)),
  steps: ({ title, lines }) => card("", title, html("ol", {}, lines.map((line) => html("li", {}, line)))),
  questions: ({ questions }, { say }) => card("questions", null, html("ol", {}, questions.map(([asked, key]) => html("li", {}, asked, folded(say("exercises_answer"), key))))),
  group: ({ title, blocks }, context) => card("half", title, blocks.map((block) => drawBlock(block, context))),
  table,
  picture,
};

export const drawBlock = (block, context) => BLOCKS[block.kind](block, context);
