// SPDX-License-Identifier: ISC
// Finding, adding, testing and saving lights.

import { send } from "./api.js";
import {
  find,
  fromTemplate,
  isPressed,
  newButton,
  newList,
  sentence,
  setPressed,
  setText,
  showProblem,
} from "./dom.js";

/**
 * @typedef {import("./api.js").Addition} Addition
 * @typedef {import("./api.js").Choice} Choice
 * @typedef {import("./api.js").Rig} Rig
 * @typedef {{name: string, pattern: ?string, output: ?import("./api.js").Output,
 *   addition: Addition | undefined}} Test
 */

const MAX_NAME_LENGTH = 40;

const form = find("#add", HTMLFormElement);
const nameField = find("#add-name", HTMLInputElement);
const urlField = find("#add-url", HTMLInputElement);
const searchButton = find("#search", HTMLButtonElement);
const saveButton = find("#save", HTMLButtonElement);

/** The options of a target that have a field of their own. */
const optionFields = {
  pixels: find("#add-pixels", HTMLInputElement),
  order: find("#add-order", HTMLSelectElement),
};

/**
 * @param {string} url
 * @returns {{place: string, options: string[]}}
 */
function splitUrl(url) {
  const [place, ...query] = url.trim().split("?");
  return { place, options: query.join("?").split("&").filter(Boolean) };
}

/**
 * @param {string} place
 * @param {string[]} options
 * @returns {string}
 */
function joinUrl(place, options) {
  return options.length ? `${place}?${options.join("&")}` : place;
}

/** @param {Addition} addition */
function fillForm({ name, url }) {
  const { place, options } = splitUrl(url);
  for (const [key, field] of Object.entries(optionFields)) {
    const index = options.findIndex((option) => option.startsWith(`${key}=`));
    field.value = index < 0 ? "" : options[index].slice(key.length + 1);
    if (field.value) {
      options.splice(index, 1);
    }
  }
  urlField.value = joinUrl(place, options);
  nameField.value = name;
  nameField.focus();
}

/** @returns {Addition} */
function readForm() {
  const { place, options } = splitUrl(urlField.value);
  const filled = Object.entries(optionFields).filter(([, field]) => field.value);
  const others = options.filter((option) => !filled.some(([key]) => option.startsWith(`${key}=`)));
  const added = filled.map(([key, field]) => `${key}=${field.value}`);
  return { name: nameField.value.trim(), url: joinUrl(place, [...others, ...added]) };
}

/**
 * @param {string} title
 * @param {string} note
 * @returns {HTMLElement}
 */
function newRow(title, note) {
  const row = fromTemplate("row");
  setText("h3", title, row);
  setText(".note", note, row);
  return row;
}

/**
 * @param {import("./api.js").Device} device
 * @returns {HTMLElement}
 */
function newDeviceRow({ kind, name, url, is_guess: isGuess }) {
  const row = newRow(name, `${kind} · ${url}${isGuess ? " (check the pixels)" : ""}`);
  row.dataset.state = "up";
  const fixtureName = name.replace(/[[\]=:;]+/g, " ").slice(0, MAX_NAME_LENGTH);
  row.append(newButton("Use", () => fillForm({ name: fixtureName, url })));
  return row;
}

searchButton.addEventListener("click", async () => {
  const list = find("#devices", HTMLElement);
  searchButton.disabled = true;
  list.replaceChildren(newRow("Searching…", "This takes a few seconds."));
  /** @type {import("./api.js").Discovery} */
  const { devices, problems } = (await send("rig/discover", {})) || { devices: [], problems: [] };
  const nothing = newRow("Nothing found", "Is the device on, and on this network or plugged in?");
  list.replaceChildren(
    ...(devices.length ? devices.map(newDeviceRow) : [nothing]),
    ...problems.map(({ kind, problem }) => newRow(`No search for ${kind}`, sentence(problem))),
  );
  searchButton.disabled = false;
});

/**
 * @param {string} route
 * @param {object} values
 * @returns {Promise<boolean>}
 */
async function edit(route, values) {
  showProblem("");
  const rig = await send(route, values);
  if (rig) {
    showFile(rig);
  }
  return Boolean(rig);
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await edit("rig/add", readForm())) {
    form.reset();
  }
});

saveButton.addEventListener("click", () => edit("rig/save", {}));

/** @type {Addition[]} */
let unsaved = [];

/** @param {Rig} rig */
export function showFile(rig) {
  unsaved = rig.unsaved;
  saveButton.disabled = !unsaved.length;
  const { path, exists } = rig;
  const plan = exists
    ? `They go at the end of ${path}, and ${path}.bak keeps it as it is now.`
    : `They go into a new file, ${path}.`;
  const rest = exists
    ? `All is saved in ${path}. Start with --rig ${path} to use it again.`
    : `Nothing to save yet. The rig will go into ${path}.`;
  const names = unsaved.map((addition) => addition.name).join(", ");
  setText("#save-note", unsaved.length ? `Unsaved fixtures: ${names}. ${plan}` : rest);
}

/**
 * @param {Test} test
 * @param {Choice[]} patterns
 */
function newTestCard({ name, addition }, patterns) {
  const element = fromTemplate("test");
  setText("h3", name, element);

  const takeBack = find(".take-back", HTMLButtonElement, element);
  takeBack.hidden = !addition;
  takeBack.addEventListener("click", async () => {
    if (addition && (await edit("rig/remove", { name }))) {
      fillForm(addition);
    }
  });

  /** @type {HTMLButtonElement[]} */
  const pads = patterns.map((pattern, index) =>
    newButton(pattern.name, () =>
      send("pattern", { name: isPressed(pads[index]) ? "off" : pattern.name, fixture: name }),
    ),
  );
  find(".pads", HTMLElement, element).append(...pads);

  const update = (/** @type {Test} */ { pattern, output }) => {
    const shown = patterns.find((each) => each.name === pattern);
    pads.forEach((pad, index) => setPressed(pad, patterns[index] === shown));
    const note = output ? `${output.name} · ${output.problem || output.state}` : "group";
    setText(".note", note, element);
    setText(".meaning", shown ? sentence(shown.summary) : "", element);
  };
  return { element, update };
}

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(state: import("./api.js").State) => void}
 */
export function newTestView(catalogue) {
  const showCards = newList(
    find("#tests", HTMLElement),
    (/** @type {Test} */ test) => JSON.stringify([test.name, test.addition]),
    (test) => newTestCard(test, catalogue.patterns),
  );
  return (state) => {
    const tests = state.fixtures.flatMap(({ name, kind, pattern, output }) => {
      const addition = unsaved.find((each) => each.name === name);
      const device = output === null ? null : state.outputs[output];
      return device || kind === "group" ? { name, pattern, output: device, addition } : [];
    });
    showCards(tests.reverse()); // The newest is nearest to the form.
  };
}
