// A moving diagram. Python gives every point at each setting of the sliders; this draws between them.

import { fill, html, icon, iconButton, set, svg } from "./dom.js";

// A track's points where the sliders stand at `places`, counted in settings.
function pointsOf(tracks, track, places) {
  const { shape, hundredths, towards, far } = tracks[track];
  if (far) return pointsOf(tracks, towards, places).map((point) => point.map((each) => (each * far) / (Math.hypot(...point) || 1)));
  const count = shape.at(-1);
  let [corners, stride] = [[[0, 1]], 2 * count];
  for (let axis = places.length - 1; axis >= 0; stride *= shape[axis--]) {
    if (shape[axis] === 1) continue;
    const below = Math.min(Math.floor(places[axis]), shape[axis] - 2);
    const [past, step] = [places[axis] - below, stride];
    corners = corners.flatMap(([at, weight]) => [[at + below * step, weight * (1 - past)], [at + (below + 1) * step, weight * past]]);
  }
  const figure = (n) => corners.reduce((sum, [at, weight]) => sum + weight * hundredths[at + n], 0) / 100;
  return Array.from({ length: count }, (_, n) => [figure(2 * n), figure(2 * n + 1)]);
}

const bearingOf = ([x, y]) => ((Math.atan2(-y, x) * 180) / Math.PI + 360) % 360;
const pathOf = (points, verb) => points.map(([x, y], n) => `${verb(n)}${x.toFixed(2)} ${y.toFixed(2)}`).join("");
const joined = (points) => pathOf(points, (n) => (n ? "L" : "M"));

// A dot or a word. It keeps its size on the screen, and its words stay inside the panel.
function labelled({ kind, pen, label, side }, box) {
  const words = label && svg("text", {}, label);
  const node = svg("g", {}, kind === "dot" && svg("circle", { r: { real: 9, sun: 7, earth: 6 }[pen] ?? 4.5 }), words);
  const move = ([[x, y]], pixel) => {
    const turn = pen === "sign" ? ` rotate(${(y > 0 ? 270 : 90) - bearingOf([x, y])}) scale(${box[2] / 560 / pixel})` : "";
    set(node, { transform: `translate(${x} ${y}) scale(${pixel})${turn}` });
    if (!words) return;
    const [across, down] = side[0] || side[1] || kind === "text" ? side : [x, y];
    const [size, half] = [Math.hypot(across, down) || 1, 3.9 * label.length];
    const wanted = (across / size) * (10 + half);
    const kept = Math.min(Math.max(wanted, (box[0] - x) / pixel + half), (box[0] + box[2] - x) / pixel - half);
    set(words, { x: pen === "sign" ? 0 : kept, y: (down / size) * 17 });
  };
  return [node, move];
}

// Each kind of shape as its element, and what moves that to some points.
function drawn(shape, box) {
  if (shape.kind === "dot" || shape.kind === "text") return labelled(shape, box);
  const node = svg({ circle: "circle", picture: "image" }[shape.kind] ?? "path", { href: shape.address });
  const placings = {
    circle: ([[cx, cy], [r]]) => ({ cx, cy, r }),
    picture: ([[x, y], [right, bottom]]) => ({ x, y, width: right - x, height: bottom - y }),
    strokes: (points) => ({ d: pathOf(points, (n) => (n % 2 ? "L" : "M")) }),
  };
  return [node, (points) => set(node, placings[shape.kind]?.(points) ?? { d: joined(points) })];
}

function panelOf({ box, title, shapes }, tracks) {
  const parts = shapes.map((shape) => drawn(shape, box));
  const nodes = parts.map(([node], n) => set(node, { class: `is-${shapes[n].kind} ${shapes[n].pen.replace(/\w+/g, "pen-$&")}` }));
  const node = svg("svg", { viewBox: box.join(" "), role: "img", "aria-label": title }, nodes);
  const draw = (places) => {
    const pixel = Math.max(box[2] / node.clientWidth, box[3] / node.clientHeight);
    if (!Number.isFinite(pixel)) return;
    const past = () => [...Array(Math.ceil(places[0])).keys(), places[0]].map((first) => [first, ...places.slice(1)]);
    shapes.forEach((shape, n) => {
      const settings = shape.kind === "trail" ? past() : [places];
      parts[n][1](settings.flatMap((each) => shape.tracks.flatMap((track) => pointsOf(tracks, track, each))), pixel);
      set(nodes[n], { opacity: pointsOf(tracks, shape.shown, places)[0][0] });
    });
  };
  return { node, draw };
}

function said(value, unit, say) {
  if (unit === "none") return "";
  return unit === "whole" ? say.figures(Math.round(value)) : say.reading(value, unit);
}

function sliderOf({ label, low, high, count, first, unit, seconds, captions }, say, redraw) {
  const step = captions.length ? 1 : "any";
  const input = html("input", { type: "range", min: low, max: high, step, value: first, oninput: () => (pause(), redraw()) });
  const [output, caption] = [html("b"), html("p", { class: "says", "aria-live": "polite" })];
  let frame = 0;
  const dress = (name) => player && fill(set(player, { title: say(name), "aria-label": say(name) }), icon(name));
  const pause = () => (cancelAnimationFrame(frame), (frame = 0), dress("play"));
  const play = () => {
    const from = input.valueAsNumber < high ? input.valueAsNumber : low;
    let began;
    const advance = (now) => {
      began ??= now;
      input.valueAsNumber = Math.min(from + ((now - began) / 1000 / seconds) * (high - low), high);
      redraw();
      if (input.valueAsNumber < high && input.isConnected) frame = requestAnimationFrame(advance);
      else pause();
    };
    frame = requestAnimationFrame(advance);
    dress("pause");
  };
  const player = seconds > 0 && iconButton("play", say("play"), () => (frame ? pause() : play()));
  const place = () => {
    const at = ((input.valueAsNumber - low) / (high - low || 1)) * (count - 1);
    fill(output, said(input.valueAsNumber, unit, say));
    set(input, { "aria-valuetext": output.textContent || null });
    if (captions.length && caption.textContent !== captions[Math.round(at)]) fill(caption, captions[Math.round(at)]);
    return at;
  };
  const node = html("div", { class: "moved" }, player, html("label", {}, html("span", {}, label, output), input), captions.length > 0 && caption);
  return { node, place };
}

// The pictures, and the sliders and readings that go with them.
export function movingDiagram({ sliders, panels, readings, tracks }, say) {
  const pictures = panels.map((panel) => panelOf(panel, tracks));
  const figures = readings.map(() => html("dd"));
  const redraw = () => {
    const places = handles.map(({ place }) => place());
    for (const { draw } of pictures) draw(places);
    readings.forEach(({ track, unit }, n) => {
      const [point] = pointsOf(tracks, track, places);
      fill(figures[n], unit === "bearing" ? said(bearingOf(point), "degrees", say) : said(point[0], unit, say));
    });
  };
  const handles = sliders.map((slider) => sliderOf(slider, say, redraw));
  const rows = readings.map(({ label, pen }, n) => html("div", {}, html("dt", { class: pen && `keyed pen-${pen}` }, label), figures[n]));
  const picture = html("div", { class: "panels" }, pictures.map(({ node }) => node));
  new ResizeObserver(redraw).observe(picture);
  return { picture, controls: html("div", { class: "movers" }, handles.map(({ node }) => node), html("dl", { class: "readings" }, rows)) };
}
