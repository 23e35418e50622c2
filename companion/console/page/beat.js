// SPDX-License-Identifier: ISC
// The tempo, and a lamp for each beat of the bar.

import { find, setText } from "./dom.js";

const SURE_CONFIDENCE = 0.5;

/** @param {import("./api.js").State} state */
export function showBeat({ music }) {
  const lamps = [...document.querySelectorAll("#beat i")];
  // The state does not tell how long a bar is, so a fifth beat begins the row again.
  const current = (music.bar_beat - 1) % lamps.length;
  lamps.forEach((lamp, index) => lamp.classList.toggle("lit", index === current));
  find("#beat", HTMLElement).classList.toggle("sure", music.beat_confidence >= SURE_CONFIDENCE);
  setText("#tempo", music.tempo_bpm ? `${Math.round(music.tempo_bpm)} bpm` : "No beat");
}
