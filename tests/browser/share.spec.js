// The Share dialog, and what happens when its snippets are pasted.

import { button, editor, expectLine, expectProgram } from "./support/embeds.js";
import { expect, test } from "./support/fixtures.js";

const AWKWARD = [
  `(* </script></substep-stepper><!-- 'single' \`\`\` *)`,
  `let text = "</script> \\"double\\" &amp; & 100% %41 a+b 😀 <img src=x onerror=alert(1)>" in`,
  ``,
  `  text ^ "#&src=1"`,
].join("\n");

async function share(page, kind) {
  const dialog = page.getByRole("dialog", { name: "Share" });
  if (!(await dialog.isVisible())) await button(page, "Share").click();
  await button(dialog, kind).click();
  const text = dialog.getByRole("textbox", { name: kind });
  return { dialog, text, preview: dialog.frameLocator("iframe") };
}

test("Copy puts a link to this very step on the clipboard", async ({
  page,
  open,
  context,
  site,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open("1 + 2", { lang: "simpl" });
  await button(page, "Step").click();
  const { dialog } = await share(page, "Link");
  await button(dialog, "Copy").click();
  await expect(dialog.getByRole("status")).toHaveText("Copied.");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toBe(`${site.url}#src=1%20%2B%202&lang=simpl&step=1`);
});

for (const [how, refuse] of Object.entries({
  refused: () => (navigator.clipboard.writeText = () => Promise.reject(new Error("Denied"))),
  missing: () => Object.defineProperty(navigator, "clipboard", { value: undefined }),
})) {
  test(`when the clipboard is ${how}, the text is selected`, async ({ page, open }) => {
    await open("1 + 2");
    await page.evaluate(refuse);
    await page.evaluate(() => void (document.execCommand = () => false));
    const { dialog, text } = await share(page, "Iframe");
    await button(dialog, "Copy").click();
    await expect(dialog.getByRole("status")).toContainText("Ctrl+C");
    await expect(text).toBeFocused();
    const selected = await text.evaluate((box) =>
      box.value.slice(box.selectionStart, box.selectionEnd),
    );
    expect(selected).toMatch(/^<iframe .*<\/iframe>$/);
  });
}

for (const [how, change] of Object.entries({
  "as it is": (snippet) => snippet,
  "without its `allow`": (snippet) => snippet.replace(' allow="clipboard-write"', ""),
})) {
  test(`Copy works in the iframe snippet ${how}`, async ({ page, open, host, consoleErrors }) => {
    if (how !== "as it is") consoleErrors.allow(/permissions policy/i);
    await open("6 * 7", { panels: "settings,controls,trace" });
    const snippet = await (await share(page, "Iframe")).text.inputValue();
    await page.goto(host.page(`${change(snippet)}<input aria-label="Notes">`));
    const { dialog, text } = await share(page.frameLocator("iframe"), "Link");
    await button(dialog, "Copy").click();
    await expect(dialog.getByRole("status")).toHaveText("Copied.");
    await page.getByLabel("Notes").press("ControlOrMeta+v");
    await expect(page.getByLabel("Notes")).toHaveValue(await text.inputValue());
  });
}

test("the options change the snippet and the preview, and nothing else", async ({ page, open }) => {
  await open("1 + 2 + 3");
  const entries = await page.evaluate(() => history.length);
  const { dialog, text, preview } = await share(page, "Element");
  await expect(editor(preview)).toBeEditable();
  await expect(preview.getByRole("heading", { name: "Syntax tree" })).toHaveCount(0);

  await dialog.getByLabel("Read-only").check();
  await dialog.getByLabel("Start step").fill("1");
  await dialog.getByLabel("Theme").selectOption("dark");
  await dialog.getByLabel("Syntax tree").check();
  await dialog.getByLabel("Controls").uncheck();
  await expect(text).toHaveValue(
    /<substep-stepper step="1" panels="editor,trace,explanation,tree,definitions" theme="dark" readonly>/,
  );
  await expectLine(preview, 1, "3 + 3");
  await expect(preview.locator(".substep")).toHaveAttribute("data-theme", "dark");
  await expect(preview.getByRole("heading", { name: "Syntax tree" })).toBeVisible();
  await expect(preview.locator(".cm-editor")).toHaveCount(0);
  await expect(button(preview, "Step")).toHaveCount(0);

  await button(dialog, "Close").click();
  await expectLine(page, 0);
  await expect(editor(page)).toBeEditable();
  expect(await page.evaluate(() => history.length)).toBe(entries);
});

test("the dialog works by keyboard, and gives the focus back", async ({ page, open }) => {
  await open("1 + 2");
  await button(page, "Share").press("Enter");
  await expect(button(page, "Copy")).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(button(page, "Share")).toBeFocused();
  await expectLine(page, 0);
});

for (const [theme, width] of [
  ["light", 1320],
  ["dark", 360],
]) {
  test(`the dialog is accessible and fits: ${theme}, ${width} px`, async ({ page, open, axe }) => {
    await page.setViewportSize({ width, height: 740 });
    await open("1 + 2", { theme });
    const { dialog } = await share(page, "Iframe");
    await axe();
    expect(await dialog.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  });
}

test("an awkward program survives every snippet as text", async ({ page, open, host, context }) => {
  await open(AWKWARD);
  const snippet = async (kind) => {
    const { dialog, text } = await share(page, kind);
    await expect(button(dialog, kind)).toHaveAttribute("aria-pressed", "true");
    return text.inputValue();
  };
  const reader = await context.newPage();
  const check = async (url, scope) => {
    await reader.goto("about:blank");
    await reader.goto(url);
    await expectProgram(scope, AWKWARD);
    await button(scope, "Step").click();
    await expectLine(scope, 1, "<img src=x onerror=alert(1)>");
    await expect(scope.locator("img[src=x]")).toHaveCount(0);
  };

  await check(await snippet("Link"), reader);
  await check(host.page(await snippet("Iframe")), reader.frameLocator("iframe"));
  await check(host.page(await snippet("Element")), reader);
  const [, code, url] = /^````ocaml\n([^]*)\n````\n\n\[.*\]\(([^\s()]+)\)$/.exec(
    await snippet("Markdown"),
  );
  expect(code).toBe(AWKWARD);
  await check(url, reader);
});

test("a query in the address is not shared", async ({ page, site }) => {
  await page.goto("./index.html?token=private#src=1");
  const { text } = await share(page, "Link");
  await expect(text).toHaveValue(`${site.url}index.html#src=1`);
});
