// SPDX-License-Identifier: ISC
// Helpers for the page's elements. Text only ever enters by textContent, so a name is never markup.

const PROBLEM_MS = 8000;

// After the user has moved a control, answers that were already under way must not move it back.
const HOLD_MS = 600;

let problemTimer = 0;

/**
 * Returns the element that a selector names, which must be there and of that type.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [parent]
 * @returns {T}
 */
export function find(selector, type, parent = document) {
  const found = parent.querySelector(selector);
  if (!(found instanceof type)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/**
 * Returns a new element from the template "NAME-template".
 * @param {string} name
 * @returns {HTMLElement}
 */
export function fromTemplate(name) {
  const content = find(`#${name}-template`, HTMLTemplateElement).content;
  return find("*", HTMLElement, document.importNode(content, true));
}

/**
 * Leaves text alone that is right already, so that it stays selected and is not read out again.
 * @param {string} selector
 * @param {string} text
 * @param {ParentNode} [parent]
 */
export function setText(selector, text, parent = document) {
  const element = find(selector, Element, parent);
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * @param {Element} button
 * @param {boolean} pressed
 */
export function setPressed(button, pressed) {
  button.setAttribute("aria-pressed", String(pressed));
}

/**
 * @param {Element} button
 * @returns {boolean}
 */
export function isPressed(button) {
  return button.getAttribute("aria-pressed") === "true";
}

/**
 * @param {string} label
 * @param {() => void} press
 * @returns {HTMLButtonElement}
 */
export function newButton(label, press) {
  const button = document.createElement("button");
  button.type = "button";
  button.textContent = label;
  button.addEventListener("click", press);
  return button;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function newElement(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Shows a list of items, and keeps the elements (and so the focus) while their keys stay the same.
 * @template T
 * @param {Element} parent
 * @param {(item: T) => string} keyOf
 * @param {(item: T) => {element: Element, update: (item: T) => void}} make
 * @returns {(items: T[]) => void}
 */
export function newList(parent, keyOf, make) {
  let keys = "";
  /** @type {ReturnType<typeof make>[]} */
  let rows = [];
  return (items) => {
    const newKeys = JSON.stringify(items.map(keyOf));
    if (newKeys !== keys) {
      keys = newKeys;
      rows = items.map(make);
      parent.replaceChildren(...rows.map((row) => row.element));
    }
    rows.forEach((row, index) => row.update(items[index]));
  };
}

/**
 * Ties an input to a value that the program holds, and that others may change too.
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {(value: string) => void} change
 * @returns {(value: string | number) => void} Shows the program's value.
 */
export function bindInput(input, change) {
  let heldUntil = 0;
  let isGripped = false;
  const isSlider = input instanceof HTMLInputElement && input.type !== "text";
  input.addEventListener(isSlider ? "input" : "change", () => {
    heldUntil = performance.now() + HOLD_MS;
    change(input.value);
  });
  for (const type of isSlider ? ["pointerdown", "pointerup", "pointercancel", "blur"] : []) {
    input.addEventListener(type, () => (isGripped = type === "pointerdown"));
  }
  return (value) => {
    const isTyped = input.type === "text" && input === document.activeElement;
    const isHeld = isGripped || isTyped;
    if (!isHeld && performance.now() >= heldUntil && input.value !== String(value)) {
      input.value = String(value);
    }
    if (isSlider) {
      const [minimum, maximum, now] = [input.min, input.max, input.value].map(Number);
      input.style.setProperty("--filled", `${(100 * (now - minimum)) / (maximum - minimum)}%`);
    }
  };
}

/**
 * Makes one of the program's phrases into a sentence.
 * @param {string} phrase
 * @returns {string}
 */
export function sentence(phrase) {
  return `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}.`;
}

/**
 * Makes a key such as "max_current" into a label.
 * @param {string} key
 * @returns {string}
 */
export function labelOf(key) {
  return sentence(key.replace(/_/g, " ")).slice(0, -1);
}

/**
 * Returns an item for a list of rows.
 * @param {string} title
 * @param {string} note
 * @returns {HTMLElement}
 */
export function newRow(title, note) {
  const row = fromTemplate("row");
  setText("h3", title, row);
  setText(".note", note, row);
  return row;
}

/**
 * Shows a message for a while, or hides it for "".
 * @param {string} text
 */
export function showProblem(text) {
  const problem = find("#problem", HTMLElement);
  problem.textContent = text;
  problem.hidden = !text;
  clearTimeout(problemTimer);
  problemTimer = setTimeout(() => (problem.hidden = true), PROBLEM_MS);
}
