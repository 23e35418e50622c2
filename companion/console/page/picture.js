// SPDX-License-Identifier: ISC
// Draws a fixture's pixels as the lamps that they are, with their glow.

/**
 * @typedef {import("./api.js").Picture} Picture
 * @typedef {{x: number, y: number, width: number, height: number}} Spot A centre and a size.
 * @typedef {{isUpright?: boolean, arc?: number[]}} Pose An arc runs between shares of a turn.
 * @typedef {Picture & Required<Pose> & {room: {width: number, height: number}}} Subject
 */

const UNLIT = [30, 33, 41]; // So that a dark fixture still shows its shape.
const UNLIT_FADES_BY = 80; // Of 255. Any more, and dim colours would look grey.
const DIGITS_PER_PIXEL = 6;
const FILL = 0.78; // The share of its cell that a pixel takes.
const LEAST_GAPPED_PITCH = 5; // Finer pixels touch, or their gaps would flicker.
const HALO = 2.4; // Times a lamp's own size.

/** @type {Record<string, (subject: Subject, index: number) => Spot>} */
const PLACERS = {
  strip({ width: count, room }, index) {
    const pitch = room.width / count;
    const width = pitch > LEAST_GAPPED_PITCH * devicePixelRatio ? FILL * pitch : pitch;
    return { x: (index + 0.5) * pitch, y: room.height / 2, width, height: 0.36 * room.height };
  },
  group({ width: count, room }, index) {
    const pitch = room.width / count;
    const size = Math.min(0.66 * pitch, room.height / 2.1);
    return { x: (index + 0.5) * pitch, y: room.height / 2, width: size, height: size };
  },
  ring({ width: count, room, arc: [from, to] }, index) {
    const step = (to - from) / count;
    const angle = 2 * Math.PI * (from + index * step);
    const across = Math.min(room.width, room.height);
    const size = across * Math.min(Math.max(2 * step, 1 / 30), 1 / 8);
    const radius = (across - HALO * size) / 2;
    const x = room.width / 2 + radius * Math.sin(angle);
    return { x, y: room.height / 2 - radius * Math.cos(angle), width: size, height: size };
  },
  matrix({ width, height, room }, index) {
    const pitch = 0.96 * Math.min(room.width / width, room.height / height);
    const x = room.width / 2 + ((index % width) + 0.5 - width / 2) * pitch;
    const y = room.height / 2 + (Math.floor(index / width) + 0.5 - height / 2) * pitch;
    const size = pitch > LEAST_GAPPED_PITCH * devicePixelRatio ? FILL * pitch : pitch;
    return { x, y, width: size, height: size };
  },
};

/**
 * @param {Picture} picture
 * @returns {number[][]} The red, green and blue of each pixel.
 */
function lightsOf({ width, height, rgb }) {
  return Array.from({ length: width * height }, (_, index) => {
    const value = parseInt(rgb.slice(DIGITS_PER_PIXEL * index, DIGITS_PER_PIXEL * (index + 1)), 16);
    return [value >> 16, (value >> 8) & 255, value & 255];
  });
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Spot} spot
 * @param {number[]} light
 */
function drawHalo(context, { x, y, width }, light) {
  const radius = (HALO * width) / 2;
  const halo = context.createRadialGradient(x, y, width / 3, x, y, 0.88 * radius);
  halo.addColorStop(0, `rgba(${light}, 0.6)`);
  halo.addColorStop(1, `rgba(${light}, 0)`);
  context.fillStyle = halo;
  context.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
}

// A strip's glow is its pixels between two clear rows, stretched and smoothed.
const glow = document.createElement("canvas");

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Subject} strip
 * @param {number[][]} lights
 */
function drawGlow(context, { width, room }, lights) {
  const image = new ImageData(width, 3);
  lights.forEach((light, index) => image.data.set([...light, 150], 4 * (width + index)));
  Object.assign(glow, { width, height: 3 }).getContext("2d")?.putImageData(image, 0, 0);
  context.drawImage(glow, 0, -room.height / 4, room.width, 1.5 * room.height);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Spot} spot
 * @param {number[]} light
 * @param {boolean} isRound
 */
function drawLamp(context, { x, y, width, height }, light, isRound) {
  const darkness = Math.max(1 - Math.max(...light) / UNLIT_FADES_BY, 0);
  const colour = light.map((amount, channel) => Math.round(amount + darkness * UNLIT[channel]));
  context.fillStyle = `rgb(${colour})`;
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
 * @param {Pose} [pose]
 */
export function drawPicture(canvas, picture, pose = {}) {
  const { isUpright = false, arc } = pose;
  const context = canvas.getContext("2d");
  if (!context || !canvas.clientWidth || !canvas.clientHeight) {
    return;
  }
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio); // This also clears it.
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  let room = { width: canvas.width, height: canvas.height };
  if (isUpright) {
    context.setTransform(0, -1, 1, 0, 0, room.height);
    room = { width: room.height, height: room.width };
  }
  const shape = arc ? "ring" : picture.shape;
  const subject = { ...picture, room, isUpright, arc: arc || [0, 1] };
  const lights = lightsOf(arc ? { ...picture, height: 1 } : picture);
  const spots = lights.map((_, index) => PLACERS[shape](subject, index));

  const isRound = shape === "group" || shape === "ring";
  context.globalCompositeOperation = "lighter";
  if (isRound) {
    spots.forEach((spot, index) => drawHalo(context, spot, lights[index]));
  } else if (shape === "strip") {
    drawGlow(context, subject, lights);
  }
  context.globalCompositeOperation = "source-over";
  spots.forEach((spot, index) => drawLamp(context, spot, lights[index], isRound));
}
