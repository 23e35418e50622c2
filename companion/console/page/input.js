// SPDX-License-Identifier: ISC
// Chooses what the console hears, and shows that sound arrives.

import { send } from "./api.js";
import { bindInput, find, newButton, newElement, setPressed, setText, showProblem } from "./dom.js";

/**
 * @typedef {import("./api.js").Input} Input
 * @typedef {{name: string, description: string, channels: ?number}} SoundDevice
 */

// For a device that does not tell how many it has.
const MOST_CHANNELS = 16;

// A loudness of 0 stands for this, and 1 for full scale.
const QUIETEST_DB = -60;

const KINDS = [
  {
    kind: "daw",
    label: "The DAW",
    hint: "Put the Chordlight plugin on a track of your DAW, and play it.",
  },
  { kind: "playing", label: "What is playing", hint: "Play some music on this computer." },
  { kind: "device", label: "A device", hint: "Play into it, or choose other channels." },
  { kind: "demo", label: "The demo", hint: "The demo song plays round and round." },
];

const section = find("#input", HTMLElement);
const deviceMenu = newElement("select", { id: "input-device" });
const channelMenu = newElement("select", { id: "input-channels" });
const meter = newElement("meter", { id: "level" });
const fields = newElement(
  "div",
  { className: "fields" },
  newElement("label", {}, "Device", deviceMenu),
  newElement("label", {}, "Channels", channelMenu),
);

/** @type {SoundDevice[]} */
let devices = [];
/** @type {?Input} */
let chosen = null;
let menusKey = "";
let wasInSight = false;

async function search() {
  const answer = await send("input/search", {});
  devices = answer ? answer.devices : devices;
  return Boolean(answer);
}

/** A monitor repeats what is playing, which has its own button. */
async function chooseSomeDevice() {
  if (!(await search()) || chosen?.kind === "device") {
    return;
  }
  const device = devices.find(({ name }) => !name.endsWith(".monitor")) || devices[0];
  if (device) {
    send("input", { kind: "device", device: device.name });
  } else {
    showProblem("No sound input was found. Plug one in, and press this again.");
  }
}

const pads = KINDS.map(({ kind, label }) =>
  newButton(label, kind === "device" ? chooseSomeDevice : () => send("input", { kind })),
);

const showDevice = bindInput(deviceMenu, (device) => send("input", { kind: "device", device }));
const showChannels = bindInput(channelMenu, (inputs) =>
  send("input", { kind: "device", device: deviceMenu.value, inputs: inputs || null }),
);

/**
 * @param {number} count
 * @param {?string} present
 * @returns {HTMLOptionElement[]}
 */
function channelOptions(count, present) {
  const alone = Array.from({ length: count }, (_, index) => index + 1);
  const pairs = alone.filter((left) => left % 2 && left < count).map((n) => `${n},${n + 1}`);
  const values = new Set([...pairs, ...alone.map(String), ...(present ? [present] : [])]);
  const options = [...values].map((value) => new Option(value.replace(",", " and "), value));
  return [new Option("The usual ones", ""), ...options];
}

/**
 * @param {string} name
 * @param {?string} inputs
 */
function showMenus(name, inputs) {
  const key = JSON.stringify([devices, name, inputs]);
  if (key !== menusKey) {
    menusKey = key;
    const device = devices.find((each) => each.name === name);
    const offered = device ? devices : [{ name, description: name }, ...devices];
    deviceMenu.replaceChildren(...offered.map((each) => new Option(each.description, each.name)));
    channelMenu.replaceChildren(...channelOptions(device?.channels || MOST_CHANNELS, inputs));
    deviceMenu.value = name;
    channelMenu.value = inputs || "";
  }
  showDevice(name);
  showChannels(inputs || "");
}

/** @param {import("./api.js").State} state */
export function showInput({ input, sources }) {
  section.hidden = !input;
  if (!input) {
    return;
  }
  chosen = input;
  pads.forEach((pad, index) => setPressed(pad, KINDS[index].kind === input.kind));
  fields.hidden = !input.device;
  if (input.device) {
    showMenus(input.device, input.inputs);
  }
  const isInSight = Boolean(fields.offsetParent);
  if (isInSight && !wasInSight) {
    search();
  }
  wasInSight = isInSight;

  meter.value = Math.max(0, ...sources.map(({ music }) => music.loudness));
  const decibels = Math.round(QUIETEST_DB * (1 - meter.value));
  const hint = KINDS.find(({ kind }) => kind === input.kind)?.hint || "";
  setText("#level-note", meter.value ? `Sound arrives, at ${decibels} dB.` : `Silence. ${hint}`);

  // With the DAW, the plugin runs there, and this one's controls would do nothing.
  for (const each of document.querySelectorAll("section.plugin")) {
    each.toggleAttribute("hidden", input.kind === "daw");
  }
}

meter.setAttribute("aria-label", "Level");
section.append(
  newElement("h2", {}, "Input"),
  newElement("div", { className: "pads" }, ...pads),
  newElement(
    "div",
    { className: "card" },
    fields,
    meter,
    newElement("p", { id: "level-note", className: "note" }),
  ),
);
