// SPDX-License-Identifier: ISC
// Tap tempo.

import { send } from "./api.js";
import { find, newButton, newElement } from "./dom.js";

const tap = newElement("button", { id: "tap", type: "button" }, "Tap");
const clear = newButton("×", () => send("clear_taps", {}));

// A click comes only when the finger lifts, which is after the beat. That of a key has no count.
tap.addEventListener("pointerdown", () => send("tap", {}));
tap.addEventListener("click", (event) => event.detail === 0 && send("tap", {}));
tap.setAttribute("aria-keyshortcuts", "T");
clear.title = "Clear the taps";
clear.setAttribute("aria-label", clear.title);
find("#beat", HTMLElement).append(newElement("div", { id: "taps" }, tap, clear));

/** @param {import("./api.js").State} state */
export function showTaps({ is_tapped: isTapped }) {
  clear.disabled = !isTapped;
}
