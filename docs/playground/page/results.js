// The regex that comes back, and what stands under it.
import { backtracking, updateBacktracking } from "./backtracking.js";
import { byId, fill, h } from "./dom.js";
import { copier } from "./files.js";
import { settings, sizes } from "./input.js";
import { message } from "./messages.js";
import { Query } from "./query.js";
import { source } from "./store.js";

/** The search for a short regex waits this many milliseconds after a key, so that it does not hold the picture up. */
const PAUSE = 120;

const regex = h("output", { id: "regex", className: "code", tabIndex: 0, "aria-label": "A short regex" });
const copy = copier("Copy", () => regex.value);
const advice = h("div", { id: "advice" });
const query = new Query("regex", [regex, copy, advice, sizes.regex], PAUSE);

/** @param {Reply<Answers["regex"]>} reply */
function show({ value, error }) {
  regex.value = value?.text ?? "–";
  copy.disabled = !value;
  sizes.regex.textContent = value?.size ?? "–";
  // A fault in the text is shown under the text already.
  const trouble = error && !error.isInTheText && message(error);
  fill(advice, trouble, ...(value?.notes ?? []).map((note) => message(note, "note")));
}

export function buildResults() {
  fill(byId("results"), h("div", { className: "result" }, h("div", { className: "bar spread" }, h("h2", {}, "A short regex"), copy), regex), advice, backtracking, settings);
}

export function updateResults() {
  query.refresh({ source: { ...source(), positions: {} } }, show);
  updateBacktracking();
}
