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
function describe(fixture) {
  const { kind, pixels, source, group, level, look, shown_look: shown } = fixture;
  const isLamps = kind === "dmx" || fixture.picture.shape === "group";
  const count = `${pixels} ${isLamps ? "DMX light" : "pixel"}${pixels === 1 ? "" : "s"}`;
  const details = [
    { relay: "passes the notes on", group: `group of ${count}` }[kind] || count,
    group && `${fixture.is_apart ? "apart from" : "in"} ${group}`,
    source && `source ${source}`,
    level < 1 && `${Math.round(100 * level)}%`,
    shown !== look && shown,
  ];
  return details.filter(Boolean).join(" · ");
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
 * Returns the members of a group, or the fixtures that are in none. Each group leads its own.
 * @param {Fixture[]} fixtures
 * @param {?string} group
 * @returns {Fixture[]}
 */
function inOrder(fixtures, group) {
  const members = fixtures.filter((each) => each.group === group);
  const groups = members.filter((each) => each.kind === "group");
  return [
    ...groups.flatMap((each) => [each, ...inOrder(fixtures, each.name)]),
    ...members.filter((each) => each.kind !== "group"),
  ];
}

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(state: import("./api.js").State) => void}
 */
export function newFixtureView(catalogue) {
  const showCards = newList(
    find("#fixtures", HTMLElement),
    (/** @type {Fixture} */ fixture) => fixture.name,
    (fixture) => newCard(fixture, catalogue),
  );
  return ({ fixtures }) => showCards(inOrder(fixtures, null));
}
