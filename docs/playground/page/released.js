// The one slot of work that release 1a37cf2 kept in the browser, as a document.
import { UNSET, contentOf, placeOf, tied } from "./document.js";
import { digest, parsed, read, readText, write } from "./storage.js";

/** It is left as it is, so that an older copy of the page still finds it. */
const SLOT = "kleene-playground-1";
const TAKEN = "kleene-taken-from-1";

/**
 * That release had one reading for both texts.
 * @param {any} work
 * @returns {Content}
 */
export function contentOfRelease(work) {
  const { notation, flags, zero, pick, lenient } = contentOf({ reading: work }).reading;
  const reading = tied(UNSET, { notation, flags, zero, pick, lenient });
  const content = contentOf({ ...work, reading, otherReading: work.other ? reading : UNSET, hidesDead: work.hides_dead });
  return { ...content, alphabet: content.exercise?.alphabet === content.alphabet ? "" : content.alphabet };
}

/** The slot's work, unless it has been taken before. */
export function releasedWork() {
  const text = readText("localStorage", SLOT);
  const work = parsed(text);
  if (!text || typeof work?.text !== "string") return null;
  const content = contentOfRelease(work);
  const id = `released-${digest(JSON.stringify(content))}`;
  return read("localStorage", TAKEN) === id ? null : { id, content, place: placeOf(work) };
}

/** @param {string} id Now that it is stored as a document, deleting that must not bring it back. */
export function markAsTaken(id) {
  write("localStorage", TAKEN, id);
}
