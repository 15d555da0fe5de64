/** @typedef {{values: Uint8Array | Float32Array, width: number, height: number}} Picture One value a pixel. */

// Without a margin, the grain of blank paper would come out half dark.
const DARK_SHARE_OF_MEAN = 0.96;

/**
 * @param {{data: ArrayLike<number>, width: number, height: number}} imageData
 * @returns {Picture} brightness, with anything transparent laid on white
 */
export function toGrey({ data, width, height }) {
  const values = new Float32Array(width * height);
  for (let i = 0; i < values.length; i++) {
    const grey = 0.3 * data[4 * i] + 0.59 * data[4 * i + 1] + 0.11 * data[4 * i + 2];
    values[i] = 255 - ((255 - grey) * data[4 * i + 3]) / 255;
  }
  return { values, width, height };
}

/** @type {(picture: Picture) => Picture} */
export function halved({ values: full, width: stride, height: rows }) {
  const [width, height] = [stride >> 1, rows >> 1];
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, i = 2 * y * stride; x < width; x++, i += 2) {
      values[y * width + x] = (full[i] + full[i + 1] + full[i + stride] + full[i + stride + 1]) / 4;
    }
  }
  return { values, width, height };
}

/** @type {(picture: Picture, radius: number) => Picture} The mean of the square around each pixel. */
export function smoothed(picture, radius) {
  return smoothRowsAndTranspose(smoothRowsAndTranspose(picture, radius), radius);
}

function smoothRowsAndTranspose({ values, width, height }, radius) {
  const [means, sums] = [new Float32Array(values.length), new Float64Array(width + 1)];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) sums[x + 1] = sums[x] + values[y * width + x];
    for (let x = 0; x < width; x++) {
      const from = Math.max(0, x - radius);
      const to = Math.min(width, x + radius + 1);
      means[x * height + y] = (sums[to] - sums[from]) / (to - from);
    }
  }
  return { values: means, width: height, height: width };
}

/** @type {(picture: Picture, radius: number) => Picture} 1 where darker than its surroundings, else 0. */
export function thresholded(picture, radius) {
  const [grey, means] = [picture.values, smoothed(picture, radius).values];
  const values = new Uint8Array(grey.length);
  for (let i = 0; i < values.length; i++) values[i] = grey[i] < means[i] * DARK_SHARE_OF_MEAN ? 1 : 0;
  return { ...picture, values };
}

/** @type {(picture: Picture, point: {x: number, y: number}) => number} Pixel 0 is centred on 0.5. */
export function interpolate({ values, width, height }, point) {
  const x = Math.min(Math.max(point.x - 0.5, 0), width - 1.001);
  const y = Math.min(Math.max(point.y - 0.5, 0), height - 1.001);
  const i = Math.floor(y) * width + Math.floor(x);
  const upper = values[i] + (values[i + 1] - values[i]) * (x % 1);
  const lower = values[i + width] + (values[i + width + 1] - values[i + width]) * (x % 1);
  return upper + (lower - upper) * (y % 1);
}
