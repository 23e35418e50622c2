// SPDX-License-Identifier: ISC
// Test patterns for the fixture whose form is open. They end with the form.

import { send } from "./api.js";
import { find, isPressed, newButton, sentence, setPressed, setText } from "./dom.js";

const panel = find("#patterns", HTMLElement);

/** @type {?string} */
let fixture = null;
let isShown = false;

/** @param {?string} name Of a fixture, or null to put the patterns away. */
export function showPatterns(name) {
  if (isShown && name !== fixture) {
    send("pattern", { name: "off" });
    isShown = false;
  }
  fixture = name;
  panel.hidden = !name;
}

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(state: import("./api.js").State) => void}
 */
export function newPatternView({ patterns }) {
  /** @type {HTMLButtonElement[]} */
  const pads = patterns.map(({ name }, index) =>
    newButton(name, () => {
      isShown = !isPressed(pads[index]);
      send("pattern", { name: isShown ? name : "off", fixture });
    }),
  );
  find(".pads", HTMLElement, panel).replaceChildren(...pads);
  return ({ fixtures }) => {
    const shown = fixtures.find(({ name }) => name === fixture)?.pattern;
    const pattern = patterns.find(({ name }) => name === shown);
    pads.forEach((pad, index) => setPressed(pad, patterns[index] === pattern));
    setText(".meaning", pattern ? sentence(pattern.summary) : "", panel);
  };
}
