// SPDX-License-Identifier: ISC
// The twelve notes as petals round the chord's name, with C at the top.

import { find, setText } from "./dom.js";

const NAMES = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];
const HUB_RADIUS = 38;
const RIM_RADIUS = 80;
const MAGNITUDE_RADIUS = 66;
const LABEL_RADIUS = 92;
const HALF_GAP = 1.2;
const LIT_LEVEL = 0.05;
const MEASURED_LEVEL = 0.25;
const NO_MAGNITUDE = -100;

const wheel = find("#wheel", SVGElement);

/**
 * @param {string} name
 * @returns {string}
 */
export function withSharps(name) {
  return name.replace("#", "♯");
}

/**
 * @param {number} hue
 * @returns {string}
 */
export function hueColour(hue) {
  return `hsl(${hue}, 100%, 55%)`;
}

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @returns {Element}
 */
function addShape(parent, tag, attributes) {
  const shape = document.createElementNS(wheel.namespaceURI, tag);
  Object.entries(attributes).forEach(([key, value]) => shape.setAttribute(key, String(value)));
  return parent.appendChild(shape);
}

/**
 * Returns the end of an upright petal's arc, set in so that the gaps have parallel sides.
 * @param {number} radius
 * @returns {number[]}
 */
function corner(radius) {
  const angle = Math.PI / NAMES.length - HALF_GAP / radius;
  return [radius * Math.sin(angle), -radius * Math.cos(angle)];
}

/**
 * @param {number} level
 * @returns {string}
 */
function petalPath(level) {
  const radius = HUB_RADIUS + level * (RIM_RADIUS - HUB_RADIUS);
  const [hubX, hubY] = corner(HUB_RADIUS);
  const [x, y] = corner(radius);
  return (
    `M${-hubX} ${hubY}L${-x} ${y}A${radius} ${radius} 0 0 1 ${x} ${y}` +
    `L${hubX} ${hubY}A${HUB_RADIUS} ${HUB_RADIUS} 0 0 0 ${-hubX} ${hubY}Z`
  );
}

const notes = NAMES.map((name, index) => {
  const turn = index / NAMES.length;
  const transform = `rotate(${360 * turn})`;
  const group = addShape(wheel, "g", {});
  addShape(group, "path", { class: "bed", d: petalPath(1), transform });
  const petal = addShape(group, "path", { class: "petal", transform });
  const at = (/** @type {number} */ radius) => ({
    x: radius * Math.sin(2 * Math.PI * turn),
    y: -radius * Math.cos(2 * Math.PI * turn),
    dy: "0.35em",
  });
  addShape(group, "text", at(LABEL_RADIUS)).textContent = withSharps(name);
  const magnitude = addShape(group, "text", { class: "magnitude", ...at(MAGNITUDE_RADIUS) });
  return { group, petal, magnitude };
});

/** @param {import("./api.js").State} state */
export function showWheel({ music }) {
  notes.forEach(({ group, petal, magnitude }, index) => {
    const level = music.levels[index];
    group.classList.toggle("lit", level > LIT_LEVEL);
    petal.setAttribute("d", level ? petalPath(level) : "");
    petal.setAttribute("fill", hueColour(music.hues[index]));
    const decibels = `${Math.round(music.magnitudes[index])} dB`.replace("-", "−");
    const isMeasured = level > MEASURED_LEVEL && music.magnitudes[index] > NO_MAGNITUDE;
    magnitude.textContent = isMeasured ? decibels : "";
  });
  find("#energy", HTMLMeterElement).value = music.energy;
  const noteless = music.energy ? "no note" : "silence";
  setText("#chord", withSharps(music.chord || music.lead));
  setText("#chord-caption", music.chord ? "chord" : music.lead ? "note" : noteless);
}
