// Opens what arrives from outside, each as a document of its own: links, files and examples.
import { openAssignment, tomlsAmong } from "./assignments.js";
import { BLANK, UNSET, questionOf, tied } from "./document.js";
import { ask } from "./engine.js";
import { base64Of } from "./files.js";
import { answerWith, askWhoseItIs, openHandIn } from "./handin.js";
import { listed, unsaved } from "./library.js";
import { linked } from "./link.js";
import { announce, withdraw } from "./notices.js";
import { openAll } from "./rescue.js";
import { openQuestion, openSheet } from "./sheet.js";
import { open, openExercise, work } from "./store.js";

/** A larger file would make the text box slow. */
const LARGEST_FILE = 2 << 20;

/** @param {Exercise} exercise Whether an exercise in the list is this one, with more of its solution. */
function isPartOfAKnownOne({ statement, solution }) {
  const known = listed().flatMap(({ content }) => (content.exercise?.statement === statement ? [content.exercise.solution] : []));
  return !known.includes(solution) && known.some((whole) => whole.startsWith(solution));
}

export function followLink() {
  const { hash } = location;
  if (hash.length <= 1) return;
  const { opening, exercise, sheet, mayBeCut } = linked(hash);
  withdraw("link");
  if (exercise && (mayBeCut || (!hash.startsWith("#v=") && isPartOfAKnownOne(exercise)))) {
    const offer = { label: "Open it anyway", act: () => openExercise(exercise) };
    announce("link", "This link seems to have been cut short, and would then mark against another language. Ask for it again.", [offer]);
  } else if (exercise) {
    openExercise(exercise);
  } else if (sheet) {
    openSheet(sheet);
    askWhoseItIs(sheet);
  } else if (opening) {
    open(opening);
    if (mayBeCut) announce("link", "This link seems to have been cut short, so part of it may be missing.");
  } else {
    announce("link", "This link was cut short or changed, so nothing was opened. Ask for it again.");
  }
  // A reload must show the work as it is by then. Where nothing can be stored, the link is all that there is.
  if (!unsaved.has(work.id)) history.replaceState(null, "", location.href.split("#")[0]);
}

/**
 * A file's text, and how its name says to read it. Null if there is none, which is then said.
 * @param {File} file
 */
export async function textOf(file) {
  const refuse = (/** @type {string} */ why) => (announce(`file ${file.name}`, `${file.name} was not opened: ${why}.`), null);
  if (file.size > LARGEST_FILE) return refuse("it is over 2 MB, which is a job for the kleene command");
  const base64 = await base64Of(file).catch(() => null);
  if (base64 === null) return refuse("it cannot be read, and may be a folder");
  const { value, error } = await ask("open", { name: file.name, base64 }, file);
  return error ? refuse(error.message) : { text: value.text, reading: tied(UNSET, { format: value.format }) };
}

/** @returns {Partial<Place>} A new document is seen as the one before it was. */
function sameView() {
  const hidesTheText = ["homework", "mark"].includes(work.view) || (work.view === "practice" && work.practice === "exercises");
  return { view: hidesTheText ? "circle" : work.view, stage: work.stage, practice: work.practice };
}

/** @param {Partial<Content>} content Opens it as a document of its own. A student may have meant it as their answer. */
function openApart(content) {
  const [{ sheet }, question] = [work, questionOf(work)];
  open({ content: { ...BLANK, ...content }, place: sameView() });
  if (!sheet || !question) return;
  const offers = [{ label: "Back to the homework", act: () => openQuestion(sheet, question) }];
  if (content.text && question.task === "language") {
    offers.unshift({ label: `Make it my answer to question ${question.name}`, act: () => answerWith(sheet, question, { text: content.text, reading: content.reading ?? UNSET }) });
  }
  announce("apart", `This is a document of its own, and no part of ${sheet.title || "your homework"}.`, offers);
}

/** @param {File[]} files */
export async function openFiles(files) {
  const { assignments, decisions, rest } = await tomlsAmong(files.map((file) => ({ path: file.name, file })));
  for (const { assignment } of assignments) openAssignment(assignment, work.view === "mark" ? "mark" : "homework");
  if (decisions.length > 0) announce("decisions", "Decisions are added under Mark a class, with their assignment open.");
  for (const { file } of rest) {
    try {
      if ((await openAll(file)) || (await openHandIn(file))) continue;
    } catch (error) {
      announce(`file ${file.name}`, `${file.name} was not opened: ${error instanceof Error ? error.message : "it cannot be read"}.`);
      continue;
    }
    const read = await textOf(file);
    if (read) openApart({ name: file.name, ...read });
  }
}

/** @param {Partial<Content>} content */
export function openNew(content) {
  openApart({ signs: work.signs, ...content });
}
