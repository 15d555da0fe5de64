import { interpolate, smoothed } from "./picture.js";

const NEIGHBOURHOOD = 3; // Modules: wide enough to hold both colours, narrow enough to follow a shadow.

/**
 * @param {import("./picture.js").Picture} picture
 * @param {import("./grid.js").Grid} grid
 * @param {number} sharpening the share of a module's brightness to blame on its four neighbours
 * @returns {number[][]} rows of modules, 1 for dark
 */
export function sample(picture, { size, project }, sharpening) {
  const width = size + 2; // With one module of the quiet zone, so that every module has neighbours.
  const values = new Float32Array(width * width).map((_, i) =>
    interpolate(picture, project((i % width) - 0.5, Math.floor(i / width) - 0.5)),
  );
  const means = smoothed({ values, width, height: width }, NEIGHBOURHOOD).values;
  const isDark = (i) => {
    const neighbours = (values[i - 1] + values[i + 1] + values[i - width] + values[i + width]) / 4;
    return values[i] - means[i] < sharpening * (neighbours - means[i]);
  };
  const indices = [...Array(size).keys()];
  return indices.map((row) => indices.map((column) => Number(isDark((row + 1) * width + column + 1))));
}
