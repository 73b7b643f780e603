// Moving the parts, the ruler, the pencil and the bead, by mouse, touch or keyboard.

import { fill, html, iconButton, set, svg } from "./dom.js";
import { beadAt, bearing, distance, dot, edgeOnScale, footOn, heading, inward, markAt, minus, outward, plus, posesOf, readGauge, times, turned, wrap } from "./geometry.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const [SNAP_PIXELS, NUDGE_PIXELS] = [7, 1];

export class Hands {
  /**
   * `onmove` follows every movement, and `onsettle` the end of each.
   * @param {import("./stage.js").Stage} stage
   * @param {Say} say
   * @param {() => void} onmove
   * @param {() => void} onsettle
   */
  constructor(stage, say, onmove, onsettle) {
    this.stage = stage;
    this.say = say;
    this.onmove = onmove;
    this.onsettle = onsettle;
    /** @type {Map<string, SVGElement>} */
    this.nodes = new Map();
    this.pencil = false;
    /** @type {Step | null} */
    this.task = null;
    // The coarsest picture that was dragged on, in millimetres to a pixel.
    this.coarsest = 0;
    this.nudges = stage.root.appendChild(html("div", { class: "nudges", role: "group", dir: "ltr" }));
    stage.hands = this;
    stage.svg.classList.add("handled");
    stage.svg.addEventListener("keydown", (event) => this.press(event));
  }

  get state() {
    return this.stage.state;
  }

  get poses() {
    return posesOf(this.stage.stack, this.state);
  }

  // The point of a part that the step in hand brings into place, in the part's frame.
  carried(name) {
    const { does, state } = this.task ?? {};
    return does?.carries && does.parts.includes(name) ? inward(posesOf(this.stage.stack, state)[name], does.carries) : null;
  }

  // Everything that can be held: where it is, and how it follows a point or an arrow key.
  grips(poses = this.poses) {
    const { stack, state } = this.stage;
    const found = stack.parts.filter((part) => part.kind !== "fixed" && !state.lifted.includes(part.name)).map((part) => this.partGrip(part, poses[part.name]));
    const loose = (key, label, at, put) => ({ key, label, at, snaps: true, put, nudge: (step) => put(plus(at, step)) });
    const bead = beadAt(stack, state, poses);
    // A mark that the step carries somewhere is its part's handle, and cannot be moved alone.
    state.marks.filter((mark) => !this.carried(mark.on)).forEach((mark) => {
      const put = (point) => {
        mark.at = mark.on ? inward(poses[mark.on], point) : point;
        state.marks = [...state.marks.filter((other) => other !== mark), mark];
      };
      found.push({ ...loose(`mark-${mark.name}`, this.say("mark_named", mark), markAt(mark, poses), put), mark });
    });
    state.ruler?.forEach((at, end) => {
      const put = (point) => distance(point, state.ruler[1 - end]) > 0.01 && (state.ruler[end] = point);
      const grip = loose(`ruler-${end}`, this.say(end ? "ruler_end" : "ruler_start"), at, put);
      // By keyboard the first ring carries the whole ruler, which keeps it parallel.
      if (!end) grip.nudge = (step) => (state.ruler = state.ruler.map((each) => plus(each, step)));
      found.push(grip);
    });
    if (bead) {
      const thread = poses[stack.bead];
      const most = Math.hypot(...stack.parts.find((part) => part.name === stack.bead).pointer);
      const slide = (length) => (state.bead = Math.min(Math.max(length, 0), most));
      const put = (point) => slide(dot(minus(point, thread.at), heading(thread.edge)));
      found.push({ key: "bead", label: this.say("bead"), at: bead, put, nudge: ([x, y]) => slide(state.bead + x - y) });
    }
    return found;
  }

  /**
   * @param {Part} part
   * @param {Pose} pose
   * @returns {Grip}
   */
  partGrip(part, pose) {
    const move = (by) => (this.state.turns[part.name] = (this.state.turns[part.name] ?? 0) + by);
    const grip = { key: part.name, label: part.label, part, nudge: ([x, y]) => move(x - y) };
    if (part.kind === "slider") return { ...grip, at: pose.at, follow: (from, to) => move(dot(minus(to, from), part.axis)) };
    const follow = (from, to) => move(wrap(bearing(minus(to, pose.at)) - bearing(minus(from, pose.at))));
    const carried = this.carried(part.name);
    if (carried) return { ...grip, at: outward(pose, carried), follow };
    // The ring slips inwards along the pointer rather than out of the picture.
    const [x, y, width, height] = this.stage.stack.box;
    const seen = (at) => at[0] > x && at[0] < x + width && at[1] > y && at[1] < y + height;
    const places = [1, 0.8, 0.6, 0.4, 0.2, 0.1, 0.03].map((share) => outward(pose, times(part.pointer, share)));
    return { ...grip, at: places.find(seen) ?? places.at(-1), follow };
  }

  draw(poses) {
    const grips = this.grips(poses);
    for (const [key, node] of this.nodes) {
      if (!grips.some((grip) => grip.key === key)) this.nodes.delete(key) && node.remove();
    }
    for (const grip of grips) {
      const { key, label, at } = grip;
      if (!this.nodes.has(key)) {
        const rings = [svg("title", {}, label), svg("circle", { r: 20, class: "reach" }), svg("circle", { r: 11 })];
        const node = svg("g", { class: "grip", "data-grip": key, tabindex: 0, role: "slider", "aria-label": label }, rings);
        this.nodes.set(key, this.stage.grips.appendChild(set(node, { onfocus: () => this.hold(key) })));
      }
      set(this.nodes.get(key), { transform: `translate(${at}) scale(${this.stage.pixel})`, ...this.toldValue(grip) });
    }
    this.offerNudges(grips.find(({ key }) => key === this.key));
    this.onmove();
  }

  // A handle's value for a screen reader: what its scale reads, or else where it is.
  toldValue({ key, part, at }) {
    const { stack, state } = this.stage;
    const gauge = stack.gauges.find(({ source }) => source === key || source === `edge:${key}` || source === `slider:${key}`);
    const read = gauge ? readGauge(gauge, stack, state) : NaN;
    const turning = part && part.kind !== "slider";
    const own = turning ? wrap(-(state.turns[key] ?? 0)) : part ? (state.turns[key] ?? 0) : key === "bead" ? state.bead : at[0];
    const mm = (n) => this.say("mm", { n: +n.toFixed(1) });
    const place = turning ? this.say.reading(own, "degrees") : part || key === "bead" ? mm(own) : `${mm(at[0])}; ${mm(-at[1])}`;
    const [now, text] = isFinite(read) ? [read, this.say.reading(read, gauge.unit)] : [own, place];
    const most = Math.max(360, Math.ceil(Math.abs(now)));
    return { "aria-valuenow": now.toFixed(2), "aria-valuetext": text, "aria-valuemin": -most, "aria-valuemax": most };
  }

  // Buttons that move what is held by a pixel, which no thumb can.
  offerNudges(grip) {
    if (this.nudged === grip?.key) return;
    this.nudged = grip?.key;
    const turning = grip?.part && grip.part.kind !== "slider";
    /** @type {[string, string, Point][]} */
    const ways = !grip ? []
      : turning ? [["anticlockwise", "anticlockwise", [-1, 0]], ["clockwise", "clockwise", [1, 0]]]
      : grip.key === "bead" ? [["inwards", "zoom_out", [-1, 0]], ["outwards", "zoom_in", [1, 0]]]
      : grip.part?.axis[1] ? [["down", "down", [0, 1]], ["up", "up", [0, -1]]]
      : [["left", "back", [-1, 0]], ["right", "next", [1, 0]]];
    if (grip?.snaps) ways.splice(1, 0, ["up", "up", [0, -1]], ["down", "down", [0, 1]]);
    const buttons = ways.map(([name, picture, way]) => set(iconButton(picture, this.say(`nudge_${name}`), () => this.nudge(way)), { "data-do": `nudge-${name}` }));
    fill(set(this.nudges, { "aria-label": grip?.label }), buttons);
    this.dodge();
  }

  // The buttons keep off what is held. They stay put while they are being pressed.
  dodge() {
    const [at, { centre }] = [this.held(), this.stage];
    set(this.nudges, { "data-side": at && at[0] < centre[0] && at[1] > centre[1] ? "right" : "left" });
  }

  nudge(way) {
    const grip = this.grip();
    const mm = NUDGE_PIXELS * this.stage.pixel;
    const turning = grip.part && grip.part.kind !== "slider";
    grip.nudge(times(way, turning ? (mm * 180) / Math.PI / Math.hypot(...(this.carried(grip.key) ?? grip.part.pointer)) : mm));
    this.settle();
    this.stage.magnifier.show(this.sight());
    this.stage.magnifier.fade();
  }

  // The place to magnify: where the held part meets its scale, or else the ring itself.
  sight() {
    if (this.carried(this.key)) return this.held();
    return edgeOnScale(this.stage.stack, this.poses, this.key) ?? this.held() ?? this.stage.centre;
  }

  hold(key) {
    this.key = key;
    this.stage.caption.textContent = this.grip()?.label ?? "";
    this.offerNudges(this.grip());
    if (this.stage.stack.parts.some((part) => part.name === key && part.pointer)) this.lastPart = key;
  }

  grip(key = this.key) {
    return this.grips().find((grip) => grip.key === key);
  }

  held() {
    return this.grip()?.at;
  }

  // The printed or pencilled point within reach, whose name is then shown; else the point itself.
  snap(point, { printed = true, except = null, turning = null, pixels = SNAP_PIXELS } = {}) {
    const poses = this.poses;
    const places = this.state.marks.filter((mark) => mark !== except && !(turning && mark.on === turning)).map((mark) => ({ name: mark.name, at: markAt(mark, poses) }));
    for (const part of this.stage.stack.parts.filter(({ name }) => printed && !this.state.lifted.includes(name))) {
      places.push(...part.points.map(({ name, at }) => ({ name, at: outward(poses[part.name], at) })));
    }
    const { square } = this.stage.stack;
    if (square && this.state.ruler && (except || this.pencil)) places.push({ name: this.say("square"), at: footOn(this.state.ruler, square) });
    const near = places.filter(({ at }) => distance(at, point) < pixels * this.stage.pixel);
    const [best] = near.sort((a, b) => distance(a.at, point) - distance(b.at, point));
    this.stage.caption.textContent = best?.name ?? "";
    return best?.at ?? point;
  }

  // What a drag from here does, or nothing if it should move the view.
  grab(event, start) {
    if (this.pencil) this.addMark(this.snap(start));
    const under = event.target.closest("[data-part]")?.dataset.part;
    const reach = (event.pointerType === "touch" ? 22 : 14) * this.stage.pixel;
    const nearness = (grip) => distance(grip.at, start);
    const [ring] = this.grips().reverse().filter((grip) => nearness(grip) < reach).sort((a, b) => nearness(a) - nearness(b));
    const fresh = this.pencil && this.grip();
    this.pencil = false;
    const grip = fresh || ring || (under === "ruler" ? this.grip("ruler-0") : under && this.grip(under));
    if (!grip || (!ring && grip.part?.kind === "disc" && this.stage.zoom > 1)) return null;
    event.preventDefault();
    this.nodes.get(grip.key).focus({ preventScroll: true });
    this.hold(grip.key);
    this.coarsest = Math.max(this.coarsest, this.stage.pixel);
    const [ruler, turns] = [this.state.ruler && [...this.state.ruler], { ...this.state.turns }];
    return (point) => {
      const target = plus(grip.at, minus(point, start));
      if (grip.part) {
        Object.assign(this.state.turns, turns, { [grip.key]: turns[grip.key] ?? 0 });
        const onto = grip.part.pointer && distance(point, start) > reach ? this.snap(point, { printed: false, turning: grip.key }) : point;
        grip.follow(onto === point ? start : grip.at, onto);
      } else if (!ring && !fresh) {
        const shift = minus(this.snap(target), ruler[0]);
        this.state.ruler = ruler.map((at) => plus(at, shift));
      } else grip.put(grip.snaps ? this.snap(target, { except: grip.mark }) : target);
      this.dodge();
      this.stage.draw();
    };
  }

  press(event) {
    const grip = event.target.dataset.grip && this.grip(event.target.dataset.grip);
    const arrow = ARROWS[event.key];
    if (!grip) return;
    if (arrow) grip.nudge(times(arrow, event.shiftKey ? 0.05 : event.ctrlKey || event.metaKey ? 10 : 1));
    else if (event.key === "Enter" && grip.snaps) {
      grip.nudge(minus(this.snap(grip.at, { except: grip.mark, pixels: 30 }), grip.at));
    } else if (["Delete", "Backspace"].includes(event.key) && grip.mark) {
      this.state.marks = this.state.marks.filter((mark) => mark !== grip.mark);
      this.stage.svg.focus();
    } else return;
    event.preventDefault();
    this.settle();
    const at = this.held();
    const view = Math.min(...this.stage.stack.box.slice(2)) / this.stage.zoom;
    if (at && this.stage.zoom > 1 && distance(at, this.stage.centre) > 0.4 * view) this.stage.look(this.stage.zoom, at);
  }

  settle() {
    this.stage.draw();
    this.onsettle();
  }

  addMark(point) {
    // In practice the step names the mark, which replaces an older one of that name.
    const wanted = this.task?.state.marks[this.task.does.marks[0]];
    const marks = (this.state.marks = this.state.marks.filter((mark) => mark.name !== wanted?.name));
    const on = wanted?.rides === false ? null : this.stage.stack.film;
    const free = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"].find((letter) => !marks.some((mark) => mark.name === letter));
    const name = wanted?.name ?? free ?? marks.shift().name;
    marks.push({ name, on, at: on ? inward(this.poses[on], point) : point });
    this.hold(`mark-${name}`);
    this.settle();
    this.nodes.get(this.key).focus({ preventScroll: true });
  }

  rubOut() {
    this.state.marks = [];
    this.settle();
  }

  // A part comes off, and goes back, with all that is pinned to it.
  toggleLifted(name) {
    const riders = [name];
    for (const part of this.stage.stack.parts) if (riders.includes(part.parent)) riders.push(part.name);
    const others = this.state.lifted.filter((other) => !riders.includes(other));
    this.state.lifted = this.state.lifted.includes(name) ? others : [...others, ...riders];
    this.settle();
  }

  togglePin(pin) {
    const { pulled } = this.state;
    this.state.pulled = pulled.includes(pin) ? pulled.filter((other) => other !== pin) : [...pulled, pin];
    this.settle();
  }

  toggleRuler() {
    const [, , width, height] = this.stage.stack.box;
    const size = Math.min(width, height) / this.stage.zoom;
    const ends = [[-0.2, 0.2], [0.2, 0.12]].map((at) => plus(this.stage.centre, times(at, size)));
    this.state.ruler = this.state.ruler ? null : ends;
    this.settle();
    this.nodes.get("ruler-0")?.focus({ preventScroll: true });
  }

  // A parallel rule: the part last held copies the ruler's direction, or the ruler copies that part's.
  parallel() {
    const { stack, state } = this.stage;
    const turning = stack.parts.filter((part) => part.pointer);
    // In practice the step says which of the two is to move.
    const does = this.task?.does;
    const [chosen, mover] = does?.ruler ? [] : does?.parts.length ? [does.parts[0], does.parts[0]] : [this.lastPart, this.key];
    const part = turning.find(({ name }) => name === chosen) ?? turning.at(-1);
    if (!part || !state.ruler) return;
    const run = minus(state.ruler[1], state.ruler[0]);
    const gap = wrap(bearing(run) - this.poses[part.name].turn - bearing(minus(part.pointer, part.tail)));
    if (mover === part.name) state.turns[part.name] = (state.turns[part.name] ?? 0) + gap;
    else state.ruler[1] = plus(state.ruler[0], turned(run, -gap));
    this.settle();
  }
}
