// `phrase` and `evaluate` in the API, in links and on the element.

import { button, element, expectLine, script } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";

const PROGRAM = `let x = 1 / 0
let double n = n * 2
let () = assert (double 2 = 5)
;; double 4`;

test("run gives each phrase's answer, and every function takes a choice", async ({
  page,
  site,
  host,
}) => {
  await page.goto(host.page(""));
  const results = await page.evaluate(
    async ([url, program]) => {
      const { init, run, trace, evaluateBig } = await import(url);
      await init();
      const thrown = (options) => {
        try {
          return trace(program, options);
        } catch (error) {
          return { ...error, message: error.message };
        }
      };
      return {
        run: run(program).phrases,
        trace: trace(program, { phrase: 4 }),
        big: evaluateBig(program, { evaluate: "double 21" }).outcome.term,
        errors: [thrown({ evaluate: "1 )" }), thrown({ phrase: 9 })],
      };
    },
    [`${site.url}substep.js`, PROGRAM],
  );
  expect(results).toMatchObject({
    run: [
      { phrase: 1, line: 1, range: [0, 13], kind: "exception", exception: "Division_by_zero" },
      { kind: "definition" },
      { kind: "exception", test: "failed", left: "4", right: "5" },
      { kind: "value", term: "8" },
    ],
    trace: { start: "double 4", skipped: [{ phrase: 1 }, { phrase: 3 }] },
    big: "42",
    errors: [
      { kind: "syntax", in: "evaluate", range: [2, 3] },
      { kind: "usage", message: expect.stringContaining("has 4 phrases") },
    ],
  });
});

test("a link opens at a line of its phrase, once a slow value is there", async ({ page, site }) => {
  const slow =
    "let rec down n = if n = 0 then 3 else down (n - 1)\nlet n = down 50000\n;; n + n * n";
  await page.goto(`${site.url}#src=${encodeURIComponent(slow)}&phrase=3&step=1`);
  await expectLine(page, 1, "3 + 9");
  await expect(page).toHaveURL(/&phrase=3&step=1$/);
});

test("the element follows its phrase and evaluate attributes", async ({ page, site, host }) => {
  await page.goto(host.page(script(site) + element(PROGRAM, 'phrase="4" readonly')));
  const stepper = page.locator("substep-stepper");
  await button(stepper, "Step").click();
  await expectLine(stepper, 1, "4 * 2");
  await stepper.evaluate((it) => it.setAttribute("evaluate", "double (1 + 2)"));
  await expectLine(stepper, 0, "double (1 + 2)");
});
