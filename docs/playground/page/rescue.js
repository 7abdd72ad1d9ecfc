// When storage or the engine fails: says so, and offers all the work as one file, which Open takes back.
import { contentOf, placeOf } from "./document.js";
import { engine } from "./engine.js";
import { download } from "./files.js";
import { fieldValues, restoreFields, unsavedFields } from "./forms.js";
import { listed, placeIn, unsaved } from "./library.js";
import { report } from "./notices.js";
import { retry } from "./query.js";
import { parsed } from "./storage.js";
import { onChange, open, work } from "./store.js";

/** How the file opens. It is stored data. */
const OPENING = '{"kleene-documents":2,';

export function downloadAll() {
  // The open one comes last, so that it is open again.
  const inOrder = listed().sort((a, b) => Number(a.id === work.id) - Number(b.id === work.id));
  const documents = inOrder.map(({ id, content }) => ({ content, place: placeIn(id) }));
  download("kleene-documents.json", JSON.stringify({ "kleene-documents": 2, documents, fields: fieldValues() }));
}

/**
 * Opens the documents in a file from `downloadAll`. It needs no engine.
 * @param {File} file
 * @returns {Promise<boolean>} Whether the file was one.
 */
export async function openAll(file) {
  if ((await file.slice(0, OPENING.length).text()) !== OPENING) return false;
  const all = parsed(await file.text());
  if (!Array.isArray(all?.documents)) throw new Error("it is cut short or damaged");
  for (const saved of all.documents) open({ content: contentOf(saved?.content), place: placeOf(saved?.place) });
  restoreFields(all.fields);
  return true;
}

function hasUnsavedWork() {
  return unsaved.size > 0 || unsavedFields.size > 0;
}

export function watchForTrouble() {
  const rescue = { label: "Download my work", act: downloadAll };
  const unstored = "This browser's storage is full or forbidden, so your latest work is not saved. It is lost when this tab closes.";
  onChange(() => report("storage", hasUnsavedWork() ? unstored : "", [rescue]));
  engine.onTrouble = (text) => report("engine", text, [{ label: "Try again", act: retry }, rescue]);
  addEventListener("beforeunload", (event) => {
    const isEdited = listed().some(({ id, edited }) => edited && unsaved.has(id));
    if (isEdited || unsavedFields.size > 0) event.preventDefault();
  });
}
