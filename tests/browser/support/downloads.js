// What a first visit downloads. The benchmark prints it, and a test holds it to the budget.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { button, element, expectLine, script } from "./embeds.js";

const PROGRAM = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) in List.map fact [3]";
const FRAGMENT = `#src=${encodeURIComponent(PROGRAM)}`;
const PANELS = "editor,settings,controls,trace,explanation,tree,why,definitions";

/** The most that any visit may download, gzipped. */
export const BUDGET_KB = 1000;

/** `open` shows a stepper with every panel, and gives the scope that it is in. */
export const VISITS = [
  {
    name: "read-only iframe",
    async open(page, site, host) {
      const address = `${site.url}${FRAGMENT}&readonly&panels=${PANELS}&embed`;
      await page.goto(host.page(`<iframe width="1200" height="720" src="${address}"></iframe>`));
      return page.frameLocator("iframe");
    },
  },
  {
    name: "read-only element",
    async open(page, site, host) {
      await page.goto(host.page(script(site) + element(PROGRAM, `readonly panels="${PANELS}"`)));
      return page;
    },
  },
  {
    name: "with the editor",
    async open(page, site) {
      await page.goto(site.url + FRAGMENT);
      await page.locator(".cm-content").waitFor();
      return page;
    },
  },
];

/** The KB, at gzip level 9, of each file that is asked for while the program is stepped through. */
export async function downloaded({ open }, page, site, host) {
  site.requests.length = 0;
  const stepper = await open(page, site, host);
  await button(stepper, "Step").click();
  await expectLine(stepper, 1);
  await button(stepper, "Run").click();
  await stepper.locator('[aria-current="step"]', { hasText: "[6]" }).waitFor();
  await page.waitForLoadState("networkidle");
  const size = (file) => gzipSync(readFileSync(join(site.folder, file)), { level: 9 }).length;
  const files = new Set(site.requests.map((file) => file || "index.html"));
  return [...files].reduce((sum, file) => sum + size(file), 0) / 1000;
}
