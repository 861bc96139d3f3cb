import { test, expect } from "./support/fixtures.js";
import { parts } from "./support/stepper.js";

test("opens on a working example", async ({ page, open, axe }) => {
  const { button, term, count, outcome } = parts(page);
  await open();
  await expect(count).toHaveText("0 of 6");
  for (const name of ["Step", "Back", "Run", "Restart", "Share"]) {
    // Without `exact`: no other button's name holds one of these.
    await expect(page.getByRole("button", { name })).toBeVisible();
  }
  await axe();
  await button("Run").click();
  await expect(term).toHaveText("26");
  await expect(outcome("value")).toBeVisible();
});

test("type, step, see the marks in the code and the tree, go back", async ({ page, open }) => {
  const { button, type, term, line, marked, nodes, explanation, current } = parts(page);
  await open();
  await type("let x = 1 in x + (let x = x in x)");
  await expect(marked("redex")).toHaveText("let x = 1 in x + (let x = x in x)");
  await expect(marked("binder")).toHaveText(["x"]);
  for (const marks of [marked, nodes]) {
    await expect(marks("occurrence")).toHaveText(["x", "x"]);
    await expect(marks("shadowed")).toHaveCount(2);
  }
  await expect(nodes("redex")).toHaveText("let x");
  await expect(explanation).toContainText(/1 replaces x/);

  await button("Step").click();
  await expect(current).toHaveAttribute("data-step", "1");
  await expect(marked("result")).toHaveText("1 + (let x = 1 in x)");
  await expect(marked("substituted")).toHaveText(["1", "1"]);
  await expect(nodes("substituted")).toHaveText(["1", "1"]);
  await expect(line(1).locator(".arrow, .rule")).toHaveText(["-->", "let"]);

  await button("Back").click();
  await expect(term).toHaveText("let x = 1 in x + (let x = x in x)");
  await line(1).click();
  await expect(current).toHaveAttribute("data-step", "1");
  await button("Restart").click();
  await expect(page.locator("[data-step]")).toHaveCount(1);
});

test("an example runs to 3110", async ({ page, open }) => {
  const { button, term, outcome } = parts(page);
  await open();
  await button("Examples").click();
  await page.getByRole("button", { name: /^Arithmetic/ }).click();
  await expect(page.locator(".notice-this")).toContainText("One operator at a time");
  await button("Run").click();
  await expect(term).toHaveText("3110");
  await expect(outcome("value")).toBeVisible();
  await expect(page.locator("[data-step]")).toHaveCount(7);
});

test("every example in the menu opens", async ({ page, open }) => {
  const { button } = parts(page);
  test.slow();
  await open();
  await button("Examples").click();
  const items = page.locator(".gallery .item");
  const titles = await items.evaluateAll((all) => all.map((item) => item.firstChild.textContent));
  expect(titles.length).toBeGreaterThan(30);
  for (const [index, title] of titles.entries()) {
    await items.nth(index).click();
    if (title === "Predict each step") {
      await expect(button("Practice")).toHaveAttribute("aria-pressed", "true");
    } else {
      await expect(page.locator(".notice-this strong")).toHaveText(`${title}.`);
    }
    await expect(page.locator(".problem")).toHaveCount(0);
    await button("Examples").click();
  }
});

test("a stuck term marks its fault", async ({ page, open, axe }) => {
  const { button, marked, nodes, outcome } = parts(page);
  await open("1 + (if 0 + 1 then 2 else 3)");
  await button("Run").click();
  await expect(outcome("stuck")).toContainText("Guard of if must have type bool");
  await expect(marked("stuck")).toHaveText("if 1 then 2 else 3");
  await expect(nodes("stuck")).toHaveText("if");
  await expect(button("Step")).toBeDisabled();
  await axe();
});

test("a loop ends after one step, and leads back to its start", async ({ page, open }) => {
  const { button, current, outcome } = parts(page);
  await open("(fun x -> x x) (fun x -> x x)");
  await button("Run").click();
  await expect(outcome("loop")).toBeVisible();
  await expect(current).toHaveAttribute("data-step", "1");
  await button("Go to line 0").press("Enter");
  await expect(page.getByRole("group", { name: "Trace" })).toBeFocused();
  await expect(current).toHaveAttribute("data-step", "0");
});

test("the limit is exact, and can be continued", async ({ page, open }) => {
  const { button, term, outcome } = parts(page);
  await open("1 + 2 + 3", { "max-steps": 2, step: 9 });
  await expect(outcome("value")).toBeVisible();
  await open("1 + 2 + 3", { "max-steps": 1, step: 9 });
  await expect(outcome("limit")).toBeVisible();
  await expect(term).toHaveText("3 + 3");
  await button("Continue").click();
  await expect(outcome("value")).toBeVisible();
});

test("marks are places, and keep the parentheses", async ({ page, open }) => {
  const { term, marked, button, line } = parts(page);
  await open("(1 + 2) * (3 + 4)");
  await expect(term).toHaveText("(1 + 2) * (3 + 4)");
  await expect(marked("redex")).toHaveText("1 + 2");
  await open("(1 + 2) * (1 + 2)");
  await expect(marked("redex")).toHaveCount(1);
  const [redex, whole] = [await marked("redex").boundingBox(), await term.boundingBox()];
  expect(redex.x - whole.x).toBeLessThan(redex.width);
  await open("(fun x -> 1 - x) (0 - 2)");
  await button("Run").click();
  await expect(line(1).locator(".term")).toHaveText("(fun x -> 1 - x) (-2)");
});

test("a renaming is marked, and leaves earlier lines alone", async ({ page, open }) => {
  const { button, term, marked, nodes, line } = parts(page);
  await open("(fun x -> fun z -> z x) (fun w -> z) (fun a -> a)");
  const first = await term.textContent();
  await button("Step").click();
  await expect(term).toHaveText("(fun z' -> z' (fun w -> z)) (fun a -> a)");
  await expect(marked("renamed").first()).toHaveText("z'");
  await expect(nodes("renamed").first()).toHaveText("fun z'");
  await button("Run").click();
  await expect(term).toHaveText("fun w -> z");
  await line(0).click();
  await expect(term).toHaveText(first);
});

test("keys, the slider and timed play all move", async ({ page, open }) => {
  const { button, current, slider, outcome, choose, program } = parts(page);
  await open("1 + 2 + 3 + 4 + 5");
  const moves = [
    ["ArrowRight", 1],
    ["ArrowRight", 2],
    ["ArrowLeft", 1],
    ["End", 4],
    ["Home", 0],
  ];
  for (const [key, step] of moves) {
    await page.keyboard.press(key);
    await expect(current).toHaveAttribute("data-step", `${step}`);
  }
  await slider.fill("3");
  await expect(current).toHaveAttribute("data-step", "3");

  await page.locator(".cm-content").click();
  await program.press("ArrowLeft");
  await program.press("ControlOrMeta+Enter");
  await expect(current).toHaveAttribute("data-step", "4");

  await button("More moves").click();
  await choose("Speed of play", "Slow");
  await page.keyboard.press("Escape");
  await expect(page.locator(".popup")).toHaveCount(0);
  await page.keyboard.press("p");
  await expect(current).toHaveAttribute("data-step", "1");
  await button("Pause").click();
  await button("More moves").click();
  await choose("Speed of play", "Very fast");
  await button("Play").click();
  await expect(outcome("value")).toBeVisible();
  await expect(button("Play")).toBeVisible();
});

test("an ending says its title once", async ({ page, open }) => {
  await open("1 / 0");
  await parts(page).button("Run").click();
  await expect(parts(page).outcome("exception")).toContainText("Exception. Division_by_zero was");
});
