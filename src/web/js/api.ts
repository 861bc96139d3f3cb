// The functions that scripts call, in a browser or in Node. `embedding/api/mod.rs` is the other side.

import { call, type Settings } from "./call.js";

export { init, SubstepError } from "./call.js";
export type { Settings, WasmSource } from "./call.js";
export * from "./calls.js";
export * from "./types.js";
export * from "./views.js";

/** Half open, in UTF-16 units. */
export type Range = [start: number, end: number];

export interface Step {
  rule: string;
  /** The term after the step. */
  term: string;
  /** With `types`, the type of `term`, if it has one. */
  type?: string;
  /** In the term before the step. */
  redex: Range;
  result: Range;
  substituted: Range[];
  renamed?: Range[];
  /** The code that the redex came from, in the program. */
  origin?: Range;
  /** What this step printed. */
  output?: string;
  /** With `fresh: "stream"`, the next fresh name. */
  supply?: string;
  /** Parts of a very large term are left out, as `…`. */
  folded?: true;
}

export interface Outcome {
  kind: "value" | "stuck" | "exception" | "loop" | "limit";
  /** The last term. */
  term: string;
  steps: number;
  /** Why the run ended, unless it ended in a value. */
  message?: string;
  hints?: string[];
  /** The subterm at fault, in `term`. */
  stuck?: Range;
  exception?: string;
  /** In a loop, the step that the last one repeats. */
  repeats?: number;
  folded?: true;
}

export interface Evaluation {
  version: 1;
  language: "simpl" | "lambda" | "core" | "ocaml";
  /** The program as written, if the run starts from a rewriting of it. */
  written?: string;
  start: string;
  outcome: Outcome;
  /** What the program printed, if anything. */
  output?: string;
  /** With `phrase` or `evaluate`: the earlier phrases that failed. */
  skipped?: Phrase[];
}

export interface Trace extends Evaluation {
  /** With `types`, the type of `start`, if it has one. */
  type?: string;
  steps: Step[];
}

/** What a link shows, besides the settings of its run. */
export interface LinkOptions extends Settings {
  /** The address of the site. Without it the link is a bare fragment. */
  base?: string;
  step?: number;
  view?: "trace" | "calls" | "big" | "environment" | "types" | "compare" | "check";
  mode?: "watch" | "practice";
  theme?: "auto" | "light" | "dark";
  panels?: string | string[];
  readonly?: boolean;
  guess?: boolean;
  present?: boolean;
  "present-tree"?: boolean;
  embed?: boolean;
  lambda?: boolean;
  church?: boolean;
  fold?: boolean;
  pairs?: boolean;
  abbreviate?: boolean;
  whole?: boolean;
  types?: boolean;
  unfold?: boolean;
  proof?: boolean;
  "hide-axioms"?: boolean;
  derive?: boolean;
  "type-step"?: number;
  "env-step"?: number;
  both?: boolean;
  vs?: string;
  topic?: string;
  difficulty?: number;
  seed?: number;
}

/** Every small step, up to `maxSteps`: 10,000 unless given. */
export function trace(program: string, settings?: Settings & { types?: boolean }): Trace {
  return call("trace", program, settings);
}

/** Only the end of the run, after up to `maxSteps`: 10,000,000 unless given. */
export function evaluate(program: string, settings?: Settings): Evaluation {
  return call("evaluate", program, settings);
}

/** One top-level phrase's answer. */
export interface Phrase {
  /** Counted from 1. */
  phrase: number;
  /** These two are missing for the expression of `evaluate`. */
  line?: number;
  range?: Range;
  kind: Outcome["kind"] | "definition";
  /** Set for a test that came to its verdict. */
  test?: "passed" | "failed";
  /** The value, or else the last term. */
  term?: string;
  names?: { name: string; value: string }[];
  output?: string;
  /** The values of an `a = b` that was false, and the places in each where they differ. */
  left?: string;
  right?: string;
  differences?: { left: Range[]; right: Range[] };
  exception?: string;
  /** Why it has no value. */
  message?: string;
  hints?: string[];
  /** The code that raised or got stuck, in the program. */
  origin?: Range;
  steps?: number;
}

export interface Results {
  version: 1;
  language: Evaluation["language"];
  /** Every phrase, or only what `phrase` or `evaluate` chooses. */
  phrases: Phrase[];
  /** The phrases before the chosen one that failed. */
  skipped?: Phrase[];
}

/** Each phrase's answer, as the toplevel would give it. `maxSteps` is for each phrase. */
export function run(program: string, settings?: Settings): Results {
  return call("run", program, settings);
}

export type Mistake =
  | "skipped-steps"
  | "wrong-order"
  | "ignored-shadowing"
  | "captured-variable"
  | "missed-occurrence"
  | "substituted-too-early"
  | "reduced-under-fun"
  | "wrong-store"
  | "wrong-branch"
  | "wrong-arithmetic"
  | "substitution-as-step"
  | "unfinished"
  | "other";

export interface Verdict {
  version: 1;
  correct: boolean;
  /** The first wrong line of the text, counted from 1. */
  line?: number;
  mistake?: Mistake;
  /** Code stands between backquotes. */
  message: string;
  /** The term that belongs on that line, if any does. */
  expected?: string;
  /** The line could not be judged within the limits. It may be right. */
  limit?: true;
  /** Other settings, under which the whole trace would be right: `{ strategy: "normal" }`. */
  settings?: Settings;
}

/** Judges a written trace. With `start`, it must be a trace of that program. */
export function check(written: string, settings?: Settings & { start?: string }): Verdict {
  return call("check", written, settings);
}

export type Topic =
  | "operators"
  | "if"
  | "shadowing"
  | "functions"
  | "capture"
  | "pairs"
  | "recursion"
  | "scope"
  | "closures"
  | "aliasing"
  | "types"
  | "constraints"
  | "unify";

/** A generated program. The same topic, difficulty and seed always give the same one. */
export function exercise(
  topic: Topic,
  options?: { difficulty?: 1 | 2 | 3; seed?: number },
): string {
  return call("exercise", topic, options);
}

/** A link that opens the program. */
export function link(program: string, options?: LinkOptions): string {
  return call("link", program, options);
}
