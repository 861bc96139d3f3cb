// The page on a whole file: results, Evaluate, the source following the run, and breakpoints.

import { expect, test } from "./support/fixtures.js";
import { HOMEWORK } from "./support/programs.js";
import { FACTORIAL, parts } from "./support/stepper.js";

const DEFINITIONS = HOMEWORK.slice(0, HOMEWORK.indexOf("(* Tests *)"));
/** The test that fails, on line 60. */
const FAILING = { phrase: 14 };

test.use({ viewport: { width: 1366, height: 768 } });

const workspace = (page) => ({
  ...parts(page),
  origin: page.locator('.source [data-mark="origin"]'),
  row: (phrase) => page.locator(`[data-phrase="${phrase}"]`),
  evaluate: page.getByRole("textbox", { name: "Evaluate" }),
  number: (line) => page.locator(".cm-lineNumbers").getByText(String(line), { exact: true }),
  stops: page.locator(".cm-lineNumbers .stops"),
});

test("a pasted file shows its failure, and leads to the faulty call", async ({
  page,
  open,
  axe,
}) => {
  const { type, row, origin, button, number, program, explanation } = workspace(page);
  await open(FACTORIAL);
  await expect(page.getByRole("separator")).toHaveCount(0);
  await type(HOMEWORK);
  await expect(row(14)).toHaveAttribute("data-result", "failed");
  await expect(row(14)).toHaveAttribute("aria-pressed", "true");
  await expect(row(14)).toContainText("is [2; 5; 2; 9], not [2; 5; 8; 9]");
  await expect(row(14).locator("mark")).toHaveText(["2", "8"]);
  await expect(page.locator('[data-result="passed"]')).toHaveCount(3);
  await expect(row(14)).toBeInViewport({ ratio: 1 });
  await expect(program).toBeFocused();
  await expect(origin).toHaveText("of_list [5; 2; 8; 9]");

  await number(33).click();
  await button("Run").click();
  await expect(origin).toHaveText("x > v");
  await button("Step").click();
  await button("Step").click();
  await expect(origin).toHaveText("bst_insert x l");
  await expect(origin).toBeInViewport({ ratio: 1 });
  await expect(explanation).toContainText("This call is written on line 33.");
  await axe();
  await page.emulateMedia({ colorScheme: "dark" });
  await axe();

  await page.locator(".cm-scroller").evaluate((editor) => (editor.scrollTop = 0));
  await button("line 33").click();
  await expect(number(33)).toBeInViewport();
});

test("rows and the whole program are chosen by pointer and by keyboard", async ({ page, open }) => {
  const { row, term, button } = workspace(page);
  await open(HOMEWORK);
  await expect(button("Whole program")).toHaveAttribute("aria-pressed", "true");
  await row(11).click();
  await expect(term).toContainText("length [1; 2; 3]");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await expect(term).toContainText("sort [3; 1; 2]");
  await expect(row(12)).toBeFocused();
  await button("Whole program").click();
  await expect(row(12)).toHaveAttribute("aria-pressed", "false");
  await expect(term).toContainText("type tree");
});

test("Evaluate traces an expression, refuses a bad one, and remembers", async ({
  page,
  open,
  axe,
}) => {
  const { evaluate, term, button } = workspace(page);
  await open(DEFINITIONS);
  await page.locator(".invitation").getByRole("button").click();
  await expect(evaluate).not.toHaveValue("");
  for (const expression of ["length [4]", "sort [2; 1]"]) {
    await evaluate.fill(expression);
    await evaluate.press("Enter");
    await expect(term).toHaveText(expression);
  }
  await evaluate.press("ArrowUp");
  await expect(evaluate).toHaveValue("length [4]");
  await evaluate.press("ArrowDown");
  await expect(evaluate).toHaveValue("sort [2; 1]");
  await evaluate.fill("sort [2;");
  await evaluate.press("Enter");
  await expect(page.locator(".refusal")).toBeVisible();
  await expect(evaluate).toHaveValue("sort [2;");
  await axe();
  await button("Run").click();
  await expect(term).toHaveText("[1; 2]");
});

test("breakpoints are set by key, follow an edit and outlast a reload", async ({ page, open }) => {
  const { origin, stops, program, button } = workspace(page);
  await open(HOMEWORK, FAILING);
  await page.locator(".cm-content").waitFor();
  await program.press("ControlOrMeta+Home");
  await page.keyboard.press("ArrowDown");
  // A line that wraps takes more than one press.
  while ((await page.locator(".line-tools .grow").textContent()) !== "Line 33") {
    await page.keyboard.press("ArrowDown");
  }
  await page.keyboard.press("F8");
  await expect(origin).toHaveText("x > v");
  await page.keyboard.press("F9");
  await expect(stops).toHaveText("33");
  await expect(button("Breakpoint")).toHaveAttribute("aria-pressed", "true");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("End");
  await page.keyboard.press("Enter");
  await expect(stops).toHaveText("34");
  // Typing restarts the run at the file's last line, and the editor stays where it is.
  await expect(page.locator(".count")).toContainText("0 of");
  await expect(stops).toBeInViewport();
  await expect(page).toHaveURL((url) => !url.hash.includes("step=") && url.hash.includes("z="));
  await page.reload();
  await button("Run").click();
  await expect(origin).toHaveText("x > v");
  await expect(stops).toHaveText("34");
  await stops.click();
  await expect(stops).toHaveCount(0);
});

test("a syntax error dims the last good trace, and marks both places", async ({
  page,
  open,
  axe,
}) => {
  const { origin, program, row } = workspace(page);
  await open(HOMEWORK, FAILING);
  await expect(origin).toBeVisible();
  await program.press("ControlOrMeta+End");
  await page.keyboard.insertText("let x = (1 ]");
  await expect(page.locator(".stale .trace")).toContainText("of_list [5; 2; 8; 9]");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("]");
  await expect(page.locator(".cm-lintRange-info")).toHaveText("(");
  await expect(origin).toHaveCount(0);
  await expect(row(14)).toBeVisible();
  await axe();
  await page.keyboard.press("Backspace");
  await page.keyboard.insertText(")");
  await expect(page.locator(".stale")).toHaveCount(0);
});

test("a test that loops delays neither typing nor the other results", async ({ page, open }) => {
  const { row, program } = workspace(page);
  const loop = "let rec up n = up (n + 1)\nlet () = assert (up 0 = 0)\n";
  await open(`${loop.repeat(8)}let () = assert (1 = 1)\n`, { phrase: 1 });
  await expect(row(17)).toHaveAttribute("data-result", "passed");
  await page.locator(".cm-content").waitFor();
  await program.press("ControlOrMeta+End");
  await page.keyboard.type("let () = assert (1 = 2)");
  await expect(row(18)).toHaveAttribute("data-result", "failed");
  await expect(row(16)).toHaveAttribute("data-result", "running");
});

test("the splitter moves by pointer and by keyboard", async ({ page, open }) => {
  await open(HOMEWORK, FAILING);
  const splitter = page.getByRole("separator");
  const place = async () => (await splitter.boundingBox()).x;
  await splitter.hover();
  await page.mouse.down();
  await page.mouse.move(700, 400);
  await page.mouse.up();
  await expect.poll(async () => Math.abs((await place()) - 694)).toBeLessThan(10);
  await splitter.press("ArrowLeft");
  await expect.poll(place).toBeLessThan(680);
  await expect(page.locator(".count")).toContainText("0 of");
});

test("on a phone the two sides take turns", async ({ page, open, axe }) => {
  const { row, trace, button, origin, explanation } = workspace(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await open(HOMEWORK, FAILING);
  await expect(explanation).toBeInViewport();
  await expect(row(14)).toBeHidden();
  await axe();
  await button("line 60").click();
  await expect(origin).toBeInViewport();
  await expect(trace).toBeHidden();
  await axe();
  await row(11).press("Enter");
  await expect(trace).toContainText("length [1; 2; 3]");
  await button("Code and results").press("Enter");
  await expect(row(14)).toBeInViewport({ ratio: 1 });
});

test("a read-only program follows the run, on the page and in an embed", async ({ page, open }) => {
  const { origin, button, program } = workspace(page);
  for (const embed of [{}, { embed: true }]) {
    await open(HOMEWORK, { evaluate: "sort [2; 1]", readonly: true, ...embed });
    await button("Step").click();
    await expect(origin.first()).toHaveText(/^match l with/);
    await expect(origin.first()).toBeInViewport();
    await expect(program).toHaveAttribute("aria-readonly", "true");
  }
  await expect(page.getByText("Tracing sort [2; 1]")).toBeVisible();
});
