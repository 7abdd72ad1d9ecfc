// What the teacher should look at, each with its file, and the decisions that settle it.
import { pointsOf } from "./assignment.js";
import { editAssignment } from "./assignments.js";
import { tell } from "./classroom.js";
import { button, fill, h, labeled, menu } from "./dom.js";
import { bytesOf, download } from "./files.js";
import { message } from "./messages.js";
import { digest } from "./storage.js";
import { work } from "./store.js";
import { stillPicture } from "./viewer.js";

/** The files of so many entries are shown at once, and the others when they are asked for. */
const SHOWN_AT_ONCE = 12;

/** @type {Map<string, { whose: string, which: string, points: string }>} What is half filled in, by entry, while other decisions are made. */
const drafts = new Map();

/**
 * A student and a question have one decision.
 * @param {Decision[]} earlier
 * @param {Decision} decision
 * @param {Student[]} students Namesakes are told apart by their files.
 */
function withDecision(earlier, decision, students) {
  const isANamesakes = (/** @type {Decision} */ other) => other.seen !== decision.seen && students.some(({ seen }) => seen === other.seen);
  const isTheirs = (/** @type {Decision} */ other) => other.student === decision.student && (other.id ?? null) === (decision.id ?? null) && !isANamesakes(other);
  const isReplaced = (/** @type {Decision} */ other) => isTheirs(other) && other.question === decision.question;
  const replaced = earlier.findLast((other) => other.file && isReplaced(other) && other.seen === decision.seen && other.asked === decision.asked);
  return [...earlier.filter((other) => !isReplaced(other)), { ...decision, file: decision.file ?? replaced?.file ?? null }];
}

/**
 * @param {Student[]} students
 * @param {number} row
 */
const hasANamesake = (students, row) => students.filter(({ name }) => name === students[row].name).length > 1;

/**
 * A student's name, with what tells them from any namesake.
 * @param {Student[]} students
 * @param {number} row
 */
function called(students, row) {
  const { name, id } = students[row];
  if (id) return `${name} (${id})`;
  return hasANamesake(students, row) ? `${name} (row ${row + 1})` : name;
}

/** @param {string} name */
async function contentOfFile(name) {
  const { value, error } = await tell("show", { file: name });
  if (error) return [message({ ...error, buttons: [] })];
  if (value.base64 === undefined) return [value.svg && stillPicture(value.svg, "The automaton in the file"), h("pre", { tabIndex: 0 }, value.text || "The file is empty.")];
  const [bytes, lastName] = [bytesOf(value.base64), name.replace(/.*\//s, "")];
  const image = /\.(png|jpe?g|gif|webp|bmp|avif)$/i.test(name) && h("img", { src: URL.createObjectURL(new Blob([bytes])), alt: lastName });
  if (image) image.onload = image.onerror = () => URL.revokeObjectURL(image.src);
  return [image, h("div", {}, button("Save the file, to open it", () => download(lastName, bytes)))];
}

/**
 * @param {string} name
 * @param {boolean} isOpen
 */
function fileView(name, isOpen) {
  const content = h("div", { className: "fields" });
  const element = h("details", { className: "their-file", open: isOpen }, h("summary", {}, name.replace(/.*\//s, "")), content);
  element.addEventListener("toggle", async () => fill(content, ...(await contentOfFile(name))), { once: true });
  return element;
}

/**
 * A menu whose value is a place in `labels`, or -1.
 * @param {string[]} labels
 * @param {() => void} onChange
 */
function choiceOf(labels, onChange) {
  return menu(["choose…", ...labels].map((label, place) => [String(place - 1), label]), onChange);
}

/**
 * @param {Marks} marks
 * @param {Pick<Doubt, "row" | "question" | "path">} doubt
 */
function decider({ students, asked: digests }, { row, question: asked, path }) {
  const questions = work.assignment?.questions ?? [];
  // A draft holds places in the two menus, so it lasts only while they list the same.
  const menus = digest(JSON.stringify([questions.map(({ name }) => name), digests, students.map(({ seen }) => seen)]));
  const entry = JSON.stringify([work.id, menus, row, asked, path]);
  const whose = row === null ? choiceOf(students.map((_, place) => called(students, place)), showMark) : null;
  const which = choiceOf(questions.map(({ name }) => name), showMark);
  const [points, most, trouble] = [h("input", { size: 4, inputMode: "decimal" }), h("span", { className: "hint" }), h("p", { className: "bad", role: "status" })];
  which.value = String(questions.findIndex(({ name }) => name.trim() === asked));
  const draft = drafts.get(entry);
  if (draft) [which.value, points.value] = [draft.which, draft.points];
  if (draft && whose) whose.value = draft.whose;
  /** @type {() => { student?: Student, question?: Question }} */
  const chosen = () => ({ student: students[row ?? Number(whose?.value)], question: questions[Number(which.value)] });

  function showMark() {
    drafts.set(entry, { whose: whose?.value ?? "", which: which.value, points: points.value });
    const { student, question } = chosen();
    most.textContent = question ? `of ${pointsOf(question)}${student ? `, now ${student.points[Number(which.value)]}` : ""}` : "";
  }

  /** @param {boolean} isOfTheFile */
  function decide(isOfTheFile) {
    const [{ student, question }, mark] = [chosen(), points.value.trim() ? Number(points.value.replace(",", ".")) : NaN];
    if (!student || !question) return fill(trouble, `Choose the ${student ? "question" : "student"} first.`);
    if (!isOfTheFile && !(mark >= 0 && mark <= pointsOf(question))) return fill(trouble, `Give a mark from 0 to ${pointsOf(question)}.`);
    const decision = { student: student.name, id: student.id, question: question.name.trim(), file: isOfTheFile ? path : null, points: isOfTheFile ? null : mark, seen: student.seen, asked: digests[Number(which.value)] };
    drafts.delete(entry);
    editAssignment({ decisions: withDecision(work.assignment?.decisions ?? [], decision, students) });
  }

  points.addEventListener("keydown", (event) => event.key === "Enter" && decide(false));
  points.addEventListener("input", showMark);
  showMark();
  const canBeMarked = path && !/\.(png|jpe?g|gif|webp|heic|pdf)$/i.test(path);
  return h(
    "div",
    { className: "fields" },
    h("div", { className: "bar" }, whose && labeled("Student", whose), labeled("Question", which), canBeMarked && button("Mark this file as the answer", () => decide(true))),
    h("div", { className: "bar" }, labeled("Points", points), most, button("Set the mark", () => decide(false))),
    trouble,
  );
}

/**
 * @param {Marks} marks
 * @param {Decision} decision
 */
function decided({ students, asked: digests }, decision) {
  const { student, id, question, file, points, seen, asked } = decision;
  const place = work.assignment?.questions.findIndex(({ name }) => name.trim() === question) ?? -1;
  const hasLapsed = (asked && asked !== digests[place]) || (seen && !students.some((each) => each.seen === seen));
  const parts = [file && `the answer is ${file}`, typeof points === "number" && `the mark is ${points}`].filter(Boolean);
  const undo = () => editAssignment({ decisions: work.assignment?.decisions.filter((other) => JSON.stringify(other) !== JSON.stringify(decision)) });
  const row = students.findIndex((each) => each.name === student && each.seen === seen);
  const whose = id || row < 0 ? `${student}${id ? ` (${id})` : ""}` : called(students, row);
  return h("li", {}, `${whose}, question ${question}: ${parts.join(", and ")}. `, hasLapsed && h("b", {}, "It is not used; the review says why. "), button("Take it back", undo, "quiet"));
}

/** @param {Marks} marks */
export function reviewOf(marks) {
  const [{ review }, decisions] = [marks, work.assignment?.decisions ?? []];
  /** @type {Map<unknown, Doubt[]>} All that is said about one student's file stands beside it once. */
  const byFile = new Map();
  for (const doubt of review) {
    const key = doubt.file ? `${doubt.row} ${doubt.file}` : doubt;
    byFile.set(key, [...(byFile.get(key) ?? []), doubt]);
  }
  const entry = (/** @type {Doubt[]} */ doubts, /** @type {number} */ place) => {
    const first = doubts.find(({ question }) => question !== null) ?? doubts[0];
    const which = first.row !== null && hasANamesake(marks.students, first.row) && h("p", { className: "hint" }, `This is ${called(marks.students, first.row)}.`);
    const said = h("div", { className: "fields" }, ...doubts.map(({ text }) => h("p", {}, text)), which, (first.file || first.row !== null) && decider(marks, first));
    return h("li", {}, said, first.file && fileView(first.file, place < SHOWN_AT_ONCE));
  };
  return h(
    "div",
    { className: "fields", id: "review" },
    h("h2", {}, review.length === 0 ? "Nothing needs your review" : `To review (${review.length})`),
    review.length > 0 && h("ol", { className: "doubts" }, ...[...byFile.values()].map(entry)),
    h("details", { id: "any-mark" }, h("summary", {}, "Set any other mark by hand"), decider(marks, { row: null, question: null, path: null })),
    decisions.length > 0 && h("h2", {}, "Your decisions"),
    decisions.length > 0 && h("ul", { id: "decisions" }, ...decisions.map((decision) => decided(marks, decision))),
  );
}
