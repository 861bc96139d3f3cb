// A long program's trace, one call at a time.

import { test, expect } from "./support/fixtures.js";
import { expectLine } from "./support/embeds.js";
import { HOMEWORK } from "./support/programs.js";
import { FACTORIAL, parts } from "./support/stepper.js";

/** The line of the whole file at which the faulty call is next. */
const FAULT = 84;
const calls = (page) => page.getByRole("list", { name: "Calls in progress" }).getByRole("button");

test("a long context is a trail, which leads to each call", async ({ page, open, axe }) => {
  const { term, marked, button } = parts(page);
  await open(HOMEWORK, { step: FAULT });
  await expect(term).toHaveText(/^Node\s+\(Node \(Leaf, 2, Leaf\), 5,\s+bst_insert 8/);
  await expect(calls(page)).toHaveText([/^of_list/, /^List\.fold_left/, /^bst_insert 8/]);
  await expect(page.locator(".trail li").first()).toHaveText("line 60");
  await expect(page.locator(".caption").last()).toHaveText(/^in bst_insert 8/);
  await axe();

  await calls(page).last().click();
  await expect(marked("redex")).toHaveText(/^bst_insert 8/);
  await calls(page).first().press("Enter");
  await expect(marked("redex")).toHaveText("of_list [5; 2; 8; 9]");
  await expect(button("Whole term")).toHaveAttribute("aria-pressed", "false");
});

test("a crowded trail keeps the name of each function", async ({ page, open }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(HOMEWORK, { step: FAULT });
  await expect(calls(page)).toHaveCount(3);
  const codes = await calls(page)
    .locator(".code")
    .evaluateAll((all) =>
      all.map(({ textContent: text, clientWidth, scrollWidth }) => ({
        name: text.split(" ")[0],
        // The font is monospaced, and the ellipsis takes one place.
        shown: text.slice(0, Math.floor((text.length * clientWidth) / scrollWidth) - 1),
      })),
    );
  for (const { name, shown } of codes) expect(shown).toContain(name);
});

test("Whole term gives the book's line, and is kept in the link", async ({ page, open, axe }) => {
  const { term, button } = parts(page);
  await open(HOMEWORK, { step: FAULT, theme: "dark" });
  await axe();
  const address = page.url();
  await button("Whole term").click();
  await expect(term).toHaveText(/^let \(\) =\s+assert\s+\(to_list/);
  await expect(page.locator(".caption, .dimmed")).toHaveCount(0);
  await expect(page).not.toHaveURL(address);
  await page.reload();
  await expectLine(page, FAULT, "assert");
  await axe();
  await button("Whole term").press("Space");
  await expect(term).toHaveText(/^Node/);
  await expectLine(page, FAULT);
});

test("the rest of the file is folded, and opens by pointer or keys", async ({ page, open }) => {
  const { term, trace, current } = parts(page);
  await open(HOMEWORK, { step: 1 });
  await expect(term).toHaveText("let () = assert (length [1; 2; 3] = 3) ;; …");
  await current.locator("[data-fold]").click();
  await expect(term).toContainText("sort [3; 1; 2]");
  await trace.press("ArrowLeft");
  await expect(term).toHaveText("type tree = Leaf | Node of tree * int * tree ;; …");
  await trace.press("ArrowUp");
  await trace.press("Enter");
  await expect(term).toContainText("let rec length");
});

test("an arm that is not taken is dimmed", async ({ page, open, axe }) => {
  const { current } = parts(page);
  await open(HOMEWORK, { step: 2 });
  await expect(current.locator(".dimmed")).toHaveText(["[] -> 0"]);
  const colour = (part) => part.evaluate((it) => getComputedStyle(it).color);
  expect(await colour(current.locator(".dimmed"))).not.toBe(await colour(current.locator(".code")));
  await axe();
});

test("a short program keeps the book's lines", async ({ page, open }) => {
  await open(FACTORIAL, { step: 10 });
  await expect(parts(page).term).toHaveText("3 * (2 * (if 1 = 0 then 1 else 1 * fact (1 - 1)))");
  await expect(page.locator(".trail, .caption, .dimmed")).toHaveCount(0);
});
