// Marching squares: the curve where a sampled function meets a level, and the region above it.

/** @import { PlaneFunction } from "../math/evaluate.js" */
/** @import { Range } from "./frame.js" */

/**
 * @typedef {object} Grid
 * @property {Float64Array} values Row by row, from the top left.
 * @property {number} cells Along one side.
 * @property {number} cellSize In the units of the paths.
 */

/** @typedef {{column: number, row: number, crossing: boolean}} Vertex */

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/**
 * @param {PlaneFunction} evaluate
 * @param {{x: Range, y: Range}} view
 * @param {{cells: number, size: number}} square
 * @returns {Grid}
 */
export function sampleGrid(evaluate, { x, y }, { cells, size }) {
  const values = new Float64Array((cells + 1) ** 2);
  for (let row = 0, at = 0; row <= cells; row++)
    for (let column = 0; column <= cells; column++)
      values[at++] = evaluate(
        x[0] + ((x[1] - x[0]) * column) / cells,
        y[1] - ((y[1] - y[0]) * row) / cells,
      );
  return { values, cells, cellSize: size / cells };
}

/**
 * How many of a cell's four corners reach the level.
 * @param {Grid} grid
 * @param {number} level
 * @param {number} column
 * @param {number} row
 */
function cornersAbove({ values, cells }, level, column, row) {
  const top = row * (cells + 1) + column;
  const bottom = top + cells + 1;
  return (
    Number(values[top] >= level) +
    Number(values[top + 1] >= level) +
    Number(values[bottom] >= level) +
    Number(values[bottom + 1] >= level)
  );
}

/**
 * The part of a cell that reaches the level, clockwise.
 * @param {Grid} grid
 * @param {number} level
 * @param {number} column
 * @param {number} row
 * @returns {Vertex[]}
 */
function cellPolygon({ values, cells }, level, column, row) {
  const heights = CORNERS.map(([i, j]) => values[(row + j) * (cells + 1) + column + i] - level);
  if (!heights.every(Number.isFinite)) return [];
  return CORNERS.flatMap(([i, j], corner) => {
    const next = (corner + 1) % 4;
    const [here, there] = [heights[corner], heights[next]];
    const vertices = here >= 0 ? [{ column: column + i, row: row + j, crossing: false }] : [];
    if (here >= 0 === there >= 0) return vertices;
    const share = here / (here - there);
    const [di, dj] = [CORNERS[next][0] - i, CORNERS[next][1] - j];
    const crossing = { column: column + i + share * di, row: row + j + share * dj, crossing: true };
    return [...vertices, crossing];
  });
}

/**
 * @param {Grid} grid
 * @param {{column: number, row: number}[]} vertices
 */
function polyline({ cellSize }, vertices) {
  const scaled = (/** @type {number} */ index) => (index * cellSize).toFixed(2);
  return `M${vertices.map(({ column, row }) => `${scaled(column)} ${scaled(row)}`).join("L")}`;
}

/**
 * @param {Grid} grid
 * @param {number} level
 * @returns {string} An SVG path.
 */
export function levelCurve(grid, level) {
  let path = "";
  for (let row = 0; row < grid.cells; row++)
    for (let column = 0; column < grid.cells; column++) {
      if (cornersAbove(grid, level, column, row) % 4 === 0) continue;
      const polygon = cellPolygon(grid, level, column, row);
      polygon.forEach((from, index) => {
        const to = polygon[(index + 1) % polygon.length];
        if (from.crossing && to.crossing) path += polyline(grid, [from, to]);
      });
    }
  return path;
}

/**
 * @param {Grid} grid
 * @returns {string} An SVG path around the part where the function is not negative.
 */
export function nonnegativeRegion(grid) {
  let path = "";
  for (let row = 0; row < grid.cells; row++)
    for (let column = 0; column < grid.cells; column++) {
      const start = column;
      while (column < grid.cells && cornersAbove(grid, 0, column, row) === 4) column++;
      const run = CORNERS.map(([i, j]) => ({ column: i ? column : start, row: row + j }));
      if (column > start) path += `${polyline(grid, run)}Z`;
      if (column === grid.cells || cornersAbove(grid, 0, column, row) === 0) continue;
      const polygon = cellPolygon(grid, 0, column, row);
      if (polygon.length > 0) path += `${polyline(grid, polygon)}Z`;
    }
  return path;
}
