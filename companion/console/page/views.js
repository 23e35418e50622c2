// SPDX-License-Identifier: ISC
// Shows the view that the address names. One whose sections are all hidden has no link.

import { find } from "./dom.js";

const views = [...document.querySelectorAll(".view")];
const setupLink = find("#setup-link", HTMLAnchorElement);

/** @type {?Element} */
let shown = null;

/**
 * @param {Element} view
 * @returns {boolean}
 */
function isEmpty(view) {
  return !view.querySelector("section:not([hidden])");
}

export function showViews() {
  const current = views.find((view) => `#${view.id}` === location.hash) || views[0];
  for (const view of views) {
    for (const link of document.querySelectorAll(`nav a[href="#${view.id}"]`)) {
      link.toggleAttribute("hidden", isEmpty(view));
    }
  }
  if (current === shown) {
    return;
  }
  shown = current;
  const isSetup = current.matches(".setup");
  if (isSetup) {
    setupLink.setAttribute("href", `#${current.id}`);
  }
  views.forEach((view) => view.classList.toggle("current", view === current));
  for (const link of document.querySelectorAll("nav a")) {
    const isCurrent = link.getAttribute("href") === `#${current.id}`;
    link.setAttribute("aria-current", isCurrent ? "page" : "false");
  }
  document.body.dataset.view = current.id;
  document.body.classList.toggle("setup", isSetup);
  find("main", HTMLElement).scrollTop = 0;
}

addEventListener("hashchange", showViews);
showViews();
