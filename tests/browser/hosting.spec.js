// The site on a static host: its policy, its requests, no network, and a new release.

import { button, element, expectLine, script, type } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";
import { nextRelease } from "./support/releases.js";
import { recipe } from "./support/servers.js";

const stored = (page) => page.evaluate(() => caches.keys());

async function visit(page, open) {
  await open("1 + 2");
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
}

test("the page asks only its own folder, under a policy that is in force", async ({
  page,
  open,
  site,
  consoleErrors,
}) => {
  const asked = [];
  page.on("request", (request) => asked.push(request.url()));
  await open("1 + 2");
  await type(page, "6 * 7 +");
  await button(page, "Share").click();
  await page.frameLocator("iframe").locator(".cm-content").waitFor();
  expect(asked.length).toBeGreaterThan(3);
  expect(asked.filter((url) => !url.startsWith(site.url) && !url.startsWith("data:"))).toEqual([]);

  consoleErrors.allow(/inline script/);
  await expect(page.addScriptTag({ content: "window.ran = true" })).rejects.toThrow(
    /Content Security Policy/,
  );
});

test("the element works under the policy given for course pages", async ({ page, site, host }) => {
  const allowed = recipe("hosting.md", "A course page with a policy of its own", "text")
    .replaceAll("https://HOST", new URL(site.url).origin)
    .replace(/\s+/g, " ");
  const headers = { "Content-Security-Policy": `default-src 'self'; ${allowed}` };
  await page.goto(
    host.page(script(site) + element("1 +", 'panels="editor,settings,trace"'), headers),
  );
  await page.locator(".cm-lintRange, .cm-lintPoint").waitFor({ state: "attached" });
  await type(page, "6 * 7");
  await expectLine(page, 0, "6 * 7");
  await button(page, "Share").click();
  await expectLine(page.frameLocator("iframe"), 0, "6 * 7");
});

test("a host that refuses xz and sends WebAssembly as plain bytes works", async ({
  page,
  open,
  site,
  consoleErrors,
}) => {
  consoleErrors.allow(/403/);
  await page.route(/\.xz$/, (route) => route.fulfill({ status: 403 }));
  await page.route(/\.wasm$/, async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }),
  );
  await open("1 + 2", { step: 1 });
  await expectLine(page, 1, "3");
  expect(site.requests.filter((file) => file.endsWith(".wasm"))).toHaveLength(1);
});

test("a packed file that is cut short gives way to the plain one", async ({ page, open }) => {
  await page.route(/\.xz$/, async (route) =>
    route.fulfill({ body: (await (await route.fetch()).body()).subarray(0, 100_000) }),
  );
  await open("1 + 2", { step: 1 });
  await expectLine(page, 1, "3");
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit everything works with the server gone", async ({ page, open, site }) => {
    await visit(page, open);
    site.close();
    await open("1 + 2");
    await type(page, "6 * 7");
    await expectLine(page, 0, "6 * 7");
    await button(page, "Help").click();
    await expect(page.getByRole("heading", { name: "Student's guide" })).toBeAttached();
    await page.goto("./lesson.html");
    await expectLine(page.locator("substep-stepper").first(), 0);
  });

  test("a lesson with a long name is not taken for a hashed file", async ({ page, open, site }) => {
    await visit(page, open);
    site.requests.length = 0;
    await page.goto("./lesson-aliasing.html");
    expect(site.requests).toContain("lesson-aliasing.html");
  });

  test("a new release shows on the next load, and replaces the stored one", async ({
    page,
    open,
    site,
  }, info) => {
    await visit(page, open);
    expect(await stored(page)).toHaveLength(1);
    site.folder = nextRelease(info.outputPath("next"));
    await open("1 + 2");
    await expect(page).toHaveTitle(/^Next/);
    await expect.poll(() => stored(page)).toEqual([`substep ${site.url} next`]);
    site.close();
    await open("1 + 2", { step: 1 });
    await expect(page).toHaveTitle(/^Next/);
    await expectLine(page, 1, "3");
  });
});
