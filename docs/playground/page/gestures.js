// What a mouse or fingers do on the drawing. A drag changes the document only when it ends, so a pinch can call it off.
import { arrowShapes } from "./canvas.js";
import { shape } from "./dom.js";
import { distance, plus, radiusOf, straight } from "./shapes.js";

/** A press that moves less than this is a click. A finger is less steady. */
const SLACK = { mouse: 4, touch: 9 };
/** Two clicks within this many milliseconds are a double click. A browser misses those on a shape that is redrawn. */
const DOUBLE_CLICK = 450;

/**
 * @typedef {object} Drag
 * @property {PointerEvent} press
 * @property {PointerEvent} last
 * @property {Point} start
 * @property {Point} now
 * @property {SketchState | undefined} state As it was at the press.
 * @property {Part | null} part
 * @property {boolean} isArc
 * @property {boolean} hasMoved
 */

/** @type {(a: PointerEvent, b: PointerEvent) => number} */
const apart = (a, b) => distance([a.clientX, a.clientY], [b.clientX, b.clientY]);

/** @param {PointerEvent} event */
const slackOf = (event) => (event.pointerType === "touch" ? SLACK.touch : SLACK.mouse);

export class Gestures {
  /** @type {Drag | null} */
  drag = null;
  /** @type {{ event: PointerEvent, part: Part | null } | null} */
  lastClick = null;

  /** @param {import("./editor.js").Editor} editor */
  constructor(editor) {
    this.editor = editor;
    editor.svg.addEventListener("pointerdown", (event) => this.onPress(event));
    editor.svg.addEventListener("pointermove", (event) => this.onMove(event));
    editor.svg.addEventListener("pointerup", (event) => this.onRelease(event));
    editor.svg.addEventListener("pointercancel", () => this.callOff());
    // After a tap the browser acts out a click, which would take the focus from the label's field.
    editor.svg.addEventListener("mousedown", (event) => event.preventDefault());
    editor.camera.onPinch = () => this.callOff();
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  pointOf(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.editor.svg.getScreenCTM()?.inverse());
    return [Math.round(x), Math.round(y)];
  }

  /** @param {Point} point */
  stateAt(point) {
    return this.editor.sketch.states.findLast((state) => distance(state.position, point) <= radiusOf(state) + 6);
  }

  /**
   * A sketch as it looks during the drag.
   * @param {Sketch} sketch
   * @returns {{ sketch: Sketch, extras: SVGElement[] }}
   */
  preview(sketch) {
    if (!this.drag?.state || !this.drag.hasMoved) return { sketch, extras: [] };
    const { state, start, now, isArc } = this.drag;
    if (isArc) return { sketch, extras: [shape("g", { class: "highlighted" }, ...arrowShapes(straight(state.position, now)))] };
    const position = plus(plus(state.position, now), start, -1);
    return { sketch: { ...sketch, states: sketch.states.map((each) => (each.name === state.name ? { ...each, position } : each)) }, extras: [] };
  }

  callOff() {
    [this.drag, this.lastClick] = [null, null];
    this.editor.draw();
  }

  /** @param {PointerEvent} press */
  onPress(press) {
    const { editor } = this;
    if (press.button !== 0 || editor.camera.isPinching) return;
    press.preventDefault();
    const pressed = editor.partOf(press);
    // Leaving a field commits a name that is being typed, so the parts are looked up after that.
    if (editor.inspector.element.contains(document.activeElement)) editor.frame.focus({ preventScroll: true });
    const start = this.pointOf(press);
    const state = this.stateAt(start);
    const part = state ? { name: state.name } : pressed;
    this.drag = { press, last: press, start, now: start, state, part, isArc: editor.isConnecting || press.shiftKey, hasMoved: false };
    editor.svg.setPointerCapture(press.pointerId);
    editor.select(part);
    editor.focus();
  }

  /** @param {PointerEvent} move */
  onMove(move) {
    const { drag } = this;
    if (move.pointerId !== drag?.press.pointerId) return;
    drag.hasMoved ||= apart(move, drag.press) > slackOf(move);
    if (!drag.hasMoved) return;
    drag.now = this.pointOf(move);
    if (drag.state) this.editor.draw();
    else this.editor.camera.pan(move.clientX - drag.last.clientX, move.clientY - drag.last.clientY);
    drag.last = move;
  }

  /** @param {PointerEvent} release */
  onRelease(release) {
    const { drag, editor, lastClick } = this;
    if (release.pointerId !== drag?.press.pointerId) return;
    const { press, state, start, now, isArc, hasMoved } = drag;
    const target = this.stateAt(this.pointOf(release));
    this.callOff();
    if (state && isArc && target) return editor.connect(state.name, target.name);
    if (state && hasMoved && !isArc) editor.changeState(state.name, { position: plus(plus(state.position, now), start, -1) });
    if (hasMoved) return;
    const isSecond = lastClick && press.timeStamp - lastClick.event.timeStamp < DOUBLE_CLICK && apart(lastClick.event, press) < 4 * slackOf(press);
    if (isSecond) this.onDoubleClick(state, drag.part ?? lastClick.part, start);
    else this.lastClick = { event: release, part: drag.part };
  }

  /**
   * @param {SketchState | undefined} state
   * @param {Part | null} part
   * @param {Point} point
   */
  onDoubleClick(state, part, point) {
    if (state) this.editor.changeState(state.name, { is_accepting: !state.is_accepting });
    else if (part && "from" in part) this.editor.connect(part.from, part.to);
    else this.editor.addState(point);
  }
}
