// The page's views, and the three ways in that they belong to.

import { courseView } from "./course.js";
import { crescentView } from "./crescent.js";
import { lessonView } from "./lessons.js";
import { modelView } from "./model.js";
import { printView } from "./print.js";
import { startView } from "./start.js";

// `fields` lists a view's fields; "problem" and "kit" stand for those that an instrument declares.
export const VIEWS = {
  start: { draw: startView, fields: [] },

  course: { way: "learn", draw: courseView, fields: [] },
  model: { way: "learn", draw: modelView, fields: ["shown_body", "shown_model", "zij", "date"] },
  watch: { way: "learn", draw: lessonView, fields: "problem" },
  try: { way: "learn", draw: lessonView, fields: "problem" },

  crescent: { way: "reckon", draw: crescentView, fields: ["month", "day", "place", "lat", "lon", "tz", "elev", "criterion", "region"] },

  print: { way: "make", draw: printView, fields: "kit" },
};

export const WAYS = ["learn", "reckon", "make"];

export const tabsOf = (way) => Object.keys(VIEWS).filter((tab) => way && VIEWS[tab].way === way);

// An address that names no view is a lesson's, unless it names nothing but a language.
export function tabOf(address) {
  if (Object.hasOwn(VIEWS, address.tab)) return address.tab;
  return Object.keys(address).some((name) => name !== "lang") ? "watch" : "start";
}
