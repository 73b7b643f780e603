// The form above each view. It is redrawn while people type and click, so its controls are kept.

import { button, fill, html, set } from "./dom.js";
import { helperFor } from "./suggest.js";

const NARROW = ["lat", "lon", "tz", "elev", "dec", "sun_longitude", "alt", "angle", "value", "by", "distance", "eye", "ihtiyat"];
const EXAMPLES = { lat: "−6.98", lon: "110.4", tz: "WIB", elev: "0", dec: "12:30", sun_longitude: "130", date: "2026-03-20", month: "Ramadan 1447", period: "Ramadan 1448" };

const MEASURES = { thickness: "3", kerf: "0", hole: "0.7", bar_x: "100", bar_y: "100", town_lat: "−6.98", town_lon: "110.4", town_tz: "WIB", town_elev: "0" };
const HINTS = { ...EXAMPLES, ...MEASURES, bed: "600x400", paper_mm: "A4, 320x450", outing: EXAMPLES.date, ihtiyat: "2" };

const controls = {};
const more = button("more", "", () => unfold(more.form, more.ariaExpanded !== "true"));
const moreBox = html("div", { class: "field more" }, more);

function unfold(form, open) {
  set(more, { "aria-expanded": String(open) });
  set(form, { "data-unfolded": open });
}

// The input whose text is not yet entered, and so is newer than the address.
let draft = null;

function control({ name, choices }) {
  const leave = () => (draft = null);
  const shared = { name, id: `field-${name}`, "aria-describedby": `fault-${name}` };
  const typing = { oninput: () => (draft = input), onchange: leave, onblur: leave };
  const input = choices
    ? html("select", shared)
    : html("input", { ...shared, ...typing, dir: "auto", maxlength: 80, autocomplete: "off", spellcheck: "false" });
  const label = html("label", { for: shared.id });
  const fault = html("p", { class: "error", id: `fault-${name}`, role: "alert" });
  const helper = choices ? null : helperFor(input);
  const narrow = NARROW.includes(name) || name in MEASURES;
  return { input, label, helper, box: html("div", { class: narrow ? "field narrow" : "field" }, label, input, fault, helper?.nodes) };
}

// Gives a list its choices, and leaves it alone if it has them: it may be open.
export function offer(select, choices) {
  const had = [...select.options].map(({ value, textContent }) => [value, textContent]);
  if (JSON.stringify(had) !== JSON.stringify(choices)) fill(select, choices.map(([value, label]) => html("option", { value }, label)));
  return select;
}

// Moving the focused box would take the keyboard from it, so the others are placed around it.
function arrange(form, boxes) {
  const held = boxes.findIndex((box) => box.contains(document.activeElement));
  for (const box of form.querySelectorAll(".field")) if (box !== boxes[held]) box.remove();
  if (held < 0) return form.prepend(...boxes);
  boxes[held].before(...boxes.slice(0, held));
  boxes[held].after(...boxes.slice(held + 1));
}

export function drawForm(form, fields, say, menu) {
  const boxes = fields.map((field) => {
    const { name, choices, value } = field;
    const { box, label, input, helper } = (controls[`${name} ${Boolean(choices)}`] ??= control(field));
    fill(label, field.label ?? say(name));
    if (choices) offer(input, choices);
    else set(input, { placeholder: name === "size" ? say("fills") : HINTS[name] });
    if (input !== draft && input.value !== value) input.value = value;
    helper?.update(say, menu);
    return set(box, { "data-rare": field.rare });
  });
  const rare = fields.filter((field) => field.rare);
  if (rare.length) {
    boxes.splice(-rare.length, 0, moreBox);
    const changed = rare.filter((field) => field.changed).length;
    fill(more, changed ? say("more_changed", { n: changed }) : say("more"));
    if (!more.ariaExpanded) unfold(form, changed > 0);
  }
  const placed = form.querySelectorAll(".field");
  if (placed.length !== boxes.length || boxes.some((box, n) => box !== placed[n])) arrange(form, boxes);
  absolve(form);
}

// Shows a message beside its field; false if the form has no such field.
export function blame(form, { field, message }) {
  const input = field && form.elements.namedItem(field);
  if (input) set(input, { "aria-invalid": "true" }).nextElementSibling.textContent = message;
  if (input?.closest("[data-rare]")) unfold(form, true);
  return Boolean(input);
}

function absolve(form) {
  for (const input of form.querySelectorAll("[aria-invalid]")) {
    set(input, { "aria-invalid": null }).nextElementSibling.textContent = "";
  }
}
