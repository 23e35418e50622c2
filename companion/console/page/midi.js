// SPDX-License-Identifier: ISC
// Learns a MIDI switch or fader for a control, and lists those that are learned.

import { ask, newPoller, send } from "./api.js";
import { find, fromTemplate, newButton, newElement, newList, setText } from "./dom.js";

/**
 * @typedef {import("./api.js").Catalogue} Catalogue
 * @typedef {{control: string, name?: string, value?: string, fixture?: string}} Target
 * @typedef {Target & {id: string, device: string, message: string, channel: number,
 *   number: number}} Binding
 * @typedef {[label: string, target: Target][]} Offers
 */

/** @type {Offers} */
const SHOW_OFFERS = [
  ["Master (fader)", { control: "master" }],
  ["Blackout, on and off", { control: "blackout", value: "toggle" }],
  ["Blackout, while held", { control: "blackout" }],
  ["Freeze, on and off", { control: "freeze", value: "toggle" }],
  ["Freeze, while held", { control: "freeze" }],
  ["Next scene", { control: "next_scene" }],
  ["Previous scene", { control: "previous_scene" }],
  ["Tap tempo", { control: "tap" }],
  ["Clear taps", { control: "clear_taps" }],
  ["The DAW’s cues, on and off", { control: "cues", value: "toggle" }],
];

const POLL_MS = 200;

const FOR_FIXTURES = ["look", "theme", "style", "pattern"];

/** @type {Record<string, string>} */
const MESSAGES = { note: "note", cc: "controller", program: "program" };

const section = find("#midi", HTMLElement);
const controlMenu = newElement("select", { id: "midi-control" });
const fixtureMenu = newElement("select", { id: "midi-fixture" });
const fixtureField = newElement("label", { hidden: true }, "Of", fixtureMenu);
const rows = newElement("ul", { id: "bindings", className: "rows" });
let isLearning = false;
let menusKey = "";

/** @type {Offers} */
let offers = [];

/** @returns {Target} */
function chosenTarget() {
  const target = offers[controlMenu.selectedIndex][1];
  return FOR_FIXTURES.includes(target.control) && fixtureMenu.value
    ? { ...target, fixture: fixtureMenu.value }
    : target;
}

const learn = newButton("Learn", () =>
  isLearning ? send("midi/cancel", {}) : send("midi/learn", chosenTarget()),
);

/**
 * @param {Catalogue} catalogue
 * @param {string[]} scenes
 * @returns {[string, Offers][]}
 */
function listOffers({ looks, themes, patterns, presets, plugin }, scenes) {
  /** @type {(word: string, control: string, names: string[], end?: string) => Offers} */
  const each = (word, control, names, end = "") =>
    names.map((name) => [`${word} ${name}${end}`, { control, name }]);
  const namesOf = (/** @type {{name: string}[]} */ list) => list.map(({ name }) => name);
  return [
    ["The show", SHOW_OFFERS],
    ["Scenes", each("Scene", "scene", scenes)],
    ["Looks", each("Look", "look", namesOf(looks))],
    ["Themes", each("Theme", "theme", namesOf(themes))],
    ["Style", each("The look’s", "style", ["pulse", "speed", "size"], " (fader)")],
    ["Test patterns", each("Pattern", "pattern", [...namesOf(patterns), "off"])],
    ["Presets", each("Preset", "preset", presets)],
    ["The plugin", plugin.map(({ name, label }) => [`${label} (fader)`, { control: "set", name }])],
  ];
}

/**
 * @param {Catalogue} catalogue
 * @param {import("./api.js").State} state
 */
function showMenus(catalogue, { scenes, fixtures }) {
  const names = fixtures.map(({ name }) => name);
  const key = JSON.stringify([scenes, names]);
  if (key === menusKey) {
    return;
  }
  menusKey = key;
  const groups = listOffers(catalogue, scenes);
  offers = groups.flatMap(([, list]) => list);
  controlMenu.replaceChildren(
    ...groups.map(([label, list]) =>
      newElement("optgroup", { label }, ...list.map(([text]) => new Option(text))),
    ),
  );
  fixtureMenu.replaceChildren(
    new Option("Every fixture", ""),
    ...names.map((name) => new Option(name, name)),
  );
}

/**
 * @param {Target} target
 * @returns {string}
 */
function describeTarget({ control, name, value, fixture }) {
  const offer = offers.find(
    ([, each]) => each.control === control && each.name === name && each.value === value,
  );
  const label = offer ? offer[0] : [control, name, value].filter(Boolean).join(" ");
  return fixture ? `${label}, of ${fixture}` : label;
}

/** @param {{binding: Binding, isHeard: boolean}} item */
function newRow({ binding, isHeard }) {
  const { id, device, message, channel, number } = binding;
  const element = fromTemplate("row");
  const what = MESSAGES[message] ? `${MESSAGES[message]} ${number}` : message;
  element.dataset.state = isHeard ? "up" : "down";
  setText("h3", describeTarget(binding), element);
  setText(".note", `${device}${isHeard ? "" : " (absent)"}, channel ${channel}, ${what}`, element);
  find(".value", HTMLElement, element).replaceWith(
    newButton("Forget", () => send("midi/forget", { id })),
  );
  return { element, update() {} };
}

const showRows = newList(rows, (item) => JSON.stringify(item), newRow);

const poll = newPoller(section, POLL_MS, async () => {
  /** @type {{bindings: Binding[], learning: ?Target, devices: string[]}} */
  const { bindings, learning, devices } = await ask("midi");
  isLearning = Boolean(learning);
  const heard = devices.length ? `Listening to ${devices.join(", ")}.` : "No device is there yet.";
  const advice = "Pick a control, press Learn, and then press the switch or move the fader.";
  setText("#midi-note", learning ? `Press the switch or move the fader now. ${heard}` : advice);
  setText("#midi-learn", learning ? "Cancel" : "Learn");
  learn.classList.toggle("primary", isLearning);
  showRows(bindings.map((binding) => ({ binding, isHeard: devices.includes(binding.device) })));
});

/**
 * @param {Catalogue} catalogue
 * @returns {(state: import("./api.js").State) => void}
 */
export function newMidiView(catalogue) {
  menusKey = "";
  return (state) => {
    section.hidden = !state.input;
    if (section.offsetParent) {
      showMenus(catalogue, state);
      fixtureField.hidden = !FOR_FIXTURES.includes(chosenTarget().control);
      poll();
    }
  };
}

learn.id = "midi-learn";
section.append(
  newElement("h2", {}, "MIDI switches and faders"),
  newElement(
    "div",
    { className: "card" },
    newElement(
      "div",
      { className: "fields" },
      newElement("label", {}, "Control", controlMenu),
      fixtureField,
    ),
    newElement(
      "div",
      { className: "heading" },
      newElement("p", { id: "midi-note", className: "note" }),
      learn,
    ),
  ),
  rows,
);
