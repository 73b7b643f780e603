// Practice: the learner works the steps, and is told after each how it went.

import { button, fill, html, set, stepItem } from "./dom.js";
import { distance, dot, footOn, inward, minus, posesOf } from "./geometry.js";
import { faultIn } from "./marking.js";
import { parseReading } from "./speech.js";
import { glossed } from "./terms.js";
import { answerBox } from "./watch.js";

// An unfinished attempt outlasts a change of tab or language.
let underway = {};

/**
 * `desk` keeps how each stack lies and puts one on the stage.
 * @param {Playbook} book
 * @param {Lesson} lesson
 * @param {{ state(): State, pixel(): number, take(stack: number, task: Step): void, put(stack: number, state: State): void }} desk
 * @param {Say} say
 */
export function practice(book, lesson, desk, say) {
  const { steps } = lesson;
  const tasks = steps.flatMap((step, index) => (step.state ? [index] : []));
  const problem = JSON.stringify(steps.map((step) => [step.state?.turns, step.state?.focus]));
  if (underway.problem !== problem || underway.at === tasks.length) underway = { problem, done: [], at: 0 };
  const work = underway;
  const { done } = work;
  const list = html("ol", { class: "steps" });
  const verdict = html("div", { class: "verdict", role: "status" });
  const form = html("form", { class: "task", onsubmit: submit });
  const panel = html("div", { class: "practice" }, list, form, verdict);
  const faultOf = (n) => faultIn(book, steps[tasks[n]], done[n], say);

  function ask() {
    const index = tasks[work.at] ?? steps.length;
    const step = steps[index];
    const since = tasks[work.at - 1] ?? -1;
    const items = steps.slice(0, index + 1).map((each, n) => {
      const text = each.task ?? each.text;
      const wrong = n < index && each.state && faultOf(tasks.indexOf(n));
      const attributes = { "aria-current": n === index && "step", class: wrong ? "wrong" : n <= since ? "past" : null };
      const title = n === index && each.chapter && html("small", { class: "aim" }, each.chapter);
      return stepItem(say.figures(n + 1), n === index ? [title, ...glossed(text, book.terms)] : text, attributes);
    });
    // The sums after the last reading would give the answer away.
    fill(list, step ? items : items.slice(0, since + 1));
    fill(verdict);
    fill(form);
    if (!step) return check();
    desk.take(step.stack, step);
    const fields = step.answers.map(({ unit }, n) => {
      const hint = step.answers.length > 1 ? say("nth_reading", { n: n + 1 }) : say(unit === "zodiac" ? "your_longitude" : "your_reading");
      return html("input", { name: "reading", dir: "ltr", autocomplete: "off", maxlength: 30, placeholder: hint, "aria-label": hint });
    });
    fill(
      form,
      fields,
      html("button", { class: "primary", "data-do": "done" }, say("done")),
      button("check", say("check"), check, { disabled: !work.at }),
      button("show", say("show_me"), () => desk.put(step.stack, recorded(step))),
    );
    reveal();
  }

  function reveal() {
    // After the next frame, since at first the panel is not yet on the page.
    requestAnimationFrame(() => (verdict.hasChildNodes() ? verdict : form).scrollIntoView({ block: "nearest" }));
  }

  function submit(event) {
    event.preventDefault();
    const fields = [...form.querySelectorAll("input")];
    const unread = fields.find((field) => isNaN(parseReading(field.value)));
    if (unread) {
      fill(verdict, html("p", { class: "error" }, say("type_reading")));
      return set(unread, { "aria-invalid": "true" }).focus();
    }
    const n = work.at;
    done[n] = { state: structuredClone(desk.state()), typed: fields.map((field) => field.value), pixel: desk.pixel() };
    settle(n);
    // After a step is done again, the later ones that were right still stand.
    for (work.at++; done[work.at] && !faultOf(work.at); work.at++) replay(work.at);
    ask();
    if (work.at < tasks.length) comment(n);
    refocus();
  }

  function comment(n) {
    if (faultOf(n)) return blame(n);
    const rough = faultIn(book, steps[tasks[n]], { ...done[n], pixel: 0 }, say);
    fill(verdict, html("p", { class: "right" }, say(rough ? "step_near" : "step_right", { n: tasks[n] + 1 })));
  }

  function replay(n) {
    const step = steps[tasks[n]];
    desk.put(step.stack, faultOf(n) ? structuredClone(done[n].state) : recorded(step));
  }

  function refocus() {
    (verdict.querySelector("button") ?? form.querySelector("button"))?.focus({ preventScroll: true });
  }

  // A step that was near enough is made exact, so that small slips do not add up against later ones.
  function settle(n) {
    const step = steps[tasks[n]];
    const state = structuredClone(done[n].state);
    if (!faultOf(n)) {
      const right = recorded(step);
      for (const name of step.does.on ? [step.does.on] : step.does.parts) state.turns[name] = right.turns[name];
      if (step.does.bead) state.bead = right.bead;
      state.marks = right.marks;
      if (state.ruler && right.ruler) {
        const [a, b] = state.ruler.map((at) => footOn(right.ruler, at));
        state.ruler = distance(a, b) < 3 ? right.ruler : dot(minus(b, a), minus(right.ruler[1], right.ruler[0])) > 0 ? [a, b] : [b, a];
      }
    }
    desk.put(step.stack, state);
  }

  function recorded(step) {
    const stack = book.stacks[step.stack];
    const state = structuredClone(step.state);
    const film = posesOf(stack, state)[stack.film];
    state.marks = state.marks.map(({ name, at, rides }) => (rides ? { name, on: stack.film, at: inward(film, at) } : { name, at }));
    return state;
  }

  function blame(n) {
    const number = { n: tasks[n] + 1 };
    const retry = () => {
      for (let later = done.length - 1; later >= n; later--) desk.put(steps[tasks[later]].stack, structuredClone(done[later].state));
      work.at = n;
      ask();
      refocus();
    };
    const words = html("p", { class: "error" }, html("b", {}, say("went_wrong", number)), " ", faultOf(n));
    fill(verdict, words, button("retry", say("retry", number), retry, { class: "primary" }));
  }

  function check() {
    const n = done.slice(0, work.at).findIndex((_, each) => faultOf(each));
    const finished = work.at === tasks.length;
    if (n >= 0) blame(n);
    else fill(verdict, html("p", { class: "right" }, say(finished ? "all_right" : "right_so_far")), finished && answerBox(lesson, say));
    reveal();
  }

  for (let n = 0; n < work.at; n++) replay(n);
  ask();
  // Readings that appear above take room from the task.
  requestAnimationFrame(() => panel.parentElement && new ResizeObserver(reveal).observe(panel.parentElement));
  return panel;
}
