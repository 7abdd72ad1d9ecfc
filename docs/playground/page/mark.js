// Marking a class with the open assignment.
import { fileOf, firstFaultOf, titleIn } from "./assignment.js";
import { assignmentButtons, editAssignment, isTheSame, openAssignment, startAssignment, tomlsAmong } from "./assignments.js";
import { files, forgetTheCopy, marksFor, suggestions } from "./classroom.js";
import { areEqual } from "./document.js";
import { button, fill, h, labeled, menu } from "./dom.js";
import { downloads } from "./downloads.js";
import { droppedFiles, picker } from "./files.js";
import { rememberFields } from "./forms.js";
import { message } from "./messages.js";
import { announce, withdraw } from "./notices.js";
import { attempts, markStale } from "./query.js";
import { takeFile } from "./question.js";
import { reportOf } from "./report.js";
import { reviewOf } from "./review.js";
import { look, work } from "./store.js";

/** @type {[string, string][]} */
const SITES = [
  ["", "decide from the names"], ["canvas", "Canvas"], ["canvas-quiz", "a Canvas quiz"], ["moodle", "Moodle"], ["blackboard", "Blackboard"],
  ["brightspace", "Brightspace"], ["gradescope", "Gradescope"], ["folders", "a folder a student"], ["sections", "folders in sections"],
];

/** More files or folders than this get one button between them. */
const MOST_LISTED = 12;

/** @param {string} path What was added to bring this file: itself, or a folder with its slash. */
function topOf(path) {
  return path.replace(/\/.*/s, "/");
}

function invitation() {
  return h(
    "div",
    { className: "invitation" },
    h("h2", {}, "Drop the zip file from your course site here, or a folder of answers"),
    h("p", {}, "Canvas, Moodle, Blackboard, Brightspace and Gradescope zips are read. For Moodle, add its grading worksheet too."),
    h("p", {}, "Students' files never leave this computer, and are not kept after a reload. Your decisions about them are kept, with the assignment."),
  );
}

/** @param {Assignment} assignment A way to give each file that it names and lacks. */
function finders({ questions }) {
  return questions.flatMap((question, place) => {
    const lacking = /** @type {const} */ (["key", "tests"]).filter((field) => question[field].missing);
    return lacking.map((field) => picker(`Find ${question[field].missing}…`, false, (found) => takeFile(place, field, found)));
  });
}

/** @returns {View} */
export function markView() {
  const [chosen, list] = [h("div", { className: "bar", id: "marked-with" }), h("div", { className: "bar chapters" })];
  const result = h("div", { className: "fields", id: "marks" });
  const [doing, share] = [h("span", { role: "status" }), h("progress", { "aria-label": "Progress" })];
  const progress = h("div", { className: "bar", id: "marking", hidden: true }, share, doing, button("Stop", stop));
  const [lenient, site] = [h("input", { type: "checkbox" }), menu(SITES, update)];
  rememberFields({ lenient }, () => work.view === "mark" && update());
  /** What is being worked out, or is in sight. A run that is no longer this one ends itself. */
  let run = { of: "" };
  let changes = 0;

  function stop() {
    run = { of: run.of };
    show(h("div", { className: "bar" }, h("p", {}, "You stopped the marking."), button("Go on", filesChanged, "primary")));
  }

  /** @param {import("./dom.js").Child[]} children */
  function show(...children) {
    progress.hidden = true;
    markStale([result], false);
    fill(result, ...children);
  }

  function filesChanged() {
    changes += 1;
    if (files.size === 0) forgetTheCopy();
    update();
  }

  /** @param {Reply<Orders["suggest"]>} reply */
  function offerTheForm({ value, error }) {
    if (error) return show(message(error));
    const names = value.map(([name]) => name).join(", ");
    const found = names ? `These files seem to answer ${value.length === 1 ? "question" : "the questions"} ${names}.` : "The files' names suggest no questions.";
    const write = button("Write the assignment", () => startAssignment(names ? value : undefined), "primary");
    show(h("p", {}, `${found} To mark them, choose the assignment above, drop its .toml file here, or write it now.`), h("div", {}, write));
  }

  /** @param {Reply<Marks>} reply */
  function showMarks({ value, error }) {
    if (error) return show(message({ ...error, buttons: [] }));
    show(h("p", { id: "summary" }, `${value.summary}; ${value.origin}.`), reviewOf(value), downloads(), reportOf(value.html));
  }

  async function workOut() {
    const [own, { assignment }] = [run, work];
    const fault = assignment && firstFaultOf(assignment);
    if (fault) return show(message({ message: `the assignment is not whole: ${fault}` }), h("div", { className: "bar" }, ...finders(assignment)));
    if (files.size === 0) return show(invitation());
    markStale([result], true);
    /** @type {import("./classroom.js").Watcher} */
    const watcher = { isWanted: () => run === own, tell: (text, part) => ([progress.hidden, doing.textContent, share.value] = [false, text, part]) };
    if (assignment) {
      const job = { assignment: fileOf(titleIn(assignment), assignment.questions), decisions: assignment.decisions, site: site.value, lenient: lenient.checked };
      const reply = await marksFor(job, watcher);
      if (reply && run === own) showMarks(reply);
    } else {
      const reply = await suggestions(watcher);
      if (reply && run === own) offerTheForm(reply);
    }
  }

  /** @param {string} top A file, or a folder with its slash. */
  function remover(top) {
    const onclick = () => {
      for (const path of [...files.keys()]) if (topOf(path) === top) files.delete(path);
      filesChanged();
    };
    return h("button", { type: "button", "aria-label": `Remove ${top}`, onclick }, `${top} ×`);
  }

  function update() {
    const { id, assignment } = work;
    const of = JSON.stringify([id, assignment, changes, site.value, lenient.checked, attempts()]);
    if (of === run.of) return;
    run = { of };
    const known = assignmentButtons("mark");
    if (assignment) fill(chosen, h("h2", {}, `Marking ${titleIn(assignment)}`), button("Change the assignment", () => look({ view: "homework" }), "quiet"));
    else fill(chosen, h("h2", {}, known.length > 0 ? "Mark with" : "No assignment is open. Add its .toml file, or write it under Set homework."), ...known);
    const tops = [...new Set([...files.keys()].map(topOf))];
    const clear = () => (files.clear(), filesChanged());
    fill(list, ...(tops.length > MOST_LISTED ? [button(`${files.size} files ×`, clear)] : tops.map(remover)));
    workOut();
  }

  /** @param {Dropped[]} added */
  async function add(added) {
    const { assignments, decisions, rest } = await tomlsAmong(added);
    for (const { path, assignment } of assignments) {
      const use = () => openAssignment(assignment, "mark");
      // In a folder it may be a student's, and must not replace the teacher's unasked.
      if (!path.includes("/") || !work.assignment) use();
      else if (!isTheSame(work.assignment, assignment)) announce(`file ${path}`, `${path} is another assignment, and is not used.`, [{ label: "Mark with it", act: use }]);
    }
    if (decisions.length > 0) withdraw("decisions");
    // The file's go to the end. Where two differ about one answer the last stands, and the review says so.
    const isAdded = (/** @type {Decision} */ own) => decisions.some((other) => areEqual(own, other));
    if (work.assignment) editAssignment({ decisions: [...work.assignment.decisions.filter((own) => !isAdded(own)), ...decisions] });
    else if (decisions.length > 0) announce("decisions", "The decisions were not taken. Open their assignment, and add them again.");
    const replaced = rest.filter(({ path }) => files.has(path)).map(({ path }) => path);
    if (replaced.length > 0) announce("replaced", `${replaced[0]}${replaced.length > 1 ? ` and ${replaced.length - 1} more` : ""} took the place of what was added under that name before.`);
    for (const { path, file } of rest) files.set(path, file);
    filesChanged();
  }

  /** @param {DragEvent} event The whole page takes the class, while this tab is in sight. */
  function onDrop(event) {
    if (work.view !== "mark" || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    droppedFiles(event.dataTransfer).then(add, () => announce("dropped", "What was dropped cannot be read here. Use Add a folder, or Add files."));
  }
  addEventListener("drop", onDrop, { capture: true });

  const picked = (/** @type {File[]} */ found) => add(found.map((file) => ({ path: file.webkitRelativePath || file.name, file })));
  const pickers = [picker("Add files…", true, picked), picker("Add a folder…", true, picked, true)];
  const bar = h("div", { className: "bar" }, ...pickers, labeled("The files are from", site), labeled("Read the JFLAP label 0,1 as a choice", lenient));
  return { title: "Mark a class", about: "Mark the answers that a class handed in", update, element: h("section", {}, chosen, bar, list, progress, result) };
}
