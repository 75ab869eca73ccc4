// The problem form: from controls to a problem and back.

import { html } from "../ui/dom.js";
import { labelled, select } from "../ui/widgets.js";
import {
  choiceField,
  numberOrText,
  polynomialField,
  subsetField,
  textField,
  wordList,
} from "./fields.js";
import { OUTPUT_NAMES } from "./outputs.js";

/** @import { ErrorObject, Problem } from "../api/types.js" */
/** @import { Field } from "./fields.js" */

function writtenFields() {
  return [
    polynomialField({ pointer: "/objective", name: "Objective", placeholder: "x^2 + y^2" }),
    polynomialField({
      pointer: "/constraints",
      name: "Constraints",
      hint: "one on each line, with =, <= or >=",
      many: true,
    }),
    textField({ pointer: "/variables", name: "Variables", placeholder: "the names used" }),
  ];
}

function randomFields() {
  return [
    textField({ pointer: "/random/n", name: "Number of variables" }, numberOrText),
    textField({ pointer: "/random/degrees", name: "Degrees", hint: "objective first" }, wordList),
    textField({ pointer: "/random/seed", name: "Seed", placeholder: "1" }, numberOrText),
  ];
}

function commonFields() {
  return [
    textField({ pointer: "/field", name: "Field", placeholder: "Q, or a prime" }, numberOrText),
    textField({ pointer: "/label", name: "Label", placeholder: "for the job list" }),
  ];
}

/** @param {Record<string, number>} defaults The server's. */
function optionFields(defaults) {
  /** @type {(key: string, name: string) => Field} */
  const setting = (key, name) =>
    textField({ pointer: `/${key}`, name, placeholder: String(defaults[key]) }, numberOrText);
  return [
    polynomialField({ pointer: "/nonzero", name: "Nonzero", hint: "one on each line", many: true }),
    subsetField(
      { pointer: "/outputs", name: "Outputs", hint: "tick none for the usual ones" },
      Object.entries(OUTPUT_NAMES),
    ),
    choiceField({ pointer: "/singular_points", name: "Singular points" }, [
      ["include", "include"],
      ["exclude", "exclude"],
    ]),
    choiceField({ pointer: "/certify", name: "Certify" }, [
      ["false", "no"],
      ["true", "yes, prove it"],
    ]),
    textField({ pointer: "/digits", name: "Digits", placeholder: "20" }, numberOrText),
    choiceField({ pointer: "/algorithm", name: "Algorithm" }, [
      ["f4", "F4"],
      ["macaulay", "Macaulay matrix"],
    ]),
    setting("time_limit", "Time limit (s)"),
    setting("memory_limit", "Memory limit (MiB)"),
    setting("threads", "Threads"),
  ];
}

/** @param {Field[]} fields */
function problemOf(fields) {
  /** @type {Problem} */
  const problem = {};
  for (const { pointer, read } of fields) {
    const [, key, inner] = pointer.split("/");
    const value = read();
    if (value !== undefined) problem[key] = inner ? { ...problem[key], [inner]: value } : value;
  }
  return problem;
}

/** @param {Field[]} fields */
function fieldGrid(fields) {
  return html(
    "div",
    { class: "fields" },
    fields.map(({ element }) => element),
  );
}

export class ProblemForm {
  #written = writtenFields();
  #random = randomFields();
  #common = commonFields();
  #options;
  #fold;
  #source = select("Polynomials", [
    ["written", "typed"],
    ["random", "random"],
  ]);

  /** @param {Record<string, number>} defaults The server's. */
  constructor(defaults) {
    this.#options = optionFields(defaults);
    this.#fold = html("details", {}, html("summary", {}, "Options"), fieldGrid(this.#options));
    this.#source.addEventListener("input", () => this.#showSource());
    this.sourceControl = labelled("Polynomials", this.#source);
    const always = [...this.#written, ...this.#random, ...this.#common];
    this.element = html("div", {}, fieldGrid(always), this.#fold);
  }

  get #inUse() {
    const source = this.#source.value === "random" ? this.#random : this.#written;
    return [...source, ...this.#common, ...this.#options];
  }

  #showSource() {
    const inUse = this.#inUse;
    for (const field of [...this.#written, ...this.#random])
      field.element.hidden = !inUse.includes(field);
  }

  read() {
    return problemOf(this.#inUse);
  }

  /** @param {Problem} problem */
  write(problem) {
    for (const field of [...this.#written, ...this.#random, ...this.#common, ...this.#options]) {
      const [, key, inner] = field.pointer.split("/");
      field.write((inner ? problem[key]?.[inner] : problem[key]) ?? undefined);
    }
    this.#source.value = problem.random ? "random" : "written";
    this.#fold.open = this.#options.some((field) => field.read() !== undefined);
    this.#showSource();
  }

  /** @param {() => void} listener Called when the user edits what is to be solved. */
  onNewPolynomials(listener) {
    const parts = [...this.#written, ...this.#random].map(({ element }) => element);
    for (const part of [...parts, this.#source]) part.addEventListener("input", listener);
  }

  /** @param {string} label Cleared, if the form still has it. */
  dropLabel(label) {
    this.#common.find((field) => field.read() === label)?.write(undefined);
  }

  /**
   * Shows an error at its control, and clears any other.
   * @param {ErrorObject | null} error
   * @returns {boolean} Whether a control is at fault.
   */
  blame(error) {
    const place = `${error?.pointer}/`;
    const culprit = this.#inUse.find(({ pointer }) => place.startsWith(`${pointer}/`));
    for (const field of this.#inUse) field.blame(field === culprit ? error : null);
    if (culprit && this.#options.includes(culprit)) this.#fold.open = true;
    return culprit !== undefined;
  }
}
