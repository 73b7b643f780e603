// Lights and labels the marks that a step names, dims the rest, and finds what a tap means.

import { svg } from "./dom.js";
import { between, covers, distance, dot, heading, inward, markAt, minus, outward, plus, times } from "./geometry.js";

const [LABEL_PIXELS, TAP_PIXELS] = [14, 12];
const measurer = document.createElement("canvas").getContext("2d");

const lying = (mark, poses) => (mark.part ? mark.runs.map((run) => run.map((at) => outward(poses[mark.part], at))) : mark.runs);
const pathOf = (runs) => runs.map((run) => `M${run.join("L")}${run.length > 1 ? "" : "h0"}`).join("");

function gapTo(runs, point) {
  const gaps = runs.flatMap((run) =>
    run.map((from, n) => {
      const to = run[n + 1] ?? from;
      const share = dot(minus(point, from), minus(to, from)) / distance(from, to) ** 2 || 0;
      return distance(point, between(from, to, Math.min(Math.max(share, 0), 1)));
    }),
  );
  return Math.min(...gaps);
}

/**
 * The printed mark in sight that is nearest a tap. A point wins over a line through it.
 * @param {import("./stage.js").Stage} stage
 * @param {Poses} poses
 * @param {Point} point
 */
export function markNear({ stack, state, pixel, light }, poses, point) {
  const present = stack.parts.filter(({ name }) => !state.lifted.includes(name));
  const top = present.findLastIndex((part) => covers(part, inward(poses[part.name], point)));
  const seen = present.slice(Math.max(top, 0)).map(({ name }) => name);
  const near = stack.legend
    .filter((mark) => seen.includes(mark.part) || light?.named.includes(mark.name))
    .map((mark) => ({ mark, gap: gapTo(lying(mark, poses), point) / pixel }))
    .filter(({ gap }) => gap < TAP_PIXELS);
  const rank = ({ mark, gap }) => gap - (mark.kind === "point" ? 6 : 0) + (mark.label ? 0 : 3);
  return near.sort((a, b) => rank(a) - rank(b))[0]?.mark;
}

/**
 * A veil with holes where the work is.
 * @param {import("./stage.js").Stage} stage
 * @param {Poses} poses
 * @param {Printed[]} marks
 */
function veil({ stack, state, pixel, light }, poses, marks) {
  const [x, y, width, height] = stack.box;
  const all = { x: x - 4 * width, y: y - 4 * height, width: 9 * width, height: 9 * height };
  const hole = (runs, size) => svg("path", { d: pathOf(runs), class: "hole", "stroke-width": size });
  const moving = stack.parts.filter(({ name, kind }) => kind !== "disc" && light.parts.includes(name));
  const mask = svg(
    "mask",
    { id: "work", maskUnits: "userSpaceOnUse", ...all },
    svg("rect", { ...all, fill: "white" }),
    marks.map((mark) => hole(lying(mark, poses), mark.kind === "scale" ? 0.11 * width : 5 * pixel)),
    state.focus.map((at) => hole([[at]], Math.max(0.13 * width, 50 * pixel))),
    moving.map(({ name, edges, pointer }) =>
      edges.length
        ? svg("path", { d: pathOf(lying({ part: name, runs: edges }, poses)), "fill-rule": "evenodd" })
        : pointer && hole(lying({ part: name, runs: [[[0, 0], pointer]] }, poses), 4 * pixel),
    ),
  );
  return [mask, svg("rect", { ...all, class: "veil", mask: "url(#work)" })];
}

// Where a label may point: the mark itself, or places along it, those near the work first.
function aimsOf(runs, focus, pixel) {
  const places = runs.flatMap((run) => (run.length === 2 ? Array.from({ length: 19 }, (_, n) => between(run[0], run[1], (n + 1) / 20)) : run));
  const few = places.filter((_, n) => n % Math.ceil(places.length / 24) === 0);
  const cost = (at) => (focus ? Math.abs(distance(at, focus) / pixel - 90) / 10 : 0);
  return few.map((at) => ({ at, cost: cost(at) }));
}

/**
 * Labels that keep in view, off each other and off the points that are worked.
 * @param {import("./stage.js").Stage} stage
 * @param {Poses} poses
 * @param {(Printed | Sketched)[]} marks
 */
function labels(stage, poses, marks) {
  const { state, pixel, centre } = stage;
  const room = times([stage.svg.clientWidth, stage.svg.clientHeight], 0.5);
  const onScreen = (at) => times(minus(at, centre), 1 / pixel);
  const worked = [...state.focus, ...marks.filter(({ kind }) => kind === "point").map((mark) => lying(mark, poses)[0][0])];
  const taken = [
    ...worked.map((at) => ({ at: onScreen(at), half: [20, 20] })),
    ...state.marks.map((mark) => ({ at: plus(onScreen(markAt(mark, poses)), [10, -10]), half: [20, 20] })),
    { at: [room[0] * (document.dir === "rtl" ? -1 : 1), room[1]], half: [55, 135] }, // the zoom buttons
  ];
  if (stage.light?.sketch.length) taken.push({ at: [0, -room[1]], half: [room[0], 26] }); // its key
  const { fontFamily } = getComputedStyle(stage.svg);
  measurer.font = `600 ${LABEL_PIXELS}px ${fontFamily}`;
  return marks.flatMap((mark) => {
    const half = [measurer.measureText(mark.label).width / 2 + 7, 11];
    let best = null;
    for (const aim of aimsOf(lying(mark, poses), state.focus.at(-1), pixel)) {
      const from = onScreen(aim.at);
      if (Math.abs(from[0]) > room[0] || Math.abs(from[1]) > room[1]) continue;
      for (const gap of [26, 48, 80]) {
        for (let angle = 0; angle < 360; angle += 30) {
          const way = heading(angle);
          const most = Math.max(...way.map(Math.abs));
          const at = plus(from, [way[0] * (gap + half[0] / most), way[1] * (gap + half[1] / most)]);
          const inside = [0, 1].every((n) => Math.abs(at[n]) + half[n] < room[n]);
          const free = taken.every((other) => [0, 1].some((n) => Math.abs(at[n] - other.at[n]) > half[n] + other.half[n]));
          // Outwards is away from the crowded middle.
          const cost = aim.cost + gap / 4 - (3 * dot(way, from)) / (Math.hypot(...from) || 1);
          if (inside && free && !(best?.cost <= cost)) best = { at, from, cost, foot: plus(from, times(way, gap)) };
        }
      }
    }
    if (!best) return [];
    taken.push({ at: best.at, half: plus(half, [3, 3]) });
    const [x, y] = best.at;
    const printed = "part" in mark;
    const quiet = printed && ![stage.tapped, ...(stage.light?.named ?? [])].includes(mark.name);
    return svg(
      "g",
      { class: printed ? "label" : "sketch-label", "data-label": mark.name, "data-quiet": quiet, transform: `translate(${centre}) scale(${pixel})` },
      svg("path", { d: pathOf([[best.from, best.foot]]) }),
      svg("rect", { x: x - half[0], y: y - half[1], width: 2 * half[0], height: 2 * half[1], rx: 5 }),
      svg("text", { x, y, direction: document.dir || "ltr", "font-size": LABEL_PIXELS }, mark.label),
    );
  });
}

/**
 * What goes under the ruler and the pencil marks, and what goes over them.
 * @param {import("./stage.js").Stage} stage
 * @param {Poses} poses
 */
export function spotlight(stage, poses) {
  const { stack, state, light, tapped, pixel } = stage;
  const among = (names) => stack.legend.filter(({ name, part }) => names?.includes(name) && !state.lifted.includes(part));
  const named = among([...(light?.named ?? []), tapped]);
  const quiet = among(light?.quiet).filter((mark) => !named.includes(mark));
  const lit = (mark) => {
    const runs = lying(mark, poses);
    const shared = { class: `lit ${mark.kind}`, "data-lit": mark.name, "data-quiet": quiet.includes(mark) };
    const [cx, cy] = runs[0][0];
    return mark.kind.startsWith("point") ? svg("circle", { ...shared, cx, cy, r: 5 * pixel }) : svg("path", { ...shared, d: pathOf(runs) });
  };
  // A pointer's name ("its tongue") says no more than the ring around it.
  const worded = named.filter(({ kind, label }) => label && kind !== "pointer");
  const all = [...quiet, ...named];
  const sketch = light?.sketch ?? [];
  const told = [...sketch, ...worded].filter(({ label }) => label).sort((a, b) => a.runs[0].length - b.runs[0].length);
  return {
    under: light && (all.length || sketch.length) ? veil(stage, poses, all) : [],
    over: [...all.map(lit), ...sketched(sketch, pixel), ...labels(stage, poses, [...told, ...quiet.filter(({ label }) => label && quiet.length < 3)])],
  };
}

/**
 * Points go over lines, and each line has a pale edge to part it from the ruler under it.
 * @param {Sketched[]} sketch
 * @param {number} pixel
 */
function sketched(sketch, pixel) {
  const [lines, points] = ["line", "point"].map((wanted) => sketch.filter(({ kind }) => kind === wanted));
  return [
    ...lines.map(({ runs }) => svg("path", { class: "sketch-edge", d: pathOf(runs) })),
    ...lines.map(({ name, runs, dashed }) => svg("path", { class: "sketch", "data-sketch": name, "data-dashed": dashed, d: pathOf(runs) })),
    ...points.map(({ name, runs: [[[cx, cy]]] }) => svg("circle", { class: "sketch", "data-sketch": name, cx, cy, r: 7 * pixel })),
  ];
}
