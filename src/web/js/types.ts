// The functions for types. `embedding/api/types.rs` is the other side.

import type { Range } from "./api.js";
import { call, type Settings } from "./call.js";

export interface TypeProblem {
  /** Counted from 1, as are `line` and `column`. */
  phrase: number;
  /** Code stands between backquotes. */
  message: string;
  hint?: string;
  range: Range;
  line: number;
  column: number;
  /** Where each type came from. The first is the problem's own place. */
  places: { range: Range; note: string }[];
}

export interface Types {
  version: 1;
  verdict: "typed" | "ill-typed" | "unchecked";
  /** Why it is unchecked. */
  reason?: string;
  /** Each top-level name, or `-` for an expression, with its type after that phrase. */
  items: { phrase: number; name: string; type: string; range: Range }[];
  errors: TypeProblem[];
  warnings: TypeProblem[];
  /** With `derive`: the lines of the derivation of `env |- e : t`. */
  derivation?: string[];
}

export interface Unification {
  version: 1;
  /** Such as `'a = int`, in order. */
  constraints: string[];
  /** For each constraint, where it came from in the text. */
  origins: (Range | null)[];
  /** The lines of `unify(C) = …`. */
  unification: string[];
  /** Such as `{int / 'a}`, in order. It is missing if there is an `error`. */
  solution?: string[];
  /** Why there is no solution, and the place that is to blame. */
  error?: {
    title: string;
    message: string;
    hint?: string;
    range: Range;
    line: number;
    column: number;
    in?: "evaluate";
  };
  /** The error is a limit, so there may be a solution all the same. */
  limit?: true;
}

export interface Inference extends Unification {
  /** The type before solving. It is missing if the derivation stopped short. */
  type?: string;
  /** The type with the solution applied. */
  solved?: string;
  /** The lines of the derivation of `env |- e : t -| C`. */
  derivation: string[];
}

/** What OCaml would say about the program's types. A type error is a result, not an exception. */
export function type(program: string, options?: Settings & { derive?: boolean }): Types {
  return call("type", program, options);
}

/** The book's inference. It throws on a construct that the book's rules do not cover. */
export function infer(program: string, settings?: Settings): Inference {
  return call("infer", program, settings);
}

/** Unifies constraints such as `'a = int, 'b = 'a -> 'a`. */
export function unify(constraints: string): Unification {
  return call("unify", constraints);
}
