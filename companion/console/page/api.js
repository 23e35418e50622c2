// SPDX-License-Identifier: ISC
// Talks to the program. The types are those of docs/api.md and docs/editing.md.

/**
 * @typedef {{levels: number[], hues: number[], magnitudes: number[], lead: string, chord: string,
 *   loudness: number, energy: number, tempo_bpm: number, bar_beat: number,
 *   beat_confidence: number}} Music
 * @typedef {{shape: string, width: number, height: number, rgb: string}} Picture
 * @typedef {{left: number, top: number, width: number, height: number,
 *   is_upright: boolean}} Region
 * @typedef {{name: string, kind: string, pixels: number, output: ?number, source: ?number,
 *   group: ?string, region: ?Region, is_apart: boolean, look: string, shown_look: string,
 *   style: Record<string, string | number>, level: number, pattern: ?string,
 *   picture: Picture}} Fixture
 * @typedef {{kind: string, device: ?string, inputs: ?string}} Input
 * @typedef {{subject: string, text: string}} Problem
 * @typedef {{id: number, name: string, music: Music}} Source
 * @typedef {{name: string, protocol: string, state: string, problem: string, fps: number}} Output
 * @typedef {{scene: ?string, scene_number: number, master: number, blackout: boolean}} Daw
 * @typedef {{master: number, blackout: boolean, freeze: boolean, scene: string, scenes: string[],
 *   music: Music, fixtures: Fixture[], sources: Source[], outputs: Output[],
 *   cues: boolean, daw: Daw, plugin: Record<string, number>, input?: Input,
 *   problems?: Problem[], is_tapped: boolean}} State
 * @typedef {{name: string, summary: string}} Choice
 * @typedef {{name: string, label: string, summary: string, scale: string, unit: string,
 *   minimum: number, maximum: number, points: {value: number, label: string}[]}} Port
 * @typedef {{name: string, summary: string, places: string[], field: string, choices: string[],
 *   default: string, minimum: number, maximum: number}} Key
 * @typedef {{looks: (Choice & {parameters: string[]})[], themes: Choice[], patterns: Choice[],
 *   keys: Key[], presets: string[], plugin: Port[]}} Catalogue
 * @typedef {{kind: string, name: string, keys: Record<string, string>, lamp: ?string}} Section
 * @typedef {{fixture: string, output: string, universe: number, first: number,
 *   last: number}} Address
 * @typedef {{path: string, revision: string, can_undo: boolean, can_redo: boolean,
 *   sections: Section[], addresses: Address[], problem: string, warnings: string[]}} Rig
 * @typedef {{id: string, maker: ?string, model: string}} Lamp
 * @typedef {{modes: string[], mode: string, channels: string[], problem?: string}} LampModes
 * @typedef {{kind: string, name: string, url: string, is_guess: boolean}} Device
 * @typedef {{devices: Device[], problems: {kind: string, problem: string}[]}} Discovery
 */

import { showProblem } from "./dom.js";

// A phone that has left the network hears no refusal, so silence must count as a loss.
const PATIENCE_MS = 3000;
const RIG_PATIENCE_MS = 15000;

export const CONFLICT = 409;

const token = new URLSearchParams(location.search).get("token");

/** The program's own "no", as opposed to a lost connection. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * @param {unknown} error Of a request.
 * @returns {string}
 */
export function explain(error) {
  return error instanceof Refusal ? error.message : "no answer, so that may not have arrived";
}

/**
 * Gets a route, or posts values or a file to it.
 * @param {string} route
 * @param {object} [values]
 * @returns {Promise<any>}
 */
export async function ask(route, values) {
  const isFile = values instanceof Blob;
  const type = isFile ? "application/octet-stream" : "application/json";
  const headers = new Headers({ "Content-Type": type });
  if (token) {
    headers.set("Authorization", `Bearer ${token}`);
  }
  const aborter = new AbortController();
  const patience = /^(rig|input)/.test(route) ? RIG_PATIENCE_MS : PATIENCE_MS;
  const timer = setTimeout(() => aborter.abort(), patience);
  try {
    const method = values ? "POST" : "GET";
    const body = isFile ? values : JSON.stringify(values);
    const response = await fetch(`api/${route}`, { method, headers, body, signal: aborter.signal });
    const answer = await response.json();
    if (!response.ok) {
      throw new Refusal(answer.error, response.status);
    }
    return answer;
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Likewise, but on failure it tells the user and returns null.
 * @param {string} route
 * @param {object} [values]
 * @returns {Promise<any>}
 */
export async function send(route, values) {
  try {
    return await ask(route, values);
  } catch (error) {
    showProblem(explain(error));
    return null;
  }
}

/**
 * Returns a sender for a moving fader. Its values arrive in order, and stale ones are skipped.
 * @param {string} route
 * @returns {(values: object) => Promise<void>}
 */
export function newestSender(route) {
  /** @type {object[]} The one on its way, and the next. */
  const queue = [];
  return async (values) => {
    queue.splice(1, 1, values);
    if (queue.length > 1) {
      return;
    }
    while (queue.length) {
      await send(route, queue[0]);
      queue.shift();
    }
  };
}

/**
 * Returns what starts a task for a part that is in sight, unless its last run is under way or began
 * too lately. A failure is not told of, since the link's state says enough.
 * @param {HTMLElement} part
 * @param {number} milliseconds
 * @param {() => Promise<void>} task
 * @returns {() => void}
 */
export function newPoller(part, milliseconds, task) {
  let due = 0;
  return () => {
    const now = performance.now();
    if (part.offsetParent && now >= due) {
      due = Infinity;
      const rest = () => (due = now + milliseconds);
      task().then(rest, rest);
    }
  };
}
