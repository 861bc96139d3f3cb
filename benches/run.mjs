// Measures the release build beside its peers, and prints a Markdown table.
// Arguments choose parts: `./dev bench steps page`.

import { cpus } from "node:os";
import { download } from "./download.mjs";
import { calls, environments, lambda, programs, scaling, store, types } from "./native.mjs";
import { page } from "./page.mjs";
import { steps } from "./steps.mjs";

const parts = {
  steps,
  programs,
  lambda,
  scaling,
  store,
  calls,
  types,
  environments,
  page,
  download,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!chosen.every((name) => name in parts)) {
  console.error(`The parts are: ${Object.keys(parts).join(", ")}`);
  process.exit(2);
}

const rows = [];
for (const name of chosen) {
  console.error(`Measuring ${name}`);
  rows.push(...(await parts[name]()));
}

const verdict = (met) => (met === undefined ? "" : met ? "yes" : "no");
const header = ["Work", "Substep", "Beside", "Ratio", "Target", "Met"];
const cells = rows.map(({ work, ours, beside = "", ratio, target = "", met }) => {
  const times = ratio === undefined ? "" : `${ratio.toFixed(ratio < 100 ? 1 : 0)}×`;
  return [work, ours, beside, times, target, verdict(met)];
});
const widths = header.map((title, i) => Math.max(title.length, ...cells.map((c) => c[i].length)));
console.log(`\n${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}\n`);
for (const row of [header, widths.map((width) => "-".repeat(width)), ...cells]) {
  console.log(`| ${row.map((cell, i) => cell.padEnd(widths[i])).join(" | ")} |`);
}
