import { test, expect } from "./support/fixtures.js";
import { FACTORIAL, parts } from "./support/stepper.js";

/** At step 1, the current line has marks of both the last step and the next. */
const MARKED = "(fun x -> fun z -> (z, x, fun z -> z)) (fun w -> z) 1";

const overflows = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);

for (const theme of ["light", "dark"]) {
  test(`no axe violation in the ${theme} theme`, async ({ page, open, axe }) => {
    const { button } = parts(page);
    await open(MARKED, { theme, step: 1 });
    await axe();
    await button("Examples").click();
    await axe();
    await open(FACTORIAL, { theme, step: 9, fold: true });
    await button("Back").click();
    await button("Back").click();
    await button("More moves").click();
    await axe();
    await open('let s = Some "a" in s + 1', { theme, step: 1, embed: true, readonly: true });
    await axe();
  });
}

// The second is a 1280-pixel window at 200% zoom.
for (const [width, height] of [
  [360, 740],
  [640, 400],
]) {
  test(`everything fits in ${width} by ${height}`, async ({ page, open, axe }) => {
    const { button, marked } = parts(page);
    await page.setViewportSize({ width, height });
    await open(FACTORIAL, { step: 5 });
    await button("Step").click();
    await expect(marked("redex")).toBeVisible();
    expect(await overflows(page)).toBe(false);
    await axe();
    for (const menu of ["Examples", "Settings", "More moves"]) {
      await button(menu).click();
      const box = await page.locator(".popup").boundingBox();
      expect([box.x >= 0, box.x + box.width <= width], menu).toEqual([true, true]);
      await page.keyboard.press("Escape");
    }
  });
}

test("with forced colours, each mark still has a shape of its own", async ({ page, open }) => {
  const { current } = parts(page);
  await page.emulateMedia({ forcedColors: "active", reducedMotion: "reduce" });
  await open(MARKED, { step: 1 });
  const marks = ["redex", "result", "binder", "occurrence", "substituted", "shadowed", "renamed"];
  const shapes = await current.evaluate(
    (line, marks) => {
      return ["", ...marks].map((mark) => {
        const span = line.querySelector(".code").appendChild(document.createElement("span"));
        span.dataset.mark = mark;
        const style = getComputedStyle(span);
        const borders = [style.borderTopStyle, style.borderBottomStyle, style.outlineStyle];
        return [...borders, style.textDecorationLine, style.textDecorationStyle].join();
      });
    },
    [...marks, "stuck"],
  );
  expect(new Set(shapes).size).toBe(shapes.length);
  await expect(current).toHaveCSS("outline-style", "solid");
  await expect(page.locator(".button").first()).toHaveCSS("transition-duration", "0s");
});

test("steps, subterms and endings are announced", async ({ page, open }) => {
  const { trace } = parts(page);
  const status = page.locator(".columns > [role=status]");
  await open("let x = 1 in x + 42");
  await page.keyboard.press("ArrowRight");
  await expect(status).toContainText("Step 1, by let: 1 + 42. The redex is 1 + 42. Next:");
  await trace.press("ArrowDown");
  await expect(status).toHaveText("1 + 42 has no free variables.");
  await page.keyboard.press("ArrowRight");
  await expect(status).toContainText(/Step 2, by primitive: 43\. .*value/i);
});

test("keys that arrive before the page has redrawn all count", async ({ page, open }) => {
  await open("(1 + 2) * (3 + 4)", { strategy: "free" });
  await parts(page).trace.evaluate((trace) => {
    for (const key of ["ArrowUp", "ArrowUp", "ArrowUp", "Enter"]) {
      trace.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    }
  });
  await expect(parts(page).term).toHaveText("(1 + 2) * 7");
});

test("menus and tabs work by keyboard", async ({ page, open }) => {
  const { button, term } = parts(page);
  await open();
  await page.keyboard.press("Tab");
  await expect(button("Examples")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.locator(".popup")).toBeVisible();
  for (const key of ["ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await expect(page.getByRole("button", { name: /^If/ })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(term).toHaveText("if 2 + 3 <= 4 then 1 + 1 else 2 + 2");
  await expect(button("Examples")).toBeFocused();
  await page.getByRole("tab", { name: "Small step" }).press("ArrowRight");
  await expect(page.getByRole("tab", { selected: true })).toHaveText("Big step");
  await expect(page.getByRole("tab", { name: "Big step" })).toBeFocused();
});
