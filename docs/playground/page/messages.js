// Errors and notes, with a button for each remedy.
import { tied } from "./document.js";
import { button, byId, h } from "./dom.js";
import { retry } from "./query.js";
import { readingField } from "./reading.js";
import { edit, work } from "./store.js";

/**
 * @param {string} field
 * @param {Side} side
 */
function goToSetting(field, side) {
  const control = byId(side === "other" && field !== "alphabet" ? `other-${field}` : field);
  control.closest("details")?.setAttribute("open", "");
  control.focus();
}

/**
 * A remedy is for the one text that it was offered for.
 * @param {Remedy} remedy
 * @param {Side} side
 */
function apply({ set: { roomy, ...settings } = {}, field }, side) {
  if (field) goToSetting(field, side);
  else if (roomy) edit({ roomy });
  else edit({ [readingField(side)]: tied(work[readingField(side)], settings) });
}

/** @param {string} text */
export function capitalized(text) {
  // A name such as q0 keeps its letter case.
  return text.replace(/^[a-z](?=[a-z]+[ ,;:])/, (letter) => letter.toUpperCase());
}

/**
 * @param {Message} content
 * @param {"error" | "note"} [kind]
 * @param {Side} [side] The text that it is about.
 */
export function message({ message, excerpt, buttons = [], isInvitation, isUnanswered }, kind = "error", side = "text") {
  if (isInvitation) return h("p", { className: "hint" }, capitalized(message));
  const useful = buttons.filter(({ set }) => !(set?.roomy && work.roomy));
  return h(
    "div",
    { className: `message ${kind}` },
    h("p", {}, capitalized(message)),
    excerpt && h("pre", {}, excerpt),
    ...useful.map((remedy) => button(remedy.label, () => apply(remedy, side))),
    isUnanswered && button("Try again", retry),
  );
}
