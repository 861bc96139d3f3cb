// The functions for substitution, derivations and comparison. `embedding/api/views.rs` is the other side.

import type { Evaluation, Outcome } from "./api.js";
import { call, type Settings } from "./call.js";

export interface Unfolding {
  version: 1;
  language: Evaluation["language"];
  start: string;
  lines: { case: string; term: string; conditions: string[] }[];
  result: string;
}

export interface Judgement {
  term: string;
  verdict: "value" | "exception" | "no-rule" | "failed" | "unknown";
  value?: string;
  rule?: string;
  /** Indices into `judgements`. */
  premises: number[];
  conditions: string[];
  /** The first and last lines of the trace that it covers. */
  lines: [first: number, last: number];
  /** Whether premises are left out. */
  folded?: true;
}

export interface Derivation extends Evaluation {
  /** The conclusion first. */
  judgements: Judgement[];
}

/** `<env, term> ==> value` */
export interface EnvironmentJudgement extends Omit<Judgement, "lines"> {
  env: string;
  /** Under lexical scope, `term` with `env` substituted in. */
  substituted?: string;
  /** The steps of the diagram that enter and finish it. */
  steps: [first: number, last: number];
}

export interface EnvironmentDerivation extends Evaluation {
  scope: "lexical" | "dynamic";
  /** The conclusion first. */
  judgements: EnvironmentJudgement[];
  /** What the letters of long environments stand for. */
  key: string[];
}

export interface StepDerivation {
  version: 1;
  /** The axiom first. A term that is stuck has no `to`. */
  inferences: { rule: string; from: string; to?: string }[];
  /** How many outer context rules are left out. */
  hidden: number;
}

export interface ComparedRun {
  title: string;
  /** Whether it uses one of the wrong substitutions. */
  wrong: boolean;
  /** Its term at the line where the runs part. */
  term?: string;
  outcome: Outcome;
  output?: string;
}

export interface Comparison {
  version: 1;
  runs: [ComparedRun, ComparedRun];
  /** The first line that differs, or that only one run has. */
  parts?: number;
  message: string;
}

export interface Rules {
  version: 1;
  language: Evaluation["language"];
  rules: { name: string; premises: string[]; conclusions: string[]; sentence: string }[];
}

export interface RenderOptions extends Settings {
  /** `svg` is the syntax tree for `trace`, and the proof tree for `derive`, `type` and `infer`. */
  format?: "text" | "markdown" | "latex" | "svg";
  step?: number;
  vs?: string;
  /** The step of the environment model that `diagram` draws. */
  "env-step"?: number;
  /** Write a derivation as a proof tree. */
  proof?: boolean;
  /** Add the work of `generalize` and `instantiate` to an inference. */
  opened?: boolean;
  lambda?: boolean;
  church?: boolean;
  fold?: boolean;
  pairs?: boolean;
  /** Give each line of a trace its type. */
  types?: boolean;
  abbreviate?: boolean;
}

/** Unfolds the program's `e{v/x}`, or else what step number `step` substitutes. */
export function subst(program: string, options?: Settings & { step?: number }): Unfolding {
  return call("subst", program, options);
}

/** The derivation of step number `step`: 1 unless given. */
export function why(program: string, options?: Settings & { step?: number }): StepDerivation {
  return call("why", program, options);
}

/** The big-step derivation, for up to `maxSteps` small steps: 10,000 unless given. */
export function derive(
  program: string,
  settings: Settings & { model: "environment" },
): EnvironmentDerivation;
export function derive(program: string, settings?: Settings): Derivation;
export function derive(program: string, settings?: Settings): Derivation | EnvironmentDerivation {
  return call("derive", program, settings);
}

/** What `evaluate` gives, but by `==>`. */
export function evaluateBig(program: string, settings?: Settings): Evaluation {
  return call("evaluateBig", program, settings);
}

/** Two runs. `vs` says how the second differs, such as `"strategy:name"`. */
export function compare(program: string, options?: Settings & { vs?: string }): Comparison {
  return call("compare", program, options);
}

/** The rules of a language: Core OCaml unless given. */
export function rules(relation: "-->" | "==>", settings?: Settings): Rules {
  return call("rules", relation, settings);
}

/** A view as the text of a file. */
export function render(
  view: "trace" | "subst" | "why" | "derive" | "diagram" | "compare" | "type" | "infer" | "unify",
  program: string,
  options?: RenderOptions,
): string {
  return call(view, program, { ...options, format: options?.format ?? "text" });
}
