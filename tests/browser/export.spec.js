// The Export menu, printing, and the views as functions of the JavaScript API.

import { readFile } from "node:fs/promises";
import { button } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";

const AWKWARD = `let a_b' = "</text>&<script>" in (a_b', 1 + 2)`;

async function saved(page, name) {
  await button(page, "Export").click();
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return { file: download.suggestedFilename(), bytes: await readFile(await download.path()) };
}

test("each view is saved in each written format", async ({ page, open, axe }) => {
  await open("let x = 1 in x + 42");
  await button(page, "Export").click();
  await axe();
  await page.keyboard.press("Escape");
  const expected = {
    "Trace as Text": ["trace.txt", "--> 1 + 42"],
    "Trace as Markdown": ["trace.md", "```ocaml\n"],
    "Trace as LaTeX": ["trace.tex", "\\entry{0}{-->}{\\code{43}}{primitive}"],
    "Substitution as Text": ["substitution.txt", "= 1 + 42{1/x}         same variable"],
    "Why this step as Markdown": ["why-this-step.md", "`let x = 1 in x + 42 --> 1 + 42`"],
    "Derivation as Text": ["derivation.txt", "  because 1 ==> 1"],
    "Proof tree as LaTeX": ["proof-tree.tex", "\\infer{let}"],
  };
  for (const [name, [file, text]] of Object.entries(expected)) {
    const got = await saved(page, name);
    expect(got.file).toBe(file);
    expect(got.bytes.toString()).toContain(text);
  }
});

test("trees are saved as SVG in which text stays text, and as PNG with ink on it", async ({
  page,
  open,
}) => {
  await open(AWKWARD);
  for (const tree of ["Syntax tree", "Proof tree"]) {
    const svg = (await saved(page, `${tree} as SVG`)).bytes.toString();
    const read = await page.evaluate((text) => {
      const { documentElement: root } = new DOMParser().parseFromString(text, "image/svg+xml");
      const texts = [...root.querySelectorAll("text")].map((node) => node.textContent).join("\n");
      return {
        texts,
        width: Number(root.getAttribute("width")),
        bad: root.querySelectorAll("parsererror, script").length,
      };
    }, svg);
    expect(read.bad).toBe(0);
    expect(read.texts).toContain('"</text>&<script>"');

    const png = (await saved(page, `${tree} as PNG`)).bytes;
    const drawn = await page.evaluate(
      async (bytes) => {
        const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
        canvas.drawImage(image, 0, 0);
        const { data } = canvas.getImageData(0, 0, image.width, image.height);
        return {
          width: image.width,
          dark: data.filter((value) => value < 100).length / data.length,
        };
      },
      [...png],
    );
    expect(drawn.width).toBe(2 * read.width);
    expect(drawn.dark).toBeGreaterThan(0.002);
    expect(drawn.dark).toBeLessThan(0.2);
  }
});

test("an export can be copied, and one that cannot be made says why", async ({
  page,
  open,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open("1 + 2", { strategy: "normal" });
  await button(page, "Export").click();
  await expect(button(page, "Substitution as Text")).toBeDisabled();
  await page.getByRole("checkbox", { name: "Copy to the clipboard instead" }).check();
  await button(page, "Trace as Text").click();
  await expect(page.getByText("Trace copied as Text.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("--> 3");
  await button(page, "Export").click();
  await button(page, "Derivation as Text").click();
  await expect(page.getByText("only for the lambda calculus")).toBeVisible();
});

test("on paper the controls are gone and nothing is left in a scrolling box", async ({
  page,
  open,
}) => {
  await open("let rec fact n = if n <= 1 then 1 else n * fact (n - 1) in fact 3", { view: "big" });
  const isCut = () =>
    page.locator(".derivation").evaluate((box) => box.scrollHeight > box.clientHeight);
  expect(await isCut()).toBe(true);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".head")).toBeHidden();
  await expect(page.locator(".tools")).toBeHidden();
  expect(await isCut()).toBe(false);
});

test("on paper a wide proof tree is scaled to fit", async ({ page, open }) => {
  await page.setViewportSize({ width: 700, height: 900 });
  await open("let n = 2 + 3 in 1 + (fun x -> x * (let x = x in x)) n", {
    view: "big",
    proof: true,
  });
  const width = async () => (await page.locator(".derivation li").first().boundingBox()).width;
  expect(await width()).toBeGreaterThan(1000);
  await page.emulateMedia({ media: "print" });
  expect(await width()).toBeLessThan(700);
});

test("the API gives every view as data and as text", async ({ page, site, host }) => {
  await page.goto(host.page(""));
  const got = await page.evaluate(async (url) => {
    const api = await import(url);
    await api.init();
    const refusal = (call) => {
      try {
        return call();
      } catch (error) {
        return `${error.kind}: ${error.message}`;
      }
    };
    return {
      cases: api.subst("let x = 1 in x + 42", { step: 1 }).lines.map((line) => line.case),
      why: api.why("(1 + 2) * 3").inferences.map((line) => line.rule),
      root: api.derive("1 + 2").judgements[0],
      big: [api.evaluateBig("let x = 2 in x * x"), api.evaluate("let x = 2 in x * x")],
      compared: api.compare("(fun z -> x){z/x}", { vs: "substitution:capture" }),
      rules: api.rules("==>", { lang: "lambda" }).rules.map((rule) => rule.name),
      text: api.render("derive", "1"),
      svg: api.render("trace", "1 + 2", { format: "svg" }),
      refusals: [
        refusal(() => api.subst("1")),
        refusal(() => api.render("why", "1 + 2", { format: "svg" })),
      ],
    };
  }, `${site.url}substep.js`);
  expect(got.cases).toEqual(["operator", "same variable", "constant"]);
  expect(got.why).toEqual(["primitive", "left operand"]);
  expect(got.root).toMatchObject({ term: "1 + 2", value: "3", premises: [1, 2], lines: [0, 1] });
  expect(got.big[0]).toEqual(got.big[1]);
  expect(got.compared).toMatchObject({
    parts: 0,
    runs: [{ wrong: false }, { wrong: true, term: "fun z -> z" }],
  });
  expect(got.rules).toEqual(["function", "let", "apply"]);
  expect(got.text).toBe("1 ==> 1    constant\n");
  expect(got.svg).toContain('data-mark="redex"');
  expect(got.refusals).toEqual([
    expect.stringMatching(/^usage: .*no substitution/),
    expect.stringMatching(/^usage: .*svg/),
  ]);
});

const LARGE = {
  "a chain of 20,000 operators": [`let x = 1 in x${" + x".repeat(20000)}`, "==> 20001"],
  "a value of 2 to the 60 nodes": [`let a = (1, 1) in ${"let a = (a, a) in ".repeat(60)}a`, "…"],
};

for (const [name, [source, value]] of Object.entries(LARGE)) {
  test(`every view folds ${name}, and its trees are exported`, async ({ page, open }) => {
    test.slow();
    const timeout = 60_000;
    await open(source, { unfold: true });
    await expect(page.locator(".equation").nth(2)).toBeVisible({ timeout });
    await expect(page.locator(".why .inference").first()).toBeVisible();
    await page.getByRole("tab", { name: "Big step" }).click();
    await expect(page.locator(".derivation .judgement").first()).toContainText(value, { timeout });
    for (const picture of ["Proof tree as PNG", "Syntax tree as PNG"]) {
      expect((await saved(page, picture)).bytes.subarray(1, 4).toString()).toBe("PNG");
    }
    await page.getByRole("tab", { name: "Compare" }).click();
    await page.getByRole("combobox", { name: "Compare with" }).selectOption("let desugared");
    await expect(page.locator(".summary")).toContainText("differ from the start", { timeout });
    expect(await page.locator(".compare *").count()).toBeLessThan(20_000);
  });
}
