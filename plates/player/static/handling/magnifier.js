// A round window on the place that a finger hides.

import { fill, set, svg } from "./dom.js";
import { beadAt, markAt, minus, plus, posesOf, times } from "./geometry.js";

const [POWER, LINGER_MS] = [3, 2500];

export class Magnifier {
  /** @param {import("./stage.js").Stage} stage */
  constructor(stage) {
    this.stage = stage;
    this.drawn = svg("g");
    this.root = svg("svg", { class: "magnifier", "aria-hidden": "true", hidden: true }, svg("use", { href: "#parts" }), this.drawn);
  }

  // It shows `at`, from the upper corner that is farther from the finger.
  show(at, finger = at) {
    const { stack, state, pixel, centre } = this.stage;
    const poses = posesOf(stack, state);
    clearTimeout(this.timer);
    set(this.root, { hidden: false, "data-side": finger[0] < centre[0] ? "right" : "left" });
    const fine = pixel / POWER;
    const size = this.root.clientWidth * fine;
    set(this.root, { viewBox: [...minus(at, [size / 2, size / 2]), size, size].join(" ") });
    const spot = (place, kind) => svg("circle", { cx: place[0], cy: place[1], r: 3.5 * fine, class: kind });
    const bead = beadAt(stack, state, poses);
    const run = state.ruler && times(minus(state.ruler[1], state.ruler[0]), 100);
    fill(
      this.drawn,
      run && svg("path", { d: `M${minus(state.ruler[0], run)}L${plus(state.ruler[0], run)}`, class: "edge" }),
      bead && spot(bead, "bead"),
      state.marks.map((mark) => spot(markAt(mark, poses), "mark")),
    );
  }

  hide() {
    set(this.root, { hidden: true });
  }

  // It stays a moment, so that the place can be read once the finger is away.
  fade() {
    this.timer = setTimeout(() => this.hide(), LINGER_MS);
  }
}
