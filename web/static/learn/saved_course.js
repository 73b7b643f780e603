// Starts a course of the static site.

import { readAddress } from "./address.js";
import { fill, html } from "./dom.js";
import { speaker } from "./speech.js";
import { stopNumber, stopPage } from "./stops.js";

const saved = JSON.parse(document.getElementById("course").textContent);

for (const shape of saved.stops.flatMap(({ diagram }) => diagram.panels).flatMap(({ shapes }) => shapes)) {
  if (shape.kind === "picture") shape.address = saved.pictures[shape.address];
}

function openStop() {
  const [say, number] = [speaker(saved), stopNumber(saved.course, readAddress())];
  const link = (name, more) => html("a", { class: `button ${more}`, "data-do": name, href: saved.links[name] }, say(`course_${name}`));
  const root = fill(document.getElementById("view"), stopPage(saved.course, number, saved.stops[number - 1], say, [link("watch", "primary"), link("print", "")]));
  for (const scroller of [root, document.documentElement]) scroller.scrollTop = 0;
}

addEventListener("hashchange", openStop);
openStop();
