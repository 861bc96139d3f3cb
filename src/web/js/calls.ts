// The tree of calls as a function. `embedding/api/mod.rs` is the other side.

import type { Evaluation, Range } from "./api.js";
import { call, type Settings } from "./call.js";

export interface Call {
  /** 0 for a call that is inside no other. */
  depth: number;
  /** The function and its arguments. */
  call: string;
  /** Its name, unless it is anonymous. */
  function?: string;
  kind: "value" | "exception" | "stuck" | "loop" | "unfinished";
  /** The value, or `raise` and the exception. */
  result: string | null;
  exception?: string;
  /** The line of the trace that makes the call, and the line that has its result. */
  lines: [first: number, last: number];
  /** Where the call is in the source text, unless a library function made it. */
  origin?: Range;
  /** Parts of a large term are left out, as `…`. */
  folded?: true;
}

export interface Calls extends Evaluation {
  /** In the order that they are made, so each comes after its caller. */
  calls: Call[];
  /** Later calls are left out, because the list reached a limit. */
  truncated?: true;
}

export interface CallsOptions extends Settings {
  /** List only the calls of the function of this name. */
  function?: string;
  /** List only this many levels of calls. */
  levels?: number;
}

/** The calls of the program's own functions, in up to `maxSteps` steps: 10,000 unless given. */
export function calls(program: string, options?: CallsOptions): Calls {
  return call("calls", program, options);
}
