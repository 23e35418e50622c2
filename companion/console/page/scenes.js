// SPDX-License-Identifier: ISC
// A pad for each scene.

import { send } from "./api.js";
import { find, newButton, newList, setPressed } from "./dom.js";

/** @typedef {{name: string, isOn: boolean}} Scene */

const fade = find("#fade", HTMLSelectElement);

/** @param {Scene} scene */
function newPad({ name }) {
  const element = newButton(name, () => send("scene", { name, fade: fade.value || null }));
  return { element, update: (/** @type {Scene} */ now) => setPressed(element, now.isOn) };
}

const showPads = newList(find("#scenes", HTMLElement), (scene) => scene.name, newPad);

/** @param {import("./api.js").State} state */
export function showScenes(state) {
  const shown = state.daw.scene ?? state.scene;
  showPads(state.scenes.map((name) => ({ name, isOn: name === shown })));
}
