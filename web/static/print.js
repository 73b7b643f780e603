// The Print view.

import { addressOf } from "./address.js";
import { ask, downloadLink } from "./api.js";
import { fill, html, iconButton, set, smallPrint, stepItem } from "./dom.js";
import { guideView } from "./guide.js";

let picture = null;

export async function printView({ root, values, latest, address, say, signal, report }) {
  const kit = await ask("preview", { ...values, sheet: parseInt(address.sheet) || 1 }, signal);
  if (picture) URL.revokeObjectURL(picture);
  picture = URL.createObjectURL(new Blob([kit.svg], { type: "image/svg+xml" }));
  const count = say("sheet_of", { n: kit.sheet, count: kit.sheets });
  const turn = (name, sheet) =>
    set(iconButton(name, say(name), () => (location.hash = addressOf({ sheet }))), { disabled: sheet < 1 || sheet > kit.sheets });
  const sheet = html(
    "div",
    { class: "stage sheet" },
    html("div", { class: "paper" }, html("img", { src: picture, alt: `${kit.title}. ${count}` })),
    html("div", { class: "controls" }, turn("back", kit.sheet - 1), html("span", {}, count), turn("next", kit.sheet + 1)),
  );
  const get = (format) =>
    html("a", { class: format === "pdf" ? "button primary" : "button", ...downloadLink("kit", format, latest) }, say(`get_${format}`));
  const errors = kit.accuracy.map(([name, error]) => html("div", {}, html("dt", {}, name), html("dd", {}, error)));
  const [verdict, ...faults] = kit.warnings;
  const warning = verdict ? html("div", { role: "status" }, html("p", {}, html("strong", {}, verdict)), smallPrint(faults)) : null;
  const side = html(
    "div",
    { class: "side order" },
    html("div", {}, html("h1", {}, kit.title), html("p", { class: "given" }, kit.size), warning),
    html("section", {}, html("h2", {}, say("download")), html("div", { class: "tools" }, ["pdf", "svg", "dxf"].map(get)), html("p", { class: "given" }, kit.advice)),
    html("section", {}, html("h2", {}, say("accuracy")), html("dl", { class: "readings" }, errors), html("p", { class: "given" }, kit.accuracy_note)),
    html("section", {}, html("h2", {}, say("making")), html("ol", { class: "steps" }, kit.assembly.map((step, n) => stepItem(say.figures(n + 1), step)))),
    guideView(values, say, signal, report),
  );
  fill(root, html("div", { class: "player" }, sheet, side));
}
