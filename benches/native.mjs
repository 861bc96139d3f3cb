// Runs the Rust benchmarks, and turns their lines of JSON into rows.

import { execFileSync } from "node:child_process";
import { count, kilobytes, megabytes, milliseconds } from "./figures.mjs";

function bench(name) {
  const options = { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] };
  const lines = execFileSync("cargo", ["bench", "--quiet", "--bench", name], options).split("\n");
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

export function lambda() {
  const rows = bench("lambda").map(({ file, steps, ours, theirs }) => ({
    work: `Normal order, ${file}.lam, ${count(steps)} steps`,
    ours: milliseconds(1000 * ours),
    beside: `lambda_calculus: ${milliseconds(1000 * theirs)}`,
    ratio: theirs / ours,
    target: "over 1×",
    met: ours < theirs,
  }));
  return rows.length ? rows : [{ work: "Normal order", ours: "not run: set LAMBDA_N_WAYS" }];
}

export const scaling = () => tenfold("scaling");
export const environments = () => tenfold("environments");

/** Work of one size, beside work of ten times that size. */
function tenfold(name) {
  return bench(name).flatMap(({ work, size, seconds, bytes }) => {
    const row = (what, [small, large], write) => ({
      work: `${what}, ${work} ${count(10 * size)}`,
      ours: write(large),
      beside: `${count(size)}: ${write(small)}`,
      ratio: large / small,
      target: "at most 12×",
      met: large <= 12 * small,
    });
    return [row("Time", seconds, (s) => milliseconds(1000 * s)), row("Memory", bytes, megabytes)];
  });
}

export function calls() {
  const [{ steps, seconds, bytes }] = bench("calls");
  const row = (what, [small, large], write) => ({
    work: `${what} to open Calls, ${count(steps[1])} steps`,
    ours: write(large),
    beside: `${count(steps[0])} steps: ${write(small)}`,
    ratio: large / small,
    target: "at most 3×",
    met: large <= 3 * small,
  });
  return [row("Time", seconds, (s) => milliseconds(1000 * s)), row("Memory", bytes, kilobytes)];
}

export function types() {
  const [{ lines, ours, theirs, seconds }] = bench("types");
  const time = (s) => milliseconds(1000 * s);
  const [small, large] = seconds;
  return [
    {
      work: `substep type, ${count(lines)} lines`,
      ours: time(ours),
      beside: `ocamlc -i: ${time(theirs)}`,
      ratio: theirs / ours,
      target: "over 1×",
      met: ours < theirs,
    },
    {
      work: `Time, types of ${count(10 * lines)} lines`,
      ours: time(large),
      beside: `${count(lines)}: ${time(small)}`,
      ratio: large / small,
      target: "at most 12×",
      met: large <= 12 * small,
    },
  ];
}

export function programs() {
  const all = bench("programs");
  const whole = all
    .filter((it) => it.theirs)
    .map(({ work, steps, ours, theirs }) => ({
      work: `${work[0].toUpperCase()}${work.slice(1).replace("_", " ")}, ${count(steps)} steps`,
      ours: milliseconds(1000 * ours),
      beside: `OCaml's bytecode: ${milliseconds(1000 * theirs)}`,
      ratio: ours / theirs,
    }));
  const ratio = whole.reduce((product, row) => product * row.ratio, 1) ** (1 / whole.length);
  const mean = {
    work: "Their geometric mean",
    ours: "",
    ratio,
    target: "at most 12×",
    met: ratio <= 12,
  };
  const moves = all
    .filter((it) => it.run)
    .map(({ work, ours, run }) => ({
      work,
      ours: milliseconds(1000 * ours),
      beside: `Run: ${milliseconds(1000 * run)}`,
      ratio: ours / run,
      target: "at most 3×",
      met: ours <= 3 * run,
    }));
  return [...whole, mean, ...moves];
}

export function store() {
  return bench("store").map(({ work, seconds: [small, large] = [], bytes }) =>
    bytes
      ? {
          work: `Memory, 10,000,000 steps of a loop that ${work}`,
          ours: megabytes(bytes),
          target: "under 100 MB",
          met: bytes < 100e6,
        }
      : {
          work: `Writes to an array of 1,000,000, ${work}`,
          ours: milliseconds(1000 * large),
          beside: `100: ${milliseconds(1000 * small)}`,
          ratio: large / small,
          target: "at most 2×",
          met: large <= 2 * small,
        },
  );
}
