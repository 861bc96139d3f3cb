// What a first visit downloads: each file that Chromium asked for, gzipped.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { inChromium } from "./browser.mjs";
import { count } from "./figures.mjs";

export function download() {
  return inChromium(async (open, site) => {
    const row = async (work, parameters, kilobytes) => {
      site.requests.length = 0;
      await (await open("1 + 2", parameters)).close();
      const size = (file) => gzipSync(readFileSync(join(site.folder, file)), { level: 9 }).length;
      const files = new Set(site.requests.map((file) => file || "index.html"));
      const total = [...files].reduce((sum, file) => sum + size(file), 0) / 1000;
      const target = `at most ${kilobytes} KB`;
      return { work, ours: `${count(total)} KB`, target, met: total <= kilobytes };
    };
    return [
      await row("Download, read-only embed", "&embed&readonly", 400),
      await row("Download, with the editor", "", 650),
    ];
  });
}
