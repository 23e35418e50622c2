// SPDX-License-Identifier: ISC
// The field of a form for each key of a rig. An empty one leaves its key out of the file.

import { foundUrls } from "./devices.js";
import { labelOf, newButton, newElement, sentence, setPressed } from "./dom.js";
import { FIXTURE_KINDS, findSection, itemsOf, sameName, sectionsOf } from "./rig_file.js";

/**
 * @typedef {import("./api.js").Key} Key
 * @typedef {{kind: string, name: string}} Heading
 * @typedef {HTMLInputElement | HTMLSelectElement} Input
 * @typedef {{element: HTMLElement, input: Input}} Field
 * @typedef {{key: Key, value: string, heading: Heading, fallback: string}} Slot
 * @typedef {(slot: Slot) => [Input, ...HTMLElement[]]} Maker The input, and what stands beside it.
 */

let listCount = 0;

/**
 * Returns a menu that also has the value, whatever that is.
 * @param {string} blank The label of the empty value.
 * @param {string[]} choices
 * @param {string} value
 * @returns {HTMLSelectElement}
 */
export function newMenu(blank, choices, value) {
  const values = [...new Set([...choices, value])].filter(Boolean);
  const options = values.map((each) => new Option(each, each, false, each === value));
  return newElement("select", {}, new Option(blank, ""), ...options);
}

/**
 * Sets a value as if the user had typed it.
 * @param {Input} input
 * @param {string} value
 */
export function enter(input, value) {
  input.value = value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * @param {Slot} slot
 * @param {string[]} suggestions
 * @returns {[HTMLInputElement, HTMLElement]}
 */
function newText({ value, fallback }, suggestions) {
  const options = [...new Set(suggestions)].map((each) => new Option(each));
  const list = newElement("datalist", { id: `suggestions-${++listCount}` }, ...options);
  const input = newElement("input", { value, placeholder: fallback, spellcheck: false });
  input.setAttribute("autocapitalize", "off");
  if (options.length) {
    input.setAttribute("list", list.id);
  }
  return [input, list];
}

/**
 * @param {Slot} slot
 * @param {string[]} choices
 * @returns {[Input]}
 */
function newChoice({ value, fallback }, choices) {
  return [newMenu(fallback ? `(${fallback})` : "", choices, value)];
}

/** @type {Maker} */
function newStepper(slot) {
  const [input] = newText(slot, []);
  input.inputMode = slot.key.minimum < 0 ? "text" : "numeric";
  const { minimum, maximum } = slot.key;
  const newStep = (/** @type {string} */ sign, /** @type {number} */ step) =>
    newButton(sign, () => {
      const number = (parseInt(input.value, 10) || Math.max(minimum, 0)) + step;
      enter(input, String(Math.min(Math.max(number, minimum), maximum)));
    });
  return [input, newStep("−", -1), newStep("+", 1)];
}

/** @type {Maker} */
function newColour(slot) {
  const [input] = newText(slot, []);
  const value = [slot.value, slot.fallback].find((each) => /^#[0-9a-f]{6}$/i.test(each));
  const picker = newElement("input", { type: "color", value: value || "#ffffff" });
  picker.setAttribute("aria-label", "Pick a colour");
  picker.addEventListener("input", () => enter(input, picker.value));
  return [input, picker];
}

/**
 * Returns the fixtures that are in no other group. Of groups, only earlier ones can be members.
 * @param {Heading} heading
 * @returns {string[]}
 */
function candidatesFor({ kind, name }) {
  const own = findSection(kind, name);
  const groups = sectionsOf("group");
  const others = groups.filter((group) => group !== own);
  const taken = others.flatMap(({ keys }) => itemsOf(keys.fixtures));
  const lights = sectionsOf(...FIXTURE_KINDS.filter((each) => !["group", "relay"].includes(each)));
  return [...lights, ...groups.slice(0, own ? groups.indexOf(own) : Infinity)]
    .map((each) => each.name)
    .filter((each) => !taken.some((member) => sameName(member, each)));
}

/** @type {Maker} Buttons that are pressed in the order of the members. */
function newMembers({ value, heading }) {
  const input = newElement("input", { type: "hidden", value });
  const names = candidatesFor(heading);
  const placeOf = (/** @type {string} */ name) =>
    itemsOf(input.value).findIndex((member) => sameName(member, name));
  const show = () =>
    buttons.forEach((button, index) => {
      setPressed(button, placeOf(names[index]) >= 0);
      button.dataset.place = String(placeOf(names[index]) + 1);
    });
  const buttons = names.map((name) =>
    newButton(name, () => {
      const others = itemsOf(input.value).filter((member) => !sameName(member, name));
      enter(input, (placeOf(name) < 0 ? [...others, name] : others).join(", "));
      show();
    }),
  );
  show();
  const pads = newElement("div", { className: "pads small members" }, ...buttons);
  pads.dataset.empty = "Every light is in a group already.";
  return [input, pads];
}

/** @returns {string[]} */
function knownTargets() {
  const used = sectionsOf(...FIXTURE_KINDS).map(({ keys }) => keys.to);
  return [...sectionsOf("output").map(({ name }) => name), ...used, ...foundUrls].filter(Boolean);
}

/** @type {Record<string, Maker>} */
const MAKERS = {
  choice: (slot) => newChoice(slot, slot.key.choices),
  colour: newColour,
  file: ({ value }) => [newMenu("None", [], value)],
  integer: newStepper,
  members: newMembers,
  scene: (slot) => newChoice(slot, sectionsOf("scene").map(({ name }) => name)),
  share: (slot) => newText(slot, ["0%", "25%", "50%", "75%", "100%"]),
  target: (slot) => newText(slot, knownTargets()),
};

/**
 * @param {string} id
 * @param {string} title
 * @param {string} note
 * @param {ReturnType<Maker>} parts
 * @returns {Field}
 */
export function frame(id, title, note, parts) {
  const [input] = parts;
  input.id = `key-${id}`;
  const element = newElement(
    "div",
    { className: "field" },
    newElement("label", { htmlFor: input.id }, title),
    newElement("div", {}, ...parts),
    newElement("p", { className: "note" }, note && sentence(note)),
  );
  return { element, input };
}

/**
 * Returns a key for a mistake in the file, so that its field can be emptied.
 * @param {string} name
 * @returns {Key}
 */
export function unknownKey(name) {
  const summary = "there is no such setting; empty this to remove it";
  const limits = { choices: [], minimum: 0, maximum: 0 };
  return { name, summary, places: [], field: "text", default: "", ...limits };
}

/**
 * @param {string} name The key, with any fixture's name and a dot before it.
 * @param {Key} key
 * @param {string} value
 * @param {Heading} heading
 * @returns {Field}
 */
export function newField(name, key, value, heading) {
  const ofRig = heading.kind === "rig" ? "" : findSection("rig", "")?.keys[key.name];
  const isCue = heading.kind === "scene" && key.places.includes("cue");
  const slot = { key, value, heading, fallback: isCue ? "unchanged" : ofRig || key.default };
  const parts = MAKERS[key.field] ? MAKERS[key.field](slot) : newText(slot, key.choices);
  const fixture = name.slice(0, -key.name.length - 1);
  const label = key.field === "target" ? "Device" : labelOf(key.name);
  const field = frame(name, fixture ? `${label} of ${fixture}` : label, key.summary, parts);
  field.element.classList.toggle("wide", ["target", "members"].includes(key.field));
  return field;
}
