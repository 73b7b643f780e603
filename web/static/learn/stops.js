// One stop of a course: its words, its diagram and its question.

import { addressOf, linkTo } from "./address.js";
import { movingDiagram } from "./diagram.js";
import { button, fill, html, paragraphs, set } from "./dom.js";

// Words beside a diagram; on a phone, above and below it.
export function explained({ title, paragraphs: lines, diagram }, say, before, ...after) {
  const { picture, controls } = movingDiagram(diagram, say);
  const words = html("div", { class: "words" }, before, html("h1", {}, title), paragraphs(lines));
  return html("div", { class: "explained" }, words, picture, controls, html("div", { class: "after" }, ...after));
}

function question({ question, answers, because }, say) {
  const verdict = html("p", { role: "status" });
  const choose = (right) => (event) => {
    set(event.currentTarget, { "data-right": String(right) });
    fill(set(verdict, { class: right ? "right" : "error" }), right ? `${say("course_right")} ${because}` : say("course_again"));
  };
  const choices = answers.map(({ text, right }) => button("answer", text, choose(right)));
  return html("section", { class: "question" }, html("h2", {}, question), html("div", {}, choices), verdict);
}

// The stop that an address asks for, counted from 1.
export const stopNumber = (course, address) => Math.min(Math.max(parseInt(address.stop) || 1, 1), course.stops.length);

// `onward` holds the links that follow the last stop.
export function stopPage(course, number, stop, say, onward) {
  const last = number === course.stops.length;
  const dots = course.stops.map((title, n) =>
    html("a", { ...linkTo({ stop: n + 1 }), title, "aria-current": n + 1 === number && "step" }, say.figures(n + 1)),
  );
  const go = (name, to, more) => html("a", { ...linkTo({ stop: to }), class: `button ${more}`, "data-do": name }, say(`course_${name}`));
  const links = html("div", { class: "onward" }, number > 1 && go("back", number - 1, ""), last ? onward : go("next", number + 1, "primary"));
  const page = explained(stop, say, html("nav", { class: "stops", "aria-label": course.title }, html("p", {}, course.title), dots), question(stop, say), links);
  // A presenter's clicker turns the pages.
  const turn = (event) => {
    const to = number + ({ PageDown: 1, PageUp: -1 }[event.key] ?? NaN);
    if (!page.isConnected) removeEventListener("keydown", turn);
    else if (to >= 1 && to <= course.stops.length) {
      event.preventDefault();
      location.hash = addressOf({ stop: to });
    }
  };
  addEventListener("keydown", turn);
  return page;
}

export function courseCards(courses, lang) {
  const card = ({ name, title, summary, stops }) =>
    html(
      "a",
      { class: "card", href: `#${new URLSearchParams({ tab: "course", lang, course: name })}`, "data-course": name },
      html("h2", {}, title),
      html("p", {}, summary),
      html("ol", {}, stops.map((stop) => html("li", {}, stop))),
    );
  return html("div", { class: "cards" }, courses.map(card));
}
