// Draws the water, the fish and the boats at any moment of a run. Lengths are in cells.
import { FISH_OUTLINE } from "../../../parts/sea-picture.js";
import { frameOf, IN_PORT } from "./frames.js";
/** @import { Frame, Frames } from "./frames.js" */

export const SHORE = 2;
// From empty to full. It only darkens, so it reads the same without colour. A fished sea gets more than its share of shades.
export const WATER = [[238, 243, 232], [165, 221, 224], [88, 176, 201], [30, 116, 163], [13, 66, 105]];
const INK = "#0b2a3c";
const [FISH_LENGTH, BOAT_LENGTH] = [0.9, 0.95];
const FISH_IN_A_CELL = 0.6;
const LONGEST_GLIDE = 5; // A boat that goes further fades out and in, or the map would be all traffic.
const MOVING = 0.7; // The share of a trip that a boat takes to get there.
const SMALL_CELL = 6; // In pixels. Below it a map has no fish, and its boats keep the water's pace.
const WATER_STEPS = 3; // In a trip. Water and fish change slowly, so they need not be drawn as often as boats.
const MOST_PIXEL_RATIO = 2;

/** How far down the map the port is: at the middle of its cell. @param {number} height */
export const portLevel = (height) => Math.ceil(height / 2) - 0.5;
/** Evenly scattered between 0 and 1. @type {(place: number, step: number) => number} */
const scattered = (place, step) => (0.5 + place * step) % 1;
/** @type {(from: number, to: number, share: number) => number} */
const between = (from, to, share) => from + (to - from) * share;

const SHADES = Uint8ClampedArray.from({ length: 256 * 4 }, (_, place) => {
  const [along, channel] = [((place >> 2) / 256) ** 0.75 * (WATER.length - 1), place % 4];
  const stop = Math.floor(along);
  return channel === 3 ? 255 : between(WATER[stop][channel], WATER[stop + 1][channel], along - stop);
});
const SHADE_WORDS = new Uint32Array(SHADES.buffer);

/** @param {HTMLCanvasElement} canvas */
const penOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/** @param {CanvasRenderingContext2D} pen */
const clear = (pen) => pen.clearRect(0, 0, pen.canvas.width, pen.canvas.height);

/** @param {CanvasRenderingContext2D} pen */
function drawFish(pen) {
  pen.scale(-2, 2);
  pen.fillStyle = "#e6f7ff";
  pen.fill(new Path2D(FISH_OUTLINE));
}

/** @param {CanvasRenderingContext2D} pen */
function drawBoat(pen) {
  Object.assign(pen, { strokeStyle: INK, lineWidth: 3.5, lineJoin: "round" });
  for (const [outline, colour] of [["M-14 2v-17h20l5 17z", "#fff"], ["M-29 2h36l23-7l-11 23h-41z", "#f5a623"]]) {
    pen.fillStyle = colour;
    pen.fill(new Path2D(outline));
    pen.stroke(new Path2D(outline));
  }
}

/**
 * A shape of 64 units, heading east and heading west. Copying it is far quicker than filling its paths.
 * @param {(pen: CanvasRenderingContext2D) => void} draw
 * @param {number} pixels
 */
function spritesOf(draw, pixels) {
  return [1, -1].map((heading) => {
    const size = Math.ceil(pixels) + 2;
    const sprite = Object.assign(document.createElement("canvas"), { width: size, height: size });
    const pen = penOf(sprite);
    pen.setTransform((heading * pixels) / 64, 0, 0, pixels / 64, size / 2, size / 2);
    draw(pen);
    return sprite;
  });
}

export class Scene {
  step = NaN;

  /**
   * @param {Record<string, HTMLCanvasElement>} layers `water` has a pixel for each cell, which the browser stretches and blends.
   * @param {Frames} frames
   */
  constructor({ water, shoal, surface }, frames) {
    const { width, height, cells } = frames;
    this.scale = Math.max(1, (surface.clientWidth * Math.min(MOST_PIXEL_RATIO, devicePixelRatio)) / (width + SHORE));
    Object.assign(water, { width: width + SHORE, height });
    for (const layer of [shoal, surface]) Object.assign(layer, { width: Math.round(this.scale * (width + SHORE)), height: Math.round(this.scale * height) });
    this.waterPen = penOf(water);
    this.fishPen = penOf(shoal);
    this.boatPen = penOf(surface);
    this.isSmall = surface.clientWidth < SMALL_CELL * width;
    this.image = new ImageData(width + SHORE, height);
    this.shares = new Float32Array(cells);
    this.fishSprites = spritesOf(drawFish, FISH_LENGTH * this.scale);
    this.boatSprites = spritesOf(drawBoat, BOAT_LENGTH * this.scale);
    // A fish is seen while its cell is fuller than its own threshold, so a shoal thins one by one.
    this.fish = Array.from({ length: this.isSmall ? 0 : Math.round(cells * FISH_IN_A_CELL) }, (_, place) => {
      const [x, y] = [0.4 + scattered(place, 0.754878) * (width - 0.8), 0.3 + scattered(place, 0.56984) * (height - 0.6)];
      return { x, y, cell: Math.floor(y) * width + Math.floor(x), threshold: 0.03 + 0.85 * scattered(place, 0.414214) };
    });
  }

  /**
   * @param {Frames} frames
   * @param {number} time In trips. A fraction lies between two frames.
   */
  draw(frames, time) {
    const [from, to] = [Math.floor(time), Math.ceil(time)].map((frame) => frameOf(frames, frame));
    const step = time % 1 ? Math.floor(time * WATER_STEPS) : NaN; // A whole trip is always drawn: play may rest there.
    if (step !== this.step) {
      this.step = step;
      this.drawWater(frames, from, to, time % 1);
      this.drawShoal(time);
    } else if (this.isSmall) return;
    const moved = Math.min(1, (time % 1) / MOVING);
    clear(this.boatPen);
    for (let boat = 0; boat < frames.fleet; boat++) this.drawTrip(frames, boat, from, to, moved * moved * (3 - 2 * moved));
  }

  /** @type {(frames: Frames, from: Frame, to: Frame, share: number) => void} */
  drawWater({ width, height, cells, levels }, from, to, share) {
    const pixels = new Uint32Array(this.image.data.buffer);
    for (let cell = 0; cell < cells; cell++) this.shares[cell] = between(from.stock[cell], to.stock[cell], share) / levels;
    // The western cells' water runs on under the shore, and fills the harbour.
    for (let y = 0, pixel = 0; y < height; y++) {
      for (let x = -SHORE; x < width; x++) pixels[pixel++] = SHADE_WORDS[Math.min(255, Math.floor(this.shares[y * width + Math.max(0, x)] * 256))];
    }
    this.waterPen.putImageData(this.image, 0, 0);
  }

  /** @param {number} time */
  drawShoal(time) {
    clear(this.fishPen);
    this.fish.forEach(({ x, y, cell, threshold }, place) => {
      const sway = 0.18 * Math.sin(time * 0.3 + place);
      this.stamp(this.fishPen, this.fishSprites[place % 3 ? 0 : 1], x + sway, y, Math.min(0.8, (this.shares[cell] - threshold) * 8));
    });
  }

  /** @type {(frames: Frames, boat: number, from: Frame, to: Frame, moved: number) => void} */
  drawTrip({ width, height }, boat, from, to, moved) {
    const [left, reached] = [from.boats[boat], to.boats[boat]];
    // Each boat has its own spot in a cell, so that a crowd looks like one.
    const [across, down] = [0.2 + 0.6 * scattered(boat, 0.754878), 0.2 + 0.6 * scattered(boat, 0.56984)];
    /** @param {number} cell */
    const spotIn = (cell) => (cell === IN_PORT ? [-1.1 + across, portLevel(height) + 2.4 * (down - 0.5)] : [(cell % width) + across, Math.floor(cell / width) + down]);
    const [[x0, y0], [x1, y1]] = [spotIn(left), spotIn(reached)];
    const sprite = this.boatSprites[boat % 3 ? 0 : 1];
    if (Math.hypot(x1 - x0, y1 - y0) <= LONGEST_GLIDE) return this.stamp(this.boatPen, sprite, between(x0, x1, moved), between(y0, y1, moved), 1);
    this.stamp(this.boatPen, sprite, x0, y0, 1 - moved);
    this.stamp(this.boatPen, sprite, x1, y1, moved);
  }

  /** @type {(pen: CanvasRenderingContext2D, sprite: HTMLCanvasElement, x: number, y: number, opacity: number) => void} */
  stamp(pen, sprite, x, y, opacity) {
    if (opacity <= 0) return;
    pen.globalAlpha = opacity;
    pen.drawImage(sprite, Math.round((x + SHORE) * this.scale - sprite.width / 2), Math.round(y * this.scale - sprite.height / 2));
  }
}
