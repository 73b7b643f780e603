// Try: the tools, the readings, and either free handling or practice.

import { linkTo, writeAddress } from "./address.js";
import { chaptersOf } from "./chapters.js";
import { button, fill, html, set, smallPrint, stepItem } from "./dom.js";
import { atRest, distance, readFamily, readGauge } from "./geometry.js";
import { Hands } from "./hands.js";
import { practice } from "./practice.js";
import { present } from "./presenter.js";
import { glossed } from "./terms.js";

const capital = (text) => text[0].toUpperCase() + text.slice(1);

// A bench from the address. Only numbers and short names are taken from it.
function restored(text, book) {
  const number = (value) => (Number.isFinite(value) && Math.abs(value) < 1e6 ? value : 0);
  const point = ([x, y]) => [number(x), number(y)];
  try {
    const { index, turns, ruler, bead, marks, zoom, centre } = JSON.parse(text);
    const stack = book.stacks[number(index)];
    const state = {
      ...atRest(),
      turns: Object.fromEntries(stack.parts.map(({ name }) => [name, number(turns[name])])),
      ruler: ruler && distance(point(ruler[0]), point(ruler[1])) ? [point(ruler[0]), point(ruler[1])] : null,
      bead: stack.bead && number(bead),
      marks: marks.slice(0, 26).map(({ name, at }) => ({ name: String(name).slice(0, 3), at: point(at), on: stack.film })),
    };
    return { index: number(index), state, zoom: number(zoom), centre: point(centre) };
  } catch {
    return null;
  }
}

/**
 * `another` sets a new problem, where there is a server to ask for one.
 * @param {Playbook} book
 * @param {Lesson} lesson
 * @param {import("./stage.js").Stage} stage
 * @param {Say} say
 * @param {Address} address
 * @param {(() => void) | undefined} another
 */
export function handle(book, lesson, stage, say, address, another) {
  const practising = address.mode === "practice";
  const used = [...new Set(lesson.steps.filter((step) => step.state).map((step) => step.stack))];
  const states = book.stacks.map((stack) => {
    const turning = stack.parts.filter((part) => part.pointer);
    // Spread the pointers, so that each can be taken hold of.
    const turns = turning.length > 1 ? Object.fromEntries(turning.map(({ name }, n) => [name, -35 * n])) : {};
    return { ...atRest(), turns, bead: stack.bead ? 0.45 * stack.box[2] : null };
  });
  // Open on the chosen instrument's busiest face.
  const use = (n) => lesson.steps.filter((step) => step.stack === n).length + (book.stacks[n].instrument === address.instrument ? 1000 : 0);
  let index = [...used].sort((a, b) => use(b) - use(a))[0];
  let reading = !practising;
  let waiting = null;

  const readings = html("dl", { class: "readings" });
  const clearing = html("div", { class: "clearing" });
  let cleared = null;
  const showClearing = () => {
    const { stack, state } = stage;
    const lifts = stack.parts.filter(({ name }) => stack.lifts.includes(name));
    const pins = stack.parts.filter(({ name }) => stack.pins.includes(name));
    if (cleared !== stack) {
      fill(
        clearing,
        lifts.map(({ name, label }) => button(`lift-${name}`, say("lift", { part: label }), () => hands.toggleLifted(name))),
        pins.map(({ name, label, pin }) => button(`pin-${name}`, say("pull_pin", { part: label }), () => hands.togglePin(pin))),
      );
    }
    cleared = stack;
    const pressed = [...lifts.map(({ name }) => state.lifted.includes(name)), ...pins.map(({ pin }) => state.pulled.includes(pin))];
    pressed.forEach((on, n) => set(clearing.children[n], { "aria-pressed": String(on) }));
  };
  const onmove = () => {
    showClearing();
    // The ruler and dividers have no scale of their own to be read by eye.
    const gauges = stage.stack.gauges.filter(({ source }) => reading || source === "length" || source === "reach");
    const rows = gauges.map((gauge) => ({ gauge, value: readGauge(gauge, stage.stack, stage.state) }));
    // A dash holds the row's place, so that the panel does not jump as the mark moves.
    const among = (reading && stage.state.marks.length ? stage.stack.families : []).map((family) => {
      const value = Math.round(2 * readFamily(family, stage.stack, stage.state)) / 2;
      const figure = html("dd", { "data-gauge": `family ${family.name}` }, isFinite(value) ? say.reading(value, "degrees") : "–");
      return html("div", {}, html("dt", {}, family.label), figure);
    });
    fill(
      readings,
      rows.filter(({ gauge, value }) => isFinite(value) || gauge.source.startsWith("edge")).map(({ gauge, value }) => {
        const figure = html("dd", { "data-gauge": `${gauge.source} ${gauge.name}` }, isFinite(value) ? say.reading(value, gauge.unit) : "–");
        return html("div", {}, html("dt", {}, gauge.label), figure);
      }),
      among,
    );
    set(tools.ruler, { "aria-pressed": String(!!stage.state.ruler) });
    set(tools.readings, { "aria-pressed": String(reading) });
    set(tools.pencil, { "aria-pressed": String(hands.pencil) });
    set(tools.parallel, { disabled: !stage.state.ruler || !stage.stack.parts.some((part) => part.pointer) });
    set(tools.rub, { disabled: !stage.state.marks.length });
  };
  const remember = () => {
    const { turns, ruler, bead, marks } = stage.state;
    const bench = { index, turns, ruler, bead, marks, zoom: stage.zoom, centre: stage.centre };
    const short = (_, value) => (typeof value === "number" ? +value.toFixed(3) : value);
    if (!practising && stage.root.isConnected) writeAddress({ bench: JSON.stringify(bench, short) });
  };
  const spoken = html("p", { class: "spoken", "aria-live": "polite" });
  const hands = new Hands(stage, say, onmove, () => {
    spoken.textContent = [...readings.children].map((row) => `${row.firstChild.textContent}: ${row.lastChild.textContent}`).join("; ");
    remember();
  });
  const pencil = (event) => {
    // A key press has no place to point at, so the mark starts in the middle.
    if (!event.detail) return hands.addMark(stage.centre);
    hands.pencil = !hands.pencil;
    stage.caption.textContent = hands.pencil ? say("tap_to_mark") : "";
    onmove();
  };
  const tools = {
    ruler: button("ruler", say("ruler"), () => hands.toggleRuler()),
    parallel: button("parallel", say("parallel"), () => hands.parallel(), { title: say("parallel_hint") }),
    pencil: button("pencil", say("pencil"), pencil),
    rub: button("rub", say("rub_out"), () => hands.rubOut()),
    readings: button("readings", say("readings"), () => {
      reading = !reading;
      onmove();
    }),
  };
  const desk = {
    state: () => states[index],
    pixel: () => Math.max(hands.coarsest, stage.pixel),
    take(stack, task) {
      index = stack;
      Object.assign(hands, { task, pencil: false, coarsest: 0 });
      // The nudge buttons start on what the step moves.
      if (task) Object.assign(hands, { key: task.does.bead ? "bead" : task.does.parts[0], nudged: null });
      Object.assign(states[index], { focus: [], guides: [] });
      stage.caption.textContent = "";
      stage.show(book.stacks[index], states[index]);
    },
    put(stack, state) {
      index = stack;
      states[index] = { ...state, bead: state.bead ?? states[index].bead };
      stage.show(book.stacks[index], states[index]);
    },
  };

  function freely() {
    const saved = restored(address.bench, book);
    desk.put(saved?.index ?? index, saved?.state ?? states[index]);
    if (saved) stage.look(saved.zoom, saved.centre);
    stage.onlook = () => {
      clearTimeout(waiting);
      waiting = setTimeout(remember, 300);
    };
    const options = used.map((n) => html("option", { value: n, selected: n === index }, capital(book.stacks[n].name)));
    const chooser = html("select", { "aria-label": say("part"), onchange: () => desk.take(+chooser.value) }, options);
    const turnTo = (step) => step.state && desk.take((chooser.value = step.stack));
    const items = lesson.steps.map((step, n) =>
      stepItem(say.figures(n + 1), step.text, { class: step.state ? null : "sum", onclick: () => turnTo(step) }),
    );
    const chapters = chaptersOf(lesson.steps).map(({ title, why, indices, folded }) => {
      const list = html("ol", { class: "steps" }, indices.map((n) => items[n]));
      const sums = folded && html("details", { class: "sums" }, html("summary", {}, say("sums", { count: indices.length })), list);
      return html("section", {}, title && html("h2", {}, title), why && html("p", { class: "why" }, glossed(why, book.terms)), sums || list);
    });
    return [used.length > 1 && chooser, html("div", { class: "free" }, chapters)];
  }

  const link = (mode, label, onclick) =>
    html("a", { ...linkTo({ mode, bench: null }), "data-do": mode ?? "free", "aria-current": practising === !!mode && "page", ...(onclick && { onclick }) }, label);
  const setProblem = another && ((event) => (event.preventDefault(), another()));
  const modes = html("nav", { class: "modes", "aria-label": say("try") }, link(null, say("free")), link("practice", say(practising && another ? "new_problem" : "practice"), setProblem));
  const help = html("details", { class: "help" }, html("summary", {}, say("how")), html("p", {}, say("how_pointer")), html("p", {}, say("how_nudge")), book.stacks.some((stack) => stack.square) && html("p", {}, say("how_dividers")), html("p", {}, say("how_keys")));
  const given = smallPrint(lesson.given);
  const body = practising ? practice(book, lesson, desk, say) : freely();
  const scroller = html("div", { class: "scroller", tabindex: 0, role: "group", "aria-label": say("working_steps") }, help, given, body);
  const panel = html("div", { class: "work" }, html("div", { class: "tools" }, Object.values(tools)), clearing, readings, modes, scroller, spoken);
  present(panel, book.rtl);
  return panel;
}
