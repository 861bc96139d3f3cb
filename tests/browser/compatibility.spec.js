// What the oldest supported browsers lack is not needed, and an older browser gets a message.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import data from "@mdn/browser-compat-data/forLegacyNode";
import { Linter } from "eslint";
import { isEverywhere } from "../../tools/targets.mjs";
import { button, editor, element, expectLine, script, type } from "./support/embeds.js";
import { expect, fragment, test } from "./support/fixtures.js";
import { siteFolder } from "./support/servers.js";

/** Each member of a class that some supported browser lacks, by MDN's data. */
const TOO_NEW = Object.entries({ ...data.api, ...data.javascript.builtins }).flatMap(
  ([owner, members]) =>
    Object.entries(members)
      .filter(([, it]) => it.__compat && !isEverywhere(it))
      .map(([member]) => [owner, member.replace(/_static$/, "")]),
);

// A lint cannot tell the class of an object, and it sees neither web-sys nor CodeMirror.
test("the page works without what the oldest browsers lack", async ({ page, open }) => {
  await page.addInitScript((members) => {
    for (const [owner, member] of members) {
      for (const holder of [window[owner], window[owner]?.prototype]) {
        if (holder) Reflect.deleteProperty(holder, member);
      }
    }
  }, TOO_NEW);
  await open("1 + 2");
  expect(await page.evaluate(() => ["ariaLabel" in document.body, "groupBy" in Map])).toEqual([
    false,
    false,
  ]);
  await type(page, "let rec f n = if n = 0 then 1 else n * f (n - 1) in f 3");
  await button(page, "Step").click();
  await expectLine(page, 1);
  await button(page, "Run").click();
  await expect(page.locator('[data-outcome="value"]')).toBeVisible();
  for (const name of ["Examples", "Settings", "Export"]) {
    await button(page, name).click();
    await expect(page.locator(".popup")).toBeVisible();
    await page.keyboard.press("Escape");
  }
  for (const [name, shown] of [
    ["Big step", ".derivation"],
    ["Compare", ".runs"],
    ["Small step", ".trace"],
  ]) {
    await page.getByRole("tab", { name }).click();
    await expect(page.locator(shown)).toBeVisible();
  }
  await button(page, "Practice").click();
  await expect(page.locator(".practice")).toBeVisible();
  await button(page, "Share").click();
  await expect(editor(page.frameLocator("iframe"))).toBeVisible();
});

for (const [lack, remove] of Object.entries({
  WebAssembly: () => delete window.WebAssembly,
  "adopted style sheets": () => delete Document.prototype.adoptedStyleSheets,
  "color-mix()": () => (CSS.supports = (_, value) => !/color-mix/.test(value)),
})) {
  test(`a browser without ${lack} is told what it needs`, async ({ page, site, host }) => {
    await page.addInitScript(remove);
    const { browserslist } = JSON.parse(readFileSync("package.json"));
    const oldest = browserslist.filter((it) => !/iOS|Edge/.test(it));
    for (const address of [site.url + fragment("1"), host.page(script(site) + element("6 * 7"))]) {
      await page.goto(address);
      for (const browser of oldest) {
        await expect(page.getByRole("alert")).toContainText(browser.replace(">= ", ""));
      }
    }
    await expect(page.getByText("6 * 7")).toBeVisible();
    expect(site.requests.filter((file) => file.includes(".wasm"))).toEqual([]);
  });
}

test("a browser of 2020 can parse the script that tells it so", () => {
  const text = readFileSync(join(siteFolder, "substep.js"), "utf8");
  const config = { languageOptions: { ecmaVersion: 2020 } };
  expect(new Linter().verify(text, config, { allowInlineConfig: false })).toEqual([]);
});
