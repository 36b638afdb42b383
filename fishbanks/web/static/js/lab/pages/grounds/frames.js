// Unpacks a run's frames, as lab/pages/grounds/frames.py packs them. Frame n is the sea after n trips.

/**
 * @typedef {object} Packed
 * @property {number} width
 * @property {number} height
 * @property {number} first The first and last frames that are here.
 * @property {number} last
 * @property {number} end The run's last frame.
 * @property {number} renewed_after
 * @property {number} trips In a year.
 * @property {number} levels The level of a full cell.
 * @property {number} fleet
 * @property {string} stock
 * @property {string} boats
 */

/** @typedef {Omit<Packed, "stock" | "boats"> & {cells: number, stock: Uint8Array, boats: Int16Array}} Frames */

export const IN_PORT = -1;
const [NO_CHANGE, FIRST_PLACE, STAYS, TO_PORT] = [..."A0.-"].map((letter) => letter.charCodeAt(0));

/**
 * @param {Packed} packed
 * @returns {Frames} `stock` has a row of cells for each frame, and `boats` a row of boats.
 */
export function unpacked(packed) {
  const { width, height, fleet } = packed;
  const [cells, last] = [width * height, packed.last - packed.first];
  const [stock, boats] = [new Uint8Array(cells * (last + 1)), new Int16Array(fleet * (last + 1))];
  for (let cell = 0, at = 0; cell < cells; cell++) {
    for (let frame = 0, level = 0; frame <= last; frame++) stock[frame * cells + cell] = level += packed.stock.charCodeAt(at++) - NO_CHANGE;
  }
  for (let boat = 0, at = 0; boat < fleet; boat++) {
    for (let frame = 0, cell = IN_PORT; frame <= last; frame++) {
      const code = packed.boats.charCodeAt(at++);
      if (code === TO_PORT) cell = IN_PORT;
      else if (code !== STAYS) cell = (code - FIRST_PLACE) * width + packed.boats.charCodeAt(at++) - FIRST_PLACE;
      boats[frame * fleet + boat] = cell;
    }
  }
  return { ...packed, cells, stock, boats };
}

/**
 * Each cell's level, and each boat's cell. Until a frame has arrived, the nearest stands in for it.
 * @param {Frames} frames
 * @param {number} number
 */
export function frameOf({ first, last, cells, fleet, stock, boats }, number) {
  const row = Math.max(first, Math.min(last, number)) - first;
  return { stock: stock.subarray(row * cells, (row + 1) * cells), boats: boats.subarray(row * fleet, (row + 1) * fleet) };
}

/** @typedef {ReturnType<typeof frameOf>} Frame */
