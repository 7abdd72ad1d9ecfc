// One step at a time, beside its figure.
import { button, fill, h, table } from "./dom.js";
import { ARROWS, Viewer } from "./viewer.js";

/** @param {Step["blocks"][number]} content */
function block({ text, formula, remark, rows }) {
  if (rows) return table(rows);
  if (formula) return h("p", { className: "formula" }, formula, remark && h("em", {}, remark));
  return h("p", {}, text);
}

export class Stepper {
  /** @type {Steps} */
  data = { steps: [], figures: [], names: [] };
  place = 0;
  viewer = new Viewer();
  back = button("← Back", () => this.go(this.place - 1));
  next = button("Next →", () => this.go(this.place + 1), "primary");
  slider = h("input", { type: "range", min: "0", "aria-label": "Step", oninput: () => this.go(Number(this.slider.value)) });
  count = h("span", { className: "hint" });
  words = h("div", { className: "step", "aria-live": "polite" });
  element = h(
    "div",
    { className: "stepper" },
    h("div", { className: "bar" }, this.back, this.next, this.slider, this.count),
    h("div", { className: "beside" }, this.viewer.element, this.words),
  );

  /** @param {() => void} [onStep] Called once a step is shown. */
  constructor(onStep) {
    this.onStep = onStep;
    document.addEventListener("keydown", (event) => {
      const isTyping = event.target instanceof Element && event.target.matches("input, textarea, select, .scroll");
      const isPlain = !event.defaultPrevented && !event.altKey && !event.ctrlKey && !event.metaKey;
      const way = ARROWS[event.key]?.[0];
      if (way && isPlain && !isTyping && this.element.offsetParent && !this.element.closest(".stale")) this.go(this.place + way);
    });
  }

  /**
   * @param {Steps} data
   * @param {number} place
   */
  load(data, place) {
    this.data = data;
    this.slider.max = String(data.steps.length - 1);
    this.go(place);
  }

  /** @param {number} wanted */
  go(wanted) {
    const { steps, figures } = this.data;
    if (steps.length === 0) return;
    this.place = Math.max(0, Math.min(steps.length - 1, Math.floor(wanted)));
    const { title, blocks, figure, marks, adds } = steps[this.place];
    [this.back.disabled, this.next.disabled] = [this.place === 0, this.place === steps.length - 1];
    this.slider.value = String(this.place);
    this.count.textContent = `${this.place + 1} / ${steps.length}`;
    fill(this.words, h("h2", {}, title), ...blocks.map(block));

    const svg = figure === null ? null : figures[figure];
    if (svg) {
      const earlier = steps.slice(0, this.place + 1).filter((step) => step.figure === figure);
      this.viewer.picture(svg, title);
      this.viewer.light(marks, adds && new Set(earlier.flatMap((step) => step.adds ?? [])));
    } else {
      this.viewer.instead(h("p", { className: "hint" }, "This is too large for a clear picture."));
    }
    this.onStep?.();
  }
}
