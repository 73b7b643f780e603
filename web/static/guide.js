// The booklet's key, reasons and rules, folded away until they are wanted.

import { ask } from "./api.js";
import { fill, html } from "./dom.js";

const pictures = [];

function reason({ text, svg }) {
  if (!svg) return html("p", {}, text);
  pictures.push(URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })));
  return html("figure", {}, html("img", { src: pictures.at(-1), alt: text }), html("figcaption", {}, text));
}

function sections(guide) {
  pictures.splice(0).forEach((address) => URL.revokeObjectURL(address));
  const list = (tag, lines) => html(tag, {}, lines.map((line) => html("li", {}, line)));
  const bodies = {
    materials: () => list("ul", guide.materials),
    key: () => html("dl", {}, guide.key.flatMap(({ name, meaning }) => [html("dt", {}, name), html("dd", {}, meaning)])),
    why: () => guide.why.map(reason),
    rules: () => guide.rules.flatMap(({ title, note, lines }) => [html("h3", {}, title), note && html("p", {}, note), list("ol", lines)]),
    accuracy: () => guide.accuracy.map((text) => html("p", {}, text)),
  };
  return Object.entries(bodies)
    .filter(([name]) => guide[name].length)
    .map(([name, body]) => html("section", {}, html("h2", {}, guide.headings[name]), body()));
}

export function guideView(values, say, signal, report) {
  const body = html("div", {});
  const ontoggle = () => body.children.length || ask("guide", values, signal).then((guide) => fill(body, sections(guide)), report);
  return html("details", { class: "guide", ontoggle }, html("summary", {}, say("guide")), body);
}
