// SPDX-License-Identifier: ISC
// Draws a fixture's pixels as the lamps that they are.

/**
 * @typedef {import("./api.js").Picture} Picture
 * @typedef {{x: number, y: number, width: number, height: number}} Spot A centre and a size.
 * @typedef {(picture: Picture, index: number, width: number, height: number) => Spot} Placer
 */

const UNLIT = [26, 28, 34]; // So that a dark fixture still shows its shape.
const DIGITS_PER_PIXEL = 6;
const MARGIN = 0.08; // Of the canvas's height.
const FILL = 0.8; // The share of its cell that a lamp takes.

/** @type {Record<string, Placer>} */
const PLACERS = {
  strip(picture, index, width, height) {
    const pitch = width / picture.width;
    const lampWidth = pitch > 5 ? FILL * pitch : pitch;
    return { x: (index + 0.5) * pitch, y: height / 2, width: lampWidth, height: FILL * height };
  },
  group(picture, index, width, height) {
    const pitch = width / picture.width;
    const size = FILL * Math.min(pitch, height);
    return { x: (index + 0.5) * pitch, y: height / 2, width: size, height: size };
  },
  ring(picture, index, width, height) {
    const angle = (2 * Math.PI * index) / picture.width;
    const size = Math.min(Math.max((2.2 * height) / picture.width, height / 30), height / 5);
    const radius = (height - size) / 2;
    const x = width / 2 + radius * Math.sin(angle);
    return { x, y: height / 2 - radius * Math.cos(angle), width: size, height: size };
  },
  matrix(picture, index, width, height) {
    const pitch = Math.min(width / picture.width, height / picture.height);
    const x = width / 2 + ((index % picture.width) + 0.5 - picture.width / 2) * pitch;
    const y = height / 2 + (Math.floor(index / picture.width) + 0.5 - picture.height / 2) * pitch;
    const size = pitch > 5 ? FILL * pitch : pitch;
    return { x, y, width: size, height: size };
  },
};

/**
 * @param {Picture} picture
 * @param {number} index
 * @returns {string}
 */
function colourOf(picture, index) {
  const start = DIGITS_PER_PIXEL * index;
  const light = [0, 2, 4].map((at) => parseInt(picture.rgb.slice(start + at, start + at + 2), 16));
  const darkness = 1 - Math.max(...light) / 255;
  return `rgb(${light.map((amount, channel) => Math.round(amount + darkness * UNLIT[channel]))})`;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Spot} spot
 * @param {boolean} isRound
 */
function drawLamp(context, { x, y, width, height }, isRound) {
  if (isRound) {
    context.beginPath();
    context.arc(x, y, width / 2, 0, 2 * Math.PI);
    context.fill();
  } else {
    // On whole pixels, or lamps that touch would show seams.
    const [left, top] = [Math.round(x - width / 2), Math.round(y - height / 2)];
    context.fillRect(left, top, Math.round(x + width / 2) - left, Math.round(y + height / 2) - top);
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} picture
 */
export function drawPicture(canvas, picture) {
  const context = canvas.getContext("2d");
  if (!context || !canvas.clientWidth) {
    return;
  }
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio); // This also clears it.
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const margin = Math.round(MARGIN * canvas.height);
  const [width, height] = [canvas.width - 2 * margin, canvas.height - 2 * margin];
  context.translate(margin, margin);

  const place = PLACERS[picture.shape];
  const isRound = picture.shape === "group" || picture.shape === "ring";
  for (let index = 0; index < picture.width * picture.height; ++index) {
    context.fillStyle = colourOf(picture, index);
    drawLamp(context, place(picture, index, width, height), isRound);
  }
}
