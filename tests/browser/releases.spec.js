// A release removes the hashed files, while browsers still hold the substep.js that names them.

import { execFile } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { button, element, expectLine, expectProgram, script } from "./support/embeds.js";
import { expect, fragment, test } from "./support/fixtures.js";
import { nextRelease } from "./support/releases.js";
import { root } from "./support/servers.js";

const keepPrevious = (site, folder) =>
  promisify(execFile)(process.execPath, [join(root, "tools/keep-previous.mjs"), site.url, folder]);

const hashed = (folder) =>
  fs.readdirSync(folder).filter((file) => /^(substep|light|editor)-/.test(file));

test.describe("with the previous script in the browser's cache", () => {
  test.beforeEach(async ({ page, site, host, consoleErrors }) => {
    // Pages on another origin see a 404 as a refusal under CORS.
    consoleErrors.allow(/404|CORS|ERR_FAILED/);
    site.cached = /substep\.js$/;
    await page.goto(host.page(script(site)));
    site.requests.length = 0;
  });

  test("an element runs the new release, and the next load starts with it", async ({
    page,
    site,
    host,
  }, info) => {
    const [oldWasm] = hashed(site.folder).filter((file) => file.endsWith(".wasm.xz"));
    site.folder = nextRelease(info.outputPath("next"));
    await page.goto(host.page(script(site) + element("6 * 7")));
    await expectProgram(page, "6 * 7");
    expect(site.requests[0]).toBe(oldWasm);
    const redex = page.locator('.trace [data-mark~="redex"]');
    await expect(redex).toHaveCSS("background-color", "rgb(255, 238, 204)");
    await page.locator("substep-stepper").evaluate((stepper) => stepper.step());
    await expectLine(page, 1, "42");

    site.requests.length = 0;
    await page.goto(host.page(script(site) + element("1 + 2", "readonly")));
    await expectLine(page, 0);
    expect(site.requests).toEqual(["substep-0123456789ab.wasm.xz"]);
  });

  test("so does a frame", async ({ page, site, host }, info) => {
    site.folder = nextRelease(info.outputPath("next"));
    await page.goto(host.page(`<iframe src="${site.url}${fragment("6 * 7")}&step=1"></iframe>`));
    await expectLine(page.frameLocator("iframe"), 1, "42");
    expect(site.requests.filter((file) => file.endsWith(".wasm.xz"))).toHaveLength(2);
  });

  test("so does the API", async ({ page, site }, info) => {
    site.folder = nextRelease(info.outputPath("next"));
    const value = await page.evaluate(async (url) => {
      const { init, evaluate } = await import(url);
      await init();
      return evaluate("6 * 7").outcome.term;
    }, `${site.url}substep.js`);
    expect(value).toBe("42");
  });

  test("a running element gets the new editor", async ({ page, site, host }, info) => {
    await page.goto(host.page(script(site) + element("6 * 7", "readonly")));
    await expectLine(page, 0);
    site.folder = nextRelease(info.outputPath("next"));
    await page.locator("substep-stepper").evaluate((it) => it.removeAttribute("readonly"));
    await expectProgram(page, "6 * 7");
  });

  test("Try again finds a release that arrived after the failure", async ({
    page,
    site,
    host,
    consoleErrors,
  }, info) => {
    consoleErrors.allow(/Failed to fetch/);
    site.folder = info.outputPath("next");
    await page.goto(host.page(script(site) + element("6 * 7")));
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    nextRelease(site.folder);
    await button(page, "Try again").click();
    await expectLine(page, 0, "6 * 7");
  });

  test("with the old files kept, the old script needs nothing new", async ({
    page,
    site,
    host,
  }, info) => {
    const old = hashed(site.folder);
    for (const hash of ["111111111111", "222222222222"]) {
      const next = nextRelease(info.outputPath(hash), hash);
      await keepPrevious(site, next);
      site.folder = next;
    }
    site.requests.length = 0;
    await page.goto(host.page(script(site) + element("6 * 7")));
    await expectProgram(page, "6 * 7");
    expect(site.requests.sort()).toEqual(old.filter((file) => !file.endsWith(".wasm")).sort());
    expect(hashed(site.folder)).toEqual(expect.arrayContaining(old));
  });
});

test.describe("keep-previous", () => {
  function folderOf(path, files) {
    fs.mkdirSync(path, { recursive: true });
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(join(path, name), text);
    return path;
  }

  test("keeps the files of version 0.1.0, and forgets after a week", async ({ site }, info) => {
    const named = ["editor-AB12CD34.js", "light-0a1b2c3d4e5f.wasm", "substep-5f4e3d2c1b0a.wasm"];
    const [recent, stale] = ["substep-aaaaaaaaaaaa.wasm", "substep-bbbbbbbbbbbb.wasm"];
    const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);
    site.folder = folderOf(info.outputPath("published"), {
      ...Object.fromEntries([...named, recent, stale].map((file) => [file, file])),
      "substep.js": named.map((file) => `"./${file}"`).join(),
      "previous.json": JSON.stringify({ [recent]: daysAgo(6), [stale]: daysAgo(8) }),
    });
    const next = folderOf(info.outputPath("next"), {});
    await keepPrevious(site, next);
    expect(hashed(next).sort()).toEqual([...named, recent]);
    expect(fs.readFileSync(join(next, named[1]), "utf8")).toBe(named[1]);
  });

  test("allows a first release, and stops if the site is out of reach", async ({ site }, info) => {
    site.folder = folderOf(info.outputPath("nothing"), {});
    const next = folderOf(info.outputPath("next"), {});
    await keepPrevious(site, next);
    expect(hashed(next)).toEqual([]);
    site.close();
    await expect(keepPrevious(site, next)).rejects.toThrow(/fetch failed/);
  });
});
