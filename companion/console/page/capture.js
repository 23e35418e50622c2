// SPDX-License-Identifier: ISC
// Saves what the stage shows as a scene.

import { find, setText, showProblem } from "./dom.js";
import { edit, freeName, sameName } from "./rig_file.js";

const form = find("#capture", HTMLFormElement);
const nameField = find("input", HTMLInputElement, form);
const update = find("#capture-update", HTMLButtonElement);

/** @type {string[]} */
let scenes = [];
let current = "";

/** @param {string} name */
async function capture(name) {
  const { problem } = await edit("capture", { name });
  showProblem(problem);
  if (!problem) {
    form.reset();
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  capture(nameField.value.trim() || freeName("scene", scenes));
});

update.addEventListener("click", () => capture(current));

/** @param {import("./api.js").State} state */
export function showCapture(state) {
  scenes = state.scenes;
  current = state.daw.scene ?? state.scene;
  nameField.placeholder = freeName("scene", scenes);
  const isTaken = scenes.some((name) => sameName(name, nameField.value.trim()));
  setText("#capture-new", isTaken ? "Replace" : "Save as new");
  update.hidden = current === scenes[0];
  setText("#capture-update", `Update “${current}”`);
}
