// The Types tab, its exports, its functions for scripts, and practice on types.

import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { button, element, script } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";
import { HOMEWORK } from "./support/programs.js";
import { parts } from "./support/stepper.js";

const CASES = JSON.parse(readFileSync(new URL("../inference/chapter.json", import.meta.url)));

const APPLY = "fun f -> fun x -> f (x + 1)";
const ID = "let id = fun x -> x in let a = id 0 in id true";
const AT_END = { view: "types", "type-step": 9999 };

const said = (scope) => scope.locator(".typing [data-explanation]");
const derivation = (scope) => scope.locator(".typing .derivation");
const origin = (page) => page.locator('.editor [data-mark="origin"]');

test("Step and Back go through constraints, unification and the solution", async ({
  page,
  open,
  axe,
}) => {
  await open(APPLY);
  await page.getByRole("tab", { name: "Types" }).click();
  const [seen, stages] = [[], new Set()];
  const last = Number(await page.getByRole("slider").getAttribute("max"));
  for (let step = 0; step < last; step++) {
    await expect(parts(page).count).toHaveText(`${step} of ${last}`);
    seen.push(await derivation(page).textContent());
    stages.add(await derivation(page).getByRole("heading").last().textContent());
    await button(page, "Step").click();
  }
  expect([...stages]).toEqual(["1. Constraints", "2. Unification", "3. The solution, applied"]);
  expect(new Set(seen).size).toBe(last);
  await expect(said(page)).toContainText("(int -> 'e) -> int -> 'e");
  await expect(derivation(page).locator(".added")).toHaveText([
    "'a = 'd -> 'e",
    "'c = int -> 'd",
    "int -> int -> int = 'b -> 'c",
  ]);
  await axe();
  await button(page, "Back").click();
  await page.keyboard.press("ArrowLeft");
  await expect(page).toHaveURL(new RegExp(`type-step=${last - 2}`));
  await page.reload();
  await expect.poll(() => derivation(page).textContent()).toBe(seen.at(-2));
});

test("generalize and instantiate are opened up, and can be set", async ({ page, open, axe }) => {
  await open(ID, { view: "types", theme: "dark" });
  const words = [];
  while ((await button(page, "Step").getAttribute("aria-disabled")) !== "true") {
    await button(page, "Step").click();
    words.push(await derivation(page).textContent());
  }
  expect(words.join()).toMatch(/generalize.*'a \. 'a -> 'a.*instantiate/s);
  await expect(said(page)).toHaveAttribute("data-typing", "typed");
  await parts(page).choose("Generalize", "Never generalize");
  await expect(said(page)).toHaveAttribute("data-typing", "ill-typed");
  await expect(origin(page)).toHaveText("id true");
  await axe();
});

test("the examples refuse a good program, and accept one that gets stuck", async ({
  page,
  open,
}) => {
  for (const [title, typing, outcome] of [
    ["Never generalizing", "ill-typed", "value"],
    ["Always generalizing", "typed", "stuck"],
  ]) {
    await open("1");
    await button(page, "Examples").click();
    await page.getByRole("button", { name: title }).click();
    await button(page, "Run").click();
    await expect(said(page)).toHaveAttribute("data-typing", typing);
    await page.getByRole("tab", { name: "Small step" }).click();
    await button(page, "Run").click();
    await expect(parts(page).outcome(outcome)).toBeVisible();
  }
});

test("a definition of a long file is chosen, and a failure leads to its source", async ({
  page,
  open,
  axe,
}) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(`${HOMEWORK}\nlet wrong l = length l + sort l`, { view: "types" });
  await parts(page).choose("Definition", "let rec length l");
  await button(page, "Run").click();
  await expect(said(page)).toContainText(/'\w list -> int/);
  await parts(page).choose("Definition", "let wrong l = length l + sort l");
  await expect(said(page)).toHaveAttribute("data-typing", "ill-typed");
  await expect(said(page)).toBeInViewport({ ratio: 1 });
  await expect(origin(page).first()).toBeInViewport();
  await expect(page.locator(".cm-line.running")).toContainText("let wrong");
  await axe();
});

test("every case of the chapter shows its answer", async ({ page, open }) => {
  test.slow();
  for (const { command, program, lang, generalize, ...answer } of CASES) {
    if (command === "unify") continue;
    const type = command === "type" ? answer.type : answer.solved;
    const settings = command === "type" ? { lang, derive: true } : { generalize };
    await open(program, { ...AT_END, ...settings });
    await expect(said(page), program).toHaveAttribute("data-typing", type ? "typed" : "ill-typed");
    if (type) await expect(said(page), program).toContainText(type);
    if (command !== "type") continue;
    for (const line of answer.derivation ?? []) {
      await expect(derivation(page)).toContainText(line.replace(/^ *(because|and) /, ""));
    }
  }
});

test("scripts get every case of the chapter", async ({ page, site, host }) => {
  await page.goto(host.page(""));
  const found = await page.evaluate(
    async ([url, cases]) => {
      const api = await import(url);
      await api.init();
      return cases.map(({ command, program, lang, generalize }) =>
        api[command](program, command === "type" ? { lang } : { generalize }),
      );
    },
    [`${site.url}substep.js`, CASES],
  );
  for (const [index, { command, program, type, solved, solution }] of CASES.entries()) {
    const it = found[index];
    if (command === "type") expect(it.items[0]?.type ?? null, program).toBe(type);
    else
      expect([it.solved, it.solution], program).toEqual(
        [solved, solution].map((x) => x ?? undefined),
      );
  }
});

test("the derivation exports, and its text stays text", async ({ page, open }) => {
  await open('fun f -> f "</text>&"', AT_END);
  for (const [name, text] of [
    ["Derivation as Text", "unify('a = string -> 'b)"],
    ["Derivation as Markdown", "-| 'a = string -> 'b"],
    ["Proof tree as LaTeX", "\\infer"],
    ["Proof tree as SVG", "&lt;/text&gt;&amp;"],
  ]) {
    await button(page, "Export").click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, name).click(),
    ]);
    expect(await readFile(await download.path(), "utf8"), name).toContain(text);
  }
});

test("an element opens at a step, and a phone has room for it", async ({
  page,
  site,
  host,
  open,
  axe,
}) => {
  await page.goto(host.page(script(site) + element(APPLY, 'view="types" type-step="3" readonly')));
  const stepper = page.locator("substep-stepper");
  await button(stepper, "Step").click();
  await expect(stepper.locator(".count b")).toHaveText("4");
  await page.setViewportSize({ width: 360, height: 740 });
  await open(APPLY, { ...AT_END, proof: true });
  await expect(said(page)).toHaveAttribute("data-typing", "typed");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await axe();
});

async function answer(page, text, remark) {
  const box = page.getByRole("textbox", { name: "Answer" });
  await box.fill(text);
  await box.press("Enter");
  await expect(page.locator(".quiz .remark").first()).toContainText(remark);
}

test("practice takes a type, constraints or a unifier, in any form", async ({
  page,
  open,
  axe,
}) => {
  await open("fun f -> fun x -> f (f x)", { view: "types", mode: "practice" });
  await answer(page, "(int -> int) -> int -> int", "Too specific");
  await answer(page, "('a -> 'b) -> 'a -> 'b", "Too general");
  await answer(page, "<b>", "Cannot read this");
  await axe();
  await answer(page, "('z -> 'z) -> 'z -> 'z", "Right");

  await button(page, "Its constraints").click();
  await answer(page, "'p -> 'q = 'r", /1 of 2 constraints found.*missing/);
  await answer(page, "'x -> 'y = 'f, 'f = 'y -> 'z", "Right");

  await button(page, "A unifier").click();
  await button(page, "There is no unifier").click();
  await expect(page.locator(".quiz .remark")).toContainText("There is one");
  await answer(page, "{int / 'a}", "Not a unifier");
  await answer(page, "{'b / 'c}; {'b / 'd}; {('b -> 'b) / 'a}", "Right");
});

test("a generated exercise keeps its answer secret, and reports", async ({ page, open }) => {
  await open("", { mode: "practice", topic: "types", difficulty: 2, seed: 3110 });
  await page.evaluate(() => addEventListener("substep-result", (it) => (window.got = it.detail)));
  await page.locator(".cm-content").click();
  await page.keyboard.press("F2");
  await expect(page.locator(".definition-type, .type-tip")).toHaveCount(0);
  await button(page, "Hint").click();
  await answer(page, "'a list -> 'a -> 'a list", "Right");
  expect(await page.evaluate(() => window.got)).toMatchObject({
    kind: "typing",
    task: "types",
    seed: 3110,
    hinted: true,
    shown: false,
  });
  await button(page, "Next exercise").click();
  await expect(page.getByRole("textbox", { name: "Answer" })).toHaveValue("");
});

test("Step is at the same height in each tab that steps", async ({ page, open }) => {
  await open("let x = 1 in x + 2");
  const top = async () => (await parts(page).button("Step").boundingBox()).y;
  const inTrace = await top();
  for (const name of ["Environment", "Types"]) {
    await page.getByRole("tab", { name }).click();
    await expect(page.getByRole("tab", { selected: true })).toHaveText(name);
    expect(Math.abs((await top()) - inTrace)).toBeLessThan(4);
  }
});
