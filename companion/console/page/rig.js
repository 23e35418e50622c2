// SPDX-License-Identifier: ISC
// Lists the rig's sections, and opens their forms.

import { newUniverseCards } from "./addresses.js";
import { newPoller } from "./api.js";
import { carriesDmx, foundUrls, search, showDeviceUses } from "./devices.js";
import { find, newButton, newElement, newRow, setText, showProblem } from "./dom.js";
import { drawPicture } from "./picture.js";
import {
  FIXTURE_KINDS,
  edit,
  freeName,
  itemsOf,
  refresh,
  rig,
  rigEvents,
  sameName,
  sectionsOf,
} from "./rig_file.js";
import { closeForm, nounFor, openForm } from "./section_form.js";

/**
 * @typedef {import("./api.js").Section} Section
 * @typedef {import("./api.js").State} State
 */

const REFRESH_MS = 1000;
const MOST_SUMMARY_KEYS = 4;

/** @type {Record<string, Record<string, string>>} */
const FIRST_KEYS = {
  strip: { pixels: "60" },
  ring: { pixels: "24" },
  matrix: { width: "16", height: "16" },
  dmx: { count: "1" },
};

const view = find("#rig", HTMLElement);
const refreshSoon = newPoller(view, REFRESH_MS, refresh);

/** @type {import("./api.js").Key[]} */
let keys = [];
/** @type {{name: string, row: HTMLElement, canvas: HTMLCanvasElement}[]} */
let fixtureRows = [];

/**
 * Opens the form of a new section.
 * @param {string} kind
 * @param {string} name A wish, or "".
 * @param {Record<string, string>} values
 */
function begin(kind, name, values) {
  const taken = rig.sections.map((section) => section.name);
  const isFree = name && !taken.some((each) => sameName(each, name));
  const subject = { kind, name: isFree ? name : freeName(name || nounFor(kind), taken), keys };
  const node = sectionsOf("dmx").pop()?.keys.to || foundUrls.find(carriesDmx) || "";
  const first = { ...(kind === "dmx" ? { to: node } : {}), ...FIRST_KEYS[kind] };
  openForm({ ...subject, isNew: true }, { ...first, ...values });
}

/**
 * @param {Section} section
 * @returns {string}
 */
function summaryOf({ kind, keys: values }) {
  if (kind === "scene") {
    const { number, ...others } = values;
    const settings = Object.entries(others).map((each) => each.join(" ").replace(/^(.*)\./, "$1 "));
    const more = settings.length > MOST_SUMMARY_KEYS ? ["…"] : [];
    const parts = [number && `number ${number}`, ...settings.slice(0, MOST_SUMMARY_KEYS), ...more];
    return parts.filter(Boolean).join(" · ");
  }
  const model = values.definition?.replace(/^.*\/|(-[0-9a-f]{8})?\.\w+$/g, "").replace(/-/g, " ");
  const what = kind === "dmx" ? `${values.count || itemsOf(values.address).length || 1} ×` : kind;
  const size = values.width ? `${values.width} × ${values.height}` : values.pixels;
  const lamp = kind === "dmx" && (model || "DMX lamp");
  const parts = [[what, size && `of ${size}`, lamp].filter(Boolean).join(" "), values.to];
  return [...parts, itemsOf(values.fixtures).join(", ")].filter(Boolean).join(" · ");
}

/**
 * @param {Section} section
 * @returns {HTMLElement}
 */
function newSectionRow(section) {
  const { kind, name } = section;
  const row = newRow(name, summaryOf(section));
  const button = newButton("Edit", () => openForm({ kind, name, isNew: false, keys }, {}));
  button.setAttribute("aria-label", `Edit ${name}`);
  find(".value", HTMLElement, row).append(button);
  if (FIXTURE_KINDS.includes(kind) && kind !== "relay") {
    const canvas = newElement("canvas", {});
    find(".value", HTMLElement, row).before(canvas);
    fixtureRows.push({ name, row, canvas });
  }
  return row;
}

function showRig() {
  fixtureRows = [];
  const lights = sectionsOf(...FIXTURE_KINDS, "output");
  find("#light-rows", HTMLElement).replaceChildren(...lights.map(newSectionRow));
  find("#scene-rows", HTMLElement).replaceChildren(...sectionsOf("scene").map(newSectionRow));
  showDeviceUses();
  const cards = newUniverseCards();
  find("#universes .stack", HTMLElement).replaceChildren(...cards);
  find("#universes", HTMLElement).hidden = !cards.length;
  const doubts = [rig.problem, ...rig.warnings].filter(Boolean);
  const notes = doubts.map((doubt) => newElement("li", {}, `${doubt.replace(/^[^:]*\//, "")}.`));
  find("#doubts", HTMLElement).replaceChildren(...notes);
  find("#undo", HTMLButtonElement).disabled = !rig.can_undo;
  find("#redo", HTMLButtonElement).disabled = !rig.can_redo;
  setText("#rig-path", `Each change is saved at once, in ${rig.path}.`);
}

// The list grows before a form closes over it, so that no button moves away under a finger.
rigEvents.addEventListener("change", showRig);

for (const button of view.querySelectorAll("button[data-kind]")) {
  button.addEventListener("click", () => begin(String(button.getAttribute("data-kind")), "", {}));
}
for (const action of ["undo", "redo"]) {
  find(`#${action}`, HTMLElement).addEventListener("click", async () => {
    closeForm();
    const { problem } = await edit(action, { revision: rig.revision });
    showProblem(problem);
  });
}
find("#search", HTMLElement).addEventListener("click", () => search(begin));
find("#rig-settings", HTMLElement).addEventListener("click", () =>
  openForm({ kind: "rig", name: "", isNew: false, keys }, {}),
);

/**
 * @param {import("./api.js").Catalogue} catalogue
 * @returns {(state: State) => void}
 */
export function newRigView(catalogue) {
  keys = catalogue.keys;
  return ({ fixtures, outputs }) => {
    if (!view.offsetParent) {
      return;
    }
    refreshSoon();
    const byName = new Map(fixtures.map((fixture) => [fixture.name, fixture]));
    for (const { name, row, canvas } of fixtureRows) {
      const fixture = byName.get(name);
      row.dataset.state = outputs[fixture?.output ?? -1]?.state || "";
      if (fixture) {
        drawPicture(canvas, fixture.picture);
      }
    }
  };
}
