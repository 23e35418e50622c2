// SPDX-License-Identifier: ISC
// Ends a console, which may have no terminal. It takes two presses, since the lights go out.

import { send } from "./api.js";
import { find, newButton, newElement } from "./dom.js";

const ASKING_MS = 4000;

// The program still answers for a moment after it has agreed to quit.
const ENDING_MS = 3000;

const section = find("#quit", HTMLElement);
let askingUntil = 0;
let quitAt = 0;

const button = newButton("", async () => {
  const isSure = performance.now() < askingUntil;
  askingUntil = isSure ? 0 : performance.now() + ASKING_MS;
  if (isSure && (await send("quit", {}))) {
    quitAt = performance.now();
  }
});

/** @returns {boolean} */
export function hasQuit() {
  return quitAt > 0;
}

/** @param {import("./api.js").State} state */
export function showQuit({ input }) {
  section.hidden = !input;
  quitAt = performance.now() - quitAt < ENDING_MS ? quitAt : 0;
  const isAsking = performance.now() < askingUntil;
  const label = isAsking ? "Really quit" : "Quit";
  if (button.textContent !== label) {
    button.textContent = label;
    button.classList.toggle("primary", isAsking);
  }
}

const note = "Closing this page leaves the show running. Quitting turns the lights off.";
section.append(
  newElement("h2", {}, "The program"),
  newElement(
    "div",
    { className: "card heading" },
    newElement("p", { className: "note" }, note),
    button,
  ),
);
