// The one file that a student hands in, and opens again for more work.
import { BLANK, areEqual, contentOf, sheetOf } from "./document.js";
import { h } from "./dom.js";
import { ask } from "./engine.js";
import { base64Of, download, stemOf } from "./files.js";
import { rememberFields } from "./forms.js";
import { listed } from "./library.js";
import { announce, withdraw } from "./notices.js";
import { answerFrom, answerTo, areRelated, askTheSame, contentFor, isTheSameSheet, nextVersion, openQuestion, openSheet, relativeOf, tiesTo, titleFor, workOn } from "./sheet.js";
import { parsed } from "./storage.js";
import { catchUpWithOtherTabs, keep, notify, retie, work } from "./store.js";

export const student = h("input", { id: "student", autocomplete: "name", size: 14 });
rememberFields({ student }, () => notify("look"));

/** Told the name of each file that is saved. */
export const handIn = { onSaved: /** @type {(file: string) => void} */ (() => {}) };

/** @type {Record<string, string | undefined>} */
const SHORTCOMINGS = { empty: "is empty", unfinished: "is not finished", unreadable: "cannot be read", "wrong-kind": "is not of the kind that is asked for" };

/** @param {Content} content What a student has made of a question. */
function ownPartOf({ text, reading, alphabet, positions, drawing, blanks }) {
  return { text, reading: { ...reading, tied: [] }, alphabet, positions, drawing, blanks };
}

/** @param {Sheet} sheet */
export function worksOn(sheet) {
  return sheet.questions.map((question) => workOn(question, contentFor(sheet, question)));
}

/** @param {boolean} [isSure] Whether the student has been warned. */
export async function saveHandIn(isSure = false) {
  catchUpWithOtherTabs();
  const [{ sheet }, name] = [work, student.value.trim()];
  if (!sheet) return;
  // The page's part is stored data too.
  const page = JSON.stringify({ sheet, answers: sheet.questions.map((question) => ownPartOf(contentFor(sheet, question))) });
  const { value, error } = await ask("hand-in", { title: sheet.title, student: name, page, works: worksOn(sheet) }, saveHandIn);
  if (error) return announce("hand-in", `Nothing was saved: ${error.message}.`);
  const doubts = value.progress.flatMap((progress, place) => (SHORTCOMINGS[progress] ? [`Your answer to question ${sheet.questions[place].name} ${SHORTCOMINGS[progress]}.`] : []));
  if (!name) doubts.push("You have not given your name.");
  if (doubts.length > 0 && !isSure) return announce("hand-in", `Nothing is saved yet. ${doubts.join(" ")}`, [{ label: "Save anyway", act: () => saveHandIn(true) }]);
  withdraw("hand-in");
  const file = `${stemOf(`${sheet.title} ${name}`) || "hand-in"}.txt`;
  download(file, value.text);
  handIn.onSaved(file);
}

/**
 * Makes these answers the ones that count. Those that differ stay in the list, under their student's name.
 * @param {Sheet} sheet
 * @param {Partial<Content>[]} answers
 * @param {string} name Whose they are.
 * @returns {Posed[]} The questions that had another answer.
 */
function replaceAnswers(sheet, answers, name) {
  catchUpWithOtherTabs();
  const displaced = sheet.questions.filter((question, place) => {
    const [present, wanted] = [answerTo(sheet, question), { ...BLANK, name: titleFor(sheet, question), ...answers[place], ...tiesTo(sheet, question) }];
    if (present && areEqual(ownPartOf(wanted), ownPartOf(present.content))) return false;
    keep({ ...wanted, version: nextVersion() });
    if (present) retie(present.id, { name: `${student.value.trim() || "Earlier"}: ${present.content.name}` });
    return present && !areEqual(ownPartOf(present.content), ownPartOf(BLANK));
  });
  student.value = name;
  student.dispatchEvent(new Event("input"));
  openQuestion(sheet, sheet.questions[0]);
  return displaced;
}

/** @param {Sheet} sheet One that has no answers yet. */
function offerEarlierAnswers(sheet) {
  const earlier = relativeOf(sheet);
  if (!earlier) return;
  const answers = () => sheet.questions.map((question) => ownPartOf(answerFrom(earlier, sheet, question) ?? BLANK));
  if (answers().every((answer) => areEqual(answer, ownPartOf(BLANK)))) return;
  const copy = { label: "Copy those answers here", act: () => replaceAnswers(sheet, answers(), student.value) };
  announce("whose", `This browser has answers to ${earlier.title}, which is much like this homework. They are not used here.`, [copy]);
}

/** @param {Sheet} sheet Students share computers, and the next must not write over the last one's answers. */
export function askWhoseItIs(sheet) {
  const isBegun = sheet.questions.some((question) => !areEqual(ownPartOf(contentFor(sheet, question)), ownPartOf(BLANK)));
  if (!isBegun) return offerEarlierAnswers(sheet);
  const afresh = { label: "I am someone else: start afresh", act: () => replaceAnswers(sheet, [], "") };
  announce("whose", `This browser has answers to this homework${student.value.trim() && `, by ${student.value.trim()}`}. If they are yours, go on.`, [afresh]);
}

/**
 * Makes a text the answer to one question. Any earlier answer stays in the list.
 * @param {Sheet} sheet
 * @param {Posed} question
 * @param {Partial<Content>} answer
 */
export function answerWith(sheet, question, answer) {
  catchUpWithOtherTabs();
  replaceAnswers(sheet, sheet.questions.map((each) => (each === question ? answer : ownPartOf(contentFor(sheet, each)))), student.value);
  openQuestion(sheet, question);
}

/**
 * A file holds the questions as they were when it was saved, and nothing says which version is the later.
 * @param {Sheet} saved The file's sheet, which is open now.
 * @param {Sheet | null} before The sheet that was open when the file came.
 * @param {Sheet[]} known All that this browser had.
 */
function settleVersions(saved, before, known) {
  withdraw("version");
  const advice = "The latest link from your teacher has the questions that count.";
  if (before && isTheSameSheet(before, saved)) {
    openSheet(before);
    if (askTheSame(before, saved)) return;
    const offer = { label: "Use the file's questions", act: () => openSheet(saved) };
    return announce("version", `The file was saved for other questions than those that were open, which you still see. ${advice}`, [offer]);
  }
  const other = [...(before ? [before] : []), ...known].find((sheet) => areRelated(sheet, saved) && !askTheSame(sheet, saved));
  if (!other) return;
  const offer = { label: "Use the other questions", act: () => (openSheet(other), askWhoseItIs(other)) };
  announce("version", `You see the questions that the file was saved for. This browser also has ${other.title} with other questions. ${advice}`, [offer]);
}

/**
 * The file's answers then count, and any others stay in the list.
 * @param {File} file
 * @returns {Promise<boolean>} Whether the file was a hand-in.
 */
export async function openHandIn(file) {
  if (!(await file.slice(0, 100).text()).includes("Kleene hand-in")) return false;
  const { value, error } = await ask("open-hand-in", { base64: await base64Of(file) }, file);
  if (error) throw new Error(error.message);
  if (!value) return false;
  const page = parsed(value.page);
  const sheet = sheetOf(page?.sheet);
  if (!sheet) throw new Error("it does not have its questions, so it can be marked but not worked on");

  const saved = sheet.questions.map((_, place) => ownPartOf(contentOf(page.answers?.[place])));
  const [before, known] = [work.sheet, listed().flatMap(({ content }) => content.sheet ?? [])];
  const displaced = replaceAnswers(sheet, saved, value.student);
  settleVersions(sheet, before, known);
  const names = displaced.map(({ name }) => name).join(", ");
  if (names) announce("displaced", `The file's answers now count. The other answers that this browser had, to ${names}, are still in the list of documents.`);
  return true;
}
