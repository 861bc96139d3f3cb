// When the WebAssembly traps or cannot be loaded, the page says so and keeps the program.

import {
  button,
  editor,
  element,
  expectLine,
  expectProgram,
  script,
  type,
  watchMemory,
} from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";

/** Every pointer now leads outside the memory, so the next call really traps. */
const spoilMemory = (page) =>
  page.evaluate(() => new Uint8Array(window.memories.at(-1).buffer).fill(0xff) && undefined);

/** Both in one task, or else a timer could meet the trap first and take the button away. */
const stepIntoTrap = (scope) =>
  button(scope, "Step").evaluate((step) => {
    new Uint8Array(window.memories.at(-1).buffer).fill(0xff);
    step.click();
  });

test.beforeEach(async ({ page, consoleErrors }) => {
  await watchMemory(page);
  consoleErrors.allow(/RuntimeError/);
});

test("a trap keeps the program on screen, and Try again runs it", async ({ page, open, axe }) => {
  await open("1 + 2");
  await type(page, "6 * 7");
  await expectLine(page, 0, "6 * 7");
  await stepIntoTrap(page);
  await expect(page.getByRole("alert")).toContainText("fault of its own");
  await expect(editor(page)).toHaveValue("6 * 7");
  await axe();
  await button(page, "Try again").click();
  await button(page, "Step").click();
  await expectLine(page, 1, "42");
});

test("a trap while typing keeps the last key, even through a reload", async ({ page, open }) => {
  await open("1 + 2");
  await page.locator(".cm-content").click();
  await page.keyboard.press("End");
  await spoilMemory(page);
  await page.keyboard.insertText("5");
  await expect(page.getByRole("alert")).toBeVisible();
  await expect(editor(page)).toHaveValue("1 + 25");
  await page.reload();
  await expectProgram(page, "1 + 25");
});

test("each element keeps its own program through a trap", async ({ page, site, host }) => {
  await page.goto(host.page(script(site) + element("1 + 2", "readonly") + element("3 + 4")));
  const [first, second] = await page.locator("substep-stepper").all();
  await expectProgram(second, "3 + 4");
  await stepIntoTrap(first);
  await expect(editor(first)).toHaveValue("1 + 2");
  await expect(editor(second)).toHaveValue("3 + 4");
  await button(second, "Try again").click();
  await second.evaluate((stepper) => stepper.step());
  await expectLine(second, 1, "7");
});

test("a trap in the API is an error, and the next call works", async ({ page, site, host }) => {
  await page.goto(host.page(""));
  await page.evaluate(
    async (url) => (window.api = await import(url)).init(),
    `${site.url}substep.js`,
  );
  await spoilMemory(page);
  const results = await page.evaluate(() => {
    const attempt = () => {
      try {
        return window.api.evaluate("6 * 7").outcome.term;
      } catch (error) {
        return error.kind;
      }
    };
    return [attempt(), attempt()];
  });
  expect(results).toEqual(["internal", "42"]);
});

test("a panic gives its message and its place", async ({ page, open, consoleErrors }) => {
  consoleErrors.allow(/panicked at/);
  await open("1 + 2");
  const logged = page.waitForEvent("console", (message) => /panicked at/.test(message.text()));
  // Yew panics when the document refuses an attribute.
  await button(page, "Step").evaluate((step) => {
    const { setAttribute } = Element.prototype;
    Element.prototype.setAttribute = () => {
      Element.prototype.setAttribute = setAttribute;
      throw new Error("refused by the test");
    };
    step.click();
  });
  expect((await logged).text()).toMatch(/panicked at .*\.rs:\d+:\d+:\n.*refused by the test/);
  await expect(page.getByRole("alert")).toContainText("fault of its own");
});

test("a failed download says so, and can be tried again", async ({
  page,
  site,
  host,
  consoleErrors,
}) => {
  consoleErrors.allow(/503/);
  await page.route(/\.wasm(\.xz)?$/, (route) => route.fulfill({ status: 503 }), { times: 2 });
  await page.goto(host.page(script(site) + element("6 * 7")));
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await expect(editor(page)).toHaveValue("6 * 7");
  await button(page, "Try again").click();
  await expectLine(page, 0, "6 * 7");
});
