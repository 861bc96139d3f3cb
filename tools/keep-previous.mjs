// Copies the hashed files of the published site into the next one, for hosts that replace a whole
// site at once. A page that holds an older substep.js asks for them by name.
//
//   node tools/keep-previous.mjs https://HOST/substep/ dist

import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** How long a file stays after the release that replaced it. */
const KEPT_MS = 7 * 24 * 60 * 60 * 1000;

/** Lists the files that are kept, each with the time when it was replaced. */
const LIST = "previous.json";

/** Scripts of version 0.1.0 may also name a second WebAssembly, `light`. */
const HASHED = /\b(?:substep|light|editor)-\w{8,}\.(?:wasm\.xz|wasm|js)\b/g;

const [site, folder] = process.argv.slice(2);
if (!folder || !URL.canParse(site)) {
  console.error("Usage: node tools/keep-previous.mjs ADDRESS_OF_THE_PUBLISHED_SITE FOLDER");
  process.exit(2);
}

/** A file of the published site, if it has one. Any other failure must stop the release. */
async function published(file) {
  // The query gets past caches on the way, which may hold the release before.
  const url = `${site.replace(/\/?$/, "/")}${file}?${Date.now()}`;
  const response = await fetch(url);
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return Buffer.from(await response.arrayBuffer());
}

const replaced = JSON.parse((await published(LIST)) ?? "{}");
for (const file of String(await published("substep.js")).match(HASHED) ?? []) {
  replaced[file] = new Date().toISOString();
}

const kept = {};
for (const [file, time] of Object.entries(replaced)) {
  const isWanted = file.match(HASHED)?.[0] === file && Date.now() - Date.parse(time) < KEPT_MS;
  const bytes = isWanted && !existsSync(join(folder, file)) && (await published(file));
  if (!bytes) continue;
  writeFileSync(join(folder, file), bytes);
  kept[file] = time;
  console.log(`Kept ${file}`);
}
writeFileSync(join(folder, LIST), JSON.stringify(kept, null, 2));
