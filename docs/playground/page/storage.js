// The browser's storage, which may be full, forbidden or hold anything. Nothing here throws.

/** @typedef {"localStorage" | "sessionStorage"} Area The first is shared by all tabs, and the second is this tab's. */

/**
 * The stored text, null if there is none, or undefined if storage is forbidden.
 * @param {Area} area
 * @param {string} key
 */
export function readText(area, key) {
  try {
    return window[area].getItem(key);
  } catch {
    return undefined;
  }
}

/**
 * @param {string | null | undefined} text
 * @returns {any} Null if the text is no JSON.
 */
export function parsed(text) {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {Area} area
 * @param {string} key
 */
export function read(area, key) {
  return parsed(readText(area, key));
}

/**
 * Whether the value was stored. Null removes the key.
 * @param {Area} area
 * @param {string} key
 * @param {unknown} value
 */
export function write(area, key, value) {
  try {
    if (value === null) window[area].removeItem(key);
    else window[area].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/**
 * What follows a prefix in each key of the shared storage that has it.
 * @param {string} prefix
 */
export function namesUnder(prefix) {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
  } catch {
    return [];
  }
}

/** @param {string} text A short name for it, which another text is very unlikely to share. */
export function digest(text) {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length.toString(36)}-${(hash >>> 0).toString(36)}`;
}
