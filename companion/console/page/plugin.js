// SPDX-License-Identifier: ISC
// The hosted plugin's presets and controls.

import { newestSender, send } from "./api.js";
import { bindInput, find, fromTemplate, newButton, setText } from "./dom.js";

/** @typedef {import("./api.js").Port} Port */

const SWITCH_POINTS = [
  { value: 0, label: "Off" },
  { value: 1, label: "On" },
];

/** @type {Record<string, string>} */
const UNIT_SIGNS = { dB: " dB", Hz: " Hz", degrees: "°" };

/**
 * @param {Port} port
 * @returns {number}
 */
function decimalsOf(port) {
  return port.scale === "continuous" && port.maximum - port.minimum < 10 ? 2 : 0;
}

/**
 * @param {Port} port
 * @returns {HTMLInputElement | HTMLSelectElement}
 */
function newInput(port) {
  if (port.scale === "choice" || port.scale === "toggle") {
    const menu = document.createElement("select");
    for (const point of port.scale === "toggle" ? SWITCH_POINTS : port.points) {
      menu.add(new Option(point.label, String(point.value)));
    }
    return menu;
  }
  const range = { min: port.minimum, max: port.maximum, step: 10 ** -decimalsOf(port) };
  return Object.assign(document.createElement("input"), { type: "range" }, range);
}

/** @param {Port} port */
function newCard(port) {
  const element = fromTemplate("port");
  setText("h3", port.label, element);
  setText(".note", port.summary, element);

  const input = newInput(port);
  input.id = `port-${port.name}`;
  input.setAttribute("aria-label", port.label);
  find(".note", HTMLElement, element).before(input);

  const sendValue = newestSender("set");
  const showValue = bindInput(input, (value) => sendValue({ name: port.name, value }));
  const update = (/** @type {Record<string, number>} */ values) => {
    const value = values[port.name] || 0;
    showValue(value);
    if (input instanceof HTMLInputElement) {
      setText(".value", value.toFixed(decimalsOf(port)) + (UNIT_SIGNS[port.unit] || ""), element);
    }
  };
  return { element, update };
}

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(state: import("./api.js").State) => void}
 */
export function newPluginView(catalogue) {
  const pads = [...catalogue.presets].sort().map((name) =>
    newButton(name.replace(/-/g, " "), () => send("preset", { name })),
  );
  const cards = catalogue.plugin.map(newCard);
  find("#presets", HTMLElement).replaceChildren(...pads);
  find("#ports", HTMLElement).replaceChildren(...cards.map((card) => card.element));
  for (const section of document.querySelectorAll("section.plugin")) {
    section.toggleAttribute("hidden", !cards.length);
  }
  return ({ plugin }) => cards.forEach((card) => card.update(plugin));
}
