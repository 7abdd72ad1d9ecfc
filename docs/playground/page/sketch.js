// Finding and changing the parts of a sketch.
import { distance, plus } from "./shapes.js";

/** @returns {Sketch} */
export function emptySketch() {
  return { states: [], arcs: [], spare_symbols: [], notes: [] };
}

/** @param {Sketch} sketch */
export function positionsOf({ states }) {
  return Object.fromEntries(states.map(({ name, position }) => [name, position]));
}

/**
 * @param {Sketch} sketch
 * @param {Part | null} part
 */
export function stateOf({ states }, part) {
  return part && "name" in part ? states.find((state) => state.name === part.name) : undefined;
}

/**
 * @param {Sketch} sketch
 * @param {Part | null} part
 */
export function arcOf({ arcs }, part) {
  return part && "from" in part ? arcs.find((arc) => arc.from === part.from && arc.to === part.to) : undefined;
}

/**
 * The next state to add.
 * @param {Sketch} sketch
 * @param {Point | null} position With none, it goes after the last state.
 * @returns {SketchState}
 */
export function newState({ states }, position) {
  let [number, free] = [0, states.at(-1)?.position ?? /** @type {Point} */ ([90, 110])];
  while (states.some((state) => state.name === `q${number}`)) number += 1;
  while (states.some((state) => distance(state.position, free) < 90)) free = free[0] < 480 ? plus(free, [140, 0]) : [90, free[1] + 140];
  return { name: `q${number}`, position: position ?? free, is_start: states.length === 0, is_accepting: false };
}

/**
 * @param {Sketch} sketch
 * @param {string} old
 * @param {string} name
 */
export function rename({ states, arcs }, old, name) {
  for (const state of states) if (state.name === old) state.name = name;
  for (const arc of arcs) [arc.from, arc.to] = [arc.from, arc.to].map((end) => (end === old ? name : end));
}

/**
 * @param {Sketch} sketch
 * @param {Part | null} part A state goes with its arcs.
 */
export function remove(sketch, part) {
  const [state, arc] = [stateOf(sketch, part), arcOf(sketch, part)];
  sketch.states = sketch.states.filter((other) => other !== state);
  sketch.arcs = sketch.arcs.filter((other) => other !== arc && other.from !== state?.name && other.to !== state?.name);
}
