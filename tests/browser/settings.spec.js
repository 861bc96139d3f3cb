import { test, expect } from "./support/fixtures.js";
import { parts } from "./support/stepper.js";

const REC = "let rec f = fun x -> if x <= 0 then 0 else f (x - 1) in f 1";

/** A setting, its new value, a program, and that program's line 1. */
const settings = [
  ["Strategy", "Call by name", "(fun x -> x * x) (1 + 2)", "(1 + 2) * (1 + 2)"],
  ["Strategy", "Normal order", "fun y -> (fun x -> x) ((fun z -> z) y)", "fun y -> (fun z -> z) y"],
  ["Strategy", "Applicative order", "(fun x -> x) ((fun z -> z) y)", "(fun x -> x) y"],
  ["Operand order", "Right to left", "(1 + 2) * (3 + 4)", "(1 + 2) * 7"],
  ["Fresh names", "Gensym: $x1", "(fun x -> fun y -> x $x1) (fun a -> y)", /^fun \$x2 ->/],
  ["Recursion", "Unroll rec", REC, /rec f -> fun x/],
  ["Match arms", "Try one at a time", "match 2 with 1 -> 0 | n -> n", "match 2 with n -> n"],
  ["Substitution", "Wrong: ignores shadowing", "let x = 5 in let x = 6 in x", "let x = 6 in 5"],
];

for (const [label, title, source, expected] of settings) {
  test(`${label}: ${title}`, async ({ page, open }) => {
    const { button, choose, term } = parts(page);
    await open(source);
    await button("Settings").click();
    await choose(label, title);
    await button("Step").click();
    await expect(term).toHaveText(expected);
  });
}

test("a wrong substitution is labelled, and can be put right", async ({ page, open, axe }) => {
  const { button, term } = parts(page);
  await open("let x = 5 in let x = 6 in x", { substitution: "ignore-shadowing", step: 2 });
  await expect(term).toHaveText("5");
  await expect(page.locator(".warning")).toContainText("Wrong substitution");
  await axe();
  await button("Use the correct one").click();
  await button("Run").click();
  await expect(term).toHaveText("6");
});

test("the language is named, and can be narrowed", async ({ page, open }) => {
  const { choose } = parts(page);
  await open("fst (1, 2)");
  await expect(page.getByLabel("Language").locator(":checked")).toHaveText("Core OCaml (auto)");
  await choose("Language", "SimPL");
  await expect(page.locator(".problem")).toContainText("Core OCaml");
});

test("desugaring and a substitution are shown as = lines", async ({ page, open, axe }) => {
  const { button, choose } = parts(page);
  await open("let x = 1 in x + 42");
  await button("Settings").click();
  await choose("Desugar let", "Rewrite to fun");
  await page.getByLabel("Show e{v/x} on a line of its own").check();
  await axe();
  await button("Step").click();
  const lines = page.locator(".line:not(.ruler)");
  await expect(lines.locator(".arrow")).toHaveText(["", "=", "-->", "="]);
  const terms = ["let x = 1 in x + 42", "(fun x -> x + 42) 1", "(x + 42){1/x}", "1 + 42"];
  await expect(lines.locator(".term")).toHaveText(terms);
});

test("λ notation and Church labels", async ({ page, open }) => {
  const { button, term, current } = parts(page);
  await open("(fun n f x -> f (n f x)) (fun f x -> f x)", { strategy: "normal", step: 3 });
  await button("Settings").click();
  await page.getByLabel("Write functions as λx.e").check();
  await page.getByLabel("Label Church numerals and booleans").check();
  await expect(term).toHaveText(/^λf\. ?λx\. ?f \(f x\)$/);
  await expect(current.locator(".aside")).toHaveText("This is 2.");
  await button("Back").click();
  await button("Back").click();
  await button("Back").click();
  await expect(page.locator(".explanation p").first()).toContainText(/λf\. ?λx\. ?f x/);
});

test("a long rec term is a letter with a key", async ({ page, open }) => {
  const { term, current } = parts(page);
  await open(REC, { recursion: "rec", abbreviate: true });
  await expect(term).toHaveText("let f = F in f 1");
  await expect(current.locator(".aside")).toContainText("where F is rec f ->");
});

test("the stream of fresh names shows its head", async ({ page, open }) => {
  const { button, explanation, term } = parts(page);
  await open("(fun x -> fun y -> (fun a -> a) x) y", { strategy: "normal", fresh: "stream" });
  await expect(explanation).toContainText("stream is $x1");
  await button("Step").click();
  await expect(term).toHaveText("fun $x1 -> (fun a -> a) y");
  await expect(explanation).toContainText("stream is $x2");
});

test("free mode takes any redex, and the address keeps the choices", async ({
  page,
  open,
  axe,
}) => {
  const { term, current, trace, button } = parts(page);
  await open("(1 + 2, 3 + 4, 5 + 6, 7 + 8, 9 + 10)", { strategy: "free" });
  await axe();
  await current.locator(".choice", { hasText: "7 + 8" }).click();
  await expect(term).toHaveText("(1 + 2, 3 + 4, 5 + 6, 15, 9 + 10)");
  await page.locator("svg.tree .choice").nth(2).click();
  await expect(term).toHaveText("(1 + 2, 3 + 4, 11, 15, 9 + 10)");
  await button("9 + 10").press("Enter");
  await expect(term).toHaveText("(1 + 2, 3 + 4, 11, 15, 19)");
  await trace.focus();
  for (const subterm of [/^\(1/, "1 + 2", "1", "2", "3 + 4"]) {
    await page.keyboard.press("ArrowDown");
    await expect(current.locator(".selected")).toHaveText(subterm);
  }
  await page.keyboard.press("Enter");
  await expect(term).toHaveText("(1 + 2, 7, 11, 15, 19)");
  await expect(page).toHaveURL(/choices=3\.2\.2\.1&step=4/);
  await page.reload();
  await expect(term).toHaveText("(1 + 2, 7, 11, 15, 19)");
});

test("any subterm tells its free variables", async ({ page, open }) => {
  const { current, button } = parts(page);
  await open("fun x -> fun y -> x y z");
  await current.getByText("fun").nth(1).click();
  await expect(page.locator(".selection")).toContainText("of fun y -> x y z are x and z");
  await button("Close").click();
  await expect(page.locator(".selection")).toHaveCount(0);
});

test("the theme follows the system unless it is chosen", async ({ page, open }) => {
  const { button, choose } = parts(page);
  const card = page.locator(".work");
  await page.emulateMedia({ colorScheme: "dark" });
  await open();
  await expect(card).toHaveCSS("background-color", "rgb(27, 30, 39)");
  await button("Settings").click();
  await choose("Theme", "Light");
  await expect(card).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.evaluate(() => document.body.style.setProperty("--substep-card", "rgb(1, 2, 3)"));
  await expect(card).toHaveCSS("background-color", "rgb(1, 2, 3)");
});

test("practice mode gives nothing away", async ({ page, open }) => {
  const { button, current, count } = parts(page);
  await open("let f x = x + 1 ;; f 2", { mode: "practice", step: 1, view: "big" });
  for (const key of ["ArrowRight", "End", "o", "i", "p"]) await page.keyboard.press(key);
  await expect(current).toHaveAttribute("data-step", "1");
  const secrets = '[data-mark~="redex"], [data-mark~="occurrence"], .in-redex';
  await expect(page.locator("[aria-current=step], svg.tree").locator(secrets)).toHaveCount(0);
  await expect(page.locator(".definitions :is([aria-current], [data-mark]), .plot")).toHaveCount(0);
  await expect(page.locator(".substep")).not.toContainText(/Next:|Why this step|Big step|Export/);
  await expect(count).toHaveText("1 taken");
  await expect(button("Run")).toHaveCount(0);
});

test("a word of joined letters gets a hint, and one click reads them apart", async ({
  page,
  open,
}) => {
  await open("(λf.ff)(λf.ff)", { strategy: "normal", step: 1 });
  await expect(parts(page).outcome("value")).toContainText("ff was read as one name");
  await parts(page).button("Read each letter as a variable").click();
  await parts(page).button("Run").click();
  await expect(parts(page).outcome("loop")).toBeVisible();
  await expect(page).toHaveURL(/&letters/);
});
