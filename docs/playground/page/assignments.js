// The documents that are assignments: starting one, opening its file, and changing it.
import { fileOf, fromFile, titleIn } from "./assignment.js";
import { BLANK, NEW_QUESTION, areEqual, titleOf } from "./document.js";
import { button } from "./dom.js";
import { ask } from "./engine.js";
import { base64Of } from "./files.js";
import { byLastEdit } from "./library.js";
import { announce, withdraw } from "./notices.js";
import { edit, latestFirst, open, switchTo, work } from "./store.js";

/** No assignment and no key is larger, and the browser's storage would not take it. */
const LARGEST = 2 << 20;

/**
 * @param {Partial<Assignment>} changes
 * @param {unknown} [group]
 */
export function editAssignment(changes, group) {
  if (work.assignment) edit({ assignment: { ...work.assignment, ...changes } }, group);
}

/**
 * @param {number} place
 * @param {Partial<Question>} changes
 * @param {unknown} [group]
 */
export function editQuestion(place, changes, group) {
  editAssignment({ questions: work.assignment?.questions.map((question, own) => (own === place ? { ...question, ...changes } : question)) }, group);
}

/** @param {string[][]} [questions] The name and the statement of each. */
export function startAssignment(questions = [["1", ""]]) {
  const assignment = { title: "", drawnKey: -1, questions: questions.map(([name, statement]) => ({ ...NEW_QUESTION, name, statement })), decisions: [] };
  open({ content: { ...BLANK, assignment }, place: { view: "homework" } });
}

/**
 * Whether two differ, but have the same title or the same questions.
 * @param {Assignment} left
 * @param {Assignment} right
 */
function areVersions(left, right) {
  return !isTheSame(left, right) && (titleIn(left) === titleIn(right) || isTheSame({ ...left, title: right.title }, right));
}

/**
 * One that is in the list already is opened there, with its decisions.
 * @param {Assignment} assignment
 * @param {string} view
 */
export function openAssignment(assignment, view) {
  const listed = latestFirst();
  const known = listed.find(({ content }) => content.assignment && isTheSame(content.assignment, assignment));
  if (known) switchTo(known.id, { view });
  else open({ content: { ...BLANK, assignment }, place: { view } });

  // The file may have been saved before the last changes, and the decisions are kept with those.
  const versions = listed.filter(({ content }) => content.assignment && areVersions(content.assignment, assignment));
  const other = versions.find(({ content }) => content.assignment?.decisions.length) ?? versions[0];
  const decisions = other?.content.assignment?.decisions.length ?? 0;
  if (!other || (known && decisions === 0)) return withdraw("version");
  const text = `This browser has another version of ${titleIn(assignment)}${decisions > 0 ? ", with decisions about marks that are not used here" : ""}.`;
  announce("version", text, [{ label: "Use that version", act: () => switchTo(other.id, { view }) }]);
}

/**
 * @param {Assignment} left
 * @param {Assignment} right
 */
export function isTheSame(left, right) {
  return areEqual(fileOf(titleIn(left), left.questions), fileOf(titleIn(right), right.questions));
}

/** @param {string} view A button for each assignment in the list. */
export function assignmentButtons(view) {
  return byLastEdit().filter(({ content }) => content.assignment).map(({ id, content }) => button(titleOf(content), () => switchTo(id, { view })));
}

/**
 * Where a path in an assignment leads. Only the very path counts: two keys may have one last name.
 * @param {string} from The assignment's own path.
 * @param {string} path
 */
function resolved(from, path) {
  const parts = from.split("/").slice(0, -1);
  for (const part of path.split(/[/\\]/)) {
    if (part === ".." && parts.length > 0) parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/**
 * @param {Dropped} toml
 * @param {Dropped[]} beside
 */
async function readToml(toml, beside) {
  const base64 = await base64Of(toml.file);
  const first = await ask("open-toml", { base64, files: {} }, toml);
  const found = (first.value?.paths ?? []).flatMap((path) => {
    const key = beside.find((other) => other.path === resolved(toml.path, path) && other.file.size <= LARGEST);
    return key ? [{ path, key }] : [];
  });
  if (found.length === 0) return { ...first, keys: [] };
  const files = Object.fromEntries(await Promise.all(found.map(async ({ path, key }) => [path, await base64Of(key.file)])));
  return { ...(await ask("open-toml", { base64, files }, toml)), keys: found.map(({ key }) => key) };
}

/**
 * Takes the assignments, their keys and any decisions out of some files. A file deep in a folder is a student's.
 * @param {Dropped[]} files
 */
export async function tomlsAmong(files) {
  const [assignments, decisions] = [/** @type {{ path: string, assignment: Assignment }[]} */ ([]), /** @type {Decision[]} */ ([])];
  const taken = new Set();
  for (const toml of files.filter(({ path, file }) => /^([^/]+\/)?[^/.][^/]*\.toml$/i.test(path) && file.size <= LARGEST)) {
    const isAlone = !toml.path.includes("/");
    const { value, error, keys } = await readToml(toml, files).catch(() => ({ value: undefined, error: { message: "it cannot be read" }, keys: [] }));
    if (error && isAlone) announce(`file ${toml.path}`, `${toml.path} was not opened: ${error.message}.`);
    if (value?.assignment) assignments.push({ path: toml.path, assignment: fromFile(value.assignment) });
    // A student could put decisions among the answers.
    if (isAlone) decisions.push(...(value?.decisions?.decision ?? []));
    if (isAlone || value?.assignment) for (const file of [toml, ...keys]) taken.add(file);
  }
  return { assignments, decisions, rest: files.filter((file) => !taken.has(file)) };
}
