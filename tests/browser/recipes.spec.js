// The recipes of docs/instructors.md, run as they are written, and the sample lesson.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { button, currentLine, editor, expectLine } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";
import { recipe, root } from "./support/servers.js";

const guide = (site, heading, language) =>
  recipe("instructors.md", heading, language).replaceAll("https://HOST/substep/", site.url);

test("plain HTML", async ({ page, site, host }) => {
  await page.goto(host.page(guide(site, "Plain HTML", "html")));
  for (const [scope, line] of [
    [page, "1 + 42"],
    [page.frameLocator("iframe"), "3"],
  ]) {
    await button(scope, "Step").click();
    await expectLine(scope, 1, line);
  }
});

test("a page built by Sphinx from MyST", async ({ page, site, host }, info) => {
  const source = info.outputPath("source");
  mkdirSync(source);
  writeFileSync(join(source, "conf.py"), guide(site, "Sphinx and Jupyter Book", "python"));
  writeFileSync(join(source, "index.md"), guide(site, "Sphinx and Jupyter Book", "markdown"));
  host.folder = info.outputPath("html");
  execFileSync(process.env.SUBSTEP_SPHINX ?? "sphinx-build", ["-qW", source, host.folder]);

  await page.goto(host.url);
  await expect(page.getByRole("heading", { name: "Shadowing" })).toBeVisible();
  await button(page, "Step").click();
  await expectLine(page, 1, "let x = 6 in x");
});

test("the frame of Jupyter Book 2, on a phone", async ({ page, site, host }) => {
  const directive = guide(site, "Jupyter Book 2", "markdown");
  const [, address] = /\{iframe\} (\S+)/.exec(directive);
  const [, title] = /^:title: (.+)/m.exec(directive);
  // Its height is 60% of the column's width.
  const size = 'width="342" height="205"';
  await page.goto(host.page(`<iframe src="${address}" title="${title}" ${size}></iframe>`));
  const frame = page.frameLocator("iframe");
  for (const step of [1, 2]) {
    await button(frame, "Step").click();
    await expectLine(frame, step);
    await expect(currentLine(frame)).toBeInViewport({ ratio: 1 });
    await expect(button(frame, "Step")).toBeInViewport({ ratio: 1 });
  }
});

test("a reveal.js deck", async ({ page, site, host }, info) => {
  host.folder = info.outputPath("deck");
  cpSync(join(root, "node_modules/reveal.js/dist"), join(host.folder, "dist"), { recursive: true });
  writeFileSync(join(host.folder, "index.html"), guide(site, "reveal.js", "html"));
  const slide = () => page.evaluate(() => window.Reveal.getIndices().h);
  const stepper = page.locator("substep-stepper");

  await page.goto(host.url);
  await page.locator(".reveal.ready").waitFor();
  await page.keyboard.press("ArrowRight");
  await expect.poll(slide).toBe(1);
  await expectLine(stepper, 0);
  await button(stepper, "Step").click();
  await page.keyboard.press("ArrowRight");
  await expectLine(stepper, 2, "43");

  // To the deck, each of these letters and the space bar is a command.
  await stepper.locator(".cm-content").waitFor();
  await editor(stepper).fill("");
  await editor(stepper).pressSequentially("let n = 2 in n");
  await expectLine(stepper, 0, "let n = 2 in n");
  expect(await slide()).toBe(1);
  await button(stepper, "Step").click();
  await page.keyboard.press("PageDown");
  await expect.poll(slide).toBe(2);
});

for (const [colorScheme, width] of [
  ["light", 1320],
  ["dark", 360],
]) {
  test(`the sample lesson: ${colorScheme}, ${width} px`, async ({ page, axe }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await page.goto("./lesson.html");
    const steppers = await page.locator("substep-stepper").all();
    expect(steppers).toHaveLength(5);
    for (const stepper of steppers) {
      await stepper.evaluate((stepper) => stepper.scrollIntoView());
      await expectLine(stepper, 0);
    }
    await axe();
    for (const [index, value] of ["21", "41", "25", "6"].entries()) {
      await button(steppers[index], "Run").click();
      await expect(steppers[index].locator('[aria-current="step"] .code').first()).toHaveText(
        value,
      );
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });
}
