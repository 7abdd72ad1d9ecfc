// The open document, from which every view is derived, and the only ways to change it.
import { BLANK, START, areAlike, areEqual, contentOf, placeOf, sourceOf, titleOf, unanswered } from "./document.js";
import { EXAMPLES } from "./examples.js";
import { keepHistory, loadHistory, remember, timelineOf, travel } from "./history.js";
import { TAB, add, byLastEdit, catchUp, entries, isAboutDocuments, keepPlace, listed, placeIn, remove, save, unsaved, update } from "./library.js";
import { announce } from "./notices.js";
import { markAsTaken, releasedWork } from "./released.js";
import { read, write } from "./storage.js";

/** The open document: in this tab's storage for a reload, and in the shared one for a new tab. */
const OPEN = "kleene-open-2";

/** @type {Work} For reading only. */
export const work = { id: "", ...BLANK, ...START };

/** @type {((cause: Cause) => void)[]} */
const listeners = [];

/** @param {(cause: Cause) => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/** @param {Cause} cause */
export function notify(cause) {
  for (const listener of [...listeners]) listener(cause);
}

/** @param {string} id */
function stored(id) {
  return entries.get(id)?.content;
}

function content() {
  return stored(work.id) ?? contentOf(work);
}

/** @param {Side} [side] */
export function source(side = "text") {
  return sourceOf(work, side);
}

/**
 * @param {string} id
 * @param {Partial<Place>} [wanted]
 */
function show(id, wanted) {
  const place = { ...placeIn(id), ...wanted };
  Object.assign(work, { id }, stored(id), place);
  keepPlace(id, place);
  write("sessionStorage", OPEN, { id, place });
  write("localStorage", OPEN, { id });
}

/** The document that was edited last, or a new one. */
function fallback() {
  return listed().sort((a, b) => a.edited - b.edited).at(-1)?.id ?? add(BLANK);
}

/**
 * @param {string} text
 * @param {Content} lost
 * @param {Place} place
 */
function offerToRestore(text, lost, place) {
  announce(`deleted ${JSON.stringify(lost)}`, text, [{ label: "Restore it", act: () => open({ content: lost, place }) }]);
}

/**
 * Follows what other tabs have done, and shows the open document as it now is.
 * @param {import("./library.js").Surprise[]} surprises
 */
function settle(surprises) {
  for (const { id, before, copy } of surprises) {
    const [now, title] = [stored(id), titleOf(before.content)];
    if (copy) {
      announce(`copy ${id}`, `“${title}” was changed in two tabs at once, so both versions are kept in the list.`);
      timelineOf(copy).past = [...timelineOf(id).past];
      if (id === work.id) show(copy, placeOf(work));
    } else if (now) {
      remember(id, before.content, now, "another tab");
    } else if (id === work.id || before.seen[TAB]) {
      offerToRestore(`“${title}” was deleted in another tab.`, before.content, placeIn(id));
    }
  }
  if (!entries.has(work.id)) {
    show(fallback());
    save();
  }
  Object.assign(work, stored(work.id));
}

/**
 * @param {Content} changed
 * @param {Cause} cause
 */
function commit(changed, cause) {
  update(work.id, changed);
  settle(save());
  notify(cause);
}

/**
 * Changes the open document, as one step of its history.
 * @param {Partial<Content>} changes
 * @param {unknown} [group] Edits in a row with the same group are undone together.
 */
export function edit(changes, group) {
  const before = content();
  // An order of elimination names the states of one automaton.
  const isAnotherAutomaton = ["text", "reading", "alphabet", "hidesDead", "journey", "drawing"].some((field) => field in changes);
  const after = { ...before, ...(isAnotherAutomaton && { order: [] }), ...("text" in changes && { drawing: null }), ...changes };
  if (areEqual(before, after)) return;
  remember(work.id, before, after, group);
  commit(after, "edit");
}

/**
 * Completes the last edit with what the engine made of it.
 * @param {Partial<Content>} changes
 */
export function amend(changes) {
  commit({ ...content(), ...changes }, "amend");
}

/** @param {"past" | "future"} way */
export function step(way) {
  // Another tab's edit is a step too, and is undone first.
  settle(catchUp());
  const state = travel(work.id, content(), way);
  if (state) commit(state, "undo");
  else notify("elsewhere");
}

/** @param {Partial<Place>} place */
export function look(place) {
  show(work.id, place);
  notify("look");
}

/**
 * @param {string} id
 * @param {Partial<Place>} [place]
 */
export function switchTo(id, place) {
  const surprises = catchUp();
  if (entries.has(id)) show(id, place);
  settle(surprises);
  notify("open");
}

/**
 * Opens a document, and replaces none. One that is in the list just so is not added again.
 * @param {Opening} opening
 */
export function open({ content: wanted, place }) {
  settle(catchUp());
  const known = listed().find((entry) => areAlike(entry.content, wanted));
  switchTo(known?.id ?? add(wanted), place);
}

/** @param {Exercise} exercise Opens the answer to it that was worked on last, or else a new one. */
export function openExercise(exercise) {
  settle(catchUp());
  const latest = byLastEdit().find((entry) => !entry.content.sheet && areEqual(entry.content.exercise, contentOf({ exercise }).exercise));
  // An answer that came in someone's link, and was never touched, is not the person's own.
  if (latest?.edited) switchTo(latest.id, placeIn(latest.id).view === "mark" ? unanswered(exercise).place : { practice: "exercises" });
  else open(unanswered(exercise));
}

/** Takes in what other tabs have saved. */
export function catchUpWithOtherTabs() {
  settle(catchUp());
}

/** The documents as they are now in every tab, the one that was edited last first. */
export function latestFirst() {
  catchUpWithOtherTabs();
  return byLastEdit();
}

/** @param {Content} added Adds a document without opening it. */
export function keep(added) {
  add(added);
  settle(save());
}

/**
 * Changes what a document is an answer to. That is no edit, so it does not make it the latest.
 * @param {string} id
 * @param {Partial<Content>} ties
 */
export function retie(id, ties) {
  const entry = entries.get(id);
  if (!entry || areEqual(entry.content, { ...entry.content, ...ties })) return;
  update(id, { ...entry.content, ...ties }, entry.edited);
  settle(save());
}

/** @param {Partial<Content>} changes Opens a copy of the open document that differs in these. */
export function duplicate(changes) {
  switchTo(add({ ...content(), ...changes }), placeOf(work));
}

export function removeOpen() {
  const id = work.id;
  // What is offered back must be the latest version.
  settle(catchUp());
  if (id === work.id) {
    offerToRestore(`“${titleOf(work)}” is deleted.`, content(), placeOf(work));
    remove(id);
    settle([]);
  }
  notify("open");
}

/** @param {string | null} key */
function followOtherTabs(key) {
  if (!isAboutDocuments(key)) return;
  const id = work.id;
  settle(catchUp(key));
  notify(id === work.id ? "elsewhere" : "open");
}

/** Opens the document that this tab, or else any tab, had open. */
export function start() {
  catchUp();
  loadHistory(stored);
  const released = releasedWork();
  const last = [read("sessionStorage", OPEN), read("localStorage", OPEN)].find((open) => entries.has(open?.id));
  if (released) show(entries.has(released.id) ? released.id : add(released.content, released.id), released.place);
  else if (last) show(last.id, last.place && placeOf(last.place));
  else show(entries.size > 0 ? fallback() : add({ ...BLANK, text: EXAMPLES[0][1], words: EXAMPLES[0][2] }, "first"));
  settle(save());
  if (released && !unsaved.has(released.id)) markAsTaken(released.id);

  addEventListener("storage", ({ key }) => followOtherTabs(key));
  // A tab that was asleep has missed those events.
  for (const event of ["focus", "pageshow", "visibilitychange"]) addEventListener(event, () => followOtherTabs(null));
  addEventListener("pagehide", () => keepHistory(stored));
}

/** Whether the same document is open, once its text has caught up with its drawing. */
export function textIsReady() {
  const { id } = work;
  /** @type {Promise<boolean>} */
  const ready = new Promise((resolve) => {
    const check = () => {
      if (work.drawing && work.id === id) return;
      listeners.splice(listeners.indexOf(check), 1);
      resolve(work.id === id);
    };
    listeners.push(check);
    check();
  });
  return ready;
}
