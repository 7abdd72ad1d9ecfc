// A picture that can be panned and zoomed, and a table where there is no picture.
import { button, fill, h, table } from "./dom.js";

/** A small picture is enlarged at most this much to fill its frame. */
const LARGEST_FIT = 2.2;

/** Keeps the part of an SVG picture that is in sight. */
export class Camera {
  /** The left, the top, the width and the height of what is to be seen whole. */
  bounds = [0, 0, 1, 1];
  zoom = 1;
  /** @type {Point} */
  shift = [0, 0];
  /** @type {SVGSVGElement | null} */
  svg = null;
  /** @type {Map<number, Point>} Where each finger on the picture is. */
  fingers = new Map();
  /** Called when a second finger comes down. */
  onPinch = () => {};

  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.frame = frame;
    const control = (/** @type {string} */ sign, /** @type {string} */ label, /** @type {() => void} */ act) => {
      const element = button(sign, act);
      element.ariaLabel = element.title = label;
      return element;
    };
    this.controls = h(
      "div",
      { className: "zoom" },
      control("−", "Zoom out", () => this.magnify(1 / 1.4)),
      control("+", "Zoom in", () => this.magnify(1.4)),
      control("Fit", "Fit the picture", () => this.fit()),
    );
    new ResizeObserver(() => this.apply()).observe(frame);
    frame.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    // These come before the picture's own listeners, which ask whether this is a pinch.
    frame.addEventListener("pointerdown", (event) => this.onFingerDown(event), true);
    frame.addEventListener("pointermove", (event) => this.onFingerMove(event), true);
    for (const lifted of /** @type {const} */ (["pointerup", "pointercancel"])) addEventListener(lifted, ({ pointerId }) => this.fingers.delete(pointerId));
  }

  get isPinching() {
    return this.fingers.size > 1;
  }

  /** @param {PointerEvent} event */
  onFingerDown(event) {
    if (event.isPrimary) this.fingers.clear();
    if (event.pointerType === "touch") this.fingers.set(event.pointerId, [event.clientX, event.clientY]);
    if (this.isPinching) this.onPinch();
  }

  /** @param {PointerEvent} event What is between two fingers stays between them. */
  onFingerMove(event) {
    const [before, other] = [this.fingers.get(event.pointerId), [...this.fingers].find(([id]) => id !== event.pointerId)?.[1]];
    if (!before) return;
    /** @type {Point} */
    const after = [event.clientX, event.clientY];
    this.fingers.set(event.pointerId, after);
    if (!other) return;
    const { left, top, width, height } = this.frame.getBoundingClientRect();
    const middle = (/** @type {Point} */ [x, y]) => [(x + other[0]) / 2 - left - width / 2, (y + other[1]) / 2 - top - height / 2];
    const gap = (/** @type {Point} */ [x, y]) => Math.max(10, Math.hypot(x - other[0], y - other[1]));
    const [from, to] = [middle(before), middle(after)];
    this.pan(-from[0], -from[1]);
    this.magnify(gap(after) / gap(before));
    this.pan(to[0], to[1]);
  }

  /** @param {WheelEvent} event A bare wheel is left to scroll the page, and a pinch on a touchpad counts as Ctrl. */
  onWheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.magnify(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 150));
  }

  /** Pixels on the screen for one of the picture. */
  get scale() {
    const [, , width, height] = this.bounds;
    return this.zoom * Math.min(LARGEST_FIT, (this.frame.clientWidth - 16) / width, (this.frame.clientHeight - 16) / height);
  }

  fit() {
    [this.zoom, this.shift] = [1, [0, 0]];
    this.apply();
  }

  /** @param {number} factor */
  magnify(factor) {
    this.zoom = Math.max(0.3, Math.min(30, this.zoom * factor));
    this.apply();
  }

  /**
   * @param {number} right In pixels of the screen.
   * @param {number} down
   */
  pan(right, down) {
    this.shift = [this.shift[0] - right / this.scale, this.shift[1] - down / this.scale];
    this.apply();
  }

  apply() {
    if (this.frame.clientWidth === 0) return;
    const [left, top, width, height] = this.bounds;
    const [wide, high] = [this.frame.clientWidth / this.scale, this.frame.clientHeight / this.scale];
    const corner = [left + (width - wide) / 2 + this.shift[0], top + (height - high) / 2 + this.shift[1]];
    this.svg?.setAttribute("viewBox", [...corner, wide, high].join(" "));
    this.frame.classList.toggle("zoomed", this.zoom > 1);
  }
}

export class Viewer {
  frame = h("div", { className: "frame", tabIndex: 0, role: "group", "aria-label": "Picture; the arrow keys pan it once it is zoomed" });
  element = h("div", { className: "viewer" });
  camera = new Camera(this.frame);
  /** @type {string | null} */
  drawn = null;

  constructor() {
    /** @type {Point | null} */
    let last = null;
    this.frame.addEventListener("pointerdown", (event) => (last = [event.clientX, event.clientY]));
    this.frame.addEventListener("pointermove", (event) => {
      if (this.camera.isPinching) last = null;
      if (!last || event.buttons === 0) return;
      this.camera.pan(event.clientX - last[0], event.clientY - last[1]);
      last = [event.clientX, event.clientY];
    });
    this.frame.addEventListener("keydown", (event) => {
      const way = ARROWS[event.key];
      if (!way || this.camera.zoom <= 1) return;
      event.preventDefault();
      this.camera.pan(-40 * way[0], -40 * way[1]);
    });
  }

  /**
   * @param {string} text SVG from the engine, in which users' text is escaped.
   * @param {string} label
   */
  picture(text, label) {
    if (!this.frame.isConnected) fill(this.element, this.frame);
    if (text === this.drawn) return;
    const svg = new DOMParser().parseFromString(text, "image/svg+xml").querySelector("svg");
    if (!svg) return;
    const bounds = [0, 0, svg.viewBox.baseVal.width, svg.viewBox.baseVal.height];
    const keepsPlaces = String(bounds) === String(this.camera.bounds);
    svg.setAttribute("aria-label", label);
    fill(this.frame, svg, this.camera.controls);
    [this.drawn, this.camera.svg, this.camera.bounds] = [text, svg, bounds];
    if (keepsPlaces) this.camera.apply();
    else this.camera.fit();
  }

  /**
   * @param {Shown} shown
   * @param {string} label
   * @param {boolean} [asTable]
   */
  show({ svg, rows, omitted }, label, asTable = false) {
    if (svg && !asTable) return this.picture(svg, label);
    this.instead(
      !svg && h("p", { className: "hint" }, "This is too large for a clear picture, so here is its table."),
      table(rows),
      omitted > 0 && h("p", { className: "hint" }, `${omitted.toLocaleString("en")} more rows are left out. Export has them all.`),
    );
  }

  /** @param {import("./dom.js").Child[]} children */
  instead(...children) {
    fill(this.element, h("div", { className: "instead" }, ...children));
  }

  /**
   * Lights some parts, each known by its key: "3" for a state and "3-5" for an arc.
   * @param {string[]} marks
   * @param {Set<string> | null} built The parts to show, or null for all.
   */
  light(marks, built) {
    for (const part of this.frame.querySelectorAll("g")) {
      const key = part.dataset.node ?? part.dataset.edge ?? part.dataset.entry ?? "";
      part.classList.toggle("unbuilt", built !== null && !built.has(key));
      part.classList.toggle("highlighted", part.dataset.entry === undefined && marks.includes(key));
    }
  }
}

/** @type {Record<string, Point | undefined>} */
export const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
