/** @typedef {import("./picture.js").Picture} Picture */
/** @typedef {{x: number, y: number, pitch: number, hits: number}} Finder Pitch is in pixels a module. */

// These bound the work that a busy picture can cause.
const MOST_CANDIDATES = 300;
const MOST_FINDERS = 18;
const MOST_TRIPLES = 6;

const CROSS_SECTIONS = [[0, 1], [1, 0], [Math.SQRT1_2, Math.SQRT1_2], [Math.SQRT1_2, -Math.SQRT1_2]];

/** @type {(dark: Picture) => Finder[][]} Top left, top right and bottom left of each likely code, best first. */
export function findCorners(dark) {
  const finders = findFinders(dark).sort((a, b) => b.hits - a.hits).slice(0, MOST_FINDERS);
  const triples = finders.flatMap((corner) =>
    finders.flatMap((right) => finders.map((below) => [corner, right, below])),
  );
  return triples
    .map((corners) => ({ corners, fault: shapeFault(corners) }))
    .filter(({ fault }) => fault < 1.8)
    .sort((a, b) => a.fault - b.fault)
    .slice(0, MOST_TRIPLES)
    .map(({ corners }) => corners);
}

/**
 * Walks out of a finder's core in steps of (dx, dy).
 * @type {(dark: Picture, from: Finder, dx: number, dy: number) => number[] | null}
 * @returns the steps to the edge of the core and to the inner and outer edges of the dark ring
 */
export function edgesFrom({ values, width, height }, from, dx, dy) {
  const [edges, reach] = [[], (8 * from.pitch) / Math.hypot(dx, dy)];
  for (let step = 0; step < reach; step++) {
    const x = Math.floor(from.x + step * dx);
    const y = Math.floor(from.y + step * dy);
    const value = x >= 0 && y >= 0 && x < width && y < height ? values[y * width + x] : 0;
    if (value === edges.length % 2 && edges.push(step - 0.5) === 3) return edges;
  }
  return null;
}

function findFinders(dark) {
  const { values, width, height } = dark;
  const [finders, edges] = [[], new Int32Array(width + 1)];
  for (let y = 0; y < height && finders.length < MOST_CANDIDATES; y++) {
    for (let x = 0, count = 0; x <= width; x++) {
      if ((x < width ? values[y * width + x] : 0) === count % 2) continue;
      edges[count++] = x;
      const pitch = count >= 6 && count % 2 === 0 ? finderPitch(edges, count - 6) : 0;
      const centre = pitch && { x: (edges[count - 4] + edges[count - 3]) / 2, y: y + 0.5, pitch, hits: 1 };
      if (centre && centreOnFinder(dark, centre)) merge(finders, centre);
    }
  }
  return finders;
}

// Six edges make runs of 1:1:3:1:1, or the pitch is 0. Runs are judged in pairs, which spreading ink leaves alone.
function finderPitch(edges, first) {
  const pitch = (edges[first + 4] - edges[first] + edges[first + 5] - edges[first + 1]) / 12;
  if (pitch < 1.4 || edges[first + 3] - edges[first + 2] < 1.8 * pitch) return 0;
  for (let i = 0; i < 4; i++) {
    const modules = i === 0 || i === 3 ? 2 : 4;
    if (Math.abs(edges[first + i + 2] - edges[first + i] - modules * pitch) > 0.5 * pitch + 0.5) return 0;
  }
  return pitch;
}

function centreOnFinder(dark, centre) {
  const pitches = [];
  for (const [dx, dy] of CROSS_SECTIONS) {
    const back = edgesFrom(dark, centre, -dx, -dy);
    const ahead = back && edgesFrom(dark, centre, dx, dy);
    const pitch = ahead && finderPitch([-back[2], -back[1], -back[0], ...ahead], 0);
    if (!pitch) return false;
    centre.x += (dx * (ahead[0] - back[0])) / 2;
    centre.y += (dy * (ahead[0] - back[0])) / 2;
    pitches.push(pitch);
  }
  centre.pitch = Math.min(...pitches); // The shortest cut is the one most nearly square to the sides.
  return true;
}

function merge(finders, found) {
  const known = finders.find(({ x, y, pitch }) => Math.hypot(x - found.x, y - found.y) < 2 * pitch);
  if (!known) return void finders.push(found);
  known.hits++;
  for (const key of ["x", "y", "pitch"]) known[key] += (found[key] - known[key]) / known.hits;
}

// 0 for three like finders on a clockwise right angle with equal arms.
function shapeFault(corners) {
  const [corner, right, below] = corners;
  const [ax, ay, bx, by] = [right.x - corner.x, right.y - corner.y, below.x - corner.x, below.y - corner.y];
  const [a, b] = [Math.hypot(ax, ay), Math.hypot(bx, by)];
  const modules = (a + b) / 2 / corner.pitch;
  if (ax * by - ay * bx <= 0.6 * a * b || modules < 9 || modules > 80) return Infinity;
  const spread = (numbers) => Math.log(Math.max(...numbers) / Math.min(...numbers));
  const unlikeness = spread(corners.map(({ pitch }) => pitch)) + spread(corners.map(({ hits }) => hits)) / 5;
  return Math.abs(ax * bx + ay * by) / (a * b) + spread([a, b]) + unlikeness;
}
