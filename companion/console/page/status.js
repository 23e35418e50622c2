// SPDX-License-Identifier: ISC
// The lists of sources and outputs.

import { find, fromTemplate, newList, sentence, setText } from "./dom.js";
import { hueColour, withSharps } from "./wheel.js";

/**
 * @typedef {import("./api.js").Source} Source
 * @typedef {import("./api.js").Output} Output
 */

/** @param {Source} source */
function newSourceRow(source) {
  const element = fromTemplate("row");
  setText("h3", `Source ${source.id}`, element);
  setText(".note", source.name, element);
  const lamp = find("i", HTMLElement, element);
  const update = (/** @type {Source} */ { music }) => {
    const strongest = music.levels.indexOf(Math.max(...music.levels));
    lamp.style.background = music.lead ? hueColour(music.hues[strongest]) : "";
    setText(".value", withSharps(music.chord || music.lead) || "silent", element);
  };
  return { element, update };
}

/** @param {Output} output */
function newOutputRow(output) {
  const element = fromTemplate("row");
  setText("h3", output.name.replace(/^[a-z0-9-]+:(\/\/)?/, "") || "multicast", element);
  const update = (/** @type {Output} */ { protocol, state, problem, fps }) => {
    element.dataset.state = state;
    setText(".note", problem ? `${protocol}. ${sentence(problem)}` : protocol, element);
    setText(".value", state === "up" ? `${Math.round(fps)} fps` : state, element);
  };
  return { element, update };
}

const showSources = newList(
  find("#sources", HTMLElement),
  (source) => `${source.id} ${source.name}`,
  newSourceRow,
);

const showOutputs = newList(
  find("#outputs", HTMLElement),
  (output) => output.name,
  newOutputRow,
);

/** @param {import("./api.js").State} state */
export function showStatus({ sources, outputs }) {
  showSources(sources);
  showOutputs(outputs);
}
