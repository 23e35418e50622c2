// SPDX-License-Identifier: ISC
// A card for each fixture, with its picture and its look.

import { send } from "./api.js";
import { bindInput, find, fromTemplate, newList, setText } from "./dom.js";
import { drawPicture } from "./picture.js";

/** @typedef {import("./api.js").Fixture} Fixture */

/**
 * @param {Fixture} fixture
 * @returns {string}
 */
function describe({ kind, pixels, source, level }) {
  const unit = `${kind === "dmx" ? "DMX light" : "pixel"}${pixels === 1 ? "" : "s"}`;
  const size = kind === "relay" ? "passes the notes on" : `${pixels} ${unit}`;
  const details = [size, source && `source ${source}`, level < 1 && `${Math.round(100 * level)}%`];
  return details.filter(Boolean).join(" · ");
}

/**
 * @param {Fixture} fixture
 * @param {import("./api.js").Choice[]} looks
 */
function newCard({ name }, looks) {
  const element = fromTemplate("fixture");
  setText("h3", name, element);

  const menu = find("select", HTMLSelectElement, element);
  menu.setAttribute("aria-label", `Look of ${name}`);
  for (const look of looks) {
    menu.add(Object.assign(new Option(look.name), { title: look.summary }));
  }
  const showLook = bindInput(menu, (look) => send("look", { name: look, fixture: name }));

  const endTest = find(".end-test", HTMLButtonElement, element);
  endTest.addEventListener("click", () => send("pattern", { name: "off", fixture: name }));

  const canvas = find("canvas", HTMLCanvasElement, element);
  const update = (/** @type {Fixture} */ now) => {
    element.dataset.shape = now.picture.shape;
    setText(".note", describe(now), element);
    menu.hidden = now.kind === "relay";
    endTest.hidden = !now.pattern;
    showLook(now.look);
    drawPicture(canvas, now.picture);
  };
  return { element, update };
}

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(fixtures: Fixture[]) => void}
 */
export function newFixtureView(catalogue) {
  return newList(
    find("#fixtures", HTMLElement),
    (fixture) => fixture.name,
    (fixture) => newCard(fixture, catalogue.looks),
  );
}
