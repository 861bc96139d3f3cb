// Types as one types: in the editor, under it, and beside each line of the trace.

import { button, element, expectLine, script } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";
import { HOMEWORK } from "./support/programs.js";
import { parts } from "./support/stepper.js";

const AVERAGE = `let average l =
  let total = List.fold_left ( + ) 0 l in
  total /. float_of_int (List.length l)`;

const MIXED = 'if true then 1 else "a"';

const marked = (scope, mark) => scope.locator(`.editor [data-mark="${mark}"]`);
const problem = (page) => page.getByRole("group", { name: "Type problem" });
const definitions = (page) => page.locator(".definition-type");
const lineTypes = (scope) => scope.locator("[data-step] .line-type");

/** The middle of the first character of some code in the editor. */
async function pointOf(page, code) {
  await page.locator('.definition-type, .cm-line [data-mark="type-error"]').first().waitFor();
  await page.waitForLoadState("networkidle");
  const line = page.locator(".cm-line", { hasText: code }).first();
  return line.evaluate((line, code) => {
    let offset = line.textContent.indexOf(code);
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    while (walker.nextNode() && offset >= walker.currentNode.length) {
      offset -= walker.currentNode.length;
    }
    const range = new Range();
    range.setStart(walker.currentNode, offset);
    range.setEnd(walker.currentNode, offset + 1);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  }, code);
}

test("an ill-typed program steps, and says that OCaml refuses it", async ({ page, open, axe }) => {
  await open(MIXED);
  await expect(marked(page, "type-error")).toHaveText('"a"');
  await expect(problem(page)).toContainText(/OCaml would refuse this.*string.*int/);
  await button(page, "Step").click();
  await expectLine(page, 1, "1");
  await axe();
  await parts(page).type('if true then "b" else "a"');
  await expect(problem(page)).toBeHidden();
  await expect(marked(page, "type-error")).toHaveCount(0);
});

test("untyped languages are warned only when types are asked for", async ({ page, open }) => {
  for (const source of ["fun x -> x x", "λx.x x", "5 + true"]) {
    await open(source);
    await page.locator(".cm-content").waitFor();
    await expect(page.locator('[data-mark="type-error"], .type-problem')).toHaveCount(0);
  }
  await button(page, "Settings").click();
  await page.getByRole("checkbox", { name: "Show the type beside each line" }).check();
  await expect(marked(page, "type-error")).toHaveText("true");
  await expect(page).toHaveURL(/&types/);
});

test("each definition has its type under it, through edits and slips", async ({ page, open }) => {
  await open("let id x =\n  x\nlet n = id 1");
  await expect(definitions(page)).toHaveText(["id : 'a -> 'a", "n : int"]);
  await expect(page.locator(".cm-line:has(+ .definition-type)")).toHaveText(["x", "let n = id 1"]);
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(" >");
  await expect(page.locator(".problem")).toBeVisible();
  await expect(definitions(page)).toHaveCount(2);
  await page.keyboard.type(" 0");
  await expect(definitions(page)).toHaveText(["id : 'a -> 'a", "n : bool"]);
  await parts(page).type("1 +");
  await expect(definitions(page)).toHaveCount(0);
});

test("pointing gives a subterm's type, after any kind of text", async ({ page, open, axe }) => {
  await open('(* é 😀 *)\r\nlet tag l =\r\n  List.map (fun n -> ("<b>", n + 1)) l');
  const tip = page.getByRole("tooltip");
  for (const [code, type] of [
    ["n + 1", "n : int"],
    ['"<b>"', '"<b>" : string'],
    ["fun n", "int -> string * int"],
  ]) {
    await page.mouse.move(...(await pointOf(page, code)));
    await expect(tip).toContainText(type);
  }
  await expect(marked(page, "pointed")).toContainText('fun n -> ("<b>", n + 1)');
  await expect(tip).toBeInViewport({ ratio: 1 });
  await axe();
  await page.mouse.move(0, 0);
  await expect(tip).toBeHidden();
});

test("F2 gives the type at the cursor, and then of the code around it", async ({ page, open }) => {
  await open("let f n = [n + 1 > 2]");
  await page.mouse.click(...(await pointOf(page, "1")));
  await page.mouse.move(0, 0);
  for (const answer of ["1 : int", "n + 1 : int", "n + 1 > 2 : bool", "[n + 1 > 2] : bool list"]) {
    await page.keyboard.press("F2");
    await expect(page.getByRole("tooltip")).toHaveText(answer);
  }
  await expect(page.locator(".cm-announced")).toContainText("bool list");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toBeHidden();
});

test("a term of an untyped language tells its types when asked, if it has any", async ({
  page,
  open,
}) => {
  for (const [source, answers] of [
    ["fun x -> x x", []],
    ["let y = 1 <= 2 in y", ["y : bool"]],
  ]) {
    await open(source);
    await page.locator(".cm-content").click();
    await page.keyboard.press("End");
    await page.keyboard.press("F2");
    await expect(page.getByRole("tooltip")).toHaveText(answers);
  }
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 740 } });

  test("a tap gives a type, and everything fits", async ({ page, open, axe }) => {
    await open(AVERAGE, { types: true, theme: "dark" });
    await page.touchscreen.tap(...(await pointOf(page, "0 l")));
    await expect(page.getByRole("tooltip")).toHaveText("0 : int");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await axe();
  });
});

test("an error leads to where its types came from, and to a stuck run", async ({ page, open }) => {
  await open(AVERAGE);
  await expect(marked(page, "type-error")).toHaveText("total");
  await expect(marked(page, "type-source")).toHaveCount(2);
  await button(problem(page), "Line 2").click();
  await expect(parts(page).program).toBeFocused();
  expect(await page.evaluate(() => String(getSelection()))).toMatch(/\+|0|fold_left/);
  await problem(page)
    .getByRole("button", { name: /^Watch average .* get stuck$/ })
    .click();
  await expectLine(page, 0, "average [");
  await button(page, "Run").click();
  await expect(parts(page).outcome("stuck")).toContainText("/.");
});

test("a file's problems take turns, and its results still run", async ({ page, open, axe }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(`${HOMEWORK}\nlet first l = match l with h :: _ -> h\nlet odd = ${MIXED}`);
  await expect(definitions(page).first()).toHaveText("length : 'a list -> int");
  await expect(problem(page)).toContainText("1 of 2");
  const row = page.locator("[data-phrase]").last();
  await expect(row).toContainText(/odd = 1.*OCaml would refuse this/);
  await problem(page).getByRole("button", { name: /^Line/ }).first().click();
  await expect(marked(page, "type-error")).toBeInViewport();
  await button(page, "Next problem").click();
  await expect(problem(page)).toContainText(/OCaml would warn of this.*\[\]/);
  await expect(marked(page, "type-warning").first()).toContainText("match");
  await axe();
});

test("a program that cannot be checked says so, and runs", async ({ page, open }) => {
  const doubling = Array.from({ length: 9 }, (_, n) => `let f${n + 1} x = f${n} (f${n} x)`);
  await open(`let f0 x = (x, x)\n${doubling.join("\n")}\n;; 1 + 1`, { phrase: 11 });
  await button(page, "Step").click();
  await expectLine(page, 1, "2");
  await expect(page.locator(".source")).toContainText(/Types are not checked|…/);
  await expect(marked(page, "type-error")).toHaveCount(0);
});

test("the switch puts a type beside every line", async ({ page, open, axe }) => {
  await open("let r = ref [] in r := [1]; if !r = [] then [true] else []", { types: true });
  await button(page, "Run").click();
  await expect(parts(page).outcome("value")).toBeVisible();
  await expect(lineTypes(page)).toHaveText([...Array(7).fill(": bool list"), ": 'a list"]);
  await axe();
  await open(MIXED, { types: true, step: 1 });
  await expect(lineTypes(page)).toHaveText(["no type", ": int"]);
  await open(HOMEWORK, { types: true, evaluate: "length [1; 2]", step: 3 });
  await expect(lineTypes(page)).toHaveText(Array(4).fill(": int"));
});

test("embeds and lectures say so too, and scripts get the types", async ({
  page,
  site,
  host,
  open,
}) => {
  await page.goto(host.page(script(site) + element(MIXED, 'types readonly step="1"')));
  const stepper = page.locator("substep-stepper");
  await expect(lineTypes(stepper)).toHaveText(["no type", ": int"]);
  await expect(marked(stepper, "type-error")).toHaveText('"a"');
  await expect(stepper.getByText("OCaml would refuse this")).toBeVisible();
  const trace = await page.evaluate(async (url) => {
    const { init, trace } = await import(url);
    await init();
    return trace("1 <= 2", { types: true });
  }, `${site.url}substep.js`);
  expect(trace).toMatchObject({ type: "bool", steps: [{ type: "bool" }] });
  await open(MIXED, { present: true });
  await expect(page.getByText("OCaml would refuse this")).toBeVisible();
});
