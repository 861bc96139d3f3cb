// Links, the address bar, the browser's history and the draft.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { button, editor, expectLine, expectProgram, type } from "./support/embeds.js";
import { expect, fragment, test } from "./support/fixtures.js";
import { root } from "./support/servers.js";
import { deflateRawSync, deflateSync } from "node:zlib";

const frozen = JSON.parse(readFileSync(join(root, "tests/share/frozen.json"), "utf8"));

/** The compact form as docs/links.md describes it, made without our own encoder. */
function compact(text) {
  const stream = deflateRawSync(text);
  const length = Buffer.alloc(3);
  length.writeUIntBE(stream.length, 0, 3);
  // A zlib stream ends in the Adler-32 of its text.
  const bytes = Buffer.concat([length, deflateSync(text).subarray(-4), stream]);
  return `z=1${bytes.toString("base64url")}z`;
}

async function writeDraft(page, open, source) {
  await open();
  await type(page, source);
  await expectLine(page, 0, source);
}

for (const { fragment, parameters, line } of frozen.links) {
  test(`the frozen link ${fragment.slice(0, 50)} opens`, async ({ page }) => {
    await page.goto(`./#${fragment}`);
    await expectLine(page, parameters.step ?? 0, line);
    await expect(page.locator(".notice")).toHaveCount(0);
    expect(new URL(page.url()).hash).toBe(`#${fragment}`);
  });
}

test("a frozen draft opens", async ({ page, open }) => {
  for (const { stored, source, parameters } of frozen.drafts) {
    await open();
    await page.evaluate((text) => localStorage.setItem("substep.draft", text), stored);
    await open();
    await expectProgram(page, source);
    await expect(page.locator(".substep")).toHaveAttribute("data-theme", parameters.theme);
  }
});

test("the address opens what its author saw", async ({ page, open, browser }) => {
  await open("1", { strategy: "name" });
  await type(page, "(fun x -> x + x) (1 + 2)");
  await expectLine(page, 0, "(1 + 2)");
  await button(page, "Step").click();
  await page.getByRole("tab", { name: "Big step" }).click();
  await expect(page).toHaveURL(/step=1&view=big/);

  const reader = await browser.newPage();
  await reader.goto(page.url());
  await expect(reader.getByRole("tab", { selected: true })).toHaveText("Big step");
  await reader.getByRole("tab", { name: "Small step" }).click();
  await expectLine(reader, 1, "1 + 2 + (1 + 2)");
  await reader.close();
});

test("Back returns to what was left, and Forward comes again", async ({ page, open }) => {
  await open("1 + 2 + 3");
  const entries = () => page.evaluate(() => history.length);
  const before = await entries();
  await type(page, "4 + 5 + 6");
  await expectLine(page, 0, "4 + 5 + 6");
  await button(page, "Step").click();
  await expectLine(page, 1);
  expect(await entries()).toBe(before);

  await button(page, "Examples").click();
  await page.locator(".gallery .item").first().click();
  await expectLine(page, 0);
  const example = await page.locator(".cm-line").allTextContents();
  await page.goBack();
  await expectLine(page, 1, "9 + 6");
  await page.goForward();
  await expectProgram(page, example.join("\n"));
});

test("a link pasted over the address opens, and Back undoes it", async ({ page, open }) => {
  await open("1 + 2", { step: 1 });
  await page.goto(`./${fragment("6 * 7")}`);
  await expectLine(page, 0, "6 * 7");
  await page.goBack();
  await expectLine(page, 1, "3");
});

test("fast stepping writes the address rarely, and a reload keeps the step", async ({
  page,
  open,
}) => {
  await open("let rec f n = f (n + 1) in f 0");
  await expectLine(page, 0);
  await page.evaluate(() => {
    const replace = history.replaceState.bind(history);
    window.writes = [];
    history.replaceState = (...values) => (
      window.writes.push(performance.now()),
      replace(...values)
    );
  });
  for (let step = 0; step < 30; step++) await page.keyboard.press("ArrowRight");
  await expectLine(page, 30);
  const writes = await page.evaluate(() => window.writes);
  // Safari allows one every 100 ms.
  expect(writes.length).toBeGreaterThan(0);
  expect(writes.slice(1).filter((time, index) => time - writes[index] < 100)).toEqual([]);
  await page.reload();
  await expectLine(page, 30);
});

test("a reload keeps a step whose address is written while the server answers", async ({
  page,
  open,
}) => {
  await open("1 + 2 + 3 + 4");
  await expectLine(page, 0);
  await page.route(
    (url) => url.pathname.endsWith("/"),
    (route) => setTimeout(() => route.continue(), 1_000),
  );
  const reloaded = page.waitForEvent("load");
  await button(page, "Step").evaluate(async (step) => {
    // The second step comes too soon to be written at once.
    for (let turn = 0; turn < 2; turn++) {
      step.click();
      await new Promise((resolve) => setTimeout(resolve));
    }
    location.reload();
  });
  await reloaded;
  await expectLine(page, 2, "6 + 4");
});

test("the draft survives a reload and a new visit", async ({ page, open }) => {
  await writeDraft(page, open, "20 + 22");
  await page.reload();
  await expectProgram(page, "20 + 22");
  await open();
  await expectProgram(page, "20 + 22");
  await expect(button(page, "Restore draft")).toHaveCount(0);
});

for (const [how, leave] of [
  ["another page", (page) => page.goto("about:blank")],
  ["another link", (page) => page.goto(`./${fragment("6 * 7")}`)],
]) {
  test(`the last key before leaving for ${how} is in the draft`, async ({ page, open }) => {
    const long = `(* ${"long ".repeat(500)}*) 20 + 2`;
    await page.clock.install();
    await open(long);
    await page.locator(".cm-content").click();
    await page.keyboard.press("ControlOrMeta+End");
    // The pause after typing never ends.
    await page.clock.pauseAt(Date.now() + 600_000);
    await page.keyboard.type("2");
    await leave(page);
    await page.clock.resume();
    await open();
    await expectLine(page, 0, "20 + 22");
  });
}

test("a step does not overwrite a link that the page has yet to hear of", async ({
  page,
  open,
}) => {
  // A busy page hears `hashchange` late. Here it hears only the one that the test sends.
  await page.addInitScript(() =>
    addEventListener("hashchange", (event) => event.isTrusted && event.stopImmediatePropagation()),
  );
  await page.clock.install();
  await open("1 + 2 + 3");
  await page.goto(`./${fragment("6 * 7")}`);
  await button(page, "Step").click();
  await expectLine(page, 1, "3 + 3");
  await page.clock.runFor(1_000);
  await page.evaluate(() => dispatchEvent(new Event("hashchange")));
  await expectLine(page, 0, "6 * 7");
  await button(page, "Step").click();
  await expect(page).toHaveURL(/step=1/);
});

test("typing over all of a long program leaves only what was typed", async ({ page, open }) => {
  await open(`let x = 1 in\n${"x +\n".repeat(2_000)}x`);
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("6 * 7");
  await expectProgram(page, "6 * 7");
  await expect(page).toHaveURL(/#src=6%20%2A%207$/);
});

test("a link wins over the draft, which can be restored", async ({ page, open, axe }) => {
  await writeDraft(page, open, "20 + 22");
  await open("6 * 7");
  await expectProgram(page, "6 * 7");
  await button(page, "Step").click();
  await axe();
  await open();
  await expectProgram(page, "20 + 22");
  await open("6 * 7");
  await button(page, "Restore draft").click();
  await expectProgram(page, "20 + 22");
  await page.goBack();
  await expectProgram(page, "6 * 7");
});

test("editing a link's program does not destroy the draft", async ({ page, open }) => {
  await writeDraft(page, open, "20 + 22");
  await open("6 * 7");
  await type(page, "6 * 8");
  await expectLine(page, 0, "6 * 8");
  await open();
  await expectProgram(page, "6 * 8");
  await button(page, "Restore draft").click();
  await expectProgram(page, "20 + 22");

  await open();
  await expectProgram(page, "20 + 22");
  await page.locator(".notice").getByRole("button", { name: "Dismiss" }).click();
  await open();
  await expectProgram(page, "20 + 22");
  await expect(page.locator(".notice")).toHaveCount(0);
});

test("an embed neither shows nor changes the draft", async ({ page, open }) => {
  await writeDraft(page, open, "20 + 22");
  await open("6 * 7", { embed: true });
  await type(page, "6 * 8");
  await expectLine(page, 0, "6 * 8");
  await expect(page.locator(".notice")).toHaveCount(0);
  await open();
  await expectProgram(page, "20 + 22");
});

test("a link without a program applies to the draft", async ({ page, open }) => {
  await writeDraft(page, open, "20 + 22");
  await page.goto("./#theme=dark");
  await expect(page.locator(".substep")).toHaveAttribute("data-theme", "dark");
  await expectProgram(page, "20 + 22");
});

test("a program too long for the address is kept as the draft", async ({ page, open }) => {
  const padded = (bytes) => `1 + 2 (*${"x".repeat(bytes - 10)}*)`;
  await open("0");
  await type(page, padded(50_000));
  await expect(page).toHaveURL(/#z=/);
  await type(page, padded(50_001).replace("1", "5"));
  await expect(page).toHaveURL(/\/#?$/);
  await page.reload();
  await expectLine(page, 0, "5 + 2");
});

const whole = compact("\nlet answer = 6 * 7 in answer + answer");
const BAD_LINKS = [
  ["cut short", whole.slice(0, -10)],
  ["cut short", "src=1%20%2"],
  ["damaged", whole.slice(0, 20) + (whole[20] === "A" ? "B" : "A") + whole.slice(21)],
  ["too large", compact(`\n${"a".repeat(50_000_000)}`)],
  ["newer version", whole.replace("z=1", "z=2")],
];

for (const [message, link] of BAD_LINKS) {
  test(`a link that is ${message} says so: ${link.slice(0, 4)}`, async ({ page, open, axe }) => {
    await writeDraft(page, open, "20 + 22");
    await page.goto("about:blank");
    await page.goto(`./#${link}`);
    await expect(page.locator(".notice")).toContainText(message);
    await expectProgram(page, "20 + 22");
    expect(page.url().endsWith(link)).toBe(true);
    await axe();
  });
}

test("a bad setting is named, and the program still opens", async ({ page, open }) => {
  await open("1 + 2", { strategy: "<b>lazy</b>" });
  await expect(page.locator(".notice")).toContainText("<b>lazy</b>");
  await expect(editor(page)).toContainText("1 + 2");
});
