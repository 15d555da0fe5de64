import { corrected } from "./reed-solomon.js";
import { readSegments } from "./segments.js";
import { ALIGNMENTS, BLOCKS, SIZES } from "./versions.js";

const MASKS = [
  (row, column) => (row + column) % 2,
  (row) => row % 2,
  (row, column) => column % 3,
  (row, column) => (row + column) % 3,
  (row, column) => (Math.floor(row / 2) + Math.floor(column / 3)) % 2,
  (row, column) => ((row * column) % 2) + ((row * column) % 3),
  (row, column) => (row * column + ((row * column) % 3)) % 2,
  (row, column) => (row + column + ((row * column) % 3)) % 2,
];

// The 15 bits, highest first, that stand for each of the 32 pairs of level and mask.
const FORMATS = Array.from({ length: 32 }, (_, format) => {
  let remainder = format << 10;
  for (let shift = 4; shift >= 0; shift--) if (remainder >> (10 + shift)) remainder ^= 0x537 << shift;
  return [...(((format << 10) | remainder) ^ 0x5412).toString(2).padStart(15, "0")].map(Number);
});

/** @type {(modules: number[][]) => string | null} */
export function decode(modules) {
  const version = SIZES.indexOf(modules.length) + 1;
  const format = readFormat(modules);
  if (format === null) return null;
  const [blockCount, checkCount] = BLOCKS[version - 1][format >> 3];
  const blocks = deinterleave(readCodewords(modules, version, MASKS[format & 7]), blockCount, checkCount);
  const data = [];
  for (const block of blocks) {
    const sound = corrected(block, checkCount);
    if (!sound) return null;
    data.push(...sound.slice(0, -checkCount));
  }
  return readSegments(data, version);
}

function readFormat(modules) {
  const [row, column] = [modules[8], modules.map((line) => line[8])];
  const copies = [
    [...[0, 1, 2, 3, 4, 5, 7, 8].map((i) => row[i]), ...[7, 5, 4, 3, 2, 1, 0].map((i) => column[i])],
    [...column.slice(-7).reverse(), ...row.slice(-8)],
  ];
  const faults = FORMATS.map((bits) => {
    const [first, second] = copies.map((copy) => copy.filter((bit, i) => bit !== bits[i]).length);
    return Math.min(first, second) + Math.max(first, second) / 16; // The worse copy only breaks ties.
  });
  const fewest = Math.min(...faults);
  return fewest < 4 ? faults.indexOf(fewest) : null;
}

function holdsData(row, column, version) {
  const size = SIZES[version - 1];
  const [low, high] = [Math.min(row, column), Math.max(row, column)];
  if (row === 6 || column === 6 || (low < 9 && (high < 9 || high >= size - 8))) return false;
  if (version >= 7 && low < 6 && high >= size - 11) return false;
  const [first, second] = [low, high].map((at) => ALIGNMENTS[version - 1].find((centre) => Math.abs(centre - at) <= 2));
  const displacedByFinder = first === 6 && (second === 6 || second === size - 7);
  return !first || !second || displacedByFinder;
}

// Codewords snake up and down in strips two modules wide, from the right, stepping over the timing column.
function readCodewords(modules, version, mask) {
  const [size, bits] = [modules.length, []];
  for (let right = size - 1, upward = true; right > 0; right -= right === 8 ? 3 : 2, upward = !upward) {
    for (let i = 0; i < 2 * size; i++) {
      const [row, column] = [upward ? size - 1 - (i >> 1) : i >> 1, right - (i % 2)];
      if (holdsData(row, column, version)) bits.push(modules[row][column] ^ (mask(row, column) === 0));
    }
  }
  return Array.from({ length: bits.length >> 3 }, (_, i) => bits.slice(8 * i, 8 * i + 8).reduce((a, b) => 2 * a + b));
}

// Codewords are dealt to the blocks in turn; data that does not divide evenly goes to the last blocks.
function deinterleave(codewords, blockCount, checkCount) {
  const blocks = Array.from({ length: blockCount }, () => []);
  const dataCount = codewords.length - blockCount * checkCount;
  const spare = dataCount % blockCount;
  codewords.forEach((codeword, i) => {
    const turn = i < dataCount - spare ? i : i + blockCount - spare;
    blocks[turn % blockCount].push(codeword);
  });
  return blocks;
}
