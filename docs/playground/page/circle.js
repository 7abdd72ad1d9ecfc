// The circle: each stage with its size, and one of them as a picture or a table.
import { button, h, labeled, menu } from "./dom.js";
import { sizes } from "./input.js";
import { message } from "./messages.js";
import { Query, markStale } from "./query.js";
import { edit, look, source, work } from "./store.js";
import { Viewer } from "./viewer.js";

/** @type {[string, string][]} */
export const STAGES = [["tree", "Tree"], ["nfa", "NFA"], ["dfa", "DFA"], ["min", "Minimal DFA"], ["regex", "Regex"]];

const CONSTRUCTIONS = ["Thompson", "Inductive", "Sipser", "Glushkov", "Antimirov"];

/** The choice of construction and the switch for the dead state, with a function that brings them up to date. */
export function stageOptions() {
  const construction = menu(CONSTRUCTIONS.map((name) => [name.toLowerCase(), name]), (value) => edit({ construction: value }));
  const dead = h("input", { type: "checkbox", onchange: () => edit({ hidesDead: !work.hidesDead }) });
  const refresh = () => ([construction.value, dead.checked] = [work.construction, !work.hidesDead]);
  return { controls: [labeled("Construction", construction), labeled("Dead state", dead)], refresh };
}

/** @returns {View} */
export function circleView() {
  const [viewer, options] = [new Viewer(), stageOptions()];
  const query = new Query("stage", [viewer.element]);
  /** The document whose picture is in sight. */
  let pictured = "";
  const stages = STAGES.map(([stage, name]) => h("button", { type: "button", onclick: () => look({ stage }) }, h("b", {}, name), sizes[stage]));
  const forms = [button("Picture", () => look({ asTable: false })), button("Table", () => look({ asTable: true }))];

  /** @param {Reply<Answers["stage"]>} reply */
  function show({ value, error }) {
    // A half-typed regex is no reason to take the picture away, but it is marked as out of date.
    if (error?.excerpt && viewer.frame.isConnected && pictured === work.id) return markStale([viewer.element], true);
    pictured = work.id;
    if (value) viewer.show(value, STAGES.find(([stage]) => stage === work.stage)?.[1] ?? "", work.asTable);
    else viewer.instead(message(error));
  }

  function update() {
    options.refresh();
    stages.forEach((element, index) => (element.ariaPressed = String(STAGES[index][0] === work.stage)));
    forms.forEach((element, index) => (element.ariaPressed = String(index === Number(work.asTable))));
    query.refresh({ source: source(), stage: work.stage, asTable: work.asTable }, show);
  }

  const bar = h("div", { className: "bar" }, h("span", { className: "joined" }, ...forms), ...options.controls);
  return { title: "Circle", update, element: h("section", {}, h("div", { className: "stages" }, ...stages), viewer.element, bar) };
}
