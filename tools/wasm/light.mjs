// Compiles the light build, as Trunk has just compiled the full one. Trunk can make only one build
// of a binary, since two would write the same file at the same time.

import { execFile } from "node:child_process";
import { promisify } from "node:util";

async function run(command, ...values) {
  const running = promisify(execFile)(command, values, { maxBuffer: Infinity });
  running.child.stderr.pipe(process.stderr);
  return (await running).stdout;
}

/** Writes `light.js` and `light_bg.wasm` in `folder`. */
export async function buildLight(folder, release) {
  const messages = await run(
    "cargo",
    "build",
    "--bin=substep",
    "--no-default-features",
    "--target=wasm32-unknown-unknown",
    `--profile=${release ? "wasm" : "dev"}`,
    "--message-format=json-render-diagnostics",
  );
  const artifacts = messages.trim().split("\n");
  const { executable } = artifacts.map((line) => JSON.parse(line)).findLast((it) => it.executable);
  const flags = ["--target=web", "--no-typescript", "--out-name=light", `--out-dir=${folder}`];
  await run("wasm-bindgen", ...flags, executable);
}
