// The Print view.

import { addressOf } from "./address.js";
import { Refusal, ask, downloadLink } from "./api.js";
import { fill, html, iconButton, set, smallPrint, stepItem } from "./dom.js";
import { guideView } from "./guide.js";

let picture = null;

// It takes a second or two, so the sheet does not wait for it.
function accuracy(values, say, signal) {
  const box = html("div", { class: "accuracy" }, html("p", { class: "given" }, say("working")));
  const show = (found) => {
    const rows = found.accuracy.map(([name, error]) => html("div", {}, html("dt", {}, name), html("dd", {}, error)));
    fill(box, html("dl", { class: "readings" }, rows), html("p", { class: "given" }, found.accuracy_note));
  };
  const fail = (error) => signal.aborted || fill(box, html("p", { class: "error" }, error instanceof Refusal ? error.message : say("no_server")));
  ask("accuracy", values, signal).then(show, fail);
  return box;
}

export async function printView({ root, values, latest, address, say, signal, report }) {
  const kit = await ask("sheet", { ...values, sheet: parseInt(address.sheet) || 1 }, signal);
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
    html("a", { class: format === (values.style === "laser" ? "svg" : "pdf") ? "button primary" : "button", ...downloadLink("kit", format, latest) }, say(`get_${format}`));
  const [verdict, ...faults] = kit.warnings;
  const warned = [...kit.splits, verdict].filter(Boolean).map((text) => html("p", {}, html("strong", {}, text)));
  const warning = warned.length ? html("div", { class: "warning", role: "status" }, warned, smallPrint(faults)) : null;
  const list = (name, lines) =>
    lines.length ? html("section", {}, html("h2", {}, say(name)), html("ol", { class: "steps" }, lines.map((line, n) => stepItem(say.figures(n + 1), line)))) : null;
  const side = html(
    "div",
    { class: "side order" },
    html("div", {}, html("h1", {}, kit.title), html("p", { class: "given" }, kit.size), warning),
    html("section", {}, html("h2", {}, say("download")), html("div", { class: "tools" }, ["pdf", "svg", "dxf"].map(get)), html("p", { class: "given" }, kit.advice)),
    html("section", {}, html("h2", {}, say("accuracy")), accuracy(values, say, signal)),
    list("hardware", kit.hardware),
    list("making", kit.assembly),
    guideView(values, say, signal, report),
  );
  fill(root, html("div", { class: "player" }, sheet, side));
}
