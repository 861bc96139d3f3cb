// Makes a later release of the site under test.

import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { siteFolder } from "./servers.js";

/** A copy with other hashes, another title and another colour for the redex. */
export function nextRelease(folder, hash = "0123456789ab") {
  cpSync(siteFolder, folder, { recursive: true });
  const hashed = readdirSync(folder).filter((file) => /^(substep|editor)-/.test(file));
  const renamed = (file) => file.replace(/-\w+/, `-${hash}`);
  for (const file of hashed) renameSync(join(folder, file), join(folder, renamed(file)));
  for (const file of readdirSync(folder).filter((file) => /\.(js|html)$/.test(file))) {
    const text = hashed
      .reduce(
        (text, it) => text.replaceAll(it, renamed(it)),
        readFileSync(join(folder, file), "utf8"),
      )
      .replace("<title>Substep", "<title>Next")
      .replace("#fff0c2", "#ffeecc")
      .replace(file === "service-worker.js" ? /(?<=["` ])[0-9a-f]{12}(?=["`])/ : /^$/, "next");
    writeFileSync(join(folder, file), text);
  }
  return folder;
}
