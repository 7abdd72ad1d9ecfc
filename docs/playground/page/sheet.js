// A student's sheet. Each question has a document, and of several for one question only the student says which counts.
import { BLANK, areEqual, questionOf, sourceOf } from "./document.js";
import { listed } from "./library.js";
import { announce, withdraw } from "./notices.js";
import { catchUpWithOtherTabs, keep, latestFirst, retie, switchTo, work } from "./store.js";

/**
 * A teacher may mend a question and send a new link, so a title and one question in common make a sheet the same.
 * The title alone would not do: many courses have a "Homework 1". If the title is what was mended, all the questions are alike.
 * @param {Sheet} left
 * @param {Sheet} right
 */
export function isTheSameSheet(left, right) {
  if (left.title === right.title) return left.questions.some((own) => isOn(right, own));
  return left.questions.length === right.questions.length && left.questions.every((own) => isOn(right, own) && saysWhatItAsks(own));
}

/** @param {Posed} question */
function saysWhatItAsks({ statement, automaton }) {
  return statement !== "" || automaton !== "";
}

/**
 * Whether a sheet has this question, even if it now demands another kind of answer.
 * @param {Sheet} sheet
 * @param {Posed} question
 */
function isOn(sheet, question) {
  const gistOf = (/** @type {Posed} */ own) => (saysWhatItAsks(own) ? [own.statement, own.automaton] : wordingOf(own));
  return sheet.questions.some((other) => areEqual(gistOf(other), gistOf(question)));
}

/**
 * Whether two sheets share their title or a question. Only the student knows if they are the same homework.
 * @param {Sheet} left
 * @param {Sheet} right
 */
export function areRelated(left, right) {
  return left.title === right.title || left.questions.some((own) => saysWhatItAsks(own) && isOn(right, own));
}

/**
 * @param {Sheet} left
 * @param {Sheet} right
 */
export function askTheSame(left, right) {
  return areEqual(left.questions.map(wordingOf), right.questions.map(wordingOf));
}

/** The answers with work in them, the latest first. One that came from a file has work, and was never edited. */
function begunAnswers() {
  return latestFirst().filter(({ content, edited }) => content.sheet && (edited || content.text || Object.keys(content.blanks).length > 0));
}

/** @param {Sheet} sheet Finds a related sheet that has answers, and is not known to be the same. */
export function relativeOf(sheet) {
  const answered = begunAnswers().flatMap(({ content }) => content.sheet ?? []);
  return answered.find((other) => areRelated(other, sheet) && !isTheSameSheet(other, sheet));
}

/**
 * The answer that an earlier sheet has for what became this question.
 * @param {Sheet} earlier
 * @param {Sheet} sheet
 * @param {Posed} question
 */
export function answerFrom(earlier, sheet, question) {
  const own = earlier.questions.find((other) => successorOf(other, earlier, sheet) === question);
  return own?.task === question.task && own.automaton === question.automaton ? answerTo(earlier, own)?.content : undefined;
}

/** @param {Posed} question */
function wordingOf({ name, statement, demands, automaton }) {
  // Questions may be numbered anew, so the name counts only where nothing else says what is asked.
  return [statement || automaton ? "" : name, statement, demands, automaton];
}

/**
 * What has become of a question in a later sheet: the one question that is worded alike, or else the one with its name.
 * @param {Posed} own
 * @param {Sheet} earlier
 * @param {Sheet} later
 */
function successorOf(own, earlier, later) {
  const twinOf = (/** @type {Posed} */ question) => {
    const alike = later.questions.filter((other) => areEqual(wordingOf(other), wordingOf(question)));
    return alike.length === 1 ? alike[0] : undefined;
  };
  const isFree = (/** @type {Posed} */ question) => !earlier.questions.some((other) => twinOf(other) === question);
  return twinOf(own) ?? later.questions.find((other) => other.name === own.name && isFree(other));
}

/**
 * The document that counts. A worksheet's blanks mean nothing for another automaton.
 * @param {Sheet} sheet
 * @param {Posed} question
 */
export function answerTo(sheet, question) {
  const byVersion = listed().sort((a, b) => b.content.version - a.content.version);
  return byVersion.find(({ content }) => {
    const [own, earlier] = [questionOf(content), content.sheet];
    if (!own || !earlier || own.task !== question.task || own.automaton !== question.automaton) return false;
    return isTheSameSheet(earlier, sheet) && successorOf(own, earlier, sheet)?.name === question.name;
  });
}

/**
 * @param {Sheet} sheet
 * @param {Posed} question
 */
export function titleFor(sheet, question) {
  return `Question ${question.name}, ${sheet.title}`;
}

/** A version that counts before all that there are. */
export function nextVersion() {
  return 1 + Math.max(0, ...listed().map(({ content }) => content.version));
}

/**
 * What makes a document an answer to a question.
 * @param {Sheet} sheet
 * @param {Posed} question
 */
export function tiesTo(sheet, { name, statement, solution, require, states, alphabet }) {
  return { sheet, question: name, exercise: { statement, solution, require, states, alphabet } };
}

/**
 * The answer that counts, or else an empty one, as an answer to this very sheet.
 * @param {Sheet} sheet
 * @param {Posed} question
 * @returns {Content}
 */
export function contentFor(sheet, question) {
  return { ...(answerTo(sheet, question)?.content ?? { ...BLANK, name: titleFor(sheet, question) }), ...tiesTo(sheet, question) };
}

/**
 * An answer as the engine takes it.
 * @param {Posed} question
 * @param {Content} content
 */
export function workOn({ name, statement, task, require, states, automaton, alphabet }, content) {
  if (task === "language") return { name, statement, task, require, states, source: { ...sourceOf(content, "text"), positions: {} }, blanks: {}, drawing: content.drawing };
  return { name, statement, task, source: { text: automaton, alphabet, roomy: true }, blanks: content.blanks, drawing: null };
}

/**
 * @param {Sheet} sheet
 * @param {Posed} question
 */
export function openQuestion(sheet, question) {
  catchUpWithOtherTabs();
  if (!answerTo(sheet, question)) keep(contentFor(sheet, question));
  const isDrawn = question.task === "language" && question.require !== "regex";
  const id = answerTo(sheet, question)?.id ?? work.id;
  retie(id, tiesTo(sheet, question));
  switchTo(id, { view: isDrawn ? "draw" : "practice", practice: "exercises" });
}

/** @param {Sheet} sheet Opens it where the student left it. */
export function openSheet(sheet) {
  const earlier = begunAnswers().filter(({ content }) => content.sheet && isTheSameSheet(content.sheet, sheet));
  const hasChanged = (/** @type {Posed} */ question) =>
    earlier.some(({ content }) => {
      const asked = questionOf(content);
      return asked && content.sheet && successorOf(asked, content.sheet, sheet) === question && !areEqual(wordingOf(asked), wordingOf(question));
    });
  const changed = sheet.questions.filter(hasChanged).map(({ name }) => name);
  for (const question of sheet.questions) {
    const answer = answerTo(sheet, question);
    if (!answer) keep(contentFor(sheet, question));
    else if (answer.content.question === question.name) retie(answer.id, tiesTo(sheet, question));
    else retie(answer.id, { ...tiesTo(sheet, question), name: titleFor(sheet, question) });
  }
  openQuestion(sheet, sheet.questions.find(({ name }) => name === earlier[0]?.content.question) ?? sheet.questions[0]);
  const isLeftOver = (/** @type {Content} */ content) => {
    const asked = questionOf(content);
    return asked && content.sheet && !successorOf(asked, content.sheet, sheet);
  };
  const leftOver = earlier.flatMap(({ content }) => (isLeftOver(content) ? [`“${questionOf(content)?.statement || content.name}”`] : []));
  if (leftOver.length === 0) withdraw("left over");
  else announce("left over", `This link no longer asks ${[...new Set(leftOver)].join(" or ")}. Your work on that is in the Document list, and is not handed in.`);
  if (changed.length === 0) return;
  const advice = "Look at them again. Work on another automaton starts afresh, and the earlier work stays in the Document list.";
  announce("sheet", `This link words these questions differently from the one that you answered: ${changed.join(", ")}. ${advice}`);
}
