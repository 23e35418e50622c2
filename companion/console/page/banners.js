// SPDX-License-Identifier: ISC
// Says what is wrong, above every view: the cause and the remedy.

import { find, newButton, newElement, newList, sentence } from "./dom.js";

/** @typedef {{title: string, text: string}} Banner */

// More would push the show off a phone's screen.
const MOST_OUTPUTS = 3;

/** @type {Record<string, string>} */
const TITLES = {
  rig: "The rig file is broken.",
  input: "No sound arrives.",
  state: "The last state could not be read.",
  saving: "Changes are not being remembered.",
  phone: "The phone cannot come in.",
  midi: "MIDI has a problem.",
};

/** @type {Set<string>} Those that the user has put away, for as long as they last. */
let dismissed = new Set();

const keyOf = (/** @type {Banner} */ { title, text }) => `${title} ${text}`;

/** @param {Banner} banner */
function newBanner(banner) {
  const close = newButton("×", () => dismissed.add(keyOf(banner)));
  close.setAttribute("aria-label", "Dismiss");
  const title = newElement("strong", {}, banner.title);
  const words = newElement("p", {}, title, " ", sentence(banner.text));
  return { element: newElement("div", { className: "banner" }, words, close), update() {} };
}

const showList = newList(find("#banners", HTMLElement), keyOf, newBanner);

/**
 * @param {import("./api.js").Output[]} outputs
 * @returns {Banner[]}
 */
function bannersOf(outputs) {
  const dead = outputs.filter(({ state }) => state === "down");
  const banners = dead.map(({ name, problem }) => ({ title: `${name} is down.`, text: problem }));
  if (banners.length > MOST_OUTPUTS) {
    const title = `${banners.length - MOST_OUTPUTS + 1} more outputs are down.`;
    banners.splice(MOST_OUTPUTS - 1, Infinity, { title, text: "they are listed under Lights" });
  }
  return banners;
}

/** @param {import("./api.js").State} state */
export function showBanners({ problems = [], outputs }) {
  const banners = problems.map(({ subject, text }) => ({ title: TITLES[subject] || "", text }));
  banners.push(...bannersOf(outputs));
  dismissed = new Set(banners.map(keyOf).filter((key) => dismissed.has(key)));
  showList(banners.filter((banner) => !dismissed.has(keyOf(banner))));
}
