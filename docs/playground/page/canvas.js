// Draws a sketch as SVG, in which each state and arc can be focused.
import { shape } from "./dom.js";
import { curvesOf, plus, radiusOf, straight } from "./shapes.js";

/** @param {import("./shapes.js").Curve} curve */
export function arrowShapes({ path, head }) {
  return [shape("path", { d: path, class: "line" }), shape("polygon", { points: head })];
}

/**
 * @param {Point} at
 * @param {string} text
 */
function label([x, y], text) {
  return shape("text", { x, y: y + 5 }, text);
}

/**
 * @param {Sketch} sketch
 * @param {SketchState | SketchArc | undefined} selected
 */
export function shapesOf(sketch, selected) {
  /** @type {(part: SketchState | SketchArc, name: string) => Record<string, string | number>} */
  const control = (part, name) => ({ tabindex: 0, role: "button", "aria-label": name, class: part === selected ? "highlighted" : "" });
  const curves = curvesOf(sketch);
  const arcs = sketch.arcs.map((arc, index) => {
    const [curve, text] = [curves[index], arc.label || "ε"];
    const attributes = { ...control(arc, `Arc from ${arc.from} to ${arc.to} on ${text}`), "data-arc": index };
    return shape("g", attributes, shape("path", { d: curve.path, class: "reach" }), ...arrowShapes(curve), label(curve.label, text));
  });
  const states = sketch.states.map((state, index) => {
    const [[cx, cy], r] = [state.position, radiusOf(state)];
    const roles = `${state.is_start ? ", start" : ""}${state.is_accepting ? ", accepting" : ""}`;
    return shape(
      "g",
      { ...control(state, `State ${state.name}${roles}`), "data-state": index },
      ...(state.is_start ? arrowShapes(straight(plus(state.position, [-r - 32, 0]), plus(state.position, [-r, 0]))) : []),
      shape("circle", { cx, cy, r }),
      state.is_accepting && shape("circle", { cx, cy, r: r - 4.5 }),
      label(state.position, state.name),
    );
  });
  const notes = sketch.notes.map(({ text, position: [x, y] }) =>
    shape("text", { x, y, class: "note" }, ...text.split("\n").map((line) => shape("tspan", { x, dy: 16 }, line))),
  );
  return [...notes, ...arcs, ...states];
}

/**
 * The box round the states, with room for loops and for more states.
 * @param {Sketch} sketch
 */
export function boundsOf({ states }) {
  if (states.length === 0) return [0, 0, 520, 320];
  const [xs, ys] = [0, 1].map((axis) => states.map((state) => state.position[axis]));
  const [width, height] = [Math.max(Math.max(...xs) - Math.min(...xs) + 180, 420), Math.max(Math.max(...ys) - Math.min(...ys) + 190, 320)];
  return [(Math.min(...xs) + Math.max(...xs) - width) / 2, (Math.min(...ys) + Math.max(...ys) - height) / 2, width, height];
}
