// The site in a frame of a course page on another origin.

import { button, currentLine, expectLine, expectProgram, type } from "./support/embeds.js";
import { expect, fragment, test } from "./support/fixtures.js";
import { recipe } from "./support/servers.js";

const LONG = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 8";
const RESIZER = `<script>${recipe("instructors.md", "Frames", "js")}</script>`;

const iframe = (site, link, attributes = 'height="420"') =>
  `<iframe src="${site.url}${link}&embed" title="A stepper" width="100%" ${attributes}></iframe>`;

test("a frame is compact, steps, and opens in full", async ({ page, site, host, axe }) => {
  await page.goto(host.page(iframe(site, fragment("1 + 2 + 3", { readonly: true }))));
  const frame = page.frameLocator("iframe");
  await button(frame, "Step").click();
  await expectLine(frame, 1, "3 + 3");
  await expect(button(frame, "Examples")).toHaveCount(0);
  await axe(page.frames()[1]);
  expect(site.requests.filter((file) => /editor|worker/.test(file))).toEqual([]);

  const opened = page.context().waitForEvent("page");
  await frame.getByRole("link", { name: /open in full/i }).click();
  const full = await opened;
  await expectLine(full, 1, "3 + 3");
  await expectProgram(full, "1 + 2 + 3");
  await expect(button(full, "Examples")).toBeVisible();
});

test("a frame asks for the height that it needs, up and down", async ({ page, site, host }) => {
  await page.goto(host.page(RESIZER + iframe(site, fragment("1 + 2 + 3 + 4 + 5"), 'height="50"')));
  const frame = page.frameLocator("iframe");
  const height = async () => Number(await page.locator("iframe").getAttribute("height"));
  const hidden = () =>
    page
      .frames()[1]
      .evaluate(() =>
        [...document.querySelectorAll("html, .columns, .trace")].map(
          (box) => box.scrollHeight - box.clientHeight,
        ),
      );
  await frame.locator(".cm-content").waitFor();
  await expect.poll(hidden).toEqual([0, 0, 0]);
  const start = await height();
  expect(start).toBeGreaterThan(150);

  await button(frame, "Run").click();
  await expect.poll(height).toBeGreaterThan(start);
  await expect.poll(hidden).toEqual([0, 0, 0]);
  await button(frame, "Restart").click();
  await expect.poll(height).toBe(start);
});

for (const [width, height] of [
  [700, 420],
  [340, 320],
  [342, 205],
]) {
  test(`in a fixed box of ${width} by ${height} the step stays in view`, async ({
    page,
    site,
    host,
  }) => {
    const link = fragment(LONG, { readonly: true });
    await page.goto(host.page(iframe(site, link, `style="width:${width}px;height:${height}px"`)));
    const frame = page.frameLocator("iframe");
    for (let step = 1; step <= 14; step++) await button(frame, "Step").click();
    await expectLine(frame, 14);
    await expect(currentLine(frame)).toBeInViewport();
    await expect(button(frame, "Step")).toBeInViewport({ ratio: 1 });
    const spill = await page.frames()[1].evaluate(() => {
      const { scrollWidth, scrollHeight } = document.documentElement;
      return [scrollWidth - innerWidth, scrollHeight - innerHeight];
    });
    expect(spill).toEqual([0, 0]);
  });
}

test("a sandboxed frame, where storage throws, edits, steps and shares", async ({
  browser,
  site,
  host,
}) => {
  // Playwright's way of blocking service workers itself throws in a sandbox.
  const page = await browser.newPage({ serviceWorkers: "allow" });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  const panels = "editor,settings,controls,trace";
  const attributes = 'height="500" sandbox="allow-scripts"';
  await page.goto(host.page(RESIZER + iframe(site, fragment("1 + 2", { panels }), attributes)));
  const frame = page.frameLocator("iframe").first();
  await type(frame, "6 * 7");
  await expect(page.frames()[1].evaluate(() => localStorage.length)).rejects.toThrow(/sandboxed/);
  await expectLine(frame, 0, "6 * 7");
  await button(frame, "Step").click();
  await expectLine(frame, 1, "42");
  await expect(page.locator("iframe")).not.toHaveAttribute("height", "500");
  await button(frame, "Share").click();
  await button(frame, "Copy").click();
  await expect(frame.getByRole("dialog").getByRole("status")).toHaveText("Copied.");
  expect(errors).toEqual([]);
  await page.close();
});

test("a frame tells its parent of each step, and leaves its focus, scroll and history alone", async ({
  page,
  site,
  host,
}) => {
  const listener = `<script>heard = []; addEventListener("message", ({ data }) =>
    data.subject === "substep.step" && heard.push(data))</script>`;
  const far = '<div style="height: 3000px"></div>';
  await page.goto(host.page(listener + far + iframe(site, fragment("1 + 2 + 3", { step: 1 }))));
  const frame = page.frameLocator("iframe");
  await expectLine(frame, 1);
  const state = () => [scrollY, document.activeElement.tagName];
  expect(await page.evaluate(state)).toEqual([0, "BODY"]);

  const entries = await page.evaluate(() => history.length);
  await button(frame, "Step").click();
  await expect
    .poll(() => page.evaluate(() => window.heard))
    .toEqual([{ subject: "substep.step", step: 2, term: "6", outcome: "value" }]);
  await button(frame, "Restart").click();
  await expectLine(frame, 0);
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("a cut link in a frame says so, and shows no other program", async ({ page, site, host }) => {
  await page.goto(host.page(iframe(site, "#z=1AAAV")));
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".notice")).toContainText("cut short");
  await expect(currentLine(frame)).toHaveCount(0);
});
