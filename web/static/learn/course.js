// The Courses view.

import { ask } from "./api.js";
import { fill, html } from "./dom.js";
import { courseCards, stopNumber, stopPage } from "./stops.js";

export async function courseView({ root, values: { lang }, address, menu, say, signal }) {
  const course = menu.courses.find(({ name }) => name === address.course);
  if (!course) return fill(root, html("div", { class: "start" }, html("h1", {}, say("course")), courseCards(menu.courses, lang)));
  const number = stopNumber(course, address);
  const stop = await ask("stop", { lang, course: course.name, stop: number }, signal);
  const link = (tab, more) =>
    html("a", { class: `button ${more}`, "data-do": tab, href: `#${new URLSearchParams({ tab, lang, ...course.lesson })}` }, say(`course_${tab}`));
  fill(root, stopPage(course, number, stop, say, [link("watch", "primary"), link("print", "")]));
  for (const scroller of [root, document.documentElement]) scroller.scrollTop = 0;
}
