// Above an answer to a sheet: every question's progress, this one's statement, and the way to hand in.
import { openFiles } from "./arrive.js";
import { questionOf } from "./document.js";
import { button, byId, fill, h, labeled } from "./dom.js";
import { check, leave } from "./exercise.js";
import { picker } from "./files.js";
import { handIn, saveHandIn, student, worksOn } from "./handin.js";
import { withdraw } from "./notices.js";
import { Query } from "./query.js";
import { answerTo, nextVersion, openQuestion } from "./sheet.js";
import { amend, work } from "./store.js";

const PAUSE = 250;

/** @type {Record<string, string>} None of them is a verdict. */
const PROGRESS = { empty: "not begun", unfinished: "not finished", unreadable: "cannot be read", "wrong-kind": "not the kind asked for", answered: "answered" };

const [title, statement, demands] = [h("b", {}), h("h2", {}), h("p", {})];
const questions = h("div", { className: "bar questions", role: "group", "aria-label": "Questions" });
const checker = button("Check", check, "primary");
const saved = h("p", { className: "good", role: "status" });
const older = h("div", { className: "message error bar" }, h("p", {}, "This version is not handed in, even if you change it. Another answer to this question is."), button("Hand in this version", () => amend({ version: nextVersion() })));
const query = new Query("hand-in", [], PAUSE);

/** @type {{ element: HTMLElement, progress: HTMLElement }[]} */
let steps = [];
let shownSheet = "";

export function buildSheetBanner() {
  const actions = h("div", { className: "bar" }, labeled("Your name", student), button("Save to hand in", () => saveHandIn()), picker("Open a saved file…", false, openFiles), button("Leave", leave));
  const asked = h("div", { className: "bar spread" }, h("div", {}, statement, demands), checker);
  fill(byId("sheet"), h("div", { className: "bar spread" }, h("div", { className: "bar" }, title, questions), actions), saved, older, asked);
  handIn.onSaved = (file) => (saved.textContent = `Saved as ${file}. Nothing is sent from here: upload that file to your course site.`);
}

/** @param {Sheet} sheet */
function listQuestions(sheet) {
  steps = sheet.questions.map((question) => {
    const progress = h("small", {});
    return { progress, element: h("button", { type: "button", onclick: () => openQuestion(sheet, question) }, h("b", {}, question.name), " ", progress) };
  });
  fill(questions, ...steps.map(({ element }) => element));
  title.textContent = sheet.title;
  query.forget();
}

/** @param {Cause} cause */
export function updateSheetBanner(cause) {
  const [{ sheet }, question] = [work, questionOf(work)];
  byId("sheet").hidden = !question;
  document.body.classList.toggle("handing-in", Boolean(question) && !sheet?.isPractice);
  document.body.classList.toggle("filling-in", work.view === "practice" && Boolean(question) && question?.task !== "language");
  if (cause !== "look") saved.textContent = "";
  withdraw(question ? "apart" : "hand-in");
  if (!sheet || !question) return query.forget();
  if (shownSheet !== (shownSheet = JSON.stringify(sheet))) listQuestions(sheet);
  steps.forEach(({ element }, place) => (element.ariaPressed = String(sheet.questions[place] === question)));
  statement.textContent = `Question ${question.name} (${question.points} ${question.points === "1" ? "point" : "points"}). ${question.statement}`;
  demands.textContent = question.demands;
  checker.hidden = !question.solution;
  older.hidden = answerTo(sheet, question)?.id === work.id;
  query.refresh({ title: "", student: "", page: "", works: worksOn(sheet) }, ({ value }) => {
    value?.progress.forEach((progress, place) => {
      steps[place].progress.textContent = PROGRESS[progress];
      steps[place].element.dataset.progress = progress;
    });
  });
}
