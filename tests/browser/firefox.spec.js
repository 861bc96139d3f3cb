// The main flow in the system's Firefox. Playwright needs its own build, so Puppeteer drives it
// through WebDriver BiDi.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { firefox } from "./support/browsers.js";
import { element, script } from "./support/embeds.js";
import { fragment } from "./support/fixtures.js";
import { serveHost, serveSite } from "./support/servers.js";

const test = base.extend({
  firefox: async ({}, use) => {
    const [site, host] = [await serveSite(), await serveHost()];
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: firefox,
      timeout: 90_000,
    });
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    await page.setViewport({ width: 1320, height: 800 });
    const errors = [];
    page.on("pageerror", (error) => errors.push(String(error)));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await use({ page, site, host });
    await browser.close();
    site.close();
    host.close();
    expect(errors).toEqual([]);
  },
});

test.describe.configure({ timeout: 300_000 });

const press = (page, name) => page.locator(`::-p-aria([name="${name}"][role="button"])`).click();

/** Loads a page whole. Firefox logs an error if one is left while its editor is downloading. */
async function visit(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
  await page.waitForSelector(".cm-content");
}

async function textOf(page, selector) {
  return (await page.waitForSelector(selector)).evaluate((node) => node.textContent);
}

const line = (page, step, part = ".code") =>
  textOf(page, `[data-step="${step}"][aria-current="step"] ${part}`);

async function ending(page, kind) {
  await press(page, "Run");
  await page.waitForSelector(`[data-outcome="${kind}"]`);
  return textOf(page, '[aria-current="step"] .code');
}

test("a read-only embed opens a compact link, and changes view", async ({ firefox }) => {
  const { page, site } = firefox;
  const { init, link } = await import(pathToFileURL(join(site.folder, "substep.js")));
  await init();
  const address = link(`1${" + 1".repeat(99)}`, { base: site.url, readonly: true });
  expect(address).toContain("#z=");
  await page.goto(`${address}&embed`);
  await press(page, "Step");
  await line(page, 1);
  await page.locator("::-p-aria(Big step)").click();
  await page.waitForSelector(".derivation");
  await page.keyboard.press("ArrowLeft");
  await line(page, 1);
});

test("type, step, go back, run, share, and use the element", async ({ firefox }) => {
  const { page, site, host } = firefox;
  await page.goto(site.url + fragment(""));
  await page.locator(".cm-content").click();
  await page.keyboard.type("let x = 3000 in x + 110");
  await page.waitForFunction(() => location.hash.endsWith("110"));
  expect(await line(page, 0, '[data-mark~="occurrence"]')).toBe("x");
  await press(page, "Step");
  expect(await line(page, 1, '[data-mark~="substituted"]')).toBe("3000");
  await page.waitForSelector('svg [data-mark~="redex"]');
  await press(page, "Back");
  await line(page, 0);
  expect(await ending(page, "value")).toBe("3110");

  await press(page, "Share");
  const link = await (await page.waitForSelector("dialog textarea")).evaluate((box) => box.value);
  await page.waitForFunction(() =>
    document.querySelector("iframe").contentDocument.querySelector(".cm-content"),
  );
  await visit(page, link);
  expect(await line(page, 2)).toBe("3110");

  for (const [program, kind] of [
    ["1 + true", "stuck"],
    ["(fun x -> x x) (fun x -> x x)", "loop"],
  ]) {
    await visit(page, site.url + fragment(program));
    expect(await ending(page, kind)).toBe(program);
  }

  await page.goto(host.page(script(site) + element("6 * 7")));
  // Puppeteer's own waiting does not see changes inside a shadow root.
  await page.waitForFunction(() =>
    document.querySelector("substep-stepper").shadowRoot?.querySelector(".cm-content"),
  );
  await page.$eval("substep-stepper", (stepper) => stepper.step());
  expect(await textOf(page, 'substep-stepper >>> [aria-current="step"] .code')).toBe("42");
});

test("recursion 200,000 deep, and brackets 2,000 deep", async ({ firefox }) => {
  const { page, site } = firefox;
  const sum = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 200000";
  // Four steps a call, so this line is near the deepest point.
  await visit(page, site.url + fragment(sum, { step: 799_000 }));
  await line(page, 799_000);
  expect(await ending(page, "value")).toBe("20000100000");

  await visit(page, site.url + fragment(`${"1 + (".repeat(2_000)}0${")".repeat(2_000)}`));
  expect(await ending(page, "value")).toBe("2000");
});

test("a pattern at the limit of nesting", async ({ firefox }) => {
  const { page, site } = firefox;
  const pattern = `${"Some { a = ".repeat(200)}x${" }".repeat(200)}`;
  await visit(page, site.url + fragment(`match None with ${pattern} -> 0 | _ -> 7`));
  expect(await ending(page, "value")).toBe("7");
});
