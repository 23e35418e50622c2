// SPDX-License-Identifier: ISC
// The master, the freeze and the blackout.

import { newestSender, send } from "./api.js";
import { bindInput, find, isPressed, setPressed, setText } from "./dom.js";

const master = find("#master", HTMLInputElement);
const freeze = find("#freeze", HTMLButtonElement);
const blackout = find("#blackout", HTMLButtonElement);

const sendMaster = newestSender("master");
const showMaster = bindInput(master, (percent) => sendMaster({ value: Number(percent) / 100 }));

// Not "toggle": two people who press blackout at once must not undo each other.
for (const button of [freeze, blackout]) {
  button.addEventListener("click", () => send(button.id, { value: !isPressed(button) }));
}

/** @param {import("./api.js").State} state */
export function showFaders(state) {
  const percent = Math.round(100 * state.master);
  showMaster(percent);
  setText("#master-value", `${percent}%`);
  setPressed(freeze, state.freeze);
  setPressed(blackout, state.blackout);
}
