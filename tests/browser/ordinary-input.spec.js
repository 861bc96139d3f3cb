// Programs as people really save and paste them give the clean program's result.

import { button, element, script } from "./support/embeds.js";
import { expect, fragment, test } from "./support/fixtures.js";

const CASES = [
  ["a byte-order mark", "\ufefflet x = 6 in x * 7"],
  ["CRLF", "let x = 6 in\r\n\r\nx * 7\r\n"],
  ["tabs", "let\tx = 6 in\n\tx * 7"],
  ["accents in a comment", "(* déjà vu *) 6 * 7"],
  ["a final ;;", "6 * 7;;\n"],
  ["no-break and zero-width spaces", "let\u00a0x\u200b = 6\u202fin x * 7"],
  ["mathematical signs", "if 1 ≤ 2 then (fun x → x × 7) (8 − 2) else 0"],
  ["λ", "(λx.x * 7) 6"],
  ["curly quotes", "String.length “sixsix” * 7"],
  ["’ for a prime", "let x’ = 6 in x’ * 7"],
  ["a prompt", "# 6 * 7;;"],
  ["utop's prompt", "utop # 6 * 7;;"],
  ["a Markdown fence", "```ocaml\nlet x = 6 in\nx * 7\n```"],
];

async function expectAnswer(scope, name) {
  await button(scope, "Run").click();
  await expect(scope.locator('[data-outcome="value"]'), name).toBeVisible();
  await expect(scope.locator('[aria-current="step"] .code').first(), name).toHaveText("42");
}

test("through a link", async ({ page }) => {
  for (const [name, program] of CASES) {
    await page.goto(`./${fragment(program, { readonly: true })}`);
    await expect(page.locator('[aria-current="step"]')).toHaveAttribute("data-step", "0");
    await expectAnswer(page, name);
  }
});

test("through the element, indented in a page with CRLF", async ({ page, site, host }) => {
  const indented = (program) => `\n${program}\n`.replace(/\r?\n/g, "\r\n    ");
  const elements = CASES.map(([, program]) => element(indented(program), "readonly"));
  await page.goto(host.page(script(site) + elements.join("")));
  for (const [index, [name]] of CASES.entries()) {
    const stepper = page.locator("substep-stepper").nth(index);
    await stepper.evaluate((stepper) => stepper.scrollIntoView());
    await expectAnswer(stepper, name);
  }
});

test("through the element, in a Latin-1 page", async ({ page, site, host }) => {
  const body = script(site) + element("(* d\xe9j\xe0 *) (fun x -> x \xd7 7) 6", "readonly");
  await page.goto(host.page(body, {}, "latin1"));
  await expectAnswer(page);
});
