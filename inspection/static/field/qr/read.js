import { decode } from "./decode.js";
import { findCorners } from "./finders.js";
import { fitGrids } from "./grid.js";
import { halved, smoothed, thresholded, toGrey } from "./picture.js";
import { sample } from "./sample.js";

// None suits a crisp picture; more undoes blur, at the price of amplifying noise.
const SHARPENINGS = [0, 0.4, 0.75];

/**
 * Reads one QR code of version 1 to 10.
 * @param {{data: ArrayLike<number>, width: number, height: number}} imageData RGBA
 * @returns {string | null} the text, or null unless error correction vouches for it
 */
export function readQr(imageData) {
  const { data, width, height } = imageData ?? {};
  if (![width, height].every((side) => Number.isInteger(side) && side >= 21)) return null;
  if (data?.length !== width * height * 4) return null;
  for (const [picture, radius] of attempts(toGrey(imageData))) {
    const text = readPicture(picture, thresholded(picture, radius));
    if (text !== null) return text;
  }
  return null;
}

// Each is a picture and a threshold radius, made only once those before it have failed.
function* attempts(grey) {
  yield [grey, 40];
  const half = smoothed(halved(grey), 1);
  yield [half, 40]; // Large or very noisy codes.
  yield [smoothed(grey, 1), 16]; // Noise, and the edges of shadows.
  yield [grey, 6]; // Small, blurred codes.
}

function readPicture(picture, dark) {
  for (const corners of findCorners(dark)) {
    for (const grid of fitGrids(picture, dark, corners)) {
      for (const sharpening of SHARPENINGS) {
        const text = decode(sample(picture, grid, sharpening));
        if (text !== null) return text;
      }
    }
  }
  return null;
}
