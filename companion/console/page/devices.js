// SPDX-License-Identifier: ISC
// Finds devices, and makes the start of a fixture out of one.

import { send } from "./api.js";
import { find, newButton, newRow, sentence, setText } from "./dom.js";
import { FIXTURE_KINDS, sectionsOf } from "./rig_file.js";

/**
 * @typedef {import("./api.js").Device} Device
 * @typedef {(kind: string, name: string, keys: Record<string, string>) => void} Begin
 */

const MAX_NAME_LENGTH = 30;

// The options of a found URL that say what hangs on the device.
const FIXTURE_OPTIONS = ["pixels", "width", "height", "order"];
const DMX_URL = /^(artnet|sacn|enttec|opendmx):/i;

/** @type {string[]} The URLs that the last search found, without those options. */
export let foundUrls = [];

/** @type {{row: HTMLElement, to: string, note: string}[]} */
let foundRows = [];

/**
 * @param {string} url
 * @returns {boolean}
 */
export function carriesDmx(url) {
  return DMX_URL.test(url);
}

/**
 * @param {string} url
 * @returns {Record<string, string>}
 */
function keysOf(url) {
  const [place, query] = url.split("?");
  const options = (query || "").split("&").filter(Boolean).map((each) => each.split("="));
  const own = options.filter(([key]) => !FIXTURE_OPTIONS.includes(key));
  const to = own.length ? `${place}?${own.map((each) => each.join("=")).join("&")}` : place;
  return { to, ...Object.fromEntries(options.filter((each) => !own.includes(each))) };
}

/**
 * @param {Device} device
 * @param {Begin} begin
 * @returns {HTMLElement}
 */
function newDeviceRow({ kind, name, url, is_guess: isGuess }, begin) {
  const keys = keysOf(url);
  const row = newRow(name, "");
  foundRows.push({ row, to: keys.to, note: `${kind} · ${isGuess ? keys.to : url}` });
  row.dataset.state = "up";
  const plainName = name.replace(/[[\]=:;,#"'\s]+/g, " ").slice(0, MAX_NAME_LENGTH).trim();
  const shape = keys.width ? "matrix" : "strip";
  const buttons = find(".value", HTMLElement, row);
  buttons.append(newButton(`Add ${shape}`, () => begin(shape, plainName, keys)));
  if (carriesDmx(url)) {
    buttons.append(newButton("Add lamps", () => begin("dmx", "", { to: keys.to })));
  }
  return row;
}

/** Says what each found device has in the rig, since a second strip would go behind the first. */
export function showDeviceUses() {
  for (const { row, to, note } of foundRows) {
    const users = sectionsOf(...FIXTURE_KINDS).filter(({ keys }) => keys.to === to);
    const names = users.map(({ name }) => `“${name}”`).join(", ");
    setText(".note", names ? `${note} · in the rig as ${names}` : note, row);
  }
}

/** @param {Begin} begin */
export async function search(begin) {
  const button = find("#search", HTMLButtonElement);
  const list = find("#devices", HTMLElement);
  button.disabled = true;
  list.replaceChildren(newRow("Searching…", "This takes a few seconds."));
  /** @type {import("./api.js").Discovery} */
  const { devices, problems } = (await send("rig/discover", {})) || { devices: [], problems: [] };
  foundUrls = devices.map(({ url }) => keysOf(url).to);
  foundRows = [];
  const nothing = newRow("Nothing found", "Is the device on, and on this network or plugged in?");
  list.replaceChildren(
    ...(devices.length ? devices.map((device) => newDeviceRow(device, begin)) : [nothing]),
    ...problems.map(({ kind, problem }) => newRow(`No search for ${kind}`, sentence(problem))),
  );
  showDeviceUses();
  button.disabled = false;
}
