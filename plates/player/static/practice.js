// Practice: the learner works the steps, and is told which one first went wrong.

import { button, fill, html, set, stepItem } from "./dom.js";
import { distance, dot, footOn, inward, minus, posesOf } from "./geometry.js";
import { faultIn } from "./marking.js";
import { parseReading } from "./speech.js";
import { answerBox } from "./watch.js";

// An unfinished attempt outlasts a change of tab or language.
let underway = {};

/**
 * `desk` keeps how each stack lies and puts one on the stage.
 * @param {Playbook} book
 * @param {Lesson} lesson
 * @param {{ state(): State, take(stack: number, task: Step): void, put(stack: number, state: State): void }} desk
 * @param {Say} say
 */
export function practice(book, lesson, desk, say) {
  const { steps } = lesson;
  const tasks = steps.flatMap((step, index) => (step.state ? [index] : []));
  const problem = JSON.stringify(steps.map((step) => [step.state?.turns, step.state?.focus]));
  if (underway.problem !== problem || underway.done.length === tasks.length) underway = { problem, done: [] };
  const { done } = underway;
  const list = html("ol", { class: "steps" });
  const verdict = html("div", { class: "verdict", role: "status" });
  const form = html("form", { class: "task", onsubmit: submit });
  const panel = html("div", { class: "practice" }, list, form, verdict);

  function ask() {
    const index = tasks[done.length] ?? steps.length;
    const step = steps[index];
    const since = tasks[done.length - 1] ?? -1;
    const items = steps.slice(0, index + 1).map((each, n) => {
      const attributes = { "aria-current": n === index && "step", class: n <= since ? "past" : null };
      return stepItem(say.figures(n + 1), each.task ?? each.text, attributes);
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
      button("check", say("check"), check, { disabled: !done.length }),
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
    done.push({ state: structuredClone(desk.state()), typed: fields.map((field) => field.value) });
    settle(done.length - 1);
    ask();
    refocus();
  }

  function refocus() {
    (verdict.querySelector("button") ?? form.querySelector("button"))?.focus({ preventScroll: true });
  }

  // A step that was near enough is made exact, so that small slips do not add up against later ones.
  function settle(n) {
    const step = steps[tasks[n]];
    const state = structuredClone(done[n].state);
    if (!faultIn(book, step, done[n], say)) {
      const right = recorded(step);
      for (const name of step.does.parts) state.turns[name] = right.turns[name];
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

  function check() {
    const faults = done.map((attempt, n) => faultIn(book, steps[tasks[n]], attempt, say));
    const n = faults.findIndex(Boolean);
    if (n < 0) {
      const finished = done.length === tasks.length;
      fill(verdict, html("p", { class: "right" }, say(finished ? "all_right" : "right_so_far")), finished && answerBox(lesson, say));
    } else {
      const number = { n: tasks[n] + 1 };
      const retry = () => {
        for (const [later, { state }] of [...done.entries()].slice(n).reverse()) desk.put(steps[tasks[later]].stack, state);
        done.length = n;
        ask();
        refocus();
      };
      list.children[tasks[n]].classList.add("wrong");
      const words = html("p", { class: "error" }, html("b", {}, say("went_wrong", number)), " ", faults[n]);
      fill(verdict, words, button("retry", say("retry", number), retry, { class: "primary" }));
    }
    reveal();
  }

  done.forEach((_, n) => settle(n));
  ask();
  return panel;
}
