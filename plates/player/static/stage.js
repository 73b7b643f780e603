// Draws one stack of parts as it lies, and lets the eye zoom and roam over it.

import { fill, html, iconButton, set, svg } from "./dom.js";
import { atRest, beadAt, bearing, between, distance, heading, markAt, minus, outward, plus, posesOf, times } from "./geometry.js";
import { Magnifier } from "./magnifier.js";
import { markNear, spotlight } from "./spotlight.js";

const MOST_ZOOM = 24;

const line = (a, b, kind) => svg("line", { x1: a[0], y1: a[1], x2: b[0], y2: b[1], class: kind });
const circle = (at, r, kind) => svg("circle", { cx: at[0], cy: at[1], r, class: kind });

export class Stage {
  /**
   * @param {Playbook} book
   * @param {Say} say
   */
  constructor(book, say) {
    const art = new DOMParser().parseFromString(book.art, "image/svg+xml");
    const defs = document.importNode(art.querySelector("defs"), true);
    this.art = Object.fromEntries([...defs.querySelectorAll(":scope > g")].map((g) => [g.id, g]));
    for (const lettering of defs.querySelectorAll("[aria-label]")) lettering.removeAttribute("aria-label");
    this.parts = svg("g", { id: "parts" });
    this.overlay = svg("g", { class: "overlay", "aria-hidden": "true" });
    this.veil = svg("g", { class: "veiling" });
    this.grips = svg("g");
    this.svg = svg("svg", { class: "bench", tabindex: 0, role: "group" }, defs, this.parts, this.veil, this.overlay, this.grips);
    this.caption = html("p", { class: "caption" });
    const zooms = html(
      "div",
      { class: "zooms" },
      iconButton("zoom_in", say("zoom_in"), () => this.zoomBy(1.6, this.interest())),
      iconButton("zoom_out", say("zoom_out"), () => this.zoomBy(1 / 1.6)),
      iconButton("fit", say("fit"), () => this.zoomBy(0)),
    );
    this.note = html("p", { class: "note", role: "status" });
    this.key = html("p", { class: "sketch-key", hidden: true }, say("sketch_is"));
    this.magnifier = new Magnifier(this);
    this.root = html("div", { class: "stage" }, this.svg, zooms, this.caption, this.key, this.note, this.magnifier.root);
    /** @type {Light | null} */
    this.light = null;
    /** @type {string | null} */
    this.tapped = null;
    /** @type {import("./hands.js").Hands | null} */
    this.hands = null;
    /** @type {(() => void) | null} */
    this.onlook = null;
    this.listen();
    new ResizeObserver(() => this.stack && this.draw()).observe(this.svg);
  }

  /**
   * @param {Stack} stack
   * @param {State} [state]
   * @param {Light | null} [light]
   */
  show(stack, state = atRest(), light = null) {
    Object.assign(this, { light, tapped: null });
    this.state = state;
    set(this.key, { hidden: !light?.sketch.length });
    fill(this.note);
    if (stack !== this.stack) {
      this.stack = stack;
      this.groups = stack.parts.map((part) => {
        const thread = part.kind === "thread" && ["reach", "thread"].map((kind) => line([0, 0], part.pointer, kind));
        return svg("g", { "data-part": part.name, class: part.kind }, thread || this.art[part.art]);
      });
      fill(this.parts, this.groups);
      set(this.svg, { "aria-label": stack.name });
      set(this.root, { "data-wide": stack.box[2] > 1.1 * stack.box[3] });
      this.look(1, [0, 0]);
    } else this.draw();
  }

  // Millimetres to a pixel of the screen.
  get pixel() {
    return 1 / (this.svg.getScreenCTM()?.a || 1);
  }

  pointOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM().inverse());
    return [x, y];
  }

  draw() {
    const { stack, state, pixel } = this;
    const poses = posesOf(stack, state);
    stack.parts.forEach((part, index) => {
      const { at, turn } = poses[part.name];
      set(this.groups[index], { transform: `translate(${at}) rotate(${turn})`, display: state.lifted.includes(part.name) && "none" });
    });
    const bead = beadAt(stack, state, poses);
    const { under, over } = spotlight(this, poses);
    fill(this.veil, under);
    fill(
      this.overlay,
      state.ruler && this.ruler(state.ruler[0], state.ruler[1]),
      over,
      stack.parts.filter(({ name, pin }) => stack.pins.includes(name) && !state.pulled.includes(pin)).map(({ name }) => circle(poses[name].at, 2.5 * pixel, "pin")),
      state.guides.map(([a, b]) => line(a, b, "guide")),
      state.focus.map((at) => circle(at, 13 * pixel, "focus")),
      bead && circle(bead, 4.5 * pixel, "bead"),
      state.marks.map((mark) => {
        const at = markAt(mark, poses);
        const transform = `translate(${at}) scale(${pixel})`;
        return svg("g", { transform, class: "mark" }, circle([0, 0], 2.8), svg("text", { x: 9, y: -9 }, mark.name));
      }),
    );
    this.hands?.draw(poses);
  }

  // Names the mark at a point, or else the part; a tap on the bare bench names nothing.
  tell(point, partName) {
    const mark = point && markNear(this, posesOf(this.stack, this.state), point);
    const part = this.stack.parts.find(({ name }) => name === (mark?.part ?? partName));
    const { label, meaning } = (mark?.kind === "pointer" ? part : mark) ?? part ?? {};
    this.tapped = mark?.name ?? null;
    fill(set(this.note, { "data-low": point?.[1] < this.centre[1] }), label && html("b", {}, label[0].toUpperCase() + label.slice(1)), meaning);
    this.draw();
  }

  // The ruler's edge is the line; its body lies to one side.
  ruler(start, end) {
    const [x, y, width, height] = this.stack.box;
    const angle = bearing(minus(end, start));
    const pose = { at: start, turn: angle };
    const [c, s] = heading(angle);
    const middle = (x + width / 2 - start[0]) * c + (y + height / 2 - start[1]) * s;
    const half = 0.48 * Math.max(width, height);
    const [from, to] = [Math.min(middle - half, 0), Math.max(middle + half, distance(start, end))];
    const body = Math.min(0.035 * width, 26 * this.pixel);
    const corners = [[from, 0], [to, 0], [to - body, body], [from, body]].map((at) => outward(pose, at));
    return svg("g", { "data-part": "ruler" }, svg("polygon", { points: corners.join(" "), class: "ruler" }), line(corners[0], corners[1], "edge"));
  }

  look(zoom, centre) {
    const [x, y, width, height] = this.stack.box;
    this.zoom = Math.min(Math.max(zoom, 1), MOST_ZOOM);
    const size = times([width, height], 1 / this.zoom);
    const within = (value, low, span) => Math.min(Math.max(value, low), low + span);
    this.centre = this.zoom === 1 ? [x + width / 2, y + height / 2] : [within(centre[0], x, width), within(centre[1], y, height)];
    set(this.svg, { viewBox: [...minus(this.centre, times(size, 0.5)), ...size].join(" "), "data-zoomed": this.zoom > 1 });
    this.draw();
    this.onlook?.();
  }

  // The place that the zoom buttons close in on.
  interest() {
    return this.hands?.held() ?? this.state.focus.at(-1) ?? this.centre;
  }

  zoomBy(factor, about = this.centre) {
    const zoom = Math.min(Math.max(this.zoom * factor, 1), MOST_ZOOM);
    this.look(zoom, between(about, this.centre, this.zoom / zoom));
  }

  listen() {
    const fingers = new Map();
    let drag = null;
    let tap = null;
    const spread = () => distance(...[...fingers.values()].map((event) => [event.clientX, event.clientY]));
    const lift = (event) => {
      fingers.delete(event.pointerId);
      if (drag) this.hands?.settle();
      if (tap && event.type === "pointerup") this.tell(this.pointOf(event), tap.part);
      if (event.pointerType === "mouse") this.magnifier.hide();
      else this.magnifier.fade();
      drag = tap = null;
    };
    const magnify = (event) => {
      const finger = this.pointOf(event);
      if (this.hands && fingers.size === 1 && (drag || event.pointerType !== "mouse")) this.magnifier.show(drag ? this.hands.sight() : finger, finger);
      else this.magnifier.hide();
    };
    set(this.svg, {
      onpointerdown: (event) => {
        if (event.button) return;
        this.svg.setPointerCapture(event.pointerId);
        fingers.set(event.pointerId, event);
        const part = event.target.closest("[data-part]")?.dataset.part ?? event.target.closest("[data-grip]")?.dataset.grip;
        tap = fingers.size === 1 && !this.hands?.pencil ? { part, at: [event.clientX, event.clientY] } : null;
        drag = fingers.size === 1 ? this.hands?.grab(event, this.pointOf(event)) : null;
        magnify(event);
      },
      onpointermove: (event) => {
        const before = fingers.get(event.pointerId);
        if (!before) return;
        const apart = fingers.size === 2 && spread();
        fingers.set(event.pointerId, event);
        if (tap && distance(tap.at, [event.clientX, event.clientY]) > 4) {
          tap = this.tapped = null;
          fill(this.note);
        }
        if (drag) drag(this.pointOf(event));
        magnify(event);
        if (drag) return;
        const moved = times(minus(this.pointOf(before), this.pointOf(event)), 1 / fingers.size);
        this.look(this.zoom, plus(this.centre, moved));
        if (apart) this.zoomBy(spread() / apart, between(...[...fingers.values()].map((each) => this.pointOf(each)), 0.5));
      },
      onpointerup: lift,
      onpointercancel: lift,
      onkeydown: (event) => {
        if (event.key === "Escape") this.tell(null);
        const factor = { "+": 1.6, "=": 1.6, "-": 1 / 1.6, 0: 0 }[event.key];
        if (factor === undefined || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        this.zoomBy(factor, this.interest());
      },
    });
    const wheel = (event) => {
      event.preventDefault();
      this.zoomBy(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), this.pointOf(event));
    };
    this.svg.addEventListener("wheel", wheel, { passive: false });
  }
}
