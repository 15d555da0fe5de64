/**
 * A picture point known to lie `at` modules along the code's axis 0 (across) or 1 (down).
 * @typedef {{x: number, y: number, axis: number, at: number, weight: number}} Mark
 */
/** @typedef {(across: number, down: number) => {x: number, y: number}} Projection From modules to pixels. */

/**
 * Least squares on: across = (ax + by + c) / w and down = (dx + ey + f) / w, where w = gx + hy + 1.
 * @type {(marks: Mark[]) => {project: Projection, misfit: number}}
 */
export function fitPerspective(marks) {
  const origin = marks[0]; // On the code, so w cannot be 0 there.
  const equations = marks.map(({ axis, at, weight, ...point }) => {
    const [x, y] = [point.x - origin.x, point.y - origin.y];
    const numerator = axis === 0 ? [x, y, 1, 0, 0, 0] : [0, 0, 0, x, y, 1];
    return [...numerator, -at * x, -at * y, at].map((term) => term * weight);
  });
  const unknowns = leastSquares(equations, 8);
  const [a, b, c, d, e, f, g, h] = unknowns;
  const project = (across, down) => {
    const [p, q, r, s] = [a - across * g, b - across * h, d - down * g, e - down * h];
    const determinant = p * s - q * r;
    return {
      x: origin.x + ((across - c) * s - (down - f) * q) / determinant,
      y: origin.y + ((down - f) * p - (across - c) * r) / determinant,
    };
  };
  const residual = (row) => Math.abs(unknowns.reduce((sum, unknown, i) => sum + unknown * row[i], -row[8]));
  return { project, misfit: equations.reduce((sum, row) => sum + residual(row), 0) / marks.length };
}

// The normal equations are positive definite, so elimination needs no pivoting.
function leastSquares(equations, count) {
  const rows = Array.from({ length: count }, (_, i) =>
    equations[0].map((_, j) => equations.reduce((sum, terms) => sum + terms[i] * terms[j], 0)),
  );
  rows.forEach((pivot, i) => {
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; j <= count; j++) row[j] -= factor * pivot[j];
    }
  });
  return rows.map((row, i) => row[count] / row[i]);
}
