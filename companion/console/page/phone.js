// SPDX-License-Identifier: ISC
// The switch that lets a phone in, and the code that it scans.

import { ask, newPoller, send } from "./api.js";
import { find, newButton, newElement, newList, setText } from "./dom.js";

/** @typedef {{url: string, qr: string[]}} Link */

const POLL_MS = 200;

// A reader needs a light margin of four modules.
const MARGIN = 4;

const section = find("#phone", HTMLElement);
const links = newElement("div", { className: "cards" });
const note = newElement("p", { className: "note" });
let isOn = false;
const button = newButton("Let a phone in", () => send("phone", { value: !isOn }));

/** @param {Link} link */
function newCode({ url, qr }) {
  const size = qr.length + 2 * MARGIN;
  const canvas = newElement("canvas", { width: size, height: size, className: "qr" });
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", "A QR code of the address below");
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, size, size);
  pen.fillStyle = "#000";
  qr.forEach((row, y) =>
    [...row].forEach((module, x) => module === "1" && pen.fillRect(MARGIN + x, MARGIN + y, 1, 1)),
  );
  const address = newElement("p", { className: "note" }, url);
  return { element: newElement("div", { className: "card" }, canvas, address), update() {} };
}

const showLinks = newList(links, (/** @type {Link} */ link) => link.url, newCode);

const poll = newPoller(section, POLL_MS, async () => {
  /** @type {{is_on: boolean, links: Link[]}} */
  const pass = await ask("phone/links");
  const advice = pass.links.length
    ? "Scan the code with a phone on the same network. Whoever has it can run the show."
    : "This computer is on no network yet.";
  isOn = pass.is_on;
  setText(".note", isOn ? advice : "This gives a code for a phone to scan.", section);
  setText("button", isOn ? "Shut phones out" : "Let a phone in", section);
  showLinks(pass.links);
});

/** @param {import("./api.js").State} state */
export function showPhone({ input }) {
  section.hidden = !input;
  poll();
}

section.append(
  newElement("h2", {}, "Phone"),
  newElement("div", { className: "card heading" }, note, button),
  links,
);
