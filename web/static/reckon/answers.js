// The views that give an answer at once, and their fields.

import { writeAddress } from "./address.js";
import { ask } from "./api.js";
import { drawBlock } from "./blocks.js";
import { fill, html } from "./dom.js";

export const answerView = (route) => async (context) => {
  const { root, values, signal } = context;
  const found = await ask(route, values, signal);
  const { title, blocks } = found.answer ?? found;
  // Each language has its own first town; the link must keep this one.
  if (values.place) writeAddress({ place: values.place });
  fill(root, html("article", { class: `reckoned of-${route}` }, html("h1", {}, title), blocks.map((block) => drawBlock(block, context))));
};

export const answerFields = (names, rare) => (menu) => ({ names, rare, declared: menu.answers.fields });

export function exerciseFields({ answers, choices }) {
  const exercised = { choices: choices.instrument.filter(([name]) => answers.exercised.includes(name)) };
  return { names: ["exercised", "place", "questions", "sheet_number", "paper"], declared: { ...answers.fields, exercised } };
}

export function constructionFields({ answers: { constructions } }, address) {
  const chosen = (options, name) => options[Object.hasOwn(options, name) ? name : Object.keys(options)[0]];
  const list = (options, label) => ({ choices: Object.entries(options).map(([name, each]) => [name, each[label]]) });
  const { cases } = chosen(constructions, address.construction);
  const { fields } = chosen(cases, address.case);
  const names = ["construction", ...(Object.keys(cases).length > 1 ? ["case"] : []), ...Object.keys(fields)];
  return { names, declared: { construction: list(constructions, "title"), case: list(cases, "label"), ...fields } };
}
