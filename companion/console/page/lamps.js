// SPDX-License-Identifier: ISC
// Picks a lamp by its maker, model and mode, or takes its definition from a file.

import { send } from "./api.js";
import { find, newButton, newElement, sentence, setText, showProblem } from "./dom.js";
import { enter, frame, newMenu } from "./fields.js";

/**
 * @typedef {import("./api.js").Lamp} Lamp
 * @typedef {import("./fields.js").Field} Field
 */

const MAX_UPLOAD_MIB = 16;
const OWN_MAKER = "Your own files";
const NO_LIBRARY = "Install qlcplus-data for a library of lamps, or upload a definition.";

const makerOf = (/** @type {Lamp} */ { maker }) => maker || OWN_MAKER;

/** @returns {Promise<Lamp[]>} */
async function listLamps() {
  return (await send("rig/lamps"))?.lamps || [];
}

/**
 * @param {(id: string) => void} choose
 * @returns {HTMLElement[]}
 */
function newUploader(choose) {
  const accept = ".gdtf,.json,.qxf,.xml";
  const input = newElement("input", { type: "file", id: "upload", accept, hidden: true });
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    input.value = "";
    if (file && file.size > MAX_UPLOAD_MIB * 2 ** 20) {
      showProblem(`That file is larger than the limit of ${MAX_UPLOAD_MIB} MiB.`);
    } else if (file) {
      const answer = await send("rig/upload", file);
      if (answer) {
        choose(answer.id);
      }
    }
  });
  return [newButton("Upload…", () => input.click()), input];
}

export class LampPicker {
  /**
   * @param {Record<string, string>} values The form's, with a lamp's id as the definition.
   * @param {string} path What the file says, for a lamp that is not in the library.
   * @param {Field} channels The field that a lamp takes the place of.
   */
  constructor({ definition = "", mode = "" }, path, channels) {
    /** @type {Lamp[]} */
    this.lamps = definition ? [{ id: definition, maker: null, model: path }] : [];
    /** Of the lamp in its mode, or 0 while that is not known. */
    this.channelCount = 0;
    this.channels = channels;
    const uploader = newUploader((id) => this.load(id));
    this.maker = frame("maker", "Maker", "", [newMenu("", [], ""), ...uploader]);
    this.model = frame("definition", "Model", "", [newMenu("", [], definition)]);
    this.mode = frame("mode", "Mode", "", [newMenu("", [], mode)]);
    this.maker.element.classList.add("wide");
    this.mode.element.classList.add("wide");

    this.maker.input.addEventListener("change", () => this.showModels(""));
    this.model.input.addEventListener("change", () => this.showModes(""));
    this.mode.input.addEventListener("change", () => this.showModes(this.mode.input.value));
    this.load(definition);
  }

  /** @param {string} id */
  async load(id) {
    const listed = await listLamps();
    /** One that the rig names, but the library lacks. */
    this.stranger = this.lamps.find((own) => !listed.some((lamp) => lamp.id === own.id));
    this.lamps = this.stranger ? [this.stranger, ...listed] : listed;
    const chosen = this.lamps.find((lamp) => lamp.id === id);
    const makers = [...new Set(this.lamps.map(makerOf))];
    const menu = newMenu("None: list its channels", makers, "");
    this.maker.input.replaceChildren(...menu.children);
    this.maker.input.value = chosen ? makerOf(chosen) : "";
    setText(".note", listed.some(({ maker }) => maker) ? "" : NO_LIBRARY, this.maker.element);
    this.showModels(id);
  }

  /** @param {string} id Or "" for none yet. */
  showModels(id) {
    const mode = id && id === this.model.input.value ? this.mode.input.value : "";
    const models = this.lamps.filter((lamp) => makerOf(lamp) === this.maker.input.value);
    const options = models.map((lamp) => new Option(lamp.model, lamp.id, false, lamp.id === id));
    this.model.input.replaceChildren(new Option("Choose…", ""), ...options);
    this.model.input.required = models.length > 0;
    this.model.element.hidden = !models.length;
    this.channels.element.hidden = models.length > 0;
    this.showModes(mode);
  }

  /** @param {string} mode Or "" for the lamp's first. */
  async showModes(mode) {
    const id = this.model.input.value;
    this.mode.element.hidden = !id;
    this.mode.input.replaceChildren(...(mode ? [new Option(mode, mode)] : []));
    const isListed = id && id !== this.stranger?.id;
    const lamp = isListed ? await send("rig/lamp", { id, mode: mode || null }) : null;
    if (id !== this.model.input.value) {
      return;
    }
    /** @type {import("./api.js").LampModes} */
    const { modes, mode: shown, channels, problem } = lamp || { modes: [], mode, channels: [] };
    const names = [...new Set([...modes, shown])].filter(Boolean);
    this.mode.input.replaceChildren(...names.map((name) => new Option(name, name)));
    this.channelCount = channels.length;
    const list = channels.map((name, index) => `${index + 1} ${name}`).join(" · ");
    find(".note", HTMLElement, this.mode.element).textContent = problem ? sentence(problem) : list;
    enter(this.mode.input, shown);
  }
}
