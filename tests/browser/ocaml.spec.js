import { test, expect } from "./support/fixtures.js";
import { FACTORIAL, parts } from "./support/stepper.js";

test("the definition in use is lit, and namesakes differ", async ({ page, open, axe }) => {
  const { button, term } = parts(page);
  await open("let h x = x + 1 let g x = h x let h x = x * 10 ;; g 1 + h 1", { step: 1 });
  const definitions = page.getByRole("list", { name: "Definitions" });
  await expect(term).toHaveText("g 1 + h_2 1");
  const texts = ["let h x = x + 1", "let g x = h x", "let h_2 x = x * 10"];
  await expect(definitions.getByRole("listitem")).toHaveText(texts);
  await expect(definitions.locator("[aria-current]")).toHaveText(texts[1]);
  await axe();
  await button("Run").click();
  await expect(term).toHaveText("12");
});

test("many definitions come in pages, open at the one in use", async ({ page, open }) => {
  const { button } = parts(page);
  const functions = Array.from({ length: 60 }, (_, n) => `let f${n} x = x + ${n}`);
  await open(`${functions.join("\n")} ;; f40 1`, { step: 1 });
  await expect(page.locator(".definitions [aria-current]")).toBeInViewport();
  await button("Later definitions").click();
  await expect(page.locator(".definitions li").last()).toHaveText(functions[59]);
});

test("a match says why each arm failed and what each variable took", async ({ page, open }) => {
  const { explanation } = parts(page);
  await open("match [1; 2] with [] -> 0 | [x] -> x | h :: t -> h");
  await expect(explanation).toContainText(/\[\][^]*\[x\]/);
  await expect(explanation).toContainText(/\bt\b[^]*\[2\]/);
});

test("an exception discards its context", async ({ page, open }) => {
  const { button, marked, outcome, term } = parts(page);
  await open("1 + 2 * raise Exit");
  await expect(marked("redex")).toHaveText("1 + 2 * raise Exit");
  await button("Step").click();
  await expect(term).toHaveText("raise Exit");
  await expect(outcome("exception")).toContainText("Exit");
});

test("output follows the current step, backward too", async ({ page, open, axe }) => {
  const { button, line } = parts(page);
  const output = page.getByRole("group", { name: "Output" });
  await open('print_string "a"; print_string "<b>"');
  await expect(output).toHaveText("");
  await button("Run").click();
  await expect(output).toHaveText("a<b>");
  await axe();
  await line(1).click();
  await expect(output).toHaveText("a");
});

test("a hint points at the slip behind a bad ending", async ({ page, open }) => {
  const { outcome } = parts(page);
  await open("let f x = x in f -1", { step: 99 });
  await expect(outcome("stuck")).toContainText("(-1)");
  await expect(outcome("stuck").locator(".at-fault")).toContainText("-1");
});

test("breakpoints, and stepping over and out", async ({ page, open, axe }) => {
  const { button, term, current } = parts(page);
  await open(FACTORIAL);
  await button("More moves").click();
  await page.getByRole("checkbox", { name: "fact" }).check();
  await axe();
  await button("Run").click();
  await expect(term).toHaveText("fact 3");
  await button("Run").click();
  await expect(term).toHaveText("3 * fact 2");
  await button("Breakpoint on fact").click();

  await button("More moves").click();
  await page.getByRole("button", { name: "Step over" }).click();
  await expect(term).toHaveText("3 * 2");
  await expect(current.locator(".arrow")).toHaveText("-->*");
  await button("Back").click();
  await page.keyboard.press("i");
  await expect(term).toContainText("if 2 = 0");
  await page.keyboard.press("u");
  await expect(term).toHaveText("3 * 2");
});

test("a subterm is run until it is a value", async ({ page, open }) => {
  const { button, term } = parts(page);
  await open("(1 + 2, 3 * 4 * 5, 6 + 7)");
  await page.locator("svg.tree").getByText("*").first().click();
  await button("Run until this is a value").click();
  await expect(term).toHaveText("(3, 60, 6 + 7)");
});

test("a library call is one line, unless the reader goes inside", async ({ page, open }) => {
  const { button, term, current } = parts(page);
  await open("List.length (List.map succ [1; 2])");
  await button("Step").click();
  await expect(term).toHaveText("List.length [2; 3]");
  await expect(current.locator(".arrow")).toHaveText("-->*");
  await button("Back").click();
  await expect(page.locator(".definitions [aria-current]")).toContainText("List.map");
  await button("Go inside List.map").click();
  await expect(current).toHaveAttribute("data-step", "1");
});

test("arithmetic folds into one line, which opens", async ({ page, open }) => {
  const { button } = parts(page);
  const terms = page.locator("[data-step] .term");
  await open("let x = 1 + 2 + 3 in x");
  await button("Settings").click();
  await page.getByLabel("Fold arithmetic").check();
  await button("Run").click();
  await expect(terms).toHaveText(["let x = 1 + 2 + 3 in x", "let x = 6 in x", "6"]);
  await page.getByRole("button", { name: "arithmetic" }).click();
  await expect(terms).toHaveCount(4);
});

test("the plot of size rises without a tail call, and is the slider", async ({ page, open }) => {
  const { slider, current } = parts(page);
  /** How much higher the plot is at 70% of the run than at 20%, out of 100. */
  const rise = async (source) => {
    await open(source);
    const path = await page.locator(".plot path").first().getAttribute("d");
    const points = [...path.matchAll(/L(\d+) (\d+)/g)].map((match) => match.slice(1).map(Number));
    const top = (from) =>
      Math.min(...points.filter(([x]) => x > from && x < from + 100).map((p) => p[1]));
    return top(150) - top(650);
  };
  const sum = "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 40";
  expect(await rise(sum)).toBeGreaterThan(30);
  const tail = "let rec sum n a = if n = 0 then a else sum (n - 1) (a + n) in sum 40 0";
  expect(await rise(tail)).toBe(0);
  await slider.click();
  await expect(current).toHaveAttribute("data-step", /^10\d$/);
});
