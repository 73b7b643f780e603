// A lesson's steps under their chapters. One chapter is open at a time, and sums stay folded.

import { button, fill, html, set, stepItem } from "./dom.js";
import { glossed } from "./terms.js";

/**
 * Runs of steps, by index. A chapter of sums alone is folded, unless the lesson is nothing else.
 * @param {Step[]} steps
 */
export function chaptersOf(steps) {
  const runs = [];
  steps.forEach(({ chapter, why }, index) => {
    if (!index || runs.at(-1).title !== chapter || runs.at(-1).why !== why) runs.push({ title: chapter, why, indices: [] });
    runs.at(-1).indices.push(index);
  });
  const worked = steps.some((step) => step.state);
  return runs.map((run) => ({ ...run, folded: worked && run.indices.every((index) => !steps[index].state) }));
}

/**
 * What a step lights: its own marks, and more quietly the others that its chapter works with.
 * @param {Playbook} book
 * @param {Step[]} steps
 * @param {number} index
 * @returns {Light}
 */
export function lightOf(book, steps, index) {
  const step = steps[index];
  const { indices, title } = chaptersOf(steps).find((each) => each.indices.includes(index));
  const others = title ? indices.filter((n) => steps[n].stack === step.stack).flatMap((n) => steps[n].marks) : [];
  const { legend, parts } = book.stacks[step.stack];
  const quiet = legend.filter(({ name, kind }) => others.includes(name) && (kind === "line" || kind === "point"));
  const carriers = legend.filter(({ name }) => step.marks.includes(name)).map(({ part }) => part);
  // A reading is taken against whatever was last laid.
  const laid = steps.slice(0, index + 1).findLast((each) => each.stack === step.stack && each.does.parts.length)?.does.parts ?? [];
  const threads = parts.filter(({ kind }) => kind === "thread").map(({ name }) => name);
  return { named: step.marks, quiet: quiet.map(({ name }) => name), parts: [...carriers, ...threads, ...laid], sketch: step.sketch };
}

export class Contents {
  /**
   * `jump` is given a step's number, counted from 1.
   * @param {Playbook} book
   * @param {Lesson} lesson
   * @param {Say} say
   * @param {(place: number) => void} jump
   */
  constructor(book, { steps, climax }, say, jump) {
    this.steps = steps;
    this.terms = book.terms;
    this.chapters = chaptersOf(steps);
    this.items = steps.map((step, index) => {
      const attributes = { class: step.state ? null : "sum", "data-climax": index === climax && say("result"), onclick: () => jump(index + 1) };
      return stepItem(say.figures(index + 1), step.text, attributes);
    });
    const allOpen = this.chapters.length < 2 || !steps.some((step) => step.state);
    for (const chapter of this.chapters) {
      const { title, why, indices, folded } = chapter;
      const [first, last] = [indices[0] + 1, indices.at(-1) + 1];
      const list = html("ol", { class: "steps" }, indices.map((index) => this.items[index]));
      const span = html("small", {}, say.figures(first), last > first && `–${say.figures(last)}`);
      const flag = indices.includes(climax) && !allOpen && html("em", {}, say("result"));
      chapter.fold = folded && html("details", { class: "sums" }, html("summary", {}, say("sums", { count: indices.length })), list);
      chapter.node = html(
        "section",
        { class: "chapter", "data-open": allOpen || !title },
        title && html("h2", {}, button(`chapter-${first}`, [html("span", {}, title), flag, span], () => jump(first))),
        why && html("p", { class: "why" }, glossed(why, this.terms)),
        chapter.fold || list,
      );
    }
    this.root = html("div", { class: "chapters" }, this.chapters.map(({ node }) => node));
  }

  chapterAt(place) {
    return this.chapters.find(({ indices }) => indices.includes(place - 1));
  }

  // The next place either way. Folded sums are a single stop.
  beside(place, by) {
    const shut = (chapter) => chapter?.fold && !chapter.fold.open;
    const here = this.chapterAt(place);
    const to = shut(here) ? (by > 0 ? here.indices.at(-1) + 2 : here.indices[0]) : place + by;
    return shut(this.chapterAt(to)) ? this.chapterAt(to).indices[0] + 1 : to;
  }

  // Marks a place as the current one, and gives the element that stands for it.
  open(place, unfold) {
    const chapter = this.chapterAt(place);
    for (const each of this.chapters) set(each.node, { "data-current": each === chapter });
    this.items.forEach((item, index) => {
      const now = index + 1 === place;
      const { text } = this.steps[index];
      if (now || item.hasAttribute("aria-current")) fill(item.lastElementChild, now ? glossed(text, this.terms) : text);
      set(item, { "aria-current": now && "step" });
    });
    if (chapter?.fold && unfold) chapter.fold.open = true;
    return chapter?.fold && !chapter.fold.open ? chapter.node : this.items[place - 1];
  }
}
