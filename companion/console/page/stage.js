// SPDX-License-Identifier: ISC
// The stage: the fixtures in the order of the rig, and each group's members as they stand in it.

import { send } from "./api.js";
import { find, newElement, setText } from "./dom.js";
import { chooseFixture, chosenFixture } from "./looks.js";
import { drawPicture } from "./picture.js";

/**
 * @typedef {import("./api.js").Fixture} Fixture
 * @typedef {{element: HTMLElement, index: number, pose: import("./picture.js").Pose}} Figure
 */

// In a line of strips a lamp is one pixel, but it should not be drawn that small.
const PIXELS_A_LAMP = 12;

const stage = find("#stage", HTMLElement);
const endTest = find("#end-test", HTMLButtonElement);
endTest.addEventListener("click", () => send("pattern", { name: "off" }));

let layoutKey = "";
/** @type {Figure[]} */
let figures = [];

/**
 * @param {Fixture[]} fixtures
 * @param {?string} group
 * @returns {Fixture[]}
 */
function membersOf(fixtures, group) {
  const place = (/** @type {Fixture} */ { region }) => (region ? region.left + region.top : 0);
  const members = fixtures.filter((each) => each.group === group && each.kind !== "relay");
  return members.sort((a, b) => place(a) - place(b));
}

/**
 * @param {Fixture[]} fixtures
 * @param {Fixture} fixture
 * @returns {number} Its place in the file, or that of a group's first member.
 */
function rankOf(fixtures, fixture) {
  const members = membersOf(fixtures, fixture.name);
  return Math.min(fixtures.indexOf(fixture), ...members.map((each) => rankOf(fixtures, each)));
}

/**
 * @param {Fixture[]} fixtures
 * @param {Fixture} fixture
 * @returns {boolean} Whether it has nothing but panels, which should be drawn edge to edge.
 */
function isWall(fixtures, fixture) {
  const members = membersOf(fixtures, fixture.name);
  return fixture.picture.shape === "matrix" && members.every((each) => isWall(fixtures, each));
}

/**
 * @param {Fixture} member
 * @param {boolean} runsDown
 * @returns {number}
 */
function shareOf({ region, picture, pixels }, runsDown) {
  const size = runsDown ? region?.height : region?.width;
  const isLevel = !runsDown && !region?.is_upright;
  return Math.max(size || 1, picture.shape === "group" && isLevel ? PIXELS_A_LAMP * pixels : 0);
}

/**
 * Fills a group's figure with those of its members.
 * @param {HTMLElement} element
 * @param {Fixture[]} fixtures
 * @param {Fixture} group
 * @param {import("./picture.js").Pose} pose
 */
function addMembers(element, fixtures, group, pose) {
  const members = membersOf(fixtures, group.name);
  const runsDown = members.some(({ region }) => region?.top);
  const [from, to] = pose.arc || [0, 1];
  const isRing = Boolean(pose.arc) || group.picture.shape === "ring";
  const direction = pose.isUpright ? "up" : runsDown ? "down" : "across";
  element.dataset.runs = isRing ? "round" : direction;

  const total = members.reduce((sum, each) => sum + (each.region?.width || 1), 0);
  let start = from;
  for (const member of members) {
    const arc = [start, (start += ((to - from) * (member.region?.width || 1)) / total)];
    const isUpright = pose.isUpright || member.region?.is_upright;
    const figure = newFigure(fixtures, member, isRing ? { arc } : { isUpright });
    figure.style.flexGrow = String(shareOf(member, runsDown));
    element.append(figure);
  }
}

/**
 * @param {Fixture[]} fixtures
 * @param {Fixture} fixture
 * @param {import("./picture.js").Pose} pose
 * @returns {HTMLElement}
 */
function newFigure(fixtures, fixture, pose) {
  const isGroup = fixture.kind === "group";
  const body = newElement(isGroup ? "div" : "canvas", {});
  const element = newElement("figure", {}, body, newElement("figcaption", {}));
  element.dataset.shape = fixture.picture.shape;
  element.classList.toggle("group", isGroup);
  element.classList.toggle("wall", isGroup && isWall(fixtures, fixture));
  element.classList.toggle("upright", Boolean(pose.isUpright));
  element.addEventListener("click", (event) => {
    event.stopPropagation();
    chooseFixture(fixture.name);
  });
  figures.push({ element, index: fixtures.indexOf(fixture), pose });
  if (isGroup) {
    addMembers(body, fixtures, fixture, pose);
  }
  return element;
}

/** @param {Fixture[]} fixtures */
function layOut(fixtures) {
  figures = [];
  const ranked = membersOf(fixtures, null).map((each) => ({ each, rank: rankOf(fixtures, each) }));
  ranked.sort((a, b) => a.rank - b.rank);
  stage.replaceChildren(...ranked.map(({ each }) => newFigure(fixtures, each, {})));
}

/**
 * @param {Fixture} fixture
 * @returns {string}
 */
function captionOf({ name, group, is_apart: isApart, shown_look: look, pattern, level }) {
  const doing = pattern ? "test" : !group || isApart ? look : "";
  return [name, doing, level === 0 && "off"].filter(Boolean).join(" · ");
}

/** @param {import("./api.js").State} state */
export function showStage({ fixtures, outputs, input, sources }) {
  endTest.hidden = !fixtures.some((each) => each.pattern);
  find("#no-source", HTMLElement).hidden = !input || sources.length > 0;
  find("#no-lights", HTMLElement).hidden = outputs.length > 0;
  const key = JSON.stringify(
    fixtures.map((each) => [each.name, each.kind, each.group, each.region, each.picture.shape]),
  );
  if (key !== layoutKey) {
    layoutKey = key;
    layOut(fixtures);
  }
  for (const { element, index, pose } of stage.offsetParent ? figures : []) {
    const fixture = fixtures[index];
    setText(":scope > figcaption", captionOf(fixture), element);
    element.classList.toggle("chosen", fixture.name === chosenFixture());
    element.classList.toggle("down", outputs[fixture.output ?? -1]?.state === "down");
    const body = find(":scope > :first-child", HTMLElement, element);
    const { picture } = fixture;
    if (body instanceof HTMLCanvasElement) {
      drawPicture(body, picture, pose);
    } else if (element.matches(".wall:not(.wall *)")) {
      body.style.maxWidth = `${(body.clientHeight * picture.width) / picture.height}px`;
    }
  }
}
