// Watch: the recorded steps, played forwards and backwards.

import { writeAddress } from "./address.js";
import { Contents, lightOf } from "./chapters.js";
import { button, fill, html, icon, iconButton, paragraphs, set, smallPrint } from "./dom.js";
import { atRest, between, inward, markAt, posesOf, wrap } from "./geometry.js";
import { present } from "./presenter.js";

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
  const [before, after] = [posesOf(stack, from), posesOf(stack, to)];
  const marks = to.marks.flatMap((mark) => {
    const old = from.marks.find(({ name }) => name === mark.name);
    if (!old) return [];
    if (!mark.rides) return [{ ...mark, at: between(old.at, mark.at, share) }];
    const on = stack.film;
    return [{ ...mark, on, at: between(inward(before[on], markAt(old, before)), inward(after[on], mark.at), share) }];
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
 * @param {Element} [course] a link to why the instrument works
 */
export function watch(book, lesson, stage, say, address, course) {
  const { steps } = lesson;
  const end = steps.length + 1;
  let place = 0;
  let timer = null;
  let frame = null;

  // The last thing that the hand did up to a place; before any, the first stack at rest.
  // The result goes back to the reading that gave it.
  function scene(at) {
    const last = steps.slice(0, at).findLastIndex((each) => each.state);
    const index = at === end ? (lesson.climax ?? last) : last;
    const step = steps[index];
    const stack = book.stacks[(step ?? steps.find((each) => each.state))?.stack];
    const light = step && (at === end || index === at - 1) ? lightOf(book, steps, index) : null;
    return { stack, state: step?.state ?? atRest(), light };
  }

  function move(animate) {
    const { stack, state: to, light } = scene(place);
    if (!stack) return;
    cancelAnimationFrame(frame);
    if (!animate || matchMedia("(prefers-reduced-motion: reduce)").matches) return stage.show(stack, to, light);
    const earlier = steps.slice(0, place - 1).findLast((step) => book.stacks[step.stack] === stack);
    const from = stage.stack === stack ? stage.state : (earlier?.state ?? atRest());
    // What both steps sketch stays in sight, so that the parts are seen to move onto it.
    const sketch = light?.sketch.filter(({ name }) => stage.light?.sketch.some((each) => each.name === name)) ?? [];
    const meanwhile = sketch.length ? { named: [], quiet: [], parts: light.parts, sketch } : null;
    const started = performance.now();
    const tick = () => {
      const share = (performance.now() - started) / MOVE_MS;
      if (share >= 1 || from === to) {
        stage.show(stack, to, light);
        if (stage.zoom > 1 && to.focus.length) stage.look(stage.zoom, to.focus.at(-1));
        return;
      }
      stage.show(stack, blend(stack, from, to, share * share * (3 - 2 * share)), meanwhile);
      frame = requestAnimationFrame(tick);
    };
    tick();
  }

  function go(to, animate = true, unfold = false) {
    place = steps.length ? Math.min(Math.max(to, 0), end) : end;
    const item = contents.open(place, unfold);
    set(opening, { hidden: place > 0 || !steps.length });
    set(answer, { hidden: place < end });
    set(scroller, { "data-place": place && steps.length ? "working" : "start" });
    slider.value = place;
    const now = place === end ? answer : item;
    counter.textContent = place === end ? say("result") : place ? say("step_of", { n: place, count: steps.length }) : say("steps", { count: steps.length });
    const chapter = contents.chapterAt(place);
    const heading = chapter?.indices[0] === place - 1 ? [chapter.title, chapter.why] : [];
    spoken.textContent = [...heading, now !== chapter?.node && now?.textContent].filter(Boolean).join(" ");
    requestAnimationFrame(() => {
      // The chapter's title and why stay in sight for as long as the step does too.
      const top = now ? Math.max((chapter?.node ?? now).offsetTop - 40, now.offsetTop + Math.min(now.offsetHeight + 30 - scroller.clientHeight, 0)) : 0;
      scroller.scrollTo({ top, behavior: animate ? "smooth" : "instant" });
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
    go(contents.beside(place === end ? 0 : place, 1));
    if (place === end) playing(false);
    else timer = setTimeout(advance, MOVE_MS + Math.min(30 * steps[place - 1].text.length, 5000));
  }

  const jump = (to, unfold = false) => {
    playing(false);
    go(to, true, unfold);
  };
  const turn = (by) => jump(contents.beside(place, by));
  const contents = new Contents(book, lesson, say, jump);
  const answer = answerBox(lesson, say);
  const [first, ...rest] = lesson.found;
  const opening = html(
    "div",
    { class: "opening" },
    first && html("div", { class: "upshot" }, html("p", {}, first), rest.length > 0 && html("details", {}, html("summary", {}, say("whole_result")), paragraphs(rest))),
    html("p", {}, say(stage.root.isConnected ? "how_watch" : "how_read")),
    html("div", { class: "starts" }, button("begin", say("begin"), () => (turn(1), next.focus({ preventScroll: true })), { class: "primary" }), course),
  );
  const next = iconButton("next", say("next"), () => turn(1));
  const play = iconButton("play", say("play"), () => playing(!timer));
  const slider = html("input", { type: "range", min: 0, max: end, "aria-label": say("progress"), oninput: () => jump(+slider.value, true) });
  const counter = html("span", { class: "counter" });
  const spoken = html("p", { class: "spoken", "aria-live": "polite" });
  const given = smallPrint(lesson.given);
  const scroller = html("div", { class: "scroller watching", tabindex: 0, role: "group", "aria-label": say("working_steps") }, opening, given, contents.root, answer);
  if (course) answer.append(html("p", {}, course.cloneNode(true)));
  const controls = html(
    "div",
    { class: "controls", hidden: !steps.length },
    iconButton("first", say("first"), () => jump(0)),
    iconButton("back", say("back"), () => turn(-1)),
    play,
    next,
    iconButton("last", say("last"), () => jump(end)),
    counter,
    slider,
  );
  const panel = html("div", { class: "work" }, controls, scroller, spoken);

  present(panel, book.rtl, turn);
  go(parseInt(address.step) || 0, false, true);
  return panel;
}
