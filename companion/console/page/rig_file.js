// SPDX-License-Identifier: ISC
// The rig file as the program last told of it, and the edits to it.

import { CONFLICT, ask, explain, Refusal } from "./api.js";

/**
 * @typedef {import("./api.js").Rig} Rig
 * @typedef {import("./api.js").Section} Section
 */

export const FIXTURE_KINDS = ["strip", "ring", "matrix", "dmx", "relay", "group"];

/** @type {Rig} */
export let rig = {
  path: "",
  revision: "",
  can_undo: false,
  can_redo: false,
  sections: [],
  addresses: [],
  problem: "",
  warnings: [],
};

/** Has a "change" event whenever `rig` is replaced. */
export const rigEvents = new EventTarget();

/** @param {Partial<Rig>} news */
function learn(news) {
  rig = { ...rig, ...news };
  rigEvents.dispatchEvent(new Event("change"));
}

/** Reads the rig again if it has changed. */
export async function refresh() {
  try {
    if ((await ask("rig/revision")).revision !== rig.revision) {
      learn(await ask("rig/sections"));
    }
  } catch (error) {
    if (error instanceof Refusal && error.message !== rig.problem) {
      learn({ revision: "", problem: error.message });
    }
  }
}

/**
 * @param {string} action
 * @param {object} values
 * @returns {Promise<{problem: string, isOutdated: boolean}>} The problem is "" if all went well.
 */
export async function edit(action, values) {
  try {
    learn(await ask(`rig/${action}`, values));
    return { problem: "", isOutdated: false };
  } catch (error) {
    await refresh();
    const isOutdated = error instanceof Refusal && error.status === CONFLICT;
    return { problem: explain(error), isOutdated };
  }
}

/**
 * @param {string} a
 * @param {string} b
 * @returns {boolean}
 */
export function sameName(a, b) {
  const lower = (/** @type {string} */ name) => name.replace(/[A-Z]/g, (c) => c.toLowerCase());
  return lower(a) === lower(b);
}

/**
 * @param {string} kind
 * @param {string} name
 * @returns {Section | undefined}
 */
export function findSection(kind, name) {
  return rig.sections.find(
    (each) => each.kind === kind && (kind === "rig" || sameName(each.name, name)),
  );
}

/**
 * @param {...string} kinds
 * @returns {Section[]}
 */
export function sectionsOf(...kinds) {
  return rig.sections.filter(({ kind }) => kinds.includes(kind));
}

/**
 * @param {string | undefined} list
 * @returns {string[]}
 */
export function itemsOf(list) {
  return (list || "")
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
}

/**
 * Returns a stem with the first number after it that makes a name of its own.
 * @param {string} stem
 * @param {string[]} taken
 * @returns {string}
 */
export function freeName(stem, taken) {
  let number = 1;
  while (taken.some((name) => sameName(name, `${stem} ${number}`))) {
    ++number;
  }
  return `${stem} ${number}`;
}
