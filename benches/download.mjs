// What a first visit downloads: each file that Chromium asked for, gzipped.

import { BUDGET_KB, downloaded, VISITS } from "../tests/browser/support/downloads.js";
import { inChromium } from "./browser.mjs";
import { count } from "./figures.mjs";

export function download() {
  return inChromium(async (_, site, browser) => {
    const { serveHost } = await import("../tests/browser/support/servers.js");
    const [host, rows] = [await serveHost(), []];
    try {
      for (const visit of VISITS) {
        const page = await browser.newPage({ serviceWorkers: "block" });
        const total = await downloaded(visit, page, site, host);
        const [ours, target] = [`${count(total)} KB`, `at most ${count(BUDGET_KB)} KB`];
        rows.push({ work: `Download, ${visit.name}`, ours, target, met: total <= BUDGET_KB });
      }
    } finally {
      host.close();
    }
    return rows;
  });
}
