// SPDX-License-Identifier: ISC
// Looks and themes to pick from moving pictures, and their parameters.

import { ask, newPoller, newestSender, send } from "./api.js";
import { bindInput, find, labelOf, newButton, newElement, sentence, setPressed } from "./dom.js";
import { drawPicture } from "./picture.js";

/**
 * @typedef {import("./api.js").Fixture} Fixture
 * @typedef {import("./api.js").Key} Key
 * @typedef {{input: HTMLInputElement | HTMLSelectElement, toText: (position: string) => string,
 *   toPosition: (value: any) => string | number}} Knob
 */

const SWATCH_MS = 50;
const STEPS_AN_OCTAVE = 2;

const view = find("#looks", HTMLElement);
const target = find("#target", HTMLSelectElement);
find("#parameters", HTMLFormElement).addEventListener("submit", (event) => event.preventDefault());

let targetsKey = "";

/** @returns {?string} The fixture that is being styled, or null for all. */
export function chosenFixture() {
  return target.value || null;
}

/**
 * Shows the looks of a fixture, or those of all if it is chosen already.
 * @param {string} name
 */
export function chooseFixture(name) {
  target.value = view.offsetParent && target.value === name ? "" : name;
  location.hash = view.id;
}

/** @param {Fixture[]} fixtures */
function showTargets(fixtures) {
  const names = fixtures.map(({ name }) => name);
  if (JSON.stringify(names) !== targetsKey) {
    targetsKey = JSON.stringify(names);
    const chosen = target.value;
    const options = names.map((name) => new Option(name, name, false, name === chosen));
    target.replaceChildren(new Option("All lights", ""), ...options);
  }
}

/**
 * @param {string} control
 * @param {import("./api.js").Choice} choice
 */
function newTile(control, { name, summary }) {
  const canvas = newElement("canvas", {});
  const button = newButton(name, () => send(control, { name, fixture: chosenFixture() }));
  button.title = sentence(summary);
  button.prepend(canvas);
  return { name, button, canvas };
}

/**
 * @param {Key} key
 * @returns {Knob}
 */
function newKnob({ field, choices, minimum, maximum }) {
  if (field === "share") {
    const input = newElement("input", { type: "range", min: "0", max: "100", step: "5" });
    return { input, toText: (percent) => `${percent}%`, toPosition: (share) => 100 * share };
  }
  if (field === "number") {
    // A factor, so each step to the right multiplies it.
    const toPosition = (/** @type {number} */ factor) =>
      Math.round(STEPS_AN_OCTAVE * Math.log2(factor));
    const [min, max] = [minimum, maximum].map(toPosition).map(String);
    const toText = (/** @type {string} */ position) =>
      String(Number((2 ** (Number(position) / STEPS_AN_OCTAVE)).toPrecision(3)));
    return { input: newElement("input", { type: "range", min, max }), toText, toPosition };
  }
  const input =
    field === "choice"
      ? newElement("select", {}, ...choices.map((choice) => new Option(choice)))
      : newElement("input", { type: field === "colour" ? "color" : "text", spellcheck: false });
  return { input, toText: String, toPosition: String };
}

/** @param {Key} key */
function newParameter(key) {
  const { input, toText, toPosition } = newKnob(key);
  input.id = `style-${key.name}`;
  const sendStyle = newestSender("style");
  const show = bindInput(input, (position) =>
    sendStyle({ name: key.name, value: toText(position), fixture: chosenFixture() }),
  );
  const reading = newElement("span", { className: "value" });
  const name = key.field === "theme" ? "Theme, or colours with commas" : labelOf(key.name);
  const title = newElement("span", { className: "heading" }, newElement("span", {}, name), reading);
  const element = newElement("label", { title: sentence(key.summary) }, title, input);
  const update = (/** @type {Fixture} */ { style }) => {
    show(toPosition(style[key.name]));
    reading.textContent = input.type === "range" ? toText(input.value) : "";
  };
  return { name: key.name, element, update };
}

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(state: import("./api.js").State) => void}
 */
export function newLookView(catalogue) {
  const looks = catalogue.looks.map((look) => newTile("look", look));
  const themes = catalogue.themes.map((theme) => newTile("theme", theme));
  const keys = catalogue.keys.filter((key) => key.places.includes("style") && key.name !== "look");
  const parameters = keys.reverse().map(newParameter);
  find("#look-tiles", HTMLElement).replaceChildren(...looks.map(({ button }) => button));
  find("#theme-tiles", HTMLElement).replaceChildren(...themes.map(({ button }) => button));
  find("#parameters", HTMLElement).replaceChildren(...parameters.map(({ element }) => element));

  const parametersOf = (/** @type {(name: string) => boolean} */ isWanted) =>
    catalogue.looks.filter(({ name }) => isWanted(name)).flatMap((look) => look.parameters);
  const optional = parametersOf(() => true);

  let model = "";
  const drawSwatches = newPoller(view, SWATCH_MS, async () => {
    const pictures = await ask("swatches", { fixture: model });
    view.dataset.shape = pictures.looks[0].shape;
    looks.forEach(({ canvas }, index) => drawPicture(canvas, pictures.looks[index]));
    themes.forEach(({ canvas }, index) => drawPicture(canvas, pictures.themes[index]));
  });

  return ({ fixtures }) => {
    const lights = fixtures.filter(({ kind }) => kind !== "relay");
    showTargets(lights);
    const chosen = lights.filter(({ name }) => !target.value || name === target.value);
    if (!view.offsetParent || !chosen.length) {
      return;
    }
    const leader = chosen.find(({ name }) => name === chosen[0].group) || chosen[0];
    model = leader.name;
    drawSwatches();
    for (const { name, button } of looks) {
      setPressed(button, chosen.every(({ look }) => look === name));
    }
    for (const { name, button } of themes) {
      setPressed(button, chosen.every(({ style }) => style.theme === name));
    }
    const used = parametersOf((name) =>
      chosen.some(({ look, style }) => name === look || name === style.idle),
    );
    for (const { name, element, update } of parameters) {
      element.hidden = optional.includes(name) && !used.includes(name);
      update(leader);
    }
  };
}
