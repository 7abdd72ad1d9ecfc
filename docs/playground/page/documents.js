// The bar for switching between documents, naming, copying and deleting them, and for undoing.
import { openNew } from "./arrive.js";
import { titleOf } from "./document.js";
import { button, byId, fill, h, labeled, menu, setValue } from "./dom.js";
import { timelineOf } from "./history.js";
import { listed } from "./library.js";
import { downloadAll } from "./rescue.js";
import { duplicate, edit, removeOpen, step, switchTo, work } from "./store.js";

const list = Object.assign(menu([], (id) => switchTo(id)), { id: "document", ariaLabel: "Document" });
const name = h("input", { id: "name", oninput: () => edit({ name: name.value }) });
const [undo, redo] = [button("Undo", () => step("past")), button("Redo", () => step("future"))];
const more = h("details", { id: "more" });
let shownList = "";

/** @type {(label: string, act: () => void) => HTMLElement} */
const item = (label, act) =>
  button(label, () => {
    more.open = false;
    act();
  });

/**
 * The browser's own undo knows only one box, and would part the text from its settings.
 * @param {Event} event
 */
function isForTheDocument({ target }) {
  const isAField = target instanceof Element && target.matches("textarea, input:not([type=checkbox], [type=range])");
  return work.view !== "mark" && (!isAField || target.closest("[data-undoable]") !== null);
}

export function buildDocumentBar() {
  const actions = [item("Make a copy", () => duplicate({ name: `${titleOf(work)} (copy)` })), item("Delete document", removeOpen), item("Download all", downloadAll)];
  fill(more, h("summary", {}, "More"), h("div", { className: "menu" }, labeled("Title", name), ...actions));
  fill(byId("documents"), list, button("New", () => openNew({})), more, h("span", { className: "joined" }, undo, redo));
  name.addEventListener("keydown", (event) => ["Enter", "Escape"].includes(event.key) && (more.open = false));
  addEventListener("pointerdown", ({ target }) => target instanceof Node && !more.contains(target) && (more.open = false));
  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key) || !isForTheDocument(event)) return;
    event.preventDefault();
    step(key === "y" || event.shiftKey ? "future" : "past");
  });
  addEventListener("beforeinput", (event) => {
    if (!event.inputType.startsWith("history") || !isForTheDocument(event)) return;
    event.preventDefault();
    step(event.inputType === "historyUndo" ? "past" : "future");
  });
}

export function updateDocumentBar() {
  /** @type {Map<string, number>} */
  const counts = new Map();
  const options = listed().map(({ id, content }) => {
    const title = titleOf(content);
    counts.set(title, (counts.get(title) ?? 0) + 1);
    return [id, counts.get(title) === 1 ? title : `${title} (${counts.get(title)})`];
  });
  // Filling it again would close it while it is open.
  if (shownList !== (shownList = JSON.stringify(options))) fill(list, ...options.map(([value, title]) => h("option", { value }, title)));
  list.value = work.id;
  setValue(name, work.name);
  name.placeholder = titleOf(work);
  const { past, future } = timelineOf(work.id);
  [undo.disabled, redo.disabled] = [past.length === 0, future.length === 0];
}
