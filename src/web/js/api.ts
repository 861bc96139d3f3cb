// The functions that scripts call, in a browser or in Node. `api.rs` is the other side.

import { call, type Settings } from "./call.js";

export { init, SubstepError } from "./call.js";
export type { Settings, WasmSource } from "./call.js";

/** Half open, in UTF-16 units. */
export type Range = [start: number, end: number];

export interface Step {
  rule: string;
  /** The term after the step. */
  term: string;
  /** In the term before the step. */
  redex: Range;
  result: Range;
  substituted: Range[];
}

export interface Outcome {
  kind: "value" | "stuck" | "exception" | "loop" | "limit";
  /** The last term. */
  term: string;
  steps: number;
  /** Why the run ended, unless it ended in a value. */
  message?: string;
  hints?: string[];
}

export interface Evaluation {
  version: 1;
  language: "simpl" | "lambda" | "core" | "ocaml";
  start: string;
  outcome: Outcome;
  /** What the program printed, if anything. */
  output?: string;
}

export interface Trace extends Evaluation {
  steps: Step[];
}

/** What a link shows, besides the settings of its run. */
export interface LinkOptions extends Settings {
  /** The address of the site. Without it the link is a bare fragment. */
  base?: string;
  step?: number;
  view?: "trace" | "big" | "compare" | "check";
  mode?: "watch" | "practice";
  theme?: "auto" | "light" | "dark";
  panels?: string | string[];
  readonly?: boolean;
  embed?: boolean;
  lambda?: boolean;
  church?: boolean;
  fold?: boolean;
  pairs?: boolean;
  abbreviate?: boolean;
  vs?: string;
  topic?: string;
  difficulty?: number;
  seed?: number;
}

/** Every small step, up to `maxSteps`: 10,000 unless given. */
export function trace(program: string, settings?: Settings): Trace {
  return call("trace", program, settings);
}

/** Only the end of the run, after up to `maxSteps`: 10,000,000 unless given. */
export function evaluate(program: string, settings?: Settings): Evaluation {
  return call("evaluate", program, settings);
}

/** A link that opens the program. */
export function link(program: string, options?: LinkOptions): string {
  return call("link", program, options);
}
