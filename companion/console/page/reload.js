// SPDX-License-Identifier: ISC
// Loads the page again if one of its files was lost, as when a phone changes its network.
//
// This is no module, so that it runs before the others are fetched, and needs none of them.

const RELOAD_MS = 1000;

addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof Element && target.matches("script, [rel=stylesheet]")) {
      setTimeout(() => location.reload(), RELOAD_MS);
    }
  },
  { capture: true },
);
