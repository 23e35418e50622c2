// SPDX-License-Identifier: ISC
// Keeps the page in step with the show.
//
// It asks for the next state only when it has drawn the last. So a slow phone gets fewer pictures
// rather than old ones, a hidden page costs nothing, and reconnecting is just asking again.

import { Refusal, ask } from "./api.js";
import { showBanners } from "./banners.js";
import { showBeat } from "./beat.js";
import { showCapture } from "./capture.js";
import { showDaw } from "./daw.js";
import { sentence, setText } from "./dom.js";
import { showFaders } from "./faders.js";
import { showInput } from "./input.js";
import { newLookView } from "./looks.js";
import { newMidiView } from "./midi.js";
import { newPatternView } from "./patterns.js";
import { showPhone } from "./phone.js";
import { newPluginView } from "./plugin.js";
import { hasQuit, showQuit } from "./quit.js";
import { newRigView } from "./rig.js";
import { showScenes } from "./scenes.js";
import { showStage } from "./stage.js";
import { showStatus } from "./status.js";
import { showTaps } from "./tap.js";
import { showViews } from "./views.js";
import { showWheel } from "./wheel.js";

const STATE_MS = 30;
const RETRY_MS = 500;

/**
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * @param {"live" | "ailing" | "lost"} link
 * @param {string} text
 */
function showLink(link, text) {
  document.body.dataset.link = link;
  setText("#link", text);
}

/** @param {KeyboardEvent} event */
function obeyKey(event) {
  const isTyping = event.target instanceof Element && event.target.closest("form, #target");
  if (isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const shortcuts = new Map([
    ["b", "#blackout"],
    ["f", "#freeze"],
    ["t", "#tap"],
  ]);
  const selector = /^[1-9]$/.test(event.key)
    ? `#scenes > :nth-child(${event.key})`
    : shortcuts.get(event.key.toLowerCase());
  const button = selector && document.querySelector(selector);
  if (button instanceof HTMLElement) {
    event.preventDefault();
    button.click();
  }
}

/**
 * Returns the parts of the page, each as what shows a state in it.
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {((state: import("./api.js").State) => void)[]}
 */
function newParts(catalogue) {
  return [
    showFaders,
    showDaw,
    showWheel,
    showBeat,
    showScenes,
    showStage,
    newLookView(catalogue),
    showCapture,
    showStatus,
    newPluginView(catalogue),
    newRigView(catalogue),
    newPatternView(catalogue),
    showBanners,
    showInput,
    showTaps,
    showPhone,
    newMidiView(catalogue),
    showQuit,
    showViews,
  ];
}

/** Follows one run of the program, until a request fails. */
async function follow() {
  const parts = newParts(await ask("catalogue"));
  for (; ; await new Promise(requestAnimationFrame)) {
    const pause = sleep(STATE_MS);
    /** @type {import("./api.js").State} */
    const state = await ask("state");
    const downCount = state.outputs.filter((output) => output.state === "down").length;
    showLink(downCount ? "ailing" : "live", downCount ? `${downCount} down` : "Live");
    parts.forEach((show) => show(state));
    await pause;
  }
}

async function followForEver() {
  for (;;) {
    await follow().catch((error) => {
      const isRefused = error instanceof Refusal;
      const loss = hasQuit() ? "chordlight has quit." : "No connection. Trying again…";
      showLink("lost", isRefused ? sentence(error.message) : loss);
    });
    await sleep(RETRY_MS);
  }
}

addEventListener("keydown", obeyKey);
followForEver();
