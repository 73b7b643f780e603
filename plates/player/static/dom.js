// Building elements. Text is only ever added as text.

const SVG = "http://www.w3.org/2000/svg";

export function set(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value === false || value == null) node.removeAttribute(name);
    else node.setAttribute(name, value === true ? "" : value);
  }
  return node;
}

export function fill(node, ...children) {
  node.replaceChildren(...children.flat().filter((child) => child || child === 0));
  return node;
}

export function html(tag, attributes = {}, ...children) {
  return fill(set(document.createElement(tag), attributes), ...children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(set(document.createElementNS(SVG, tag), attributes), ...children);
}

export function button(name, label, onclick, attributes = {}) {
  return html("button", { type: "button", "data-do": name, onclick, ...attributes }, label);
}

export const paragraphs = (lines) => lines.map((line) => html("p", {}, line));

export const smallPrint = (lines) => html("div", { class: "given" }, paragraphs(lines));

// An item of a list of steps; `number` is in the page's own digits.
export function stepItem(number, text, attributes = {}) {
  return html("li", attributes, html("b", {}, number), html("span", {}, text));
}

const ICONS = {
  first: "M6 5v14M18 6l-8 6 8 6z",
  back: "M15 5l-7 7 7 7",
  next: "M9 5l7 7-7 7",
  last: "M18 5v14M6 6l8 6-8 6z",
  up: "M5 15l7-7 7 7",
  down: "M5 9l7 7 7-7",
  clockwise: "M19 12a7 7 0 1 1-2.5-5.4L19 9M19 4v5h-5",
  anticlockwise: "M5 12a7 7 0 1 0 2.5-5.4L5 9M5 4v5h5",
  play: "M8 5l11 7-11 7z",
  pause: "M8 5v14M16 5v14",
  zoom_in: "M5 12h14M12 5v14",
  zoom_out: "M5 12h14",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};

export function icon(name) {
  return svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
}

export function iconButton(name, label, onclick) {
  return button(name, icon(name), onclick, { class: "icon", title: label, "aria-label": label });
}
