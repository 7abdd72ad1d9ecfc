// The controls for the state or the arc that is selected. They do all that the pointer can.
import { areEqual } from "./document.js";
import { CODE, button, fill, h, isTouch, labeled, menu, setValue } from "./dom.js";
import { arcOf, rename, stateOf } from "./sketch.js";

/** @param {boolean} isConnecting */
function hintFor(isConnecting) {
  if (isConnecting) return `Drag from one state to another for an arc. ${isTouch() ? "Tap" : "Click"} a state for a loop.`;
  if (isTouch()) return "Double-tap to add a state. Tap a state or an arc to change it. Pinch to zoom.";
  return "Double-click to add a state. Click a state or an arc to change it. Shift-drag draws an arc.";
}

/** Its controls are made once and only hidden, so that a field keeps its caret while the drawing changes. */
export class Inspector {
  name = h("input", { ...CODE, size: 7 });
  refusal = h("span", { className: "bad", role: "status" });
  start = h("input", { type: "checkbox", onchange: () => this.markStart() });
  alsoStart = button("Make it a second start", () => this.changeState({ is_start: true }));
  accepting = h("input", { type: "checkbox", onchange: () => this.changeState({ is_accepting: this.accepting.checked }) });
  target = Object.assign(menu([], () => {}), { ariaLabel: "Target of the new arc" });
  label = h("input", { ...CODE, size: 12, placeholder: "ε", "data-undoable": "" });
  ends = h("span", {});
  hint = h("span", { className: "hint" });
  /** @type {Part | null} What the controls show. */
  shown = null;

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    const connect = button("Add an arc to", () => editor.connect(this.state?.name ?? "", this.target.value));
    this.forState = h(
      "span",
      { className: "contents" },
      labeled("Name", this.name),
      labeled("Start", this.start),
      labeled("Accepting", this.accepting),
      h("span", { className: "joined" }, connect, this.target),
    );
    this.forArc = h("span", { className: "contents" }, h("label", {}, this.ends, this.label));
    this.remove = button("Delete", () => editor.remove());
    this.element = h("div", { className: "bar inspector" }, this.forState, this.forArc, this.remove, this.alsoStart, this.refusal, this.hint);
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.name.addEventListener("change", () => this.rename());
    addEventListener("pagehide", () => this.rename());
    this.label.addEventListener("input", () => this.relabel());
  }

  get state() {
    return stateOf(this.editor.sketch, this.shown);
  }

  /** @param {Partial<SketchState>} changes */
  changeState(changes) {
    if (this.state) this.editor.changeState(this.state.name, changes);
    this.update();
  }

  /** The mark moves, since a second start is seldom what is meant. */
  markStart() {
    const name = this.state?.name;
    if (!this.start.checked) return this.changeState({ is_start: false });
    this.editor.change(null, ({ states }) => states.forEach((state) => (state.is_start = state.name === name)));
    this.update();
  }

  /** A name is taken only once it is complete, so that `q1` is refused whole and does not become `q`. */
  rename() {
    const [old, name] = [this.state?.name, this.name.value.trim()];
    if (old === undefined || name === old) return;
    const isTaken = stateOf(this.editor.sketch, { name }) !== undefined;
    if (name && !isTaken) this.editor.change(null, (sketch) => rename(sketch, old, name), { name });
    this.name.value = this.state?.name ?? "";
    if (isTaken) this.refusal.textContent = `Another state is called ${name}, so this one is still ${old}.`;
  }

  relabel() {
    const part = this.editor.selected;
    this.editor.change(part, (sketch) => Object.assign(arcOf(sketch, part) ?? {}, { label: this.label.value }));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.target !== this.name && event.target !== this.label) return;
    if (event.key === "Escape") this.name.value = this.state?.name ?? "";
    if (event.key === "Enter" || event.key === "Escape") this.editor.focus();
  }

  /** Goes to the name or the label, ready for a new one. */
  focus() {
    const field = this.state ? this.name : this.label;
    field.focus({ preventScroll: true });
    field.select();
  }

  update() {
    const { sketch, selected, isConnecting } = this.editor;
    const [state, arc] = [stateOf(sketch, selected), arcOf(sketch, selected)];
    const isAnother = !areEqual(selected, this.shown);
    this.shown = selected;
    [this.forState.hidden, this.forArc.hidden, this.remove.hidden, this.hint.hidden] = [!state, !arc, !state && !arc, Boolean(state)];
    this.alsoStart.hidden = !state || state.is_start || !sketch.states.some((other) => other.is_start);
    this.hint.textContent = arc ? "Commas separate symbols; nothing is ε." : hintFor(isConnecting);
    if (isAnother) this.refusal.textContent = "";
    if (state) {
      if (isAnother || document.activeElement !== this.name) setValue(this.name, state.name);
      [this.start.checked, this.accepting.checked] = [state.is_start, state.is_accepting];
      const chosen = this.target.value;
      fill(this.target, ...sketch.states.map(({ name }) => h("option", { value: name, selected: name === chosen }, name)));
    } else if (arc) {
      this.ends.textContent = `${arc.from} → ${arc.to} reads`;
      // The text has a label without the spaces round it, and ε for none, which must not get in the way of typing.
      const isAsTyped = document.activeElement === this.label && (this.label.value.trim() || "ε") === (arc.label.trim() || "ε");
      if (isAnother || !isAsTyped) setValue(this.label, arc.label);
    }
  }
}
