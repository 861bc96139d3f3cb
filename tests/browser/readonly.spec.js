// A read-only embed skips the editor, and keeps its state when the reader asks for more.

import { readdirSync } from "node:fs";
import { button, element, expectLine, expectProgram, script } from "./support/embeds.js";
import { expect, fragment, test as base } from "./support/fixtures.js";
import { countdown } from "./support/stepper.js";

const SUM = "(1 + 2) * (3 + 4)";
const FACTORIAL = "let rec fact n = if n = 0 then 1 else n * fact (n - 1);; fact 3";
const EMBED = { readonly: true, embed: true };
const WITH_SETTINGS = 'readonly panels="editor,settings,controls,trace"';

const tab = (scope, name) => scope.getByRole("tab", { name });

const test = base.extend({
  lesson: ({ page, site, host }, use) =>
    use(async (body) => {
      await page.goto(host.page(script(site) + body));
      return page.locator("substep-stepper");
    }),
});

const asked = (site, pattern) => site.requests.filter((file) => pattern.test(file));

test("another view keeps the program, settings, step and focus", async ({ page, open, site }) => {
  await open(SUM, { ...EMBED, order: "rtl" });
  await button(page, "Step").click();
  await tab(page, "Small step").press("ArrowRight");
  await expect(page.locator(".derivation")).toContainText("21");
  await expect(tab(page, "Big step")).toBeFocused();
  await expect(page).toHaveURL(/order=rtl&step=1&view=big/);
  await page.keyboard.press("ArrowLeft");
  await expectLine(page, 1, "(1 + 2) * 7");
  await page.keyboard.press("Tab");
  await button(page, "Step").press("ArrowRight");
  await expectLine(page, 2, "3 * 7");
  expect(asked(site, /^editor/)).toEqual([]);
});

test("the lines seen and the breakpoints are kept, and no step is reported", async ({
  page,
  lesson,
}) => {
  const stepper = await lesson(element(FACTORIAL, "readonly"));
  await stepper.evaluate((it) => (it.goTo(4), it.goTo(2)));
  await button(stepper, "Breakpoint on fact").click();
  await stepper.evaluate((it) => {
    window.steps = [];
    it.addEventListener("substep-step", ({ detail }) => window.steps.push(detail.step));
  });
  await tab(stepper, "Big step").click();
  await stepper.locator(".derivation").waitFor();
  await tab(stepper, "Small step").click();
  await expectLine(stepper, 2);
  await expect(stepper.locator('[data-step="4"]')).toBeVisible();
  await expect(button(stepper, "Breakpoint on fact")).toHaveAttribute("aria-pressed", "true");
  await stepper.evaluate((it) => it.step());
  expect(await page.evaluate(() => window.steps)).toEqual([3]);
});

test("a move that is under way reaches its line", async ({ lesson }) => {
  const stepper = await lesson(element(countdown(100_000), "readonly"));
  await expectLine(stepper, 0);
  await stepper.evaluate(async (it) => {
    const far = it.goTo(300_000);
    it.removeAttribute("readonly");
    await far;
    await it.step();
  });
  await stepper.locator(".cm-content").waitFor();
  await expectLine(stepper, 300_001);
});

test("Share, Export and Practice each take one press", async ({ lesson }) => {
  let stepper = await lesson(element(SUM, WITH_SETTINGS));
  await button(stepper, "Share").click();
  await expect(button(stepper.getByRole("dialog"), "Copy")).toBeFocused();

  stepper = await lesson(element(SUM, WITH_SETTINGS));
  await button(stepper, "Export").press("Enter");
  await expect(button(stepper, "Trace as LaTeX")).toBeVisible();
  await expect(button(stepper, "Export")).toBeFocused();

  stepper = await lesson(element(SUM, WITH_SETTINGS));
  await button(stepper, "Practice").click();
  await expect(stepper.locator(".practice")).toBeVisible();
  await expect(button(stepper, "Practice")).toBeFocused();
});

test("without `readonly`, an element gets its editor", async ({ lesson, site }) => {
  const stepper = await lesson(element(SUM, `${WITH_SETTINGS} step="1"`));
  await expectLine(stepper, 1);
  expect(asked(site, /^editor/)).toEqual([]);
  await stepper.evaluate((it) => it.removeAttribute("readonly"));
  await expectProgram(stepper, SUM);
  await expectLine(stepper, 1, "3 * (3 + 4)");
  await button(stepper, "Examples").click();
  await expect(stepper.locator(".gallery")).toBeVisible();
  expect(asked(site, /^editor/)).toHaveLength(1);
});

test("a new address can ask for the editor", async ({ page, open }) => {
  await open(SUM, EMBED);
  await page.evaluate((hash) => (location.hash = hash), fragment("6 * 7", { step: 1 }));
  await expectProgram(page, "6 * 7");
  await expectLine(page, 1, "42");
});

test("a generated program can be read-only", async ({ lesson }) => {
  await expectLine(await lesson(element("", 'readonly topic="if" seed="1"')), 0, "if");
});

test("an element uses the WebAssembly that init() was given", async ({ page, site, host }) => {
  const wasm = readdirSync(site.folder).find((file) => file.endsWith(".wasm"));
  await page.goto(host.page(""));
  const init = (wasm) =>
    page.evaluate(
      async ([url, wasm]) => (await import(url)).init(wasm),
      [`${site.url}substep.js`, wasm],
    );
  const emptyModule = "data:application/wasm;base64,AGFzbQEAAAA=";
  await expect(init(emptyModule)).rejects.toThrow(/has no API.*substep-\w+\.wasm/);
  await init(`${site.url}${wasm}?elsewhere`);
  await page.evaluate((html) => (document.body.innerHTML = html), element(SUM, "readonly"));
  await expectLine(page, 0);
  expect(asked(site, /\.wasm/)).toEqual([`${wasm}?elsewhere`]);
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("an embed does not install it", async ({ page, open, site }) => {
    await open(SUM, EMBED);
    await page.waitForLoadState("networkidle");
    expect(asked(site, /worker|editor/)).toEqual([]);
  });

  test("an embed works offline after a visit to the page", async ({ page, open, site }) => {
    await open(SUM);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.close();
    await open(SUM, { ...EMBED, step: 1 });
    await expectLine(page, 1);
    await tab(page, "Big step").click();
    await expect(page.locator(".derivation")).toBeVisible();
  });
});
