// Makes the release's WebAssembly as small as it can be once gzipped.

import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { promisify } from "node:util";
import { Module } from "./binary.mjs";
import { bySimilarity } from "./order.mjs";
import { silencePanics } from "./panics.mjs";

/** What Rust's wasm32 target uses. */
const FEATURES = [
  "bulk-memory",
  "multivalue",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
].map((feature) => `--enable-${feature}`);

const OPTIMISE = [
  "-Oz",
  // This rebuilds the control flow, which the next two rounds then make smaller than it was.
  "--flatten",
  "--rereloop",
  "-Oz",
  "-Oz",
  "--low-memory-unused",
  "--zero-filled-memory",
  // Each of these saves bytes by removing a repetition, which gzip would have saved more on.
  "--one-caller-inline-max-function-size=40",
  "--skip-pass=merge-similar-functions",
  "--skip-pass=local-cse",
  "--skip-pass=code-folding",
];

/** Changes the module in `file`, then runs wasm-opt on it. */
async function pass(file, change, flags) {
  const module = new Module(fs.readFileSync(file));
  change(module);
  fs.writeFileSync(file, module.write());
  const command = ["node_modules/binaryen/bin/wasm-opt", ...FEATURES, ...flags, file, "-o", file];
  await promisify(execFile)(process.execPath, command);
}

/** wasm-bindgen ends each import's name with a hash, which does not compress. */
function shortenImports(module, glue) {
  const [short, taken] = [new Map(), new Map()];
  module.renameImports((name) => {
    const stem = /^__wbg_(\w+)_[0-9a-f]{16}$/.exec(name)?.[1];
    if (!stem) return name;
    taken.set(stem, (taken.get(stem) ?? 0) + 1);
    short.set(name, stem + "$".repeat(taken.get(stem)));
    return short.get(name);
  });
  return glue.replace(/__wbg_\w+/g, (name) => short.get(name) ?? name);
}

/**
 * Rewrites the module in `file`. `glue` is wasm-bindgen's script for it, and the result its new one.
 * A function of up to `inlined` instructions replaces each call of it, which trades size for speed.
 */
export async function shrink(file, glue, inlined) {
  const prepare = (module) => {
    silencePanics(module);
    glue = shortenImports(module, glue);
  };
  // wasm-opt renumbers the calls, and takes the order from the names.
  const rank = ({ functions }) =>
    bySimilarity(functions).forEach((it, place) => (it.name = String(place).padStart(6, "0")));
  await pass(file, prepare, [...OPTIMISE, `--always-inline-max-function-size=${inlined}`]);
  await pass(file, rank, ["--reorder-functions-by-name"]);
  return glue;
}
