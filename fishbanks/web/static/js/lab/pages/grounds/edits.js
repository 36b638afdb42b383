// A student's edits of the reserve, and their text in a link. lab/pages/grounds/drawing.py describes that text.

/** @typedef {{trip: number, flipped: Uint8Array}} Edit From this trip on, each flipped cell is the opposite of what it was. */

const LETTERS = 26;
const [UPPER, LOWER] = ["A".charCodeAt(0), "a".charCodeAt(0)];

/** @param {number} length */
function lettersOf(length) {
  let text = String.fromCharCode(UPPER + (length % LETTERS));
  for (let rest = length; (rest = Math.floor(rest / LETTERS)); ) text = String.fromCharCode(LOWER + (rest % LETTERS)) + text;
  return text;
}

/** @param {Edit} edit It is empty if it flips nothing. */
function editText({ trip, flipped }) {
  let [text, start] = ["", 0];
  for (let cell = 0; cell <= flipped.length; cell++) {
    if ((flipped[cell] ?? 0) === (flipped[cell - 1] ?? 0)) continue;
    text += lettersOf(cell - start);
    start = cell;
  }
  return text && trip + text;
}

/** @param {Edit[]} edits */
export const textOf = (edits) => edits.map(editText).join("");

/**
 * @param {string} text
 * @param {number} cells
 * @returns {Edit[]}
 */
export function editsIn(text, cells) {
  return [...text.matchAll(/(\d+)(\D+)/g)].map(([, trip, runs]) => {
    const flipped = new Uint8Array(cells);
    let start = 0;
    (runs.match(/[a-z]*[A-Z]/g) ?? []).forEach((run, place) => {
      const length = [...run.toLowerCase()].reduce((sum, letter) => sum * LETTERS + letter.charCodeAt(0) - LOWER, 0);
      flipped.fill(place % 2, start, (start += length));
    });
    return { trip: Number(trip), flipped };
  });
}

/** @type {(one: Uint8Array, other: Uint8Array) => Uint8Array} */
const difference = (one, other) => one.map((value, cell) => value ^ other[cell]);

/**
 * The cells that are closed on a trip.
 * @param {Uint8Array} first
 * @param {Edit[]} edits
 * @param {number} trip
 */
export const closedOn = (first, edits, trip) =>
  edits.reduce((closed, edit) => (edit.trip <= trip ? difference(closed, edit.flipped) : closed), first);

/**
 * The edits that make `closed` the reserve from a trip to the end. Earlier ones stay as they are.
 * @param {Uint8Array} first
 * @param {Edit[]} edits
 * @param {number} trip
 * @param {Uint8Array} closed
 */
export function redrawn(first, edits, trip, closed) {
  const earlier = edits.filter((edit) => edit.trip < trip);
  return [...earlier, { trip, flipped: difference(closedOn(first, earlier, trip), closed) }];
}

/**
 * The first trip on which two drawings differ, or Infinity.
 * @param {Edit[]} one
 * @param {Edit[]} other
 */
export function partingTrip(one, other) {
  for (let place = 0; place < Math.max(one.length, other.length); place++) {
    const pair = [one[place], other[place]].filter(Boolean);
    if (pair.length < 2 || editText(pair[0]) !== editText(pair[1])) return Math.min(...pair.map((edit) => edit.trip));
  }
  return Infinity;
}
