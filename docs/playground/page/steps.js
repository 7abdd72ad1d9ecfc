// The steps of each construction, with chapters, and a choice of the state to eliminate next.
import { stageOptions } from "./circle.js";
import { button, fill, h, labeled, menu } from "./dom.js";
import { message } from "./messages.js";
import { Query } from "./query.js";
import { Stepper } from "./stepper.js";
import { edit, look, source, work } from "./store.js";

/** @type {[string, string][]} */
const JOURNEYS = [["circle", "The whole circle"], ["epsilon", "Removing ε-arcs"], ["elimination", "Eliminating its own states"]];

/** @param {string} title Such as "NFA to DFA, by the subset construction". */
function short(title) {
  return title.split(",")[0];
}

/** @returns {View} */
export function stepsView() {
  const [options, stepper] = [stageOptions(), new Stepper(onStep)];
  const journey = menu(JOURNEYS, (value) => edit({ journey: value }));
  const [chapters, body] = [h("div", { className: "bar chapters", role: "group", "aria-label": "Chapters" }), h("div", { className: "grow" })];
  const query = new Query("steps", [chapters, body]);
  let isChoosing = false;

  /** The ids of the states that are gone from the figure in sight, and of the one that the person has just chosen. */
  function removed() {
    const { steps } = stepper.data;
    const ids = steps.slice(0, stepper.place + 1).filter((step) => step.kind === "remove").map((step) => Number(step.marks[0]));
    const isOnlyProposed = steps[stepper.place].kind === "remove" && ids.length > work.order.length;
    return isOnlyProposed ? ids.slice(0, -1) : ids;
  }

  /** @returns {number[]} */
  function removable() {
    const isEliminating = ["gnfa", "remove"].includes(stepper.data.steps[stepper.place].kind);
    return isEliminating ? [...stepper.data.names.keys()].filter((id) => !removed().includes(id)) : [];
  }

  /** @param {number} id */
  function removeNext(id) {
    isChoosing = true;
    edit({ order: [...removed(), id].map((state) => stepper.data.names[state]) });
    // The same choice again needs no new steps.
    if (isChoosing) showChoice(stepper.data);
    isChoosing = false;
  }

  /** @param {Steps} data */
  function showChoice(data) {
    const removals = [...data.steps.keys()].filter((place) => data.steps[place].kind === "remove");
    stepper.load(data, removals[work.order.length - 1] ?? 0);
  }

  function onStep() {
    const { steps, names } = stepper.data;
    if (work.step !== stepper.place) look({ step: stepper.place });
    for (const element of chapters.children) element.ariaPressed = String(element.textContent === short(steps[stepper.place].chapter));
    const { chapter } = steps[stepper.place];
    const practice = chapter.includes("subset construction") ? "subsets" : chapter.includes("state elimination") && "elimination";
    if (practice) stepper.words.append(h("div", {}, button("Let me try", () => look({ view: "practice", practice }))));
    const choices = removable();
    for (const node of stepper.viewer.frame.querySelectorAll("g")) node.classList.toggle("removable", choices.includes(Number(node.dataset.node)));
    if (choices.length === 0) return;
    const buttons = choices.map((id) => button(names[id], () => removeNext(id)));
    stepper.words.append(h("div", { className: "bar choose" }, h("span", { className: "hint" }, "Click the state to remove next:"), ...buttons));
  }

  stepper.viewer.frame.addEventListener("click", ({ target }) => {
    const node = target instanceof Element && target.closest(".removable");
    if (node instanceof SVGElement) removeNext(Number(node.dataset.node));
  });

  /** @param {Cause} cause */
  function update(cause) {
    options.refresh();
    journey.value = work.journey;
    const wasChoosing = isChoosing;
    const isNew = query.refresh({ source: { ...source(), positions: {} }, journey: work.journey, order: work.order }, ({ value, error }) => {
      const titles = [...new Set(value?.steps.map((step) => step.chapter))];
      fill(chapters, ...titles.map((title) => button(short(title), () => stepper.go(stepper.data.steps.findIndex((step) => step.chapter === title)))));
      if (error) return fill(body, message(error));
      fill(body, stepper.element);
      // An edit starts the steps again, and anything else comes back to where the person was.
      if (wasChoosing) showChoice(value);
      else stepper.load(value, cause === "edit" ? 0 : work.step);
    });
    if (isNew) isChoosing = false;
    else if (cause === "open") stepper.go(work.step);
  }

  return { title: "Steps", update, element: h("section", {}, chapters, body, h("div", { className: "bar" }, labeled("Show", journey), ...options.controls)) };
}
