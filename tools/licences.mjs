// The licence notices of everything that the site's download contains.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** The name and folder of each crate that is linked into the WebAssembly. */
function crates() {
  const command = "metadata --format-version 1 --filter-platform wasm32-unknown-unknown";
  const json = execFileSync("cargo", command.split(" "), { maxBuffer: Infinity });
  const { packages, resolve } = JSON.parse(json);
  const find = (list, id) => list.find((item) => item.id === id);
  const linked = new Set([resolve.root]);
  for (const id of linked) {
    for (const { pkg, dep_kinds } of find(resolve.nodes, id).deps) {
      const isMacro = find(packages, pkg).targets.some(({ kind }) => kind.includes("proc-macro"));
      if (!isMacro && dep_kinds.some(({ kind }) => kind === null)) linked.add(pkg);
    }
  }
  return [...linked]
    .map((id) => find(packages, id))
    .map(({ name, manifest_path, license }) => [name, dirname(manifest_path), license]);
}

function npmPackages(inputs) {
  const names = inputs.map((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
  return [...new Set(names)].filter(Boolean).map((name) => {
    const folder = join("node_modules", name);
    return [name, folder, JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).license];
  });
}

/** `inputs` are the paths of the bundled scripts. Where there is a choice, the licence is MIT. */
export function licences(inputs) {
  const notice = ([name, folder, licence]) => {
    const files = readdirSync(folder).filter((file) => /^(licen[sc]e|copying)/i.test(file));
    const file = files.find((file) => /mit/i.test(file)) ?? files[0];
    const text = file ? readFileSync(join(folder, file), "utf8").trim() : `Licence: ${licence}`;
    return `== ${name} ==\n\n${text}\n`;
  };
  return [...crates(), ...npmPackages(inputs)].map(notice).join("\n");
}
