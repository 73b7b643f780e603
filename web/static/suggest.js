// Help with typed fields: a calendar, a list of months, and towns. Any typed form still works.

import { ask } from "./api.js";
import { fill, html, set, svg } from "./dom.js";

const ISO_DAY = /^\d{4}-\d\d-\d\d/;
const PAUSE_MS = 120;
const options = (values) => values.map((value) => html("option", { value }, value));

function enter(input, value) {
  input.value = value;
  input.dispatchEvent(new Event("change", { bubbles: true }));
}

// The browser's own picker lies unseen over an icon. The keyboard opens it with Alt and down.
function picker(input, native, path, chosen) {
  const open = () => native.showPicker?.();
  set(input, { class: "picked", onkeydown: (event) => event.altKey && event.key === "ArrowDown" && !input.list && open() });
  const onchange = (event) => {
    event.stopPropagation();
    if (native.value) enter(input, chosen(native.value));
  };
  set(native, { tabindex: -1, onchange, ...(native.type === "date" && { onclick: open }) });
  return html("span", { class: "picker" }, svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: path })), native);
}

function calendar(input) {
  // The browser's calendar is Gregorian throughout, and an earlier date would be read as Julian.
  const native = html("input", { type: "date", min: "1582-10-15", max: "9999-12-31" });
  const withTime = (day) => (ISO_DAY.test(input.value) ? input.value.replace(ISO_DAY, day) : day);
  return {
    nodes: [picker(input, native, "M4 6h16v14H4zM4 11h16M8 3v5M16 3v5", withTime)],
    update: (say) => (set(native, { "aria-label": say("pick_date"), title: say("pick_date") }).value = input.value.match(ISO_DAY)?.[0] ?? ""),
  };
}

function months(input) {
  const native = html("select");
  return {
    nodes: [picker(input, native, "M6 9l6 6 6-6", (month) => month)],
    update: (say, menu) => {
      if (native.options[0]?.value !== menu.months[0]) fill(native, options(menu.months));
      set(native, { "aria-label": say("pick_month"), title: say("pick_month") }).value = input.value;
    },
  };
}

function towns(input) {
  const list = html("datalist", { id: `${input.id}-towns` });
  let pending, timer;
  const look = async () => {
    pending?.abort();
    pending = new AbortController();
    const typed = input.value;
    const found = await ask("places", { typed }, pending.signal).catch(() => null);
    // A browser hides an option that lacks the typed letters, as when a town has two names.
    const label = (value) => !value.toLowerCase().includes(typed.toLowerCase()) && typed;
    if (found) fill(list, found.map((value) => html("option", { value, label: label(value) })));
  };
  const oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(look, PAUSE_MS);
  };
  set(input, { list: list.id, oninput });
  return { nodes: [list], update: () => {} };
}

const HELPERS = { date: calendar, on: calendar, outing: calendar, month: months, place: towns, town: towns };

// What goes beside an input, and how to bring it up to date; nothing for most fields.
export const helperFor = (input) => (Object.hasOwn(HELPERS, input.name) ? HELPERS[input.name](input) : null);
