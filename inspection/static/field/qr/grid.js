import { edgesFrom } from "./finders.js";
import { fitPerspective } from "./perspective.js";
import { interpolate } from "./picture.js";
import { SIZES } from "./versions.js";

/** @typedef {import("./picture.js").Picture} Picture */
/** @typedef {{size: number, project: import("./perspective.js").Projection}} Grid */

// Rays fan out towards each side of a finder, short of its corners, which blur rounds off.
const RAY_SLOPES = [-0.5, -0.375, -0.25, -0.125, 0, 0.125, 0.25, 0.375, 0.5];
const WORST_MISFIT = 0.4; // Modules.
const ALIGNMENT_REACH = 3; // Modules.

/**
 * The rings of the three finders fix both size and perspective, so a smudge may hide the alignment pattern.
 * @type {(picture: Picture, dark: Picture, corners: import("./finders.js").Finder[]) => Iterable<Grid>}
 */
export function* fitGrids(picture, dark, corners) {
  const ring = ringPoints(dark, corners);
  if (ring.length < 6 * RAY_SLOPES.length) return;
  const fits = SIZES.map((size) => {
    const marks = ring.map(({ far, at, ...point }) => ({ ...point, at: far ? at + size - 7 : at, weight: 1 }));
    return { size, marks, ...fitPerspective(marks) };
  });
  const plausible = fits.filter(({ misfit }) => misfit < WORST_MISFIT).sort((a, b) => a.misfit - b.misfit);
  for (const { size, marks, project } of plausible.slice(0, 3)) {
    if (size > SIZES[0]) {
      const [at, point] = [size - 6.5, findAlignment(picture, project, size - 6.5)];
      const alignment = [0, 1].map((axis) => ({ ...point, axis, at, weight: 4 }));
      yield { size, project: fitPerspective([...marks, ...alignment]).project };
    }
    yield { size, project };
  }
}

// The middle of a dark ring, unlike its edges, stays put under blur and over-exposure.
function ringPoints(dark, corners) {
  const [corner, ...ends] = corners;
  const directions = ends.map(({ x, y }) => {
    const scale = 0.25 / Math.hypot(x - corner.x, y - corner.y); // Quarter-pixel steps.
    return [(x - corner.x) * scale, (y - corner.y) * scale];
  });
  const side = (finder, axis, sign) => {
    const [out, along] = [directions[axis], directions[1 - axis]];
    const rays = RAY_SLOPES.map((slope) => {
      const [dx, dy] = [0, 1].map((i) => sign * out[i] + slope * along[i]);
      const edges = edgesFrom(dark, finder, dx, dy);
      return edges && { dx, dy, steps: (edges[1] + edges[2]) / 2 };
    }).filter(Boolean);
    // A ray that met a speck or a scratch disagrees with the rest.
    const median = rays.map(({ steps }) => steps).sort((a, b) => a - b)[rays.length >> 1];
    return rays
      .filter(({ steps }) => Math.abs(steps - median) < 0.2 * median)
      .map(({ dx, dy, steps }) => ({ x: finder.x + steps * dx, y: finder.y + steps * dy }))
      .map((point) => ({ ...point, axis, at: 3.5 + 3 * sign, far: finder === ends[axis] }));
  };
  return corners.flatMap((finder) => [0, 1].flatMap((axis) => [...side(finder, axis, -1), ...side(finder, axis, 1)]));
}

// Looks around its expected place for a dark module in a light ring in a dark ring.
function findAlignment(picture, project, expected) {
  const parts = 4; // Of a module.
  const reach = (ALIGNMENT_REACH + 2) * parts;
  const width = 2 * reach + 1;
  const pointAt = (i) => project(expected + ((i % width) - reach) / parts, expected + (~~(i / width) - reach) / parts);
  const patch = Array.from({ length: width * width }, (_, i) => interpolate(picture, pointAt(i)));
  const weightOfRing = [-4, 2, -0.75]; // These cancel over 1, 8 and 16 modules, so plain paper scores 0.
  let best = { score: -Infinity, i: 0 };
  for (let y = 2 * parts; y < width - 2 * parts; y++) {
    for (let x = 2 * parts; x < width - 2 * parts; x++) {
      let score = 0;
      for (let j = -2; j <= 2; j++) {
        for (let i = -2; i <= 2; i++) {
          score += weightOfRing[Math.max(Math.abs(i), Math.abs(j))] * patch[(y + j * parts) * width + x + i * parts];
        }
      }
      if (score > best.score) best = { score, i: y * width + x };
    }
  }
  return pointAt(best.i);
}
