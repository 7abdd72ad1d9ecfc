// What the engine takes and gives.

type Point = [number, number];

/** What the person typed, and how it is read. An empty setting is left to Kleene. */
interface Source {
  text: string;
  notation: string;
  alphabet: string;
  flags: string;
  zero: string;
  pick: string;
  format: string;
  lenient: boolean;
  roomy: boolean;
  construction: string;
  hides_dead: boolean;
  positions: Record<string, Point>;
}

/** How one text is read. */
interface Reading {
  notation: string;
  flags: string;
  zero: string;
  pick: string;
  format: string;
  lenient: boolean;
  /** The settings that were chosen for this very text, and end when it is replaced. */
  tied: string[];
}

/** A document's first text, or the one that it is compared with. */
type Side = "text" | "other";

/** How far a drill has come. `of` is a digest of the automaton that it is for. */
interface Progress {
  of: string;
  done: number;
  answer: string;
}

/** What a document holds, in every tab alike. */
interface Content {
  name: string;
  text: string;
  reading: Reading;
  other: string;
  otherReading: Reading;
  alphabet: string;
  roomy: boolean;
  construction: string;
  hidesDead: boolean;
  journey: string;
  positions: Record<string, Point>;
  order: string[];
  words: string;
  /** An edit of the drawing that the text does not have yet. */
  drawing: Sketch | null;
  exercise: Exercise | null;
  drills: Record<string, Progress | undefined>;
}

/** Where a person is in a document. */
interface Place {
  view: string;
  stage: string;
  asTable: boolean;
  practice: string;
  step: number;
  word: number;
  exported: string;
}

/** The open document. */
interface Work extends Content, Place {
  id: string;
}

interface Opening {
  content: Content;
  place?: Partial<Place>;
}

/** Why the views are told to update. */
type Cause = "edit" | "amend" | "undo" | "look" | "open" | "elsewhere" | "retry";

/** A setting that is empty asks for nothing. */
interface Exercise {
  statement: string;
  solution: string;
  require: string;
  states: string;
  alphabet: string;
}

/** One thing to find in a construction. Its place is its row and its column in a table. */
interface Task {
  question: string;
  hint: string;
  answer: string;
  place: [string, string] | null;
  figure: number;
  marks: string[];
}

interface Remedy {
  label: string;
  set?: Partial<Reading> & { roomy?: boolean };
  field?: string;
}

interface Message {
  message: string;
  excerpt?: string;
  buttons?: Remedy[];
  /** There is no text yet, which is no fault. */
  isInvitation?: boolean;
  /** The text cannot be read. */
  isInTheText?: boolean;
  /** The engine failed, or was stopped. */
  isUnanswered?: boolean;
}

/** An automaton or a tree. It has no picture if it is too large. */
interface Shown {
  svg: string | null;
  rows: string[][];
  omitted: number;
}

interface Step {
  chapter: string;
  kind: string;
  title: string;
  blocks: { text?: string; formula?: string; remark?: string; rows?: string[][] }[];
  figure: number | null;
  marks: string[];
  adds: string[] | null;
}

interface Steps {
  steps: Step[];
  figures: (string | null)[];
  names: string[];
}

interface SketchState {
  name: string;
  position: Point;
  is_start: boolean;
  is_accepting: boolean;
}

interface SketchArc {
  from: string;
  to: string;
  label: string;
}

interface Sketch {
  states: SketchState[];
  arcs: SketchArc[];
  spare_symbols: unknown[];
  notes: { text: string; position: Point }[];
}

/** A state by its name, or an arc by its ends. */
type Part = { name: string } | { from: string; to: string };

interface Comparison {
  holds: boolean;
  sentence: string;
  /** About the second text, and about the two. */
  notes: Message[];
  sides: (Shown & { verdict: string | null })[];
}

/** How a backtracking matcher's time grows. It holds if that is linear. */
interface Backtracking {
  holds: boolean;
  text: string;
  underline: string;
  use: string;
  reading: string | null;
  uses: string;
  cure: { pattern: string; promise: string } | null;
}

interface Answers {
  open: { text: string; format: string };
  stage: Shown;
  sizes: { kind: string; notes: Message[]; tree: string | null; nfa: string; dfa: string; min: string; could_be_a_pattern: boolean };
  regex: { text: string; size: string; notes?: Message[] };
  backtracking: Backtracking | null;
  sketch: Sketch;
  tidy: Sketch;
  "sketch-text": string;
  steps: Steps;
  verdicts: boolean[];
  trace: Steps;
  compare: (Comparison & { fault?: undefined }) | { fault: Message; side: Side };
  save: { extension: string; text: string; notes: Message[] };
  standalone: { text: string; notes: Message[]; min: string };
  tasks: { tasks: Task[]; figures: (string | null)[] };
  judge: string | null;
  another: string;
  check: { holds: boolean; remarks: Message[]; hints: string[]; trace: Steps | null };
  mark: Record<"html" | "csv" | "json" | "canvas" | "moodle" | "pages", string> & { warnings: string[]; doubts: Record<string, string[] | undefined> };
  formats: { formats: string[]; notations: string[] };
  export: { extension: string; text: string };
  "export-steps": { extension: string; text: string };
}

type Reply<T> = { value: T; error?: undefined } | { value?: undefined; error: Message };

/** One tab of the page. It is told when the work has changed while it is in sight. */
interface View {
  title: string;
  element: HTMLElement;
  update: (cause: Cause) => void;
}
