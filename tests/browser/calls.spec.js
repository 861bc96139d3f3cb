import { button, element, expectLine, script } from "./support/embeds.js";
import { test, expect } from "./support/fixtures.js";
import { HOMEWORK } from "./support/programs.js";
import { FACTORIAL, parts } from "./support/stepper.js";

const FIB = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) ;; fib";
const TREES = `${HOMEWORK.split("(* Tests *)")[0]};; to_list (of_list [5; 2; 8; 9])`;
const CALLS = { view: "calls" };

const rows = (scope) => scope.locator("[data-call]");
const row = (scope, text) => rows(scope).filter({ hasText: text }).first();
const selected = (scope) => scope.getByRole("treeitem", { selected: true });
const details = (scope) => scope.getByRole("group", { name: "Selected call" });

test("from a pasted file's failed test, the faulty call is two actions away", async ({
  page,
  open,
  axe,
}) => {
  const whole = { ratio: 1 };
  const origin = page.locator('.source [data-mark="origin"]');
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(FACTORIAL);
  await parts(page).type(HOMEWORK);
  const failure = page.locator('[data-result="failed"]');
  await expect(failure).toContainText("is [2; 5; 2; 9], not [2; 5; 8; 9]");

  // Only one row shows that it loses the 8, and it needs no scrolling or opening.
  await page.getByRole("tab", { name: "Calls" }).click();
  const losing = rows(page).filter({ has: page.locator(".drawn-lost", { hasText: "8" }) });
  await expect(losing).toContainText("bst_insert 9");
  await expect(losing).toBeInViewport(whole);
  await losing.click();
  await expect(details(page)).toContainText("Not in the result: 8");
  await expect(origin).toHaveText("bst_insert x t");
  await expect(origin).toBeInViewport(whole);

  // The call that it makes is the slip itself, which passes `l` for `r`.
  await page.keyboard.press("ArrowDown");
  await expect(selected(page)).toContainText("bst_insert 9 (Node (Leaf, 2, Leaf))");
  await expect(origin).toHaveText("bst_insert x l");
  await expect(page.locator(".cm-line", { has: page.locator("[data-mark=origin]") })).toContainText(
    "else if x > v",
  );
  await expect(origin).toBeInViewport(whole);
  await axe();
  await page.keyboard.press("Enter");
  await expect(parts(page).marked("redex")).toContainText("bst_insert 9");
  await expect(origin).toHaveText("bst_insert x l");
});

test("calls open, close, and lead to their steps and back", async ({ page, open }) => {
  await open(FACTORIAL);
  await page.getByRole("tab", { name: "Calls" }).click();
  await expect(rows(page)).toContainText(
    ["3 ==> 6", "2 ==> 2", "1 ==> 1", "0 ==> 1"].map((text) => `fact ${text}`),
  );
  await row(page, "fact 1").locator(".call-twist").click();
  await expect(rows(page)).toHaveCount(3);
  await row(page, "fact 2").click();
  await expect(details(page)).toContainText(/Argument n\s*2\s*Result\s*2/);
  await button(page, "Show its 13 steps").click();
  await expectLine(page, 5, "fact 2");
  await page.keyboard.press("ArrowRight");
  await expectLine(page, 6);
  await page.getByRole("tab", { name: "Calls" }).click();
  await expect(selected(page)).toContainText("fact 2");
  await expect(rows(page)).toHaveCount(3);
});

test("the keys are those of a tree", async ({ page, open }) => {
  await open(`${FIB} 8`, CALLS);
  await page.getByRole("combobox", { name: "Function" }).press("Tab");
  for (const [key, call, expanded] of [
    ["ArrowRight", "fib 7", "true"],
    ["ArrowLeft", "fib 7", "false"],
    ["ArrowDown", "fib 6", "true"],
    ["ArrowLeft", "fib 6", "false"],
    ["ArrowLeft", "fib 8", "true"],
    ["End", "fib 6", "false"],
    ["ArrowUp", "fib 7", "false"],
    ["ArrowRight", "fib 7", "true"],
    ["Home", "fib 8", "true"],
  ]) {
    await page.keyboard.press(key);
    await expect(selected(page)).toContainText(call);
    await expect(selected(page)).toHaveAttribute("aria-expanded", expanded);
    await expect(selected(page)).toBeFocused();
  }
  await page.keyboard.press("Enter");
  await expectLine(page, 1, "fib 8");
});

test("many children come in pages", async ({ page, open, axe }) => {
  await open("let id x = x ;; List.init 60 id", CALLS);
  await expect(rows(page)).toHaveCount(25);
  await page.getByRole("treeitem", { name: "Later calls" }).click();
  await expect(rows(page).first()).toContainText("id 25 ==> 25");
  await expect(page.getByRole("treeitem", { name: "Earlier calls" })).toBeFocused();
  await axe();
  await page.keyboard.press("Enter");
  await expect(rows(page).first()).toContainText("id 0 ==> 0");
  await expect(page.getByRole("treeitem", { name: "Later calls" })).toBeFocused();
});

test("a filter keeps one function", async ({ page, open }) => {
  await open(TREES, CALLS);
  const filter = page.getByRole("combobox", { name: "Function" });
  await filter.selectOption("of_list");
  await expect(rows(page)).toContainText(["of_list [5; 2; 8; 9]"]);
  await expect(rows(page)).toHaveCount(1);
  await filter.selectOption("height");
  await expect(page.locator(".calls")).toContainText("This run never calls height.");
});

for (const theme of ["light", "dark"]) {
  test(`values are drawn, and described, in the ${theme} theme`, async ({ page, open, axe }) => {
    await open(TREES, { ...CALLS, theme });
    await row(page, "bst_insert 2 (").click();
    const pictures = details(page).getByRole("img");
    await expect(pictures.last()).toHaveAccessibleName(
      "A tree. Under 5: 2, Leaf. Under 2: Leaf, Leaf.",
    );
    await expect(selected(page)).toHaveAccessibleName(/^bst_insert 2 \(Node \(Leaf, 5, Leaf\)\) =/);
    await row(page, "bst_insert 9").click();
    await expect(details(page)).toContainText("Not in the result: 8");
    await axe();
    await button(page, "Draw trees").click();
    await expect(page.locator(".call-tree .drawn-tree")).toHaveCount(0);
    await row(page, "of_list").click();
    await expect(pictures.first()).toHaveAccessibleName("A list: 5, 2, 8, 9.");
  });
}

test("a call without a value says why", async ({ page, open }) => {
  for (const [source, kind, text] of [
    ['let f x = failwith x ;; f "<b>"', "exception", 'f "<b>" raises Failure "<b>"'],
    ["let f x = x + true ;; f 1", "stuck", "f 1 is stuck"],
    ["let rec f x = f x ;; f 1", "loop", "f 1 loops forever"],
  ]) {
    await open(source, CALLS);
    await expect(page.locator(`[data-call=${kind}]`).first()).toContainText(text);
  }
  await open(FACTORIAL, { ...CALLS, "max-steps": 4 });
  await expect(rows(page).first()).toContainText("fact 3 is unfinished");
  await button(page, "Allow ten times as many").click();
  await expect(rows(page).first()).toContainText("fact 3 ==> 6");
  await open(FACTORIAL, { ...CALLS, strategy: "normal" });
  await button(page, "Call by value").click();
  await expect(rows(page)).toHaveCount(4);
});

test("a million steps show their first calls before the run ends", async ({ page, open }) => {
  await page.addInitScript(() => {
    const note = () => (window.firstRow ??= document.querySelector("[data-call]")?.textContent);
    new MutationObserver(note).observe(document, { childList: true, subtree: true });
  });
  await open(`${FIB} 25`, CALLS);
  await expect(rows(page).first()).toContainText("fib 25 ==> 75025", { timeout: 100_000 });
  expect(await page.evaluate(() => window.firstRow)).toContain("fib 25 is running");
  await expect(rows(page)).toHaveCount(15);
});

test("it fits a phone", async ({ page, open, axe }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await open(TREES, CALLS);
  await row(page, "bst_insert 9").click();
  await expect(details(page).getByRole("img")).toHaveCount(2);
  const overflows = (box) => box.scrollWidth > box.clientWidth;
  for (const part of ["html", ".call-tree", ".call-values"]) {
    expect(await page.locator(part).evaluate(overflows), part).toBe(false);
  }
  await axe();
});

test("it works in an element, and from a script", async ({ page, site, host }) => {
  await page.goto(host.page(script(site) + element(FACTORIAL, 'readonly view="calls" step="9"')));
  await expect(selected(page)).toContainText("fact 1 ==> 1");
  await selected(page).press("ArrowUp");
  await page.keyboard.press("Enter");
  await expectLine(page, 5, "fact 2");
  const listed = await page.evaluate(
    async ([address, program]) => {
      const { init, calls } = await import(address);
      await init();
      return calls(program, { levels: 2, function: "fact" }).calls;
    },
    [`${site.url}substep.js`, FACTORIAL],
  );
  expect(listed).toMatchObject([
    { depth: 0, call: "fact 3", result: "6", lines: [1, 19] },
    { depth: 1, call: "fact 2", result: "2", lines: [5, 18] },
  ]);
});
