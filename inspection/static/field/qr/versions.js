// Facts from ISO/IEC 18004 for versions 1 to 10.

/** @type {number[]} Modules along a side. */
export const SIZES = Array.from({ length: 10 }, (_, i) => 21 + 4 * i);

/** @type {number[][]} The rows, and equally the columns, of the centres of alignment patterns. */
export const ALIGNMENTS = [
  [], [6, 18], [6, 22], [6, 26], [6, 30], [6, 34], [6, 22, 38], [6, 24, 42], [6, 26, 46], [6, 28, 50],
];

/** @type {number[][][]} [blocks, check codewords in each], in the order of the level's bits: M, L, H, Q. */
export const BLOCKS = [
  [[1, 10], [1, 7], [1, 17], [1, 13]],
  [[1, 16], [1, 10], [1, 28], [1, 22]],
  [[1, 26], [1, 15], [2, 22], [2, 18]],
  [[2, 18], [1, 20], [4, 16], [2, 26]],
  [[2, 24], [1, 26], [4, 22], [4, 18]],
  [[4, 16], [2, 18], [4, 28], [4, 24]],
  [[4, 18], [2, 20], [5, 26], [6, 18]],
  [[4, 22], [2, 24], [6, 26], [6, 22]],
  [[5, 22], [2, 30], [8, 24], [8, 20]],
  [[5, 26], [4, 18], [8, 28], [8, 24]],
];
