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
function describe({ kind, pixels, source, level, look, shown_look: shown }) {
  const unit = `${kind === "dmx" ? "DMX light" : "pixel"}${pixels === 1 ? "" : "s"}`;
  const size = kind === "relay" ? "passes the notes on" : `${pixels} ${unit}`;
  const details = [size, source && `source ${source}`, level < 1 && `${Math.round(100 * level)}%`];
  return [...details, shown !== look && shown].filter(Boolean).join(" · ");
}

/**
 * Fills a card's menu of looks or of themes, and returns what shows the present choice in it.
 * @param {HTMLElement} card
 * @param {string} fixture
 * @param {string} control
 * @param {import("./api.js").Choice[]} choices
 * @returns {(name: string) => void}
 */
function bindMenu(card, fixture, control, choices) {
  const menu = find(`.${control}`, HTMLSelectElement, card);
  menu.setAttribute("aria-label", `${control} of ${fixture}`);
  for (const choice of choices) {
    menu.add(Object.assign(new Option(choice.name), { title: choice.summary }));
  }
  menu.add(Object.assign(new Option("own"), { hidden: true, disabled: true }));
  const show = bindInput(menu, (name) => send(control, { name, fixture }));
  return (name) => show(choices.some((choice) => choice.name === name) ? name : "own");
}

/**
 * @param {Fixture} fixture
 * @param {import("./api.js").Catalogue} catalogue
 */
function newCard({ name }, catalogue) {
  const element = fromTemplate("fixture");
  setText("h3", name, element);
  const showLook = bindMenu(element, name, "look", catalogue.looks);
  const showTheme = bindMenu(element, name, "theme", catalogue.themes);

  const endTest = find(".end-test", HTMLButtonElement, element);
  endTest.addEventListener("click", () => send("pattern", { name: "off", fixture: name }));

  const canvas = find("canvas", HTMLCanvasElement, element);
  const update = (/** @type {Fixture} */ now) => {
    element.dataset.shape = now.picture.shape;
    setText(".note", describe(now), element);
    find(".menus", HTMLElement, element).hidden = now.kind === "relay";
    endTest.hidden = !now.pattern;
    showLook(now.look);
    showTheme(now.style.theme);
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
    (fixture) => newCard(fixture, catalogue),
  );
}
