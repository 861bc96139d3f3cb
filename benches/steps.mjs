// Steps a second on Fibonacci: the shipped WebAssembly and js-slang's stepper, in this process.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { count, median } from "./figures.mjs";

const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2));

/** Each stepper takes `n`, and gives its number of steps and its result. */
async function substep() {
  const { init, evaluate } = await import("../dist/substep.js");
  await init();
  return (n) => {
    const source = `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`;
    const { outcome } = evaluate(source);
    return [outcome.steps, Number(outcome.term)];
  };
}

function jsSlang() {
  const cwd = import.meta.dirname;
  if (!existsSync(`${cwd}/node_modules/js-slang`)) {
    console.error("Installing js-slang in benches/node_modules");
    const flags = ["--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund"];
    execFileSync("npm", ["install", ...flags], { cwd, stdio: ["ignore", 2, 2] });
  }
  const require = createRequire(import.meta.url);
  const { createContext } = require("js-slang");
  const { parse } = require("js-slang/dist/parser/parser");
  const { getSteps } = require("js-slang/dist/stepper/steppers");
  return (n) => {
    const source = `function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); } fib(${n});`;
    const context = createContext(2);
    const frames = getSteps(parse(source, context), context, { stepLimit: 1e6 });
    // It gives two frames for each reduction.
    return [frames.length / 2, frames.at(-1).ast.body[0].expression.value];
  };
}

/** Steps a second over 300 ms of whole runs, parsing included. */
function rate(stepper, n) {
  const [start, expected] = [performance.now(), fib(n)];
  let total = 0;
  do {
    const [taken, result] = stepper(n);
    assert.equal(result, expected);
    total += taken;
  } while (performance.now() - start < 300);
  return (1000 * total) / (performance.now() - start);
}

export async function steps() {
  const [ours, theirs] = [await substep(), jsSlang()];
  const round = () => [rate(theirs, 12), rate(ours, 12), rate(ours, 25)];
  const rounds = Array.from({ length: 9 }, round).slice(2);
  const [peer, small, large] = [0, 1, 2].map((i) => median(rounds.map((rates) => rates[i])));
  const row = (work, speed) => ({
    work,
    ours: count(speed),
    beside: `js-slang on fib 12: ${count(peer)}`,
    ratio: speed / peer,
    target: "at least 100×",
    met: speed >= 100 * peer,
  });
  return [row("Steps a second, fib 12", small), row("Steps a second, fib 25", large)];
}
