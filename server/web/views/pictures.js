// Chooses the pictures of a result.

import { graphFigure } from "../charts/graph.js";
import { placeable } from "../charts/markers.js";
import { planeFigure } from "../charts/plane.js";
import { projectionFigure, toDouble, valueFigure } from "../charts/scatter.js";
import { planeProblem } from "../math/evaluate.js";
import { verdictsOf } from "./verdict.js";

/** @import { ParsedProblem, Result, Witness } from "../api/types.js" */

/**
 * In one variable the value is the second coordinate.
 * @param {Witness} point
 */
function placeOf({ coordinates: [x, y], value }) {
  return { x: toDouble(x), y: toDouble(y ?? value) };
}

/**
 * The critical points, and a ring at each verdict's point and around each proved optimum.
 * @param {Result} result
 * @param {boolean} hasObjective
 */
function marksOf(result, hasObjective) {
  const points = result.real_points ?? [];
  const proved = [result.lowest, result.highest].flatMap((end) =>
    hasObjective && end?.global ? end.points : [],
  );
  const witnesses = verdictsOf(result).flatMap(([, { status, point }]) =>
    point ? [{ type: status === "attained" ? "optimum" : "best", ...placeOf(point) }] : [],
  );
  return {
    points: placeable(
      points.map((point, index) => ({ index, type: point.type, ...placeOf(point) })),
    ),
    rings: placeable([
      ...witnesses,
      ...proved.map((index) => ({ type: "optimum", ...placeOf(points[index]) })),
    ]),
  };
}

/**
 * @param {Result} result
 * @param {ParsedProblem} parsed
 */
export function pictures(result, parsed) {
  const plane = planeProblem(parsed);
  if (plane) {
    const { points, rings } = marksOf(result, plane.hasObjective);
    if (plane.names.length === 2) return [planeFigure(plane, [...points, ...rings])];
    return plane.hasObjective ? [graphFigure(plane, [...points, ...rings])] : [];
  }
  const { real_points: points, variables } = result;
  if (!points || points.length < 2) return [];
  return [
    valueFigure(points),
    ...(variables.length > 1 ? [projectionFigure(points, variables)] : []),
  ];
}
