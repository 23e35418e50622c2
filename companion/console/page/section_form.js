// SPDX-License-Identifier: ISC
// The form for one section of the rig. Its fields come from the table of keys.

import { firstFree, neighboursOf, newAddressMap, runsOf } from "./addresses.js";
import { find, labelOf, newButton, newElement, sentence, setText, showProblem } from "./dom.js";
import { enter, frame, newField, newMenu, unknownKey } from "./fields.js";
import { LampPicker } from "./lamps.js";
import { showPatterns } from "./patterns.js";
import { FIXTURE_KINDS, edit, findSection, itemsOf, rig, sectionsOf } from "./rig_file.js";

/**
 * @typedef {import("./api.js").Key} Key
 * @typedef {import("./fields.js").Field} Field
 * @typedef {Record<string, string>} Values
 * @typedef {{kind: string, name: string, isNew: boolean, keys: Key[]}} Subject
 * @typedef {Subject & {revision: string, saved: Values, fields: Map<string, Field>,
 *   picker: ?LampPicker}} Draft
 */

/** @type {Record<string, string[]>} What most users need. The other keys are folded away. */
const LEADING_KEYS = {
  strip: ["to", "pixels", "order", "reverse"],
  ring: ["to", "pixels", "order", "rotate", "reverse"],
  matrix: ["to", "width", "height", "serpentine", "order"],
  dmx: ["to", "channels", "count", "address"],
  relay: ["to"],
  group: ["fixtures", "arrange", "mirror", "look"],
  output: ["to"],
  scene: ["look", "theme", "brightness", "fade"],
  rig: ["scene", "fade", "brightness", "idle", "delay", "flash_limit"],
};

// These are for URLs, or are the console's own business.
const UNOFFERED_KEYS = ["shape", "format", "last_number", "map"];

const form = find("#section", HTMLFormElement);
const nameField = find("#section-name", HTMLInputElement);
const leading = find("#leading-keys", HTMLElement);
const addressMap = newElement("div", { id: "section-addresses", className: "field wide" });

/** @type {?Draft} */
let draft = null;

/**
 * @param {string} kind
 * @returns {string}
 */
export function nounFor(kind) {
  return kind === "dmx" ? "lamps" : kind;
}

/**
 * @param {string} kind
 * @param {string} name
 * @returns {Values} As the form has them, with a lamp's id in place of its file.
 */
function savedValues(kind, name) {
  const section = findSection(kind, name);
  return { ...section?.keys, ...(section?.lamp ? { definition: section.lamp } : {}) };
}

/**
 * @param {Draft} from
 * @returns {Values}
 */
function valuesOf({ fields, picker }) {
  const values = Object.fromEntries([...fields].map(([key, { input }]) => [key, input.value]));
  return picker && values.definition ? { ...values, channels: "" } : values;
}

/**
 * @param {Draft} from
 * @returns {Values}
 */
function changesOf(from) {
  const values = Object.entries(valuesOf(from)).map(([key, value]) => [key, value.trim()]);
  return Object.fromEntries(values.filter(([key, value]) => value !== (from.saved[key] || "")));
}

/** Shows where the lamps would be. New ones start at the first free address. */
function showAddresses() {
  const address = draft?.fields.get("address")?.input;
  if (!draft?.picker || !(address instanceof HTMLInputElement)) {
    addressMap.replaceChildren();
    return;
  }
  const values = valuesOf(draft);
  const used = neighboursOf(values, draft.isNew ? "" : draft.name);
  const size = values.definition ? draft.picker.channelCount : itemsOf(values.channels).length;
  const count = Number(values.count) || 1;
  if (draft.isNew && address.dataset.chosen === undefined) {
    address.value = String(firstFree(used, count * size));
  }
  const present = rig.addresses.find(({ fixture }) => fixture === draft?.name)?.first;
  const planned = size ? runsOf(address.value || String(present), count, size) : [];
  addressMap.replaceChildren(newAddressMap(used, planned));
}

/**
 * Returns what adds a field for one fixture to a scene's form.
 * @param {Draft} to
 * @returns {HTMLElement}
 */
function newCueAdder(to) {
  const fixture = newMenu("Light", sectionsOf(...FIXTURE_KINDS).map(({ name }) => name), "");
  const keys = to.keys.filter(({ places }) => places.includes("cue"));
  const menu = newElement("select", {}, ...keys.map(({ name }) => new Option(name)));
  menu.setAttribute("aria-label", "Setting");
  const add = newButton("Add", () => {
    const name = `${fixture.value}.${menu.value}`;
    if (fixture.value && !to.fields.has(name)) {
      const field = newField(name, keys[menu.selectedIndex], "", to);
      to.fields.set(name, field);
      element.before(field.element);
    }
    to.fields.get(name)?.input.focus();
  });
  const { element } = frame("cue", "A setting for one light", "", [fixture, menu, add]);
  element.classList.add("wide");
  return element;
}

/**
 * @param {Draft} to
 * @param {Values} values
 */
function addFields(to, values) {
  const own = to.keys.filter(({ places }) => places.includes(to.kind)).map(({ name }) => name);
  const first = [...(LEADING_KEYS[to.kind] || []), ...Object.keys(values)];
  const rest = find("#other-keys", HTMLElement);
  leading.replaceChildren();
  rest.replaceChildren();
  for (const name of new Set([...first, ...own])) {
    const key = to.keys.find((each) => each.name === name.split(".").pop()) || unknownKey(name);
    const isPicked = to.kind === "dmx" && ["definition", "mode"].includes(name);
    if (!isPicked && (to.saved[name] || !UNOFFERED_KEYS.includes(name))) {
      const field = newField(name, key, values[name] || "", to);
      to.fields.set(name, field);
      (first.includes(name) && name !== "format" ? leading : rest).append(field.element);
    }
  }
  const channels = to.fields.get("channels");
  if (channels) {
    const path = findSection(to.kind, to.name)?.keys.definition || "";
    const { maker, model, mode } = (to.picker = new LampPicker(values, path, channels));
    to.fields.set("definition", model).set("mode", mode);
    [model, channels].forEach(({ element }) => element.classList.add("wide"));
    channels.element.before(maker.element, model.element, mode.element);
    to.fields.get("address")?.element.after(addressMap);
  }
  if (to.kind === "scene") {
    leading.append(newCueAdder(to));
  }
  const more = find("details", HTMLDetailsElement, form);
  Object.assign(more, { open: false, hidden: !rest.firstChild });
}

/**
 * The program speaks of the file's headings, keys and lines. This speaks of the form's fields.
 * @param {string} problem
 */
function showRefusal(problem) {
  const heading = `[${draft?.kind} ${nameField.value.trim()}]: `;
  let words = problem.replace(heading, "").replace(/ \(add a line like [^)]*\)$/, "");
  for (const [key, { element, input }] of draft?.fields || []) {
    const isMeant = words.startsWith(`${key}: `) || problem.includes(`(add a line like ${key} = `);
    input.setAttribute("aria-invalid", String(isMeant));
    if (isMeant) {
      const label = find("label", HTMLElement, element).textContent;
      words = words.startsWith(`${key}: `) ? label + words.slice(key.length) : words;
      element.closest("details")?.setAttribute("open", "");
      input.focus({ preventScroll: true });
      element.scrollIntoView({ block: "center" });
    }
  }
  setText("#section-problem", words && sentence(words));
}

/**
 * @param {Subject} subject
 * @param {Values} changes
 */
export function openForm(subject, changes) {
  const { kind, name, isNew } = subject;
  const saved = isNew ? {} : savedValues(kind, name);
  draft = { ...subject, revision: rig.revision, saved, fields: new Map(), picker: null };
  addFields(draft, { ...saved, ...changes });
  showAddresses();
  showRefusal("");
  showPatterns(!isNew && kind !== "relay" && FIXTURE_KINDS.includes(kind) ? name : null);

  const title = isNew ? `New ${nounFor(kind)}` : labelOf(nounFor(kind));
  setText("h2", kind === "rig" ? "The whole rig" : title, form);
  setText("#section-save", isNew ? "Add" : "Save");
  nameField.value = name;
  find("#section-naming", HTMLElement).hidden = kind === "rig";
  find("#section-remove", HTMLElement).hidden = isNew || kind === "rig";
  form.hidden = false;
  form.parentElement?.classList.add("editing");
  find("main", HTMLElement).scrollTop = 0;
  form.focus({ preventScroll: true });
}

export function closeForm() {
  draft = null;
  showPatterns(null);
  form.hidden = true;
  form.parentElement?.classList.remove("editing");
  find("main", HTMLElement).scrollTop = 0;
}

/**
 * Shows the file's new values, and keeps what the user typed for the other keys.
 * @param {Draft} outdated
 */
function catchUp(outdated) {
  const { kind, name, saved } = outdated;
  if (kind !== "rig" && !findSection(kind, name)) {
    closeForm();
    showProblem(`“${name}” was removed or renamed meanwhile`);
    return;
  }
  const now = savedValues(kind, name);
  const kept = Object.entries(changesOf(outdated)).filter(([key]) => now[key] === saved[key]);
  const newName = nameField.value;
  openForm(outdated, Object.fromEntries(kept));
  nameField.value = newName;
  showRefusal("the file was changed meanwhile, as the form now shows. Check it, and try again");
}

/**
 * @param {Draft} from
 * @param {string} action
 * @param {object} values
 */
async function submit(from, action, values) {
  showRefusal("");
  const revision = from.isNew ? null : from.revision;
  const heading = { kind: from.kind, name: from.name, revision };
  const { problem, isOutdated } = await edit(action, { ...heading, ...values });
  if (from !== draft) {
    return;
  }
  if (isOutdated) {
    catchUp(from);
  } else if (problem) {
    showRefusal(problem);
  } else {
    closeForm();
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const name = nameField.value.trim();
  if (draft?.isNew) {
    submit(draft, "create", { name, keys: changesOf(draft) });
  } else if (draft) {
    const newName = name === draft.name ? null : name;
    submit(draft, "update", { keys: changesOf(draft), new_name: newName });
  }
});

form.addEventListener("input", ({ target }) => {
  if (target instanceof HTMLElement) {
    target.dataset.chosen = "";
  }
  showAddresses();
});

addressMap.addEventListener("click", ({ target }) => {
  const input = draft?.fields.get("address")?.input;
  if (input && target instanceof HTMLElement && target.dataset.address) {
    enter(input, target.dataset.address);
  }
});

find("#section-cancel", HTMLElement).addEventListener("click", closeForm);
find("#section-remove", HTMLElement).addEventListener("click", () => {
  if (draft) {
    submit(draft, "delete", {});
  }
});
