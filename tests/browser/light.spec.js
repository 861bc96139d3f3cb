// A read-only embed starts in the light build, and carries on in the full one when it must.

import { readdirSync } from "node:fs";
import {
  button,
  editor,
  element,
  expectLine,
  expectProgram,
  script,
  watchMemory,
} from "./support/embeds.js";
import { expect, fragment, test as base } from "./support/fixtures.js";
import { recipe } from "./support/servers.js";
import { countdown } from "./support/stepper.js";

const SUM = "(1 + 2) * (3 + 4)";
const FACTORIAL = "let rec fact n = if n = 0 then 1 else n * fact (n - 1);; fact 3";
const EMBED = { readonly: true, embed: true };
const WITH_SETTINGS = 'readonly panels="editor,settings,controls,trace"';
const FULL = /substep-\w+\.wasm$/;

const tab = (scope, name) => scope.getByRole("tab", { name });

const test = base.extend({
  lesson: ({ page, site, host }, use) =>
    use(async (body, headers) => {
      await page.goto(host.page(script(site) + body, headers));
      return page.locator("substep-stepper");
    }),

  /** The builds that the server has been asked for, in order. */
  builds: ({ site }, use) =>
    use(() =>
      site.requests
        .filter((file) => file.endsWith(".wasm"))
        .map((file) => (FULL.test(file) ? "full" : "light")),
    ),

  /** Keeps the full build from arriving until the result is called. */
  holdFull: ({ page }, use) =>
    use(async () => {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      await page.route(FULL, (route) => released.then(() => route.continue()));
      return release;
    }),

  refuseFullOnce: ({ page, consoleErrors }, use) =>
    use(() => {
      consoleErrors.allow(/503/);
      return page.route(FULL, (route) => route.fulfill({ status: 503 }), { times: 1 });
    }),
});

test("another view keeps the program, settings, step and focus", async ({
  page,
  open,
  builds,
  holdFull,
  axe,
}) => {
  const release = await holdFull();
  await open(SUM, { ...EMBED, order: "rtl" });
  await button(page, "Step").click();
  expect(builds()).toEqual(["light"]);
  await tab(page, "Small step").press("ArrowRight");
  await expect(page.getByRole("tabpanel")).toHaveText("Loading…");
  await axe();
  release();
  await expect(page.locator(".derivation")).toContainText("21");
  await expect(tab(page, "Big step")).toBeFocused();
  await expect(page).toHaveURL(/order=rtl&step=1&view=big/);
  await page.keyboard.press("ArrowLeft");
  await expectLine(page, 1, "(1 + 2) * 7");
  await page.keyboard.press("Tab");
  await button(page, "Step").press("ArrowRight");
  await expectLine(page, 2, "3 * 7");
  expect(builds()).toEqual(["light", "full"]);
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

test("a reader who leaves the part that is loading is not disturbed", async ({
  page,
  lesson,
  holdFull,
}) => {
  await watchMemory(page);
  const release = await holdFull();
  const stepper = await lesson(element(SUM, "readonly"));
  await tab(stepper, "Compare").click();
  await tab(stepper, "Small step").click();
  await button(stepper, "Step").click();
  const step = await button(stepper, "Step").elementHandle();
  release();
  await page.waitForFunction(() => window.memories.length === 2);
  await step.click();
  await expectLine(stepper, 2, "3 * 7");
  await tab(stepper, "Compare").click();
  await expect(stepper.getByRole("tabpanel")).toContainText("Call by name");
});

test("Share, Export and Practice each take one press", async ({ lesson, holdFull, axe }) => {
  const release = await holdFull();
  let stepper = await lesson(element(SUM, WITH_SETTINGS));
  await button(stepper, "Share").click();
  await expect(button(stepper, "Share")).toHaveAttribute("aria-busy", "true");
  await axe();
  release();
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

test("without `readonly`, an element gets its editor", async ({ lesson, builds }) => {
  const stepper = await lesson(element(SUM, `${WITH_SETTINGS} step="1"`));
  await editor(stepper).focus();
  await stepper.evaluate((it) => it.removeAttribute("readonly"));
  await expectProgram(stepper, SUM);
  await expect(editor(stepper)).toBeFocused();
  await expectLine(stepper, 1, "3 * (3 + 4)");
  await button(stepper, "Examples").click();
  await expect(stepper.locator(".gallery")).toBeVisible();
  expect(builds()).toEqual(["light", "full"]);
});

test("a new address can ask for the full build", async ({ page, open }) => {
  await open(SUM, EMBED);
  await page.evaluate((hash) => (location.hash = hash), fragment("6 * 7", { step: 1 }));
  await expectProgram(page, "6 * 7");
  await expectLine(page, 1, "42");
});

test("a generated program needs only the light build", async ({ lesson, builds }) => {
  const stepper = await lesson(element("", 'readonly topic="if" seed="1"'));
  await expectLine(stepper, 0, "if");
  expect(builds()).toEqual(["light"]);
});

test.describe("one download", () => {
  for (const start of [{ view: "big" }, { view: "check" }, { mode: "practice" }]) {
    test(`for an embed that opens with ${Object.entries(start)}`, async ({ open, builds }) => {
      await open(SUM, { ...EMBED, ...start });
      expect(builds()).toEqual(["full"]);
    });
  }

  test("for elements of both kinds, even far apart", async ({ lesson, builds }) => {
    const gap = '<div style="height: 4000px"></div>';
    const steppers = await lesson(element(SUM, "readonly") + gap + element("6 * 7"));
    await expectLine(steppers.first(), 0);
    await steppers.last().scrollIntoViewIfNeeded();
    await expectProgram(steppers.last(), "6 * 7");
    expect(builds()).toEqual(["full"]);
  });

  test("for a compact link, whichever build it needs", async ({ page, site, host, builds }) => {
    await page.goto(host.page(""));
    const links = await page.evaluate(async (base) => {
      const { init, link } = await import(`${base}substep.js`);
      await init();
      const numbers = (length) => Array.from({ length }, (_, n) => (n * n) % 9973).join("; ");
      return [
        link(`[${numbers(100)}]`, { base, readonly: true }),
        link(`[${numbers(5000)}]`, { base, readonly: true }),
        link(`[${numbers(100)}]`, { base, readonly: true, view: "big" }),
      ];
    }, site.url);
    site.requests.length = 0;
    for (const link of links) {
      expect(link).toContain("#z=");
      await page.goto(host.page(`<iframe src="${link}&embed"></iframe>`));
      await page.frameLocator("iframe").locator(".substep").waitFor();
    }
    expect(builds()).toEqual(["light", "light", "full"]);
  });

  test("for the preview in the Share dialog", async ({ page, open, builds }) => {
    await open(SUM);
    await button(page, "Share").click();
    await button(page, "Iframe").click();
    await page.getByLabel("Read-only").check();
    await page.frameLocator("iframe").locator(".compact .listing").waitFor();
    expect(builds()).not.toContain("light");
  });

  test("for a page that calls init(wasm)", async ({ page, site, host, builds }) => {
    const files = readdirSync(site.folder).filter((file) => file.endsWith(".wasm"));
    const [light, full] = files.sort().map((file) => site.url + file);
    await page.goto(host.page(""));
    const init = (wasm) =>
      page.evaluate(
        async ([url, wasm]) => (await import(url)).init(wasm),
        [`${site.url}substep.js`, wasm],
      );
    await expect(init(light)).rejects.toThrow(/has no API.*substep-\w+\.wasm/);
    site.requests.length = 0;
    await init(`${full}?elsewhere`);
    await page.evaluate((html) => (document.body.innerHTML = html), element(SUM, "readonly"));
    await expectLine(page, 0);
    expect(site.requests).toHaveLength(1);
    expect(builds()).not.toContain("light");
  });
});

test.describe("when a build cannot be loaded", () => {
  test("a view says so, loses nothing, and can be tried again", async ({
    page,
    open,
    refuseFullOnce,
    axe,
  }) => {
    await refuseFullOnce();
    await open(SUM, { ...EMBED, step: 2 });
    await tab(page, "Big step").click();
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    await axe();
    await tab(page, "Small step").click();
    await expectLine(page, 2, "3 * 7");
    await refuseFullOnce();
    await tab(page, "Big step").click();
    await button(page, "Try again").click();
    await expect(page.locator(".derivation")).toBeVisible();
    await expect(page.locator(".substep:focus-within")).toBeVisible();
    await tab(page, "Small step").click();
    await expectLine(page, 2, "3 * 7");
  });

  test("a button says so, and can be pressed again", async ({ lesson, refuseFullOnce }) => {
    await refuseFullOnce();
    const stepper = await lesson(element(SUM, WITH_SETTINGS));
    await button(stepper, "Export").click();
    await expect(stepper.getByRole("alert")).toContainText("could not be loaded");
    await button(stepper, "Export").click();
    await expect(button(stepper, "Trace as LaTeX")).toBeVisible();
    await expect(stepper.getByRole("alert")).toHaveCount(0);
  });

  test("the full one serves for a missing light one", async ({ page, open, consoleErrors }) => {
    consoleErrors.allow(/404/);
    await page.route(/light-\w+\.wasm$/, (route) => route.fulfill({ status: 404 }));
    await open(SUM, EMBED);
    await expectLine(page, 0);
  });
});

test("a trap in one build spares the steppers of the other", async ({
  page,
  lesson,
  builds,
  consoleErrors,
}) => {
  consoleErrors.allow(/RuntimeError/);
  await watchMemory(page);
  const steppers = await lesson(element(SUM, "readonly") + element("6 * 7", "readonly"));
  const [grown, light] = await steppers.all();
  await tab(grown, "Big step").click();
  await grown.locator(".derivation").waitFor();
  await page.evaluate(() => void new Uint8Array(window.memories[0].buffer).fill(0xff));
  await button(light, "Step").dispatchEvent("click");
  await expect(light.getByRole("alert")).toContainText("fault of its own");
  await tab(grown, "Small step").click();
  await expectLine(grown, 0);
  await button(light, "Try again").click();
  await expectLine(light, 0, "6 * 7");
  expect(builds()).toEqual(["light", "full"]);
});

test("both builds load under the policy given for course pages", async ({ lesson, site }) => {
  const allowed = recipe("hosting.md", "A course page with a policy of its own", "text")
    .replaceAll("https://HOST", new URL(site.url).origin)
    .replace(/\s+/g, " ");
  const headers = { "Content-Security-Policy": `default-src 'self'; ${allowed}` };
  const stepper = await lesson(element(SUM, "readonly"), headers);
  await tab(stepper, "Big step").click();
  await expect(stepper.locator(".derivation")).toBeVisible();
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("an embed does not install it", async ({ page, open, site }) => {
    await open(SUM, EMBED);
    await page.waitForLoadState("networkidle");
    expect(site.requests.filter((file) => FULL.test(file) || /worker/.test(file))).toEqual([]);
  });

  test("it stores only the full build, which serves an embed offline", async ({
    page,
    open,
    site,
    builds,
  }) => {
    await open(SUM);
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await open(SUM, EMBED);
    expect(builds()).not.toContain("light");
    site.close();
    await open(SUM, { ...EMBED, step: 1 });
    await expectLine(page, 1);
    await tab(page, "Big step").click();
    await expect(page.locator(".derivation")).toBeVisible();
  });
});
