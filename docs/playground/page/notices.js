// What the page has to say about itself, above every view.
import { button, byId, h } from "./dom.js";

/** @typedef {{ label: string, act: () => void }} Offer */

/** @type {Map<string, HTMLElement>} */
const shown = new Map();

/** @param {string} key */
export function withdraw(key) {
  shown.get(key)?.remove();
  shown.delete(key);
}

/**
 * @param {string} key
 * @param {string} text
 * @param {HTMLElement[]} buttons
 */
function put(key, text, buttons) {
  if (shown.get(key)?.firstChild?.textContent === text) return;
  withdraw(key);
  const notice = h("div", { className: "message error bar" }, h("p", {}, text), ...buttons);
  shown.set(key, notice);
  byId("notices").append(notice);
}

/**
 * Says something once. It stays until the person dismisses it or takes an offer.
 * @param {string} key A later notice with the same key takes its place.
 * @param {string} text
 * @param {Offer[]} [offers]
 */
export function announce(key, text, offers = []) {
  const closing = (/** @type {Offer} */ { label, act }) =>
    button(label, () => {
      withdraw(key);
      act();
    });
  withdraw(key);
  put(key, text, [...offers, { label: "Dismiss", act: () => {} }].map(closing));
}

/**
 * Says something for as long as it is so.
 * @param {string} key
 * @param {string} text Empty once it is over.
 * @param {Offer[]} offers
 */
export function report(key, text, offers) {
  if (text) put(key, text, offers.map(({ label, act }) => button(label, act)));
  else withdraw(key);
}
