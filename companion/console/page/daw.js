// SPDX-License-Identifier: ISC
// What a DAW holds, and the switch that ignores it.

import { send } from "./api.js";
import { find, isPressed, setPressed, setText } from "./dom.js";

const notice = find("#daw", HTMLElement);
const ignore = find("#daw button", HTMLButtonElement);
ignore.addEventListener("click", () => send("cues", { value: isPressed(ignore) }));

/** @param {import("./api.js").State} state */
export function showDaw({ daw, cues }) {
  const held = [
    daw.blackout && "blackout",
    daw.master < 1 && `master at ${Math.round(100 * daw.master)}%`,
    daw.scene !== null && `scene “${daw.scene}”`,
  ].filter(Boolean);
  notice.hidden = cues && !held.length;
  setText("span", cues ? `The DAW holds: ${held.join(", ")}` : "The DAW’s cues are off", notice);
  setPressed(ignore, !cues);
}
