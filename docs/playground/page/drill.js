// "Let me try": the student finds each cell or arc of a construction in turn.

import { openNew } from "./arrive.js";
import { CODE, button, fill, h, setValue, table } from "./dom.js";
import { ask } from "./engine.js";
import { capitalized, message } from "./messages.js";
import { Query } from "./query.js";
import { digest } from "./storage.js";
import { edit, source, work } from "./store.js";
import { Viewer } from "./viewer.js";

/**
 * The answers so far, with a question mark for the next.
 * @param {Task[]} tasks
 * @param {number} done
 */
function progress(tasks, done) {
  const columns = [...new Set(tasks.flatMap(({ place }) => (place ? [place[1]] : [])))];
  /** @type {Map<string, string[]>} */
  const rows = new Map();
  tasks.slice(0, done + 1).forEach(({ place, answer }, index) => {
    if (!place) return;
    const row = rows.get(place[0]) ?? [place[0], ...columns.map(() => "")];
    row[1 + columns.indexOf(place[1])] = index < done ? answer : "?";
    rows.set(place[0], row);
  });
  return rows.size > 0 && table([["", ...columns], ...rows.values()]);
}

function request() {
  return { source: { ...source(), positions: {} }, drill: work.practice, order: work.order };
}

export function drill() {
  /** @type {Answers["tasks"] | null} */
  let data = null;
  /** Progress counts for the very questions that it was made on, whatever is edited and undone meanwhile. */
  let questions = "";
  const viewer = new Viewer();
  const [question, reply, sofar] = [h("h2", { id: "question" }), h("div", { id: "reply", "aria-live": "polite" }), h("div", {})];
  const answer = h("input", { ...CODE, id: "answer", "aria-labelledby": "question", oninput: () => keep(current().done, answer.value) });
  const hint = button("Hint", () => fill(reply, h("p", { className: "message" }, task()?.hint)));
  const reveal = button("Show the answer", () => advance(h("p", {}, `It was ${task()?.answer}.`)));
  const controls = h("div", { className: "bar" }, answer, button("Check", check, "primary"), hint, reveal);
  const beside = h("div", { className: "beside" }, viewer.element, h("div", { className: "step" }, question, controls, reply, sofar));
  const query = new Query("tasks", [beside]);
  answer.addEventListener("keydown", (event) => event.key === "Enter" && check());

  /** @returns {Progress} */
  function current() {
    const kept = work.drills[work.practice];
    const isValid = kept?.of === questions && Number.isInteger(kept.done) && kept.done >= 0 && kept.done <= (data?.tasks.length ?? 0);
    return isValid ? kept : { of: questions, done: 0, answer: "" };
  }

  function task() {
    return data?.tasks[current().done];
  }

  /**
   * @param {number} done
   * @param {string} typed
   */
  function keep(done, typed) {
    edit({ drills: { ...work.drills, [work.practice]: { of: questions, done, answer: typed } } });
  }

  function show() {
    controls.hidden = !task();
    if (!data) return;
    const [{ tasks, figures }, { done, answer: typed }] = [data, current()];
    const shown = tasks[done] ?? tasks.at(-1);
    const last = work.practice === "subsets" ? "No new set is left. The sets with an accepting member accept." : `The regex is ${shown?.answer ?? "∅"}.`;
    question.textContent = tasks[done]?.question ?? `Done. ${last}`;
    setValue(answer, typed);
    answer.placeholder = work.practice === "subsets" ? "a set, such as {1,2}" : "a regex, such as a|b*";
    fill(sofar, progress(tasks, done));
    const svg = shown && figures[shown.figure];
    if (!svg) return viewer.instead(h("p", { className: "hint" }, "There is no picture for this."));
    viewer.picture(svg, "The automaton");
    viewer.light(tasks[done]?.marks ?? [], null);
  }

  /** @param {HTMLElement} remark */
  function say(remark) {
    fill(reply, remark);
    reply.scrollIntoView({ block: "nearest" });
  }

  /** @param {HTMLElement} remark */
  function advance(remark) {
    keep(current().done + 1, "");
    say(remark);
    answer.focus();
  }

  async function check() {
    const [asked, key] = [task(), query.key];
    if (!answer.value.trim()) return answer.focus();
    const { value, error } = await ask("judge", { ...request(), task: current().done, answer: answer.value });
    if (asked !== task() || key !== query.key) return;
    if (error) say(message({ ...error, buttons: [] }));
    else if (value) say(h("p", { className: "message error" }, `Not yet. ${capitalized(value)}.`));
    else advance(h("p", { className: "good" }, `Right: ${asked?.answer}.`));
  }

  async function another() {
    const { value, error } = await ask("another", { drill: work.practice, seed: Math.floor(Math.random() * 1e9) });
    if (error) say(message(error));
    else openNew({ name: work.practice === "subsets" ? "Subset construction" : "State elimination", text: value });
  }

  /** @param {Reply<Answers["tasks"]>} answered */
  function load({ value, error }) {
    [data, questions] = [value ?? null, digest(JSON.stringify(value?.tasks.map((each) => [each.place, each.answer]) ?? []))];
    fill(reply, error && message(error));
    show();
    if (!error) return;
    question.textContent = error.isInvitation ? "Nothing to practise on yet" : "This cannot be practised on";
    fill(sofar);
    viewer.instead();
  }

  function update() {
    if (!query.refresh(request(), load) && !beside.inert) show();
  }

  const again = button("Start again", () => (fill(reply), keep(0, "")));
  const footer = h("div", { className: "bar" }, button("Another one", another), again, h("span", { className: "hint" }, "Or type your own in the text box."));
  return { update, element: h("div", { className: "grow" }, beside, footer) };
}
