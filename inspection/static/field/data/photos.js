// Photographs: made small and upright on the tablet.

import { changed } from "../state.js";
import { read } from "./database.js";

const LONGEST_SIDE = 1600;
const QUALITY = 0.8;
const addresses = new Map();

/** On a canvas no larger than `longestSide`. An image element obeys the EXIF orientation, and so does drawing it. */
export async function drawn(file, longestSide) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await new Promise((onload, onerror) => Object.assign(image, { onload, onerror }));
    return fitted(image, image.naturalWidth, image.naturalHeight, longestSide);
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export function fitted(source, width, height, longestSide) {
  const scale = Math.min(1, longestSide / Math.max(width, height));
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [width, height].map((side) => Math.max(1, Math.round(side * scale)));
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  Object.assign(pen, { fillStyle: "#fff", imageSmoothingQuality: "high" });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(source, 0, 0, canvas.width, canvas.height);
  return canvas;
}

export async function scaledDown(file) {
  const canvas = await drawn(file, LONGEST_SIDE);
  const jpeg = await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", QUALITY));
  return new Uint8Array(await jpeg.arrayBuffer());
}

/** For an image element. It is null until the file has been read, and for one that has left the tablet. */
export function addressOf(id) {
  if (!addresses.has(id)) {
    addresses.set(id, null);
    read("photos", id).then((bytes) => {
      addresses.set(id, bytes ? URL.createObjectURL(new Blob([bytes], { type: "image/jpeg" })) : null);
      changed();
    });
  }
  return addresses.get(id);
}

export function forgetAddresses() {
  addresses.forEach((address) => address && URL.revokeObjectURL(address));
  addresses.clear();
}
