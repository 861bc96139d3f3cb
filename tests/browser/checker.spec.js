// The tab that checks a written trace, and `check` in the JavaScript API.

import { button } from "./support/embeds.js";
import { test, expect } from "./support/fixtures.js";

const SEED_7 = "let n = 5 + 3 in (let n = n * 4 in n) + n";
const PROGRAM = "let x = 5 in let x = 6 in x";
const box = (page) => page.getByRole("textbox", { name: "Written trace" });

async function check(page, text) {
  await page.locator(".checker .cm-editor").waitFor();
  await box(page).fill(text);
  await button(page, "Check").click();
}

test("the first wrong line is named, explained and marked", async ({ page, open, axe }) => {
  await open(PROGRAM, { view: "check" });
  await check(page, `${PROGRAM}\n⟶ let x = 6 in 5\n⟶ 5`);
  const remark = page.locator('[data-mistake="ignored-shadowing"]');
  await expect(remark).toContainText("Line 2: Ignored shadowing");
  await expect(remark.locator(".wrong")).toHaveText("5");
  await expect(remark.locator(".wanted")).toHaveText("x");
  await axe();

  await box(page).fill(`${PROGRAM}\n--> let y = 6 in (y)\n--> 6`);
  await expect(remark).toHaveCount(0);
  await box(page).press("Control+Enter");
  await expect(page.locator(".checker")).toContainText("Every line is right");
});

test("the settings under which a trace is right are one click away", async ({
  page,
  open,
  axe,
}) => {
  await open(PROGRAM, { view: "check" });
  await check(page, "(λxy.yx)ab\n→β (λy.ya)b\n→β ba");
  const checker = page.locator(".checker");
  await expect(checker).toContainText("The whole trace is right in normal order");
  await axe();
  await button(page, "Check in normal order, and with each letter read as a variable").click();
  await expect(checker).toContainText("Every line is right");
  await expect(page).toHaveURL(/strategy=normal/);
  await expect(page).toHaveURL(/letters/);
  await expect(box(page)).toContainText("→β ba");
  await expect(button(page, "Check")).toBeFocused();
});

test("an assignment names other settings, but keeps its own", async ({ page, open }) => {
  await open("(1 + 2, 3 + 4)", { view: "check", readonly: true });
  await check(page, "--> (1 + 2, 7)\n--> (3, 7)");
  await expect(page.locator(".remark")).toContainText("from right to left");
  await expect(page.locator(".remark").getByRole("button")).toHaveCount(0);
});

test("the program's definitions are in scope", async ({ page, open }) => {
  await open("let rec fact n = if n <= 1 then 1 else n * fact (n - 1) in fact 2", {
    view: "check",
  });
  await check(page, "fact 2\n-->* 2 * fact 1\n-->* 2");
  await expect(page.locator(".checker")).toContainText("ends in the value 2");
  await check(page, "fact 3\n-->* 3 * fact 2\n-->* 5");
  await expect(page.locator(".remark")).toContainText("Line 3");
});

test("a line that may have been misread is not called a mistake", async ({ page, open }) => {
  await open(PROGRAM, { view: "check" });
  await check(page, "1 + 2\n--> 3 nach Einsetzen");
  await expect(page.locator(".checker")).toContainText("This line may have been misread");
  await expect(page.locator("[data-mistake]")).toHaveCount(0);
});

test("a slip of syntax is shown in place, and the text is kept", async ({ page, open, axe }) => {
  await open(PROGRAM, { view: "check", theme: "dark" });
  await check(page, '1 + 2\n--> ("<b>3</b>"');
  await expect(page.locator(".checker")).toContainText("Line 2, column");
  await axe();
  await page.getByRole("tab", { name: "Small step" }).click();
  await page.getByRole("tab", { name: "Check a trace" }).click();
  await expect(box(page)).toContainText('("<b>3</b>"');
  await page.reload();
  await expect(box(page)).toContainText('("<b>3</b>"');
  await button(page, "Start over").click();
  await expect(box(page)).toContainText(PROGRAM);
});

test("a stored trace of the first version is read", async ({ page, open }) => {
  await open();
  await page.evaluate(() => localStorage.setItem("substep.written", "substep written 1\n1 --> 1"));
  await open(PROGRAM, { view: "check" });
  await expect(box(page)).toContainText("1 --> 1");
});

test("a read-only program is the assignment, and the result is reported", async ({
  page,
  open,
}) => {
  await open(PROGRAM, { view: "check", readonly: true });
  await page.evaluate(() =>
    addEventListener("substep-result", ({ detail }) => (window.result = detail)),
  );
  await check(page, "1 + 2 --> 3");
  await expect(page.locator(".checker")).toContainText("does not start with the assigned program");
  expect(await page.evaluate(() => window.result)).toMatchObject({
    kind: "check",
    program: PROGRAM,
    trace: "1 + 2 --> 3",
    verdict: { correct: false, line: 1, mistake: "other" },
  });
});

test("a search without end leaves the page alive, and can be stopped", async ({ page, open }) => {
  await open("1", { view: "check", "max-steps": 1e12 });
  await check(page, "let rec up n = up (n + 1) in up 0\n-->* 0");
  await expect(page.locator(".checker")).toContainText("Checking…");
  await button(page, "Stop").click();
  await expect(button(page, "Check")).toBeVisible();
});

test("the API checks traces and makes exercises", async ({ page, site, host }) => {
  await page.goto(host.page("<p>API</p>"));
  const results = await page.evaluate(
    async ([address, program]) => {
      const { init, check, exercise } = await import(address);
      await init();
      const failure = (call) => {
        try {
          return call();
        } catch ({ kind, line }) {
          return { kind, line };
        }
      };
      return [
        check(`${program}\n--> let x = 6 in 5`),
        check("(1 + 2, 3 + 4) --> (1 + 2, 7) -->* (3, 7)", { order: "rtl" }).correct,
        check("1 + 2 --> 3", { start: "2 + 1" }).correct,
        check("(fun p -> p) r --> r").settings,
        failure(() => check("1 + 2\n--> (")),
        exercise("shadowing", { difficulty: 2, seed: 7 }),
      ];
    },
    [`${site.url}substep.js`, PROGRAM],
  );
  expect(results).toEqual([
    {
      version: 1,
      correct: false,
      line: 2,
      mistake: "ignored-shadowing",
      message: expect.stringContaining("`let x`"),
      expected: "let x = 6 in x",
    },
    true,
    false,
    { strategy: "normal" },
    { kind: "syntax", line: 2 },
    SEED_7,
  ]);
});
