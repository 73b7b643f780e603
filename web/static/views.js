// The page's views, and the three ways in that they belong to.

import { answerFields, answerView, constructionFields, exerciseFields } from "./answers.js";
import { courseView } from "./course.js";
import { lessonView } from "./lessons.js";
import { modelView } from "./model.js";
import { printView } from "./print.js";
import { startView } from "./start.js";

const POINT = ["lat", "lon", "tz"];
const reckoned = (route, names, rare) => ({ way: "reckon", draw: answerView(route), fields: answerFields(names, rare) });

// `fields` lists a view's fields; "problem" and "kit" stand for those that an instrument declares,
// and a function gives them from the menu and the address.
export const VIEWS = {
  start: { draw: startView, fields: [] },

  course: { way: "learn", draw: courseView, fields: [] },
  model: { way: "learn", draw: modelView, fields: ["shown_body", "shown_model", "zij", "date"] },
  watch: { way: "learn", draw: lessonView, fields: "problem" },
  try: { way: "learn", draw: lessonView, fields: "problem" },
  constructions: { way: "learn", draw: answerView("constructions"), fields: constructionFields },
  exercises: { way: "learn", draw: answerView("exercises"), fields: exerciseFields },

  prayer: reckoned("prayer", ["place", "on", "convention", "period"], ["factor", "fajr_depth", "isha_depth", "horizon_depth", "ihtiyat", "dip", "elev", "criterion", "paper", ...POINT]),
  qibla: reckoned("qibla", ["place", "on"], POINT),
  months: reckoned("months", ["month", "criterion", "place"], POINT),
  crescent: { way: "reckon", draw: answerView("crescent"), fields: ["month", "day", "place", "lat", "lon", "tz", "elev", "criterion", "region"] },
  eclipses: reckoned("eclipses", ["place", "year"], POINT),
  stations: reckoned("stations", ["planet", "year", "zij"]),
  dates: reckoned("dates", ["on", "place", "criterion"], POINT),

  print: { way: "make", draw: printView, fields: "kit" },
};

export const WAYS = ["learn", "reckon", "make"];

export const tabsOf = (way) => Object.keys(VIEWS).filter((tab) => way && VIEWS[tab].way === way);

// An address that names no view is a lesson's, unless it names nothing but a language.
export function tabOf(address) {
  if (Object.hasOwn(VIEWS, address.tab)) return address.tab;
  return Object.keys(address).some((name) => name !== "lang") ? "watch" : "start";
}
