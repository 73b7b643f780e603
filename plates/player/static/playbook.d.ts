// The playbook that plates/player/playbook.py writes. Only the type checker reads this file.

/** [x, y] in millimetres, with y downward. */
type Point = number[];
type Pose = { at: Point; turn: number; edge?: number };
type Poses = Record<string, Pose>;

/** A pencil mark. `on` names the part that carries it. */
type Mark = { name: string; at: Point; on?: string; rides?: boolean };

/** How a stack lies at one moment. */
interface State {
  turns: Record<string, number>;
  /** The parts that are off the bench, and the pins that are out. */
  lifted: string[];
  pulled: string[];
  ruler: Point[] | null;
  bead: number | null;
  marks: Mark[];
  focus: Point[];
  guides: Point[][];
}

interface Part {
  name: string;
  label: string;
  meaning: string;
  art: string | null;
  kind: "fixed" | "disc" | "arm" | "thread" | "slider";
  parent: string | null;
  pivot: Point;
  pin: string | null;
  /** The outline and the windows of a moving part of card. */
  edges: Point[][];
  axis: Point;
  pointer: Point | null;
  tail: Point;
  points: { name: string; at: Point }[];
}

/** A scale with what is read against it. It lies on an arc (`centre`) or on a line (`from`, `to`). */
interface Gauge {
  name: string;
  label: string;
  source: string;
  far: boolean;
  part: string;
  unit: string;
  values: number[];
  fractions: number[];
  /** How far along a thread its place on the arc lies. */
  along?: number;
  centre?: Point;
  radius?: number;
  start?: number;
  sweep?: number;
  from?: Point;
  to?: Point;
}

/** A printed mark that can be lit and named. `runs` are in its part's frame. */
type Printed = { name: string; label: string; meaning: string; part: string; kind: "point" | "pointer" | "line" | "scale"; runs: Point[][] };

/** A shape that explains a step and is not on the instrument. `runs` are in the bench's frame. */
type Sketched = { name: string; label: string; kind: "point" | "line"; dashed: boolean; runs: Point[][] };

/** Lines in the order of their values, in degrees. `edges` bound the ground that they cover. */
type Family = { name: string; label: string; part: string; values: number[]; runs: Point[][]; edges: Point[][] };

/** What stands out: marks with labels, marks without, the parts that move, and a sketch. */
type Light = { named: string[]; quiet: string[]; parts: string[]; sketch: Sketched[] };

interface Stack {
  name: string;
  instrument: string;
  /** x, y, width and height */
  box: number[];
  parts: Part[];
  lifts: string[];
  pins: string[];
  bead: string | null;
  film: string | null;
  gauges: Gauge[];
  families: Family[];
  legend: Printed[];
  square: Point | null;
}

/** A sum has only its text. */
interface Step {
  text: string;
  chapter: string | null;
  why: string | null;
  marks: string[];
  stack?: number;
  state?: State;
  task?: string;
  sketch?: Sketched[];
  answers?: { value: number; unit: string; margin: number }[];
  does?: { parts: string[]; ruler: boolean; bead: boolean; marks: number[]; twin: Point | null; carries: Point | null; on: string | null; clears: string | null; aside: boolean };
}

type Lesson = { title: string; given: string[]; steps: Step[]; found: string[]; climax: number | null };
type Language = { lang: string; rtl: boolean; digits: string; decimal: string; words: Record<string, string> };
type Playbook = Language & { art: string; leeway: number; stacks: Stack[]; lessons: Lesson[]; terms: Record<string, string> };

/** What stands after the # of the page's address. */
type Address = Record<string, string>;

interface Say {
  (key: string, blanks?: Record<string, unknown>): string;
  figures(text: string | number): string;
  reading(value: number, unit: string): string;
}

/** Something that can be held: a part follows a drag, and anything else is put at a point. */
interface Grip {
  key: string;
  label: string;
  at: Point;
  nudge(step: Point): void;
  follow?(from: Point, to: Point): void;
  put?(point: Point): void;
  snaps?: boolean;
  part?: Part;
  mark?: Mark;
}
