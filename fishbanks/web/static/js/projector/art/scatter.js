/**
 * Evenly scattered places in the unit square, by Roberts' R2 sequence. More of them leave the earlier ones where they are.
 * @param {number} count
 */
export const scatter = (count) => Array.from({ length: count }, (_, place) => [(0.5 + place * 0.754878) % 1, (0.5 + place * 0.56984) % 1]);
