// How a program's pattern backtracks, and its cure.
import { fill, h, labeled, menu } from "./dom.js";
import { copier } from "./files.js";
import { capitalized } from "./messages.js";
import { Query } from "./query.js";
import { source } from "./store.js";

/** The audit waits this many milliseconds after a key, so that it holds up neither the picture nor the short regex. */
const PAUSE = 200;

/** @type {Record<string, string>} */
const USES = { whole: "Match the whole text", start: "Match at the start", search: "Find the first match", all: "Find every match" };

const engine = menu([["", "Any"], ["python", "Python"], ["js", "JavaScript"]], updateBacktracking);
const use = menu([["", "The slowest"], ...Object.entries(USES)], updateBacktracking);
const findings = h("div", { id: "findings" });
const query = new Query("backtracking", [findings], PAUSE);

export const backtracking = h(
  "div",
  { id: "backtracking", className: "result", hidden: true },
  h("h2", {}, "Backtracking"),
  findings,
  h("div", { className: "bar" }, labeled("Engine", engine), labeled("Use", use)),
);

/** @param {NonNullable<Backtracking["cure"]>} cure */
function offer({ pattern, promise }) {
  const copy = copier("Copy", () => pattern);
  return [h("p", {}, `There is ${promise}:`), h("div", { className: "bar spread" }, h("code", { className: "code" }, pattern), copy)];
}

/** @param {Reply<Answers["backtracking"]>} reply */
function show({ value }) {
  backtracking.hidden = !value;
  if (!value) return fill(findings);
  const [growth, words] = value.text.split("\n");
  fill(
    findings,
    h("p", { className: value.holds ? "good" : "bad" }, `${USES[value.use]}: ${growth}`),
    words && h("p", {}, capitalized(words)),
    value.underline && h("pre", { className: "scroll", tabIndex: 0 }, value.underline),
    value.reading && h("p", {}, capitalized(value.reading)),
    h("p", {}, capitalized(value.uses)),
    ...(value.cure ? offer(value.cure) : [!value.holds && h("p", {}, "No cure was found.")]),
  );
}

export function updateBacktracking() {
  query.refresh({ source: { ...source(), positions: {} }, engine: engine.value, use: use.value }, show);
}
