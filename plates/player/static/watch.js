// Watch: the recorded steps, played forwards and backwards.

import { writeAddress } from "./address.js";
import { fill, html, icon, iconButton, paragraphs, set, smallPrint, stepItem } from "./dom.js";
import { atRest, between, wrap } from "./geometry.js";

const MOVE_MS = 900;

/**
 * @param {Stack} stack
 * @param {State} from
 * @param {State} to
 * @param {number} share
 * @returns {State}
 */
function blend(stack, from, to, share) {
  /** @type {State["turns"]} */
  const turns = {};
  for (const { name, kind } of stack.parts) {
    const [start, end] = [from.turns[name] ?? 0, to.turns[name] ?? 0];
    turns[name] = start + share * (kind === "slider" ? end - start : wrap(end - start));
  }
  const ruler = from.ruler && to.ruler ? from.ruler.map((at, end) => between(at, to.ruler[end], share)) : to.ruler;
  const bead = to.bead == null ? null : (from.bead ?? 0) + share * (to.bead - (from.bead ?? 0));
  const marks = to.marks.flatMap((mark) => {
    const old = from.marks.find(({ name }) => name === mark.name);
    return old ? [{ ...mark, at: between(old.at, mark.at, share) }] : [];
  });
  return { ...atRest(), turns, ruler, bead, marks, lifted: to.lifted, pulled: to.pulled };
}

export function answerBox(lesson, say) {
  return html("section", { class: "answer" }, html("h2", {}, say("result")), paragraphs(lesson.found));
}

/**
 * @param {Playbook} book
 * @param {Lesson} lesson
 * @param {import("./stage.js").Stage} stage
 * @param {Say} say
 * @param {Address} address
 */
export function watch(book, lesson, stage, say, address) {
  const { steps } = lesson;
  const end = steps.length + 1;
  let place = 0;
  let timer = null;
  let frame = null;

  // The last thing that the hand did up to a place; before any, the first stack at rest.
  function scene(at) {
    const step = steps.slice(0, at).findLast((each) => each.state);
    const stack = book.stacks[(step ?? steps.find((each) => each.state))?.stack];
    return { stack, state: step?.state ?? atRest() };
  }

  function move(animate) {
    const { stack, state: to } = scene(place);
    if (!stack) return;
    cancelAnimationFrame(frame);
    if (!animate || matchMedia("(prefers-reduced-motion: reduce)").matches) return stage.show(stack, to);
    const earlier = steps.slice(0, place - 1).findLast((step) => book.stacks[step.stack] === stack);
    const from = stage.stack === stack ? stage.state : (earlier?.state ?? atRest());
    const started = performance.now();
    const tick = () => {
      const share = (performance.now() - started) / MOVE_MS;
      if (share >= 1 || from === to) {
        stage.show(stack, to);
        if (stage.zoom > 1 && to.focus.length) stage.look(stage.zoom, to.focus.at(-1));
        return;
      }
      stage.show(stack, blend(stack, from, to, share * share * (3 - 2 * share)));
      frame = requestAnimationFrame(tick);
    };
    tick();
  }

  function go(to, animate = true) {
    place = steps.length ? Math.min(Math.max(to, 0), end) : end;
    items.forEach((item, index) => set(item, { "aria-current": index + 1 === place && "step" }));
    set(answer, { hidden: place < end });
    set(scroller, { "data-place": place && steps.length ? "working" : "start" });
    slider.value = place;
    const now = place === end ? answer : items[place - 1];
    counter.textContent = place === end ? say("result") : place ? say("step_of", { n: place, count: steps.length }) : say("steps", { count: steps.length });
    spoken.textContent = now?.textContent ?? "";
    requestAnimationFrame(() => {
      const above = Math.max(0, Math.min(0.3 * scroller.clientHeight, scroller.clientHeight - now?.offsetHeight));
      scroller.scrollTo({ top: now ? now.offsetTop - above : 0, behavior: animate ? "smooth" : "instant" });
    });
    writeAddress({ step: (steps.length && place) || null });
    move(animate);
  }

  function playing(on) {
    clearTimeout(timer);
    timer = on ? setTimeout(advance, 0) : null;
    const label = say(on ? "pause" : "play");
    fill(set(play, { title: label, "aria-label": label }), icon(on ? "pause" : "play"));
  }

  function advance() {
    if (!panel.isConnected) return;
    go(place === end ? 1 : place + 1);
    if (place === end) playing(false);
    else timer = setTimeout(advance, MOVE_MS + Math.min(30 * steps[place - 1].text.length, 5000));
  }

  const jump = (to) => {
    playing(false);
    go(to);
  };
  const items = steps.map((step, index) =>
    stepItem(say.figures(index + 1), step.text, { class: step.state ? null : "sum", onclick: () => jump(index + 1) }),
  );
  const answer = answerBox(lesson, say);
  const play = iconButton("play", say("play"), () => playing(!timer));
  const slider = html("input", { type: "range", min: 0, max: end, "aria-label": say("progress"), oninput: () => jump(+slider.value) });
  const counter = html("span", { class: "counter" });
  const spoken = html("p", { class: "spoken", "aria-live": "polite" });
  const given = smallPrint(lesson.given);
  const scroller = html("div", { class: "scroller watching" }, given, html("ol", { class: "steps" }, items), answer);
  const controls = html(
    "div",
    { class: "controls", hidden: !steps.length },
    iconButton("first", say("first"), () => jump(0)),
    iconButton("back", say("back"), () => jump(place - 1)),
    play,
    iconButton("next", say("next"), () => jump(place + 1)),
    iconButton("last", say("last"), () => jump(end)),
    counter,
    slider,
  );
  const panel = html("div", { class: "work" }, controls, scroller, spoken);

  // Page Up and Page Down are what a presenter's clicker sends.
  const keys = (event) => {
    if (!panel.isConnected) return removeEventListener("keydown", keys);
    const forward = book.rtl ? -1 : 1;
    const by = { ArrowRight: forward, ArrowLeft: -forward, PageDown: 1, PageUp: -1 }[event.key];
    if (!by || event.altKey || event.target.closest("input, select")) return;
    event.preventDefault();
    jump(place + by);
  };
  addEventListener("keydown", keys);
  go(parseInt(address.step) || 0, false);
  return panel;
}
