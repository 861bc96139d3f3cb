// The release site in Chromium, for the length of one measurement.

import { chromium as launcher } from "@playwright/test";
import { chromium } from "../tests/browser/support/browsers.js";

process.env.SUBSTEP_SITE = `${import.meta.dirname}/../dist`;

/** `measure` gets `open(source, parameters)`, which gives a new tab, the server and the browser. */
export async function inChromium(measure) {
  const { serveSite } = await import("../tests/browser/support/servers.js");
  const { watchMemory } = await import("../tests/browser/support/embeds.js");
  const [site, browser] = [await serveSite(), await launcher.launch(chromium)];
  const open = async (source, parameters = "") => {
    const viewport = { width: 1280, height: 800 };
    const page = await browser.newPage({ viewport, serviceWorkers: "block" });
    await watchMemory(page);
    await page.goto(`${site.url}#src=${encodeURIComponent(source)}${parameters}`);
    await page.locator("[aria-current=step]").waitFor();
    await page.waitForLoadState("networkidle");
    return page;
  };
  try {
    return await measure(open, site, browser);
  } finally {
    await browser.close();
    site.close();
  }
}
