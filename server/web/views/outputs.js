// What the page calls each output of a problem.

/** @type {Record<string, string>} */
export const OUTPUT_NAMES = {
  count: "Count",
  real_points: "Real points",
  complex_points: "Complex points",
  parametrization: "Parametrization",
  lex_basis: "Lex basis",
  grevlex_basis: "Grevlex basis",
};
