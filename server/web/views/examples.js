// The problems that the form offers. Each label names its example.

/** @import { Problem } from "../api/types.js" */

/** @type {Problem[]} */
export const EXAMPLES = [
  {
    label: "Distance from a point to an ellipse",
    objective: "(x - 1/2)^2 + (y - 1/4)^2",
    constraints: ["x^2 + 4y^2 = 4"],
  },
  {
    label: "A quotient on a region",
    maximize: "x*y/(1 + x^2)",
    constraints: ["0 <= y <= 2", "x^2 + y^2 <= 4"],
  },
  {
    label: "An infimum that is not attained",
    minimize: "(x*y - 1)^2 + y^2",
  },
  {
    label: "A root and a kink",
    minimize: "|x - 2| - sqrt(x) + x^2/8",
    constraints: ["x <= 5"],
  },
  {
    label: "A fence along a wall, in words",
    text: "maximize x*y  # the area\nsubject to\n  2x + y = 12\n  x, y >= 0\n",
  },
  {
    label: "Distance to a trefoil curve",
    objective: "(x - 1/4)^2 + (y - 1/3)^2",
    constraints: ["(x^2 + y^2)^2 = x^3 - 3x*y^2 + 1/50"],
  },
  {
    label: "A cardioid, with its cusp",
    objective: "(x + 3/2)^2 + (y - 1/2)^2",
    constraints: ["(x^2 + y^2 + x)^2 = x^2 + y^2"],
  },
  {
    label: "Himmelblau's function",
    objective: "(x^2 + y - 11)^2 + (x + y^2 - 7)^2",
  },
  {
    label: "A cubic on a region",
    objective: "x^3 - 3x + y^2 + x*y",
    constraints: ["x^2 + y^2 <= 4", "x + y >= -1"],
  },
  {
    label: "Eigenvectors of a symmetric tensor",
    objective: "x^3 + 2y^3 + 3z^3 + x*y*z",
    constraints: ["x^2 + y^2 + z^2 = 1"],
  },
  {
    label: "Likelihood of the Hardy–Weinberg model",
    likelihood: [31, 50, 19],
    map: ["t^2", "2t(1 - t)", "(1 - t)^2"],
  },
  {
    label: "Random cubics over GF(65521)",
    random: { n: 6, degrees: [3, 3, 3], seed: 1 },
    field: 65521,
  },
];
