// SPDX-License-Identifier: ISC
// Maps of the DMX addresses that are in use.

import { newElement } from "./dom.js";
import { findSection, itemsOf, rig, sameName } from "./rig_file.js";

/**
 * @typedef {import("./api.js").Address} Address
 * @typedef {{first: number, last: number}} Run
 */

const CHANNEL_COUNT = 512;
const ROW_LENGTH = 32;
const HUE_STEP = 137.5; // Keeps any number of hues apart.

/**
 * Returns the addresses of the other fixtures in the universe that a fixture's keys name.
 * @param {Record<string, string>} keys
 * @param {string} own
 * @returns {Address[]}
 */
export function neighboursOf({ to = "", universe }, own) {
  const [place, query] = (findSection("output", to)?.keys.to || to).split("?");
  const first = /^sacn/i.test(place) ? 1 : 0;
  const number = parseInt(universe || new URLSearchParams(query).get("universe") || `${first}`, 10);
  return rig.addresses.filter(
    (each) => sameName(each.output, place) && each.universe === number && each.fixture !== own,
  );
}

/**
 * Returns the first address from which so many channels are free, or else 1.
 * @param {Run[]} used
 * @param {number} count
 * @returns {number}
 */
export function firstFree(used, count) {
  const starts = [1, ...used.map(({ last }) => last + 1)].sort((a, b) => a - b);
  const fits = (/** @type {number} */ start) =>
    start + count - 1 <= CHANNEL_COUNT &&
    used.every(({ first, last }) => last < start || first >= start + count);
  return starts.find(fits) || 1;
}

/**
 * Returns the channels of each lamp.
 * @param {string} address
 * @param {number} count
 * @param {number} size
 * @returns {Run[]}
 */
export function runsOf(address, count, size) {
  const listed = itemsOf(address).map(Number);
  const length = Math.min(listed.length > 1 ? listed.length : count, CHANNEL_COUNT);
  const firsts = Array.from({ length }, (_, lamp) => listed[lamp] ?? listed[0] + lamp * size);
  return firsts.filter(Boolean).map((first) => ({ first, last: first + size - 1 }));
}

/**
 * @param {string} name
 * @param {Run[]} runs
 * @returns {string}
 */
function describe(name, runs) {
  const starts = runs.map(({ first }) => first).join(", ");
  return `${name}: ${starts} (up to ${Math.max(...runs.map(({ last }) => last))})`;
}

/**
 * Returns a map of one universe, down to a free row after the last channel in use.
 * @param {Address[]} used
 * @param {Run[]} planned
 * @returns {HTMLElement}
 */
export function newAddressMap(used, planned) {
  const names = [...new Set(used.map(({ fixture }) => fixture))];
  const colourOf = (/** @type {string} */ name) =>
    `hsl(${200 + HUE_STEP * names.indexOf(name)}, 55%, 42%)`;
  const end = Math.max(ROW_LENGTH, ...[...used, ...planned].map(({ last }) => last));
  const length = Math.min(ROW_LENGTH * (Math.ceil(end / ROW_LENGTH) + 1), CHANNEL_COUNT);

  const cells = Array.from({ length }, (_, index) => {
    const address = index + 1;
    const holds = (/** @type {Run} */ { first, last }) => first <= address && address <= last;
    const [owner, plan] = [used.find(holds), planned.find(holds)];
    const cell = newElement("i", { title: `${address} ${owner?.fixture || "free"}` });
    cell.dataset.address = String(address);
    cell.style.backgroundColor = owner && !plan ? colourOf(owner.fixture) : "";
    cell.className = plan ? (owner ? "clash" : "planned") : "";
    cell.classList.toggle("first", (plan || owner)?.first === address || index % ROW_LENGTH === 0);
    return cell;
  });

  const legend = names.map((name) => {
    const item = newElement("li", {}, describe(name, used.filter((each) => each.fixture === name)));
    item.style.borderColor = colourOf(name);
    return item;
  });
  if (planned.length) {
    legend.push(newElement("li", {}, describe("Set the lamps’ addresses to", planned)));
  }
  const grid = newElement("div", {}, ...cells);
  return newElement("div", { className: "addresses" }, grid, newElement("ul", {}, ...legend));
}

/** @returns {HTMLElement[]} A card for each universe of the rig. */
export function newUniverseCards() {
  const titleOf = (/** @type {Address} */ each) => `${each.output}, universe ${each.universe}`;
  /** @type {Map<string, Address[]>} */
  const universes = new Map();
  for (const each of rig.addresses) {
    universes.set(titleOf(each), [...(universes.get(titleOf(each)) || []), each]);
  }
  // Those that one run of pixels fills have nothing to show, and a large wall has hundreds.
  const isShared = (/** @type {Address[]} */ used) =>
    used.length > 1 || findSection("dmx", used[0].fixture);
  return [...universes]
    .filter(([, used]) => isShared(used))
    .map(([title, used]) => [newElement("h3", {}, title), newAddressMap(used, [])])
    .map((parts) => newElement("div", { className: "card" }, ...parts));
}
