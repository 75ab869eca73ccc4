// The problem form: from controls to a problem and back.

import { TEXT_SETTINGS } from "../api/draft.js";
import { html } from "../ui/dom.js";
import { labelled, select } from "../ui/widgets.js";
import {
  choiceField,
  documentField,
  numberOrText,
  polynomialField,
  subsetField,
  textField,
  wordList,
} from "./fields.js";
import { OUTPUT_NAMES } from "./outputs.js";

/** @import { ErrorObject, Problem } from "../api/types.js" */
/** @import { Field } from "./fields.js" */

/** @type {[key: string, name: string][]} */
const GOALS = [
  ["objective", "critical points"],
  ["minimize", "minimum"],
  ["maximize", "maximum"],
  ["distance", "nearest point"],
  ["likelihood", "maximum likelihood"],
];
const MODELS = ["distance", "likelihood"];

/** @type {Record<string, string>} */
const SYNONYMS = {
  min: "minimize",
  minimise: "minimize",
  max: "maximize",
  maximise: "maximize",
  subject_to: "constraints",
};

/** @param {string} text */
function dataList(text) {
  return text.toLowerCase() === "generic" ? "generic" : wordList(text);
}

/** The goal's key takes the place of `objective` or `data`. */
function writtenFields() {
  return [
    polynomialField({ pointer: "/objective", name: "Objective", placeholder: "x^2 + y^2" }),
    textField({ pointer: "/data", name: "Data", placeholder: "generic, or 1, 2, 3" }, dataList),
    polynomialField({
      pointer: "/map",
      name: "Map",
      hint: "if the model is an image: one coordinate on each line",
      many: true,
    }),
    polynomialField({
      pointer: "/constraints",
      name: "Constraints",
      hint: "one on each line, such as 0 <= x < 1",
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
    textField({ pointer: "/parameters", name: "Parameters", placeholder: "none" }),
    textField({ pointer: "/gap", name: "Gap", placeholder: "0: exact" }, numberOrText),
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

/** @param {Field} field */
function keyOf({ pointer }) {
  return pointer.split("/")[1];
}

/**
 * @param {Problem} problem
 * @param {Record<string, string>} names
 */
function renamed(problem, names) {
  const entries = Object.entries(problem).filter(([, value]) => value !== null);
  return Object.fromEntries(entries.map(([key, value]) => [names[key] ?? key, value]));
}

/** @param {string} goal */
function holderOf(goal) {
  return MODELS.includes(goal) ? "data" : "objective";
}

export class ProblemForm {
  #written = writtenFields();
  #random = randomFields();
  #text = documentField({
    pointer: "/text",
    name: "Problem",
    hint: "in words, as JSON, or a model file",
    placeholder: "minimize x*y\nsubject to\n  x^2 + y^2 <= 2",
  });
  #common = commonFields();
  #options;
  #all;
  #fold;
  #goal = select("Find", GOALS);
  #goalControl = labelled("Find", this.#goal);
  #source = select("Input", [
    ["written", "fields"],
    ["text", "text or file"],
    ["random", "random"],
  ]);

  /** @param {Record<string, number>} defaults The server's. */
  constructor(defaults) {
    this.#options = optionFields(defaults);
    this.#fold = html("details", {}, html("summary", {}, "Options"), fieldGrid(this.#options));
    for (const menu of [this.#source, this.#goal])
      menu.addEventListener("input", () => this.#showSource());
    this.sourceControl = labelled("Input", this.#source);
    const always = [...this.#written, ...this.#random, this.#text, ...this.#common];
    this.#all = [...always, ...this.#options];
    this.element = html("div", {}, this.#goalControl, fieldGrid(always), this.#fold);
  }

  get #inUse() {
    const settings = [...this.#common, ...this.#options];
    if (this.#source.value === "text")
      return [this.#text, ...settings.filter((field) => TEXT_SETTINGS.includes(keyOf(field)))];
    if (this.#source.value === "random") return [...this.#random, ...settings];
    const unused = MODELS.includes(this.#goal.value) ? ["objective"] : ["data", "map"];
    return [...this.#written.filter((field) => !unused.includes(keyOf(field))), ...settings];
  }

  #showSource() {
    const inUse = this.#inUse;
    for (const field of this.#all) field.element.hidden = !inUse.includes(field);
    this.#goalControl.hidden = this.#source.value !== "written";
  }

  /** @returns {Problem} With `text` in place of most keys, if that is the input. */
  read() {
    const goal = this.#goal.value;
    const problem = problemOf(this.#inUse);
    if (this.#source.value === "written" && goal !== "objective")
      problem[holderOf(goal)] ??= MODELS.includes(goal) ? "generic" : "";
    return renamed(problem, { [holderOf(goal)]: goal });
  }

  /**
   * Whether the fields can hold all of it. A string of several lines would become several strings.
   * @param {Problem} problem
   */
  #holds(problem) {
    const keys = this.#all.map(keyOf);
    const lines = [problem.constraints, problem.nonzero, problem.map].flat();
    return (
      Object.keys(problem).every((key) => keys.includes(key)) &&
      !lines.some((line) => /[\r\n]/.test(line))
    );
  }

  /** @param {Problem} draft */
  write(draft) {
    const plain = renamed(draft, SYNONYMS);
    const [goal] = GOALS.find(([key]) => key in plain) ?? GOALS[0];
    let problem = renamed(plain, { [goal]: holderOf(goal) });
    if (!this.#holds(problem)) problem = { text: JSON.stringify(draft, null, 2) };
    for (const field of this.#all) {
      const [, key, inner] = field.pointer.split("/");
      field.write((inner ? problem[key]?.[inner] : problem[key]) ?? undefined);
    }
    this.#goal.value = goal;
    this.#source.value = "text" in problem ? "text" : problem.random ? "random" : "written";
    this.#fold.open = this.#options.some((field) => field.read() !== undefined);
    this.#showSource();
  }

  /** @param {() => void} listener Called when the user edits what is to be solved. */
  onNewPolynomials(listener) {
    const parts = [...this.#written, ...this.#random, this.#text].map(({ element }) => element);
    for (const part of [...parts, this.#source, this.#goal])
      part.addEventListener("input", listener);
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
    const goal = this.#goal.value;
    const located = error && {
      ...error,
      pointer: error.pointer?.replace(`/${goal}`, `/${holderOf(goal)}`),
    };
    const place = `${located?.pointer}/`;
    const isOfText = this.#source.value === "text" && [400, 413, 422].includes(error?.status ?? 0);
    const culprit =
      this.#inUse.find(({ pointer }) => place.startsWith(`${pointer}/`)) ??
      (isOfText ? this.#text : undefined);
    for (const field of this.#all) field.blame(field === culprit ? located : null);
    if (culprit && this.#options.includes(culprit)) this.#fold.open = true;
    return culprit !== undefined;
  }
}
