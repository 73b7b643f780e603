// Where the parts lie and what their scales read. Points are [x, y] in millimetres.

const DEGREE = Math.PI / 180;

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, k) => [a[0] * k, a[1] * k];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const bearing = (a) => Math.atan2(a[1], a[0]) / DEGREE;
export const heading = (angle) => [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE)];
export const wrap = (angle) => angle - 360 * Math.round(angle / 360);
export const between = (a, b, share) => plus(a, times(minus(b, a), share));

export function turned(a, angle) {
  const [c, s] = heading(angle);
  return [a[0] * c - a[1] * s, a[0] * s + a[1] * c];
}

export const outward = (pose, a) => plus(pose.at, turned(a, pose.turn));
export const inward = (pose, a) => turned(minus(a, pose.at), -pose.turn);

/** @returns {State} */
export function atRest() {
  return { turns: {}, lifted: [], pulled: [], ruler: null, bead: null, marks: [], focus: [], guides: [] };
}

/**
 * Whether a part's card lies over a point of its own frame.
 * @param {{ edges: Point[][] }} part
 * @param {Point} point
 */
export function covers(part, [x, y]) {
  const sides = part.edges.flatMap((edge) => edge.map((from, n) => [from, edge.at(n - 1)]));
  const passed = sides.filter(([[ax, ay], [bx, by]]) => ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay));
  return passed.length % 2 === 1;
}

/**
 * Each part's place and turn, and the direction of its edge if it has a pointer.
 * @param {Stack} stack
 * @param {State} state
 */
export function posesOf(stack, state) {
  /** @type {Poses} */
  const poses = {};
  for (const part of stack.parts) {
    const below = poses[part.parent] ?? { at: [0, 0], turn: 0 };
    const setting = state.turns[part.name] ?? 0;
    const slides = part.kind === "slider";
    const turn = below.turn + (slides ? 0 : setting);
    const at = outward(below, plus(part.pivot, times(part.axis, slides ? setting : 0)));
    poses[part.name] = { at, turn, edge: part.pointer && turn + bearing(part.pointer) };
  }
  return poses;
}

export const markAt = (mark, poses) => (mark.on ? outward(poses[mark.on], mark.at) : mark.at);

// The point of a line that is nearest another point.
export function footOn(line, point) {
  const [start, end] = line;
  const run = minus(end, start);
  return between(start, end, dot(minus(point, start), run) / dot(run, run));
}

/**
 * @param {Stack} stack
 * @param {State} state
 * @param {Poses} poses
 */
export function beadAt(stack, state, poses) {
  const thread = poses[stack.bead];
  return thread && state.bead != null ? plus(thread.at, times(heading(thread.edge), state.bead)) : null;
}

/**
 * The value abreast of a point, and how far the point lies from the scale.
 * @param {Gauge} scale
 * @param {Point} point
 */
function abreast(scale, point) {
  let fraction, gap;
  if (scale.centre) {
    const spoke = minus(point, scale.centre);
    fraction = wrap(bearing(spoke) - scale.start - scale.sweep / 2) / scale.sweep + 0.5;
    gap = Math.abs(Math.hypot(...spoke) - scale.radius);
  } else {
    const run = minus(scale.to, scale.from);
    const offset = minus(point, scale.from);
    fraction = dot(offset, run) / dot(run, run);
    gap = Math.abs(cross(run, offset)) / Math.hypot(...run);
  }
  const { fractions, values } = scale;
  let i = 0;
  while (i < fractions.length - 2 && fractions[i + 1] < fraction) i++;
  const share = (fraction - fractions[i]) / (fractions[i + 1] - fractions[i]);
  const inside = fraction > -0.005 && fraction < 1.005;
  return { value: inside ? values[i] + share * (values[i + 1] - values[i]) : NaN, gap };
}

/**
 * @param {Gauge} scale
 * @param {Point} through
 * @param {Point} along
 */
function crossing(scale, through, along) {
  let ahead;
  if (scale.centre) {
    const offset = minus(scale.centre, through);
    ahead = dot(offset, along) + Math.sqrt(scale.radius ** 2 - cross(along, offset) ** 2);
  } else {
    const run = minus(scale.to, scale.from);
    ahead = cross(minus(scale.from, through), run) / cross(along, run);
  }
  return ahead > 0 ? plus(through, times(along, ahead)) : [NaN, NaN];
}

/**
 * Where a part's edge cuts the first scale that it is read against, if it does.
 * @param {Stack} stack
 * @param {Poses} poses
 * @param {string} part
 */
export function edgeOnScale(stack, poses, part) {
  const gauge = stack.gauges.find(({ source }) => source === `edge:${part}`);
  if (!gauge) return null;
  const carrier = poses[gauge.part];
  const at = crossing(gauge, inward(carrier, poses[part].at), heading(poses[part].edge - carrier.turn));
  return isFinite(at[0]) ? outward(carrier, at) : null;
}

/**
 * What a gauge shows; NaN if nothing stands against its scale.
 * @param {Gauge} gauge
 * @param {Stack} stack
 * @param {State} state
 */
export function readGauge(gauge, stack, state) {
  const poses = posesOf(stack, state);
  const [source, part] = gauge.source.split(":");
  const mark = state.marks.at(-1);
  if (source === "length" || source === "reach") {
    const ends = source === "length" ? state.ruler : mark && [stack.square, mark.at];
    const perMm = (gauge.values.at(-1) - gauge.values[0]) / distance(gauge.from, gauge.to);
    return ends ? distance(ends[0], ends[1]) * perMm : NaN;
  }
  const carrier = poses[gauge.part];
  const along = (through, angle) =>
    abreast(gauge, crossing(gauge, inward(carrier, through), heading(angle - carrier.turn))).value;
  if (source === "edge") return along(poses[part].at, poses[part].edge);
  if (source === "ruler") {
    return state.ruler ? along(state.ruler[0], bearing(minus(state.ruler[1], state.ruler[0]))) : NaN;
  }
  if (source === "rim") return abreast(gauge, inward(carrier, plus(poses[part].at, times(heading(poses[part].edge), gauge.along)))).value;
  if (source === "slider") return abreast(gauge, poses[part].at).value;
  const point = source === "bead" ? beadAt(stack, state, poses) : mark && markAt(mark, poses);
  if (!point) return NaN;
  const { value, gap } = abreast(gauge, inward(carrier, point));
  return gauge.far || gap < 4 ? value : NaN;
}

// The shortest way from a point to a line, which the eye prolongs a little; null if it ends too soon.
function wayTo(run, point) {
  const sides = run.slice(1).map((to, n) => {
    const share = dot(minus(point, run[n]), minus(to, run[n])) / distance(run[n], to) ** 2 || 0;
    const near = between(run[n], to, Math.min(Math.max(share, 0), 1));
    const past = (n === 0 && share < 0) || (n === run.length - 2 && share > 1);
    return { near, foot: past ? between(run[n], to, share) : near };
  });
  const { near, foot } = sides.reduce((a, b) => (distance(b.near, point) < distance(a.near, point) ? b : a));
  return distance(near, foot) <= 4 * distance(foot, point) + 0.5 ? minus(foot, point) : null;
}

/**
 * The value under the last mark, in proportion between the lines on either side; else NaN.
 * @param {Family} family
 * @param {Stack} stack
 * @param {State} state
 */
export function readFamily(family, stack, state) {
  const [poses, mark] = [posesOf(stack, state), state.marks.at(-1)];
  const point = mark && inward(poses[family.part], markAt(mark, poses));
  if (!point || !covers(family, point)) return NaN;
  const ways = family.runs.map((run) => wayTo(run, point));
  let best = { width: Infinity, value: NaN };
  ways.slice(1).forEach((next, n) => {
    if (!next || !ways[n] || dot(next, ways[n]) > 0) return;
    const [a, b] = [Math.hypot(...ways[n]), Math.hypot(...next)];
    const [low, high] = family.values.slice(n);
    if (a + b < best.width) best = { width: a + b, value: low + ((high - low) * a) / (a + b) };
  });
  return best.value;
}
