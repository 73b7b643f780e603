// Puts a playbook on the page, to watch or to try.

import { addressOf, linkTo } from "./address.js";
import { fill, html } from "./dom.js";
import { handle } from "./handle.js";
import { speaker } from "./speech.js";
import { Stage } from "./stage.js";
import { watch } from "./watch.js";

export function tabLinks(names, current, say) {
  return names.map((tab) => html("a", { ...linkTo({ tab }), "data-tab": tab, "aria-current": tab === current && "page" }, say(tab)));
}

/**
 * @param {Element} root
 * @param {Playbook} book
 * @param {Address} address
 * @param {{ another?: () => void, footer?: Element, course?: Element }} [options]
 */
export function mountPlayer(root, book, address, { another, footer, course } = {}) {
  const say = speaker(book);
  const lesson = book.lessons[parseInt(address.lesson)] ?? book.lessons[0];
  const worked = lesson.steps.some((step) => step.state);
  const stage = new Stage(book, say);
  const options = book.lessons.map((each, n) => html("option", { value: n, selected: each === lesson }, `${say.figures(n + 1)}. ${each.title}`));
  const onchange = (event) => (location.hash = addressOf({ lesson: event.target.value, step: null, bench: null }));
  const chooser = options.length > 1 && html("select", { "aria-label": say("problem"), onchange }, options);
  const side = html("div", { class: "side" });
  fill(root, html("div", { class: worked ? "player" : "player wordy" }, worked && stage.root, side));
  const work = address.tab === "try" && worked ? handle(book, lesson, stage, say, address, another) : watch(book, lesson, stage, say, address, course);
  fill(side, html("h1", {}, lesson.title), chooser, work, footer);
}
