// Compares what a learner did in one step with what the recorded hand did.

import { bearing, covers, cross, distance, heading, inward, markAt, minus, outward, posesOf, wrap } from "./geometry.js";
import { parseReading } from "./speech.js";

// What a thumb can place, and what an eye can read, on a screen.
const [SLIP_PIXELS, READ_PIXELS] = [9, 4];
const ANGLES = ["zodiac", "degrees", "signed"];

/**
 * What went wrong, in words, or nothing if the step was done well enough.
 * `pixel` is the millimetres to a pixel as the step was done: a small picture is given more leeway.
 * @param {Playbook} book
 * @param {Step} step
 * @param {{ state: State, typed: string[], pixel?: number }} attempt
 * @param {Say} say
 */
export function faultIn(book, step, { state, typed, pixel = 0 }, say) {
  const leeway = Math.max(book.leeway, SLIP_PIXELS * pixel);
  const stack = book.stacks[step.stack];
  const [mine, right] = [posesOf(stack, state), posesOf(stack, step.state)];
  const angle = (gap) => say.reading(Math.abs(gap), "degrees");
  const length = (gap) => say("mm", { n: +gap.toFixed(1) });

  for (const { name, label, pin } of stack.parts.filter(({ name }) => name === step.does.clears)) {
    const [off, out] = [step.state.lifted.includes(name), step.state.pulled.includes(pin)];
    if (state.lifted.includes(name) !== off) return say(off ? "fault_not_lifted" : "fault_lifted", { part: label });
    if (state.pulled.includes(pin) !== out) return say(out ? "fault_not_pulled" : "fault_pulled", { part: label });
  }
  for (const part of stack.parts.filter(({ name }) => step.does.parts.includes(name))) {
    // Any turn will do that shows the points.
    if (step.does.aside) {
      if (step.state.focus.some((at) => covers(part, inward(mine[part.name], at)))) return say("fault_covers", { part: part.label });
      continue;
    }
    const [a, b] = [mine[part.name], right[part.name]];
    const gap = part.pointer ? wrap(a.turn - b.turn) : distance(a.at, b.at);
    // A slip is measured where the eye is: at the carried point, or else at the pointer.
    const arm = step.does.carries ? minus(step.does.carries, b.at) : part.pointer;
    const slip = arm ? (Math.abs(gap) * Math.PI * Math.hypot(...arm)) / 180 : gap;
    if (slip > leeway) return say("fault_part", { part: part.label, gap: part.pointer ? angle(gap) : length(gap) });
  }
  if (step.does.bead) {
    const gap = Math.abs(state.bead - step.state.bead);
    if (gap > leeway) return say("fault_bead", { gap: length(gap) });
  }
  if (step.does.ruler) {
    if (!state.ruler) return say("fault_no_ruler");
    const [own, wanted] = [state.ruler, step.state.ruler].map(([a, b]) => bearing(minus(b, a)));
    const slant = wrap(2 * (own - wanted)) / 2;
    const gap = Math.abs(cross(heading(own), minus(step.state.ruler[0], state.ruler[0])));
    if (gap > leeway) return say("fault_ruler", { gap: length(gap) });
    if (Math.abs(slant) > Math.max(book.leeway, 0.6 * leeway)) return say("fault_ruler", { gap: angle(slant) });
  }
  const { on } = step.does;
  for (const { name, at: recorded } of step.does.marks.map((index) => step.state.marks[index])) {
    const at = on ? outward(mine[on], inward(right[on], recorded)) : recorded;
    const gap = Math.min(...state.marks.map((mark) => markAt(mark, mine)).flatMap((own) => [at, step.does.twin ?? at].map((place) => distance(own, place))));
    if (!isFinite(gap)) return say("fault_no_mark", { name });
    if (gap > Math.max(1.5 * book.leeway, leeway)) return say("fault_mark", { name, gap: length(gap) });
  }
  for (const [index, { value, unit, margin }] of step.answers.entries()) {
    const gap = parseReading(typed[index]) - value;
    if (!(Math.abs(ANGLES.includes(unit) ? wrap(gap) : gap) <= margin * Math.max(1, (READ_PIXELS * pixel) / book.leeway))) {
      return say("fault_reading", { typed: typed[index], value: say.reading(value, unit) });
    }
  }
  return null;
}
