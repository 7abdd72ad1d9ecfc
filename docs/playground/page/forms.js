// Fields that belong to no document, and still survive a reload. They are never put in a link to a document.
import { read, write } from "./storage.js";

const FIELD = "kleene-field-2:";

/** @type {Map<string, HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>} */
const fields = new Map();
/** @type {Set<string>} The fields that storage did not take. */
export const unsavedFields = new Set();

/** @param {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} field */
function valueOf(field) {
  return field instanceof HTMLInputElement && field.type === "checkbox" ? field.checked : field.value;
}

/**
 * @param {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} field
 * @param {unknown} value
 */
function put(field, value) {
  if (typeof value !== typeof valueOf(field)) return;
  Object.assign(field, typeof value === "boolean" ? { checked: value } : { value });
}

/**
 * @param {Record<string, HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement>} named
 * @param {() => void} onChange Called for a change in any tab.
 */
export function rememberFields(named, onChange) {
  for (const [name, field] of Object.entries(named)) {
    fields.set(name, field);
    put(field, read("localStorage", FIELD + name));
    field.addEventListener("input", () => {
      if (write("localStorage", FIELD + name, valueOf(field))) unsavedFields.delete(name);
      else unsavedFields.add(name);
      onChange();
    });
    addEventListener("storage", ({ key }) => {
      if (key !== FIELD + name) return;
      put(field, read("localStorage", key));
      onChange();
    });
  }
}

export function fieldValues() {
  return Object.fromEntries([...fields].map(([name, field]) => [name, valueOf(field)]));
}

/** @param {Record<string, unknown> | undefined} values Fills in the fields that are empty. */
export function restoreFields(values) {
  for (const [name, field] of fields) {
    if (valueOf(field)) continue;
    put(field, values?.[name]);
    field.dispatchEvent(new Event("input"));
  }
}
