// How a function of the API reaches Rust: loading, options on the way in, errors on the way out.

import { compile, Instance, type WasmSource } from "./wasm.js";

export type { WasmSource };

export interface Settings {
  lang?: "auto" | "simpl" | "lambda" | "core" | "ocaml";
  strategy?: "value" | "name" | "normal" | "applicative" | "free";
  order?: "ltr" | "rtl";
  fresh?: "prime" | "stream" | "gensym";
  desugar?: boolean | "on" | "off";
  /** In a lambda term, each letter is a variable: `λxy.xy`. */
  letters?: boolean | "on" | "off";
  /** Which `let`s the book's inference makes polymorphic. */
  generalize?: "values" | "always" | "never";
  /** Whether `evaluate` and `derive` replace variables, or look them up. */
  model?: "substitution" | "environment";
  /** For the environment model. */
  scope?: "lexical" | "dynamic";
  /** The environment that the environment model starts from, such as `"{x:1}"`. */
  env?: string;
  recursion?: "named" | "rec";
  arms?: "skip" | "each";
  substitution?: "correct" | "ignore-shadowing" | "capture";
  /** For the `free` strategy: the redex that each step takes. */
  choices?: string | number[];
  /** Take only this top-level phrase, counting from 1, after the earlier ones have run. */
  phrase?: number;
  /** Take only this expression, after all the phrases have run. */
  evaluate?: string;
  maxSteps?: number;
  "max-steps"?: number;
}

/** What every function throws. A program that gets stuck or loops is a result, not an error. */
export class SubstepError extends Error {
  override readonly name = "SubstepError";
  /** `syntax`: the text is refused. `usage`: the call is wrong. `internal`: Substep is at fault. */
  readonly kind: "syntax" | "usage" | "internal";
  /** These five are set for `syntax`. The range counts UTF-16 units; line and column start at 1. */
  declare readonly title?: string;
  declare readonly hint?: string;
  declare readonly range?: [start: number, end: number];
  declare readonly line?: number;
  declare readonly column?: number;
  /** Other places that a `syntax` error points to, if it has any. */
  declare readonly places?: { range: [start: number, end: number]; note: string }[];
  /** Set if those places are in the expression of `evaluate`, and not in the program. */
  declare readonly in?: "evaluate";

  constructor(kind: SubstepError["kind"], message: string, options?: ErrorOptions) {
    super(message, options);
    this.kind = kind;
  }
}

interface Loaded {
  module: WebAssembly.Module;
  /** The API has an instance of its own, so that a fault in a call spares the page's steppers. */
  instance: Instance;
  /** Ready for after a trap, because Chrome refuses to start a large module synchronously. */
  spare?: Instance;
}

let loaded: Loaded | undefined;

function restart(loaded: Loaded): void {
  const { module, spare } = loaded;
  loaded.spare = undefined;
  Instance.start(module).then((next) => (loaded.spare = next), console.error);
  loaded.instance = spare ?? Instance.startNow(module);
}

/** Loads the WebAssembly, from beside the script unless told where. Calling it again is free. */
export async function init(wasm?: WasmSource): Promise<void> {
  if (loaded) return;
  const module = await compile(wasm);
  loaded = { module, spare: await Instance.start(module), instance: await Instance.start(module) };
}

export function call<Result>(name: string, text: string, options?: object | null): Result {
  if (!loaded) throw new SubstepError("usage", `Call "await init()" before ${name}().`);
  if (typeof text !== "string" || typeof (options ?? {}) !== "object") {
    throw new SubstepError("usage", `${name}() takes a string, then an object of options.`);
  }
  const given = Object.entries(options ?? {}).filter(([, value]) => (value ?? null) !== null);
  const names = given.map(([name]) => (name === "maxSteps" ? "max-steps" : name));
  const values = given.map(([name, value]) =>
    name === "choices" && Array.isArray(value) ? value.join(".") : String(value),
  );
  try {
    if (loaded.instance.trapped) restart(loaded);
    return loaded.instance.rust.call(name, text, names, values) as Result;
  } catch (cause) {
    if (typeof cause === "string") throw new SubstepError("usage", cause);
    if (cause instanceof Error) {
      throw new SubstepError("internal", `Substep failed in ${name}().`, { cause });
    }
    const { error } = cause as { error: { message: string } };
    throw Object.assign(new SubstepError("syntax", error.message), error);
  }
}
