// The parts of the API's documents that the page reads. The OpenAPI document has them in full.

/** @typedef {number | string} BigInteger A string from 2^53 on. */
/** @typedef {Record<string, any>} Problem As it is sent, in any form that the server takes. */

/**
 * @typedef {object} ErrorObject
 * @property {number} status
 * @property {string} code
 * @property {string} title
 * @property {string} detail
 * @property {string} [pointer]
 * @property {number} [column]
 */

/**
 * @typedef {{op: "number", value: string}
 *   | {op: "variable", name: string}
 *   | {op: "root", index: number}
 *   | {op: "negate" | "invert" | "abs" | "add" | "multiply" | "power"}} Step
 */

/**
 * @typedef {object} Formula
 * @property {number} degree
 * @property {boolean} random
 * @property {"=" | "<=" | ">=" | "<" | ">" | "!=" | null} relation
 * @property {number} [index] Of the constraint that it is part of.
 * @property {Step[] | null} steps
 */

/**
 * @typedef {object} ParsedProblem
 * @property {string[]} variables
 * @property {number} characteristic
 * @property {Formula | null} objective
 * @property {Formula[]} constraints
 * @property {Formula[]} nonzero
 * @property {"solutions" | "objective" | "minimize" | "maximize" | "distance" | "likelihood"} goal
 * @property {string[]} parameters
 * @property {Formula[]} integers
 * @property {Formula[]} map
 * @property {Formula[]} data
 */

/**
 * @typedef {object} Prediction
 * @property {number} n
 * @property {number[]} degrees
 * @property {BigInteger | null} algebraic_degree
 * @property {number | null} degree_of_regularity
 * @property {BigInteger[] | null} hilbert_series
 * @property {{seconds: number, memory_bytes: number, result_bytes: number} | null} estimate
 * @property {string[]} notes
 */

/**
 * @typedef {object} Enclosure
 * @property {[string, string]} interval
 * @property {string} [exact]
 * @property {string} [closed_form]
 * @property {string} [minimal_polynomial]
 */

/** @typedef {{coordinates: Enclosure[], image?: Enclosure[], value: Enclosure, active: number[]}} Witness */

/**
 * @typedef {object} Verdict
 * @property {"attained" | "not_attained" | "unbounded" | "infeasible" | "enclosed"} status
 * @property {Enclosure | null} value
 * @property {string} lower
 * @property {string} upper
 * @property {Witness | null} point
 * @property {string} reason
 */

/**
 * @typedef {object} RealPoint
 * @property {Enclosure[]} coordinates
 * @property {Enclosure} value
 * @property {number} multiplicity
 * @property {string} type
 * @property {string | null} [local]
 * @property {Enclosure[]} [image]
 * @property {Enclosure[] | null} multipliers
 * @property {number[]} active
 */

/** @typedef {{re: Enclosure, im: Enclosure}} ComplexEnclosure */

/**
 * @typedef {object} ComplexPoint
 * @property {ComplexEnclosure[]} coordinates
 * @property {ComplexEnclosure} value
 * @property {number} multiplicity
 */

/** @typedef {{value: Enclosure, points: number[], global: true | null, reason: string}} Extreme */

/**
 * @typedef {object} Parametrization
 * @property {string} variable
 * @property {string} linear_form
 * @property {string} polynomial
 * @property {string} denominator
 * @property {string[]} numerators
 */

/**
 * @typedef {object} Observed
 * @property {boolean} generic
 * @property {BigInteger[]} hilbert_series
 * @property {number | null} degree_of_regularity
 * @property {number} primes
 * @property {Record<string, number>} seconds
 * @property {number} peak_memory_bytes
 */

/**
 * @typedef {object} Result
 * @property {string[]} variables
 * @property {"Q" | number} field
 * @property {Verdict} [infimum]
 * @property {Verdict} [supremum]
 * @property {{value: Enclosure, point: Witness}[]} [critical_values]
 * @property {string} [value_polynomial]
 * @property {number} [map_degree]
 * @property {number} [dimension] Absent, like `degree`, where no ideal was asked for.
 * @property {BigInteger} [degree]
 * @property {{with_multiplicity: number, distinct: number, real?: number} | null} [count]
 * @property {string[]} [lex_basis]
 * @property {string[]} [grevlex_basis]
 * @property {Parametrization} [parametrization]
 * @property {RealPoint[]} [real_points]
 * @property {ComplexPoint[]} [complex_points]
 * @property {object[]} [active_sets]
 * @property {Extreme | null} [lowest]
 * @property {Extreme | null} [highest]
 * @property {Prediction | null} prediction
 * @property {Observed} observed
 * @property {"proved" | "probable"} certainty
 * @property {string} certainty_reason
 * @property {Record<string, string>} omitted
 * @property {string[]} notes
 */

/**
 * @typedef {object} Progress
 * @property {string} phase
 * @property {number | null} queue_position
 * @property {number | null} degree
 * @property {number | null} predicted_degree
 * @property {number | null} primes
 * @property {number | null} threads
 * @property {number | null} fraction
 * @property {number | null} seconds_elapsed
 * @property {number | null} seconds_left
 * @property {string | null} reason
 * @property {string | null} lower
 * @property {string | null} upper
 */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} state
 * @property {string | null} label
 * @property {string | null} statement
 * @property {string | null} outcome
 * @property {string} owner
 * @property {string} created_at
 * @property {string | null} started_at
 * @property {string | null} ended_at
 * @property {boolean} shared
 * @property {Prediction | null} prediction
 * @property {Progress | null} progress
 * @property {ErrorObject | null} error
 * @property {number | null} result_bytes
 */

/**
 * @typedef {object} Server
 * @property {"open" | "token"} authentication
 * @property {{name: string, admin: boolean}} user
 * @property {Record<string, number>} defaults
 */

export {};
