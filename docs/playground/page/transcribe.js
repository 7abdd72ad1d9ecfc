// Turns an edited drawing into the document's text. Until then the drawing itself is stored, so a reload, another
// document or an engine that is down loses nothing.
import { UNSET } from "./document.js";
import { ask, cancel } from "./engine.js";
import { announce } from "./notices.js";
import { attempts } from "./query.js";
import { amend, source, work } from "./store.js";

/** Another tab's drawing is left to that tab for this many milliseconds, so that the two do not both write. */
const COURTESY = 3000;

let [asked, waiting] = ["", 0];

async function transcribe() {
  const { value, error } = await ask("sketch-text", { sketch: work.drawing, source: source() });
  // The text means the same with no settings, so those of the text before it end here.
  if (!error) amend({ text: value, reading: UNSET, drawing: null });
  else if (!error.isUnanswered) announce("drawing", `The drawing cannot be written as text: ${error.message}. Undo goes back.`);
}

/** @param {Cause} cause */
export function transcribeDrawing(cause) {
  const key = JSON.stringify([work.id, work.drawing, work.drawing && source(), attempts()]);
  if (key === asked) return;
  asked = key;
  cancel("sketch-text");
  clearTimeout(waiting);
  if (!work.drawing) return;
  if (cause === "elsewhere") waiting = setTimeout(transcribe, COURTESY);
  else transcribe();
}
