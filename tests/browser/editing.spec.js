import { test, expect } from "./support/fixtures.js";
import { FACTORIAL, parts } from "./support/stepper.js";

test("the editor highlights, matches brackets and underlines a slip", async ({
  page,
  open,
  axe,
}) => {
  const { type, term } = parts(page);
  await open();
  await type("let x = 1 in (x + 2)");
  await expect(page.locator(".cm-content .keyword")).toHaveText(["let", "in"]);
  await expect(page.locator(".cm-matchingBracket")).toHaveText(["(", ")"]);
  await type('"é😀", fun x => x');
  await expect(page.locator(".cm-lintRange-error")).toHaveText("=>");
  await expect(page.locator(".problem")).toContainText("Line 1, column 13");
  await axe();
  await type("fun x -> x");
  await expect(term).toHaveText("fun x -> x");
  await expect(page.locator(".cm-lintRange-error, .problem")).toHaveCount(0);
});

test("each slip has a message of its own, and nothing typed is lost", async ({ page, open }) => {
  const { type, program } = parts(page);
  await open("1", { lang: "simpl" });
  const slips = ["let x = 1 x + 1", "fun x => x", "if a then b", "(1 + 2", "(* open"];
  slips.push("let in = 1 in in", "1 +", " ", "99999999999999999999");
  const messages = new Set();
  for (const slip of slips) {
    await type("1");
    await expect(page.locator(".problem")).toHaveCount(0);
    await type(slip);
    messages.add(await page.locator(".problem p").first().textContent());
    await expect(program).toHaveText(slip);
  }
  expect(messages.size).toBe(slips.length);
});

test("an edit at step 5 restarts the run", async ({ page, open }) => {
  const { current, term } = parts(page);
  await open(FACTORIAL, { step: 5 });
  await expect(current).toHaveAttribute("data-step", "5");
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type("0");
  await expect(current).toHaveAttribute("data-step", "0");
  await expect(term).toContainText("fact 30");
  await expect(page.locator("[data-step]")).toHaveCount(1);
});

test("pasted typography and markup are only text", async ({ page, open }) => {
  const { type, term, button } = parts(page);
  await open();
  await type("```ocaml\n# (λx’. x’ × 2 − 1)\u00a04 ≤ 7\u200b;;\n```");
  await button("Run").click();
  await expect(term).toHaveText("true");
  await type('"<img src=x>" ^ "</svg>&amp;"');
  await button("Step").click();
  await expect(term).toHaveText('"<img src=x></svg>&amp;"');
  await expect(page.locator(".substep img:not(.cm-widgetBuffer)")).toHaveCount(0);
});

const text = "(* café *)\r\nlet x = 20 in\r\n\tx + 22;;\r\n";
const files = {
  "UTF-8 with a mark": Buffer.from(`\ufeff${text}`),
  "UTF-16 from Notepad": Buffer.from(`\ufeff${text}`, "utf16le"),
  "Latin-1": Buffer.from(text, "latin1"),
};

for (const [encoding, buffer] of Object.entries(files)) {
  test(`opens a file in ${encoding}`, async ({ page, open }) => {
    const { button, term, program } = parts(page);
    await open();
    const chooser = page.waitForEvent("filechooser");
    await button("Open").click();
    await (await chooser).setFiles({ name: "a.ml", mimeType: "", buffer });
    await expect(program).toContainText("café");
    await button("Run").click();
    await expect(term).toHaveText("42");
  });
}

test("a dropped file opens, unless it is not text", async ({ page, open }) => {
  const { term, button } = parts(page);
  const drop = async (bytes) => {
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const data = new DataTransfer();
      data.items.add(new File([new Uint8Array(bytes)], "a.ml"));
      return data;
    }, bytes);
    await page.dispatchEvent(".cm-content", "dragover", { dataTransfer });
    await expect(page.locator(".substep.dropping")).toBeVisible();
    await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
  };
  await open();
  await drop([...Buffer.from("6 * 7")]);
  await expect(term).toHaveText("6 * 7");
  await drop([0x89, 0, 0, 1, 0, 0, 2]);
  await expect(page.getByRole("alert")).toContainText("Not a text file");
  await expect(term).toHaveText("6 * 7");
  await button("Dismiss").click();
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("the plain text area works if the editor cannot load", async ({
  page,
  open,
  consoleErrors,
}) => {
  const { program, term } = parts(page);
  consoleErrors.allow(/Failed to load resource/);
  await page.route(/editor[^/]*\.js$/, (route) => route.abort());
  await open();
  await program.fill("2 * 3");
  await expect(term).toHaveText("2 * 3");
  await expect(page.locator(".cm-editor")).toHaveCount(0);
});
