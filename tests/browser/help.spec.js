// The ? button: the keys, the marks, and the guide that ships with the site.

import { button, element, expectLine, script } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";
import { parts } from "./support/stepper.js";

const dialog = (page) => page.getByRole("dialog", { name: "Help" });
const guide = (page) => dialog(page).getByRole("heading", { name: "Student's guide" });

test("? opens the keys, the marks and the guide", async ({ page, open, site, axe }) => {
  await open("1 + 2");
  await button(page, "Help").waitFor();
  expect(site.requests).not.toContain("guide.html");
  await button(page, "Help").click();
  await expect(dialog(page).locator("dt:has(kbd:text-is('End')) + dd")).toHaveText("Run");
  await expect(dialog(page).locator("dt:has(kbd:text-is('F9')) + dd")).toContainText("breakpoint");
  await expect(dialog(page).locator("dt:has(.as-shadowed) + dd")).toContainText("another binder");
  await expect(guide(page)).toBeAttached();
  await axe();
  await button(page, "Close").click();
  await expect(dialog(page)).toHaveCount(0);
  await expect(button(page, "Help")).toBeFocused();
});

test("the key opens it, and is only a character in the editor", async ({ page, open }) => {
  await open("1 + 2");
  await parts(page).type("1 + 2 + 3");
  await page.keyboard.type(" (* ? *)");
  await expect(parts(page).program).toContainText("?");
  await parts(page).trace.focus();
  await page.keyboard.press("Shift+?");
  await expect(guide(page)).toBeAttached();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Escape");
  await expect(dialog(page)).toHaveCount(0);
  await expectLine(page, 0);
  await page.keyboard.press("ArrowRight");
  await expectLine(page, 1);
});

test("a link in the guide opens beside the program, and no link is broken", async ({
  page,
  context,
  open,
  axe,
}) => {
  await open("1 + 2");
  await button(page, "Help").click();
  const opened = context.waitForEvent("page");
  await dialog(page).getByRole("link", { name: "language reference" }).click();
  const manual = await opened;
  await expect(manual.getByRole("heading", { level: 1 })).toHaveText("The languages");
  await axe(manual);

  const { pages, broken } = await manual.evaluate(async () => {
    const [read, broken] = [new Map(), []];
    const pending = [new URL("guide.html", location.href)];
    for (const address of pending) {
      if (!read.has(address.pathname)) {
        const text = await (await fetch(address)).text();
        const page = new DOMParser().parseFromString(text, "text/html");
        read.set(address.pathname, page);
        const links = page.querySelectorAll("main a:not([href^='https:'])");
        pending.push(...Array.from(links, (link) => new URL(link.getAttribute("href"), address)));
      }
      const page = read.get(address.pathname);
      if (!page.querySelector(address.hash || "main h1")) broken.push(address.href);
    }
    return { pages: read.size, broken };
  });
  expect({ pages, broken }).toEqual({ pages: 10, broken: [] });
});

test("an element on another site has the guide too", async ({ page, site, host }) => {
  await page.goto(host.page(script(site) + element("1 + 2", "readonly")));
  await button(page, "Step").focus();
  await page.keyboard.press("Shift+?");
  await expect(guide(page)).toBeAttached();
});

test("if the guide cannot be had, the keys are still there", async ({
  page,
  open,
  consoleErrors,
}) => {
  consoleErrors.allow(/Failed to load/);
  await page.route(/guide\.html$/, (route) => route.abort());
  await open("1 + 2");
  await button(page, "Help").click();
  await expect(dialog(page)).toContainText("could not be loaded");
  await expect(dialog(page)).toContainText("Restart");
});
