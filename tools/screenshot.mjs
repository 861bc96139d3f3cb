// Takes a screenshot of the site in target/site, or in $SUBSTEP_SITE.
//
//   node tools/screenshot.mjs FRAGMENT FILE [--phone] [--dark] [--size WxH] [--click NAME]...

import { parseArgs } from "node:util";
import { chromium as playwright } from "@playwright/test";
import { chromium } from "../tests/browser/support/browsers.js";
import { serveSite } from "../tests/browser/support/servers.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    phone: { type: "boolean" },
    dark: { type: "boolean" },
    size: { type: "string" },
    page: { type: "string", default: "" },
    click: { type: "string", multiple: true, default: [] },
  },
});
const [fragment, path] = positionals;
const size = values.size ?? (values.phone ? "360x740" : "1320x760");
const [width, height] = size.split("x").map(Number);

const site = await serveSite();
const browser = await playwright.launch(chromium);
try {
  const page = await browser.newPage({
    viewport: { width, height },
    colorScheme: values.dark ? "dark" : "light",
  });
  page.on("console", (message) => console.log(message.text()));
  page.on("pageerror", (error) => console.log(error));
  await page.goto(`${site.url}${values.page}#${fragment}`, { waitUntil: "networkidle" });
  await page.locator(".substep").first().waitFor();
  for (const name of values.click) {
    const named = (role) => page.getByRole(role, { name, exact: true });
    await named("button").or(named("tab")).or(page.getByText(name)).first().click();
  }
  await page.waitForTimeout(values.click.length > 0 ? 1000 : 200);
  await page.screenshot({ path, fullPage: true });
} finally {
  await browser.close();
  site.close();
}
