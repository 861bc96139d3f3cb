// <substep-stepper> in a course page on another origin.

import {
  button,
  currentLine,
  editor,
  element,
  expectLine,
  expectProgram,
  script,
  type,
  watchMemory,
} from "./support/embeds.js";
import { expect, test as base } from "./support/fixtures.js";

const GAP = '<div style="height: 4000px"></div>';

const test = base.extend({
  /** Opens a course page with this body, and gives its steppers. */
  lesson: ({ page, site, host }, use) =>
    use(async (body) => {
      await page.goto(host.page(script(site) + body));
      return page.locator("substep-stepper");
    }),
});

test("a read-only element steps without the editor", async ({ lesson, site, axe }) => {
  const stepper = await lesson(element("let x = 1 in x + 42", 'lang="simpl" readonly'));
  await button(stepper, "Step").click();
  await expectLine(stepper, 1, "1 + 42");
  await expect(stepper.locator("[contenteditable], textarea:not([readonly])")).toHaveCount(0);
  expect(site.requests.map((file) => file.replace(/-\w+/, ""))).toEqual([
    "substep.js",
    "substep.wasm.xz",
  ]);
  expect(await currentLine(stepper).evaluate((line) => line.closest("[lang]").lang)).toBe("en");
  const full = stepper.getByRole("link", { name: /open in full/i });
  await expect(full).toHaveAttribute(
    "href",
    new RegExp(`^${site.url}#src=let.*&lang=simpl&step=1$`),
  );
  await stepper.evaluate((stepper) => stepper.removeAttribute("lang"));
  await axe();
});

test("the HTML's indentation is removed, and the program's is kept", async ({ lesson }) => {
  const stepper = await lesson(element("\n\t\t  let x =\n\t\t    1\n\n\t\t  in x < 2\n\t"));
  await expectProgram(stepper, "let x =\n  1\n\nin x < 2");
});

test("the program may be in a text script, a src attribute or rich text", async ({ lesson }) => {
  const steppers = await lesson(`
    <substep-stepper><script type="text/plain">
      let a = 1 in
      a<a && true
    </script></substep-stepper>
    <substep-stepper src="1 + 2" readonly="readonly">ignored</substep-stepper>
    <substep-stepper lang="en-GB"><p>let b = 1 in<br>b</p><p>+&nbsp;2</p></substep-stepper>`);
  await expectProgram(steppers.nth(0), "let a = 1 in\na<a && true");
  await expectLine(steppers.nth(1), 0, "1 + 2");
  await expectLine(steppers.nth(2), 0, "let b = 1 in b + 2");
  await expect(steppers.locator(".notice")).toHaveCount(0);
});

test("the program is text before the script and the WebAssembly load", async ({
  page,
  site,
  host,
}) => {
  const held = {};
  await page.route(/substep\.js$/, (route) => (held.script = route));
  await page.route(/\.wasm\.xz$/, (route) => (held.wasm = route));
  await page.goto(host.page(script(site) + element("6 * 7")), { waitUntil: "commit" });
  await expect(page.getByText("6 * 7")).toBeVisible();
  await expect.poll(() => held.script).toBeDefined();
  await held.script.continue();
  await expect.poll(() => held.wasm).toBeDefined();
  await expect(page.locator("substep-stepper pre")).toHaveText("6 * 7");
  await held.wasm.continue();
  await expectLine(page, 0, "6 * 7");
});

test("neither side's styles leak, except for the custom properties", async ({ page, lesson }) => {
  const outside = '<p class="substep"><button class="button primary">Mine</button></p>';
  const look = (part) =>
    part.evaluate((node) => {
      const style = getComputedStyle(node);
      return Object.fromEntries(Array.from(style, (name) => [name, style.getPropertyValue(name)]));
    });
  await lesson(outside);
  const theirs = await look(button(page, "Mine"));
  const stepper = await lesson(outside + element("1 + 2"));
  await stepper.locator(".cm-content").waitFor();
  expect(await look(button(page, "Mine"))).toEqual(theirs);

  const ours = await look(button(stepper, "Step"));
  await page.addStyleTag({
    content: `html { font-size: 40px } button, div, span { background: red !important }
      main { color: red; font: italic 30px serif; letter-spacing: 5px; text-transform: uppercase }`,
  });
  expect(await look(button(stepper, "Step"))).toEqual(ours);
  await page.addStyleTag({ content: "main { --substep-accent: rgb(1, 2, 3) }" });
  await expect(button(stepper, "Step")).toHaveCSS("background-color", "rgb(1, 2, 3)");
});

test("twenty share one module, start when near, and stay independent", async ({
  page,
  lesson,
  site,
}) => {
  await watchMemory(page);
  const each = (_, index) => element(`${index} + 100`, "readonly") + GAP;
  const steppers = await lesson(Array.from({ length: 20 }, each).join(""));
  await expectLine(steppers.first(), 0);
  await expect(currentLine(page)).toHaveCount(1);
  for (let index = 1; index < 20; index++) {
    await steppers.nth(index).scrollIntoViewIfNeeded();
    await expectLine(steppers.nth(index), 0, `${index} + 100`);
  }
  await button(steppers.nth(7), "Step").click();
  await expectLine(steppers.nth(7), 1, "107");
  await expect(page.locator('[aria-current="step"][data-step="0"]')).toHaveCount(19);
  expect(site.requests.filter((file) => file.includes(".wasm"))).toHaveLength(1);
  expect(await page.evaluate(() => window.memories.length)).toBe(1);
});

test("attributes and text are live", async ({ lesson }) => {
  const stepper = await lesson(element("(fun x -> 7) (1 + 2)", "readonly"));
  const set = (name, value) =>
    stepper.evaluate((it, pair) => it.setAttribute(...pair), [name, value]);
  const remove = (name) => stepper.evaluate((it, name) => it.removeAttribute(name), name);
  await expectLine(stepper, 0);
  await set("step", "1");
  await expectLine(stepper, 1, "(fun x -> 7) 3");
  await set("theme", "dark");
  await expect(stepper.locator(".substep")).toHaveAttribute("data-theme", "dark");
  await expectLine(stepper, 1);

  await set("strategy", "name");
  await stepper.evaluate((it) => it.goTo(1));
  await expect(stepper.locator("[data-outcome=value]")).toBeVisible();
  await set("language", "simpl");
  await expect(currentLine(stepper)).toHaveCount(0);
  await remove("language");
  await remove("readonly");
  await expectProgram(stepper, "(fun x -> 7) (1 + 2)");

  await stepper.evaluate((it) => (it.textContent = "6 * 7"));
  await expectLine(stepper, 1, "42");
  await type(stepper, "6 * 8");
  await set("order", "sideways");
  await expect(stepper.locator(".notice")).toContainText("sideways");
  await expect(stepper).toHaveJSProperty("program", "6 * 8");
  await stepper.evaluate((it) => (it.program = "6 * 9"));
  await expectProgram(stepper, "6 * 9");
});

test("the methods act in order, even before it starts, and each step is an event", async ({
  lesson,
}) => {
  const stepper = await lesson(GAP + element("1 + 2 + 3 + 4", "readonly"));
  const heard = await stepper.evaluate(async (stepper) => {
    await customElements.whenDefined("substep-stepper");
    const heard = [];
    document.addEventListener("substep-step", ({ detail }) => heard.push(detail));
    void stepper.back();
    void stepper.step();
    void stepper.step();
    await stepper.back();
    heard.push(stepper.shadowRoot.querySelector('[aria-current="step"]').dataset.step);
    await stepper.goTo(99);
    await stepper.step();
    await stepper.goTo(-1);
    return heard;
  });
  expect(heard).toEqual([
    { step: 1, term: "3 + 3 + 4" },
    { step: 2, term: "6 + 4" },
    { step: 1, term: "3 + 3 + 4" },
    "1",
    { step: 3, term: "10", outcome: "value" },
    { step: 0, term: "1 + 2 + 3 + 4" },
  ]);
});

test("goTo waits for a far step, and a program that does not parse does not hang it", async ({
  lesson,
}) => {
  const steppers = await lesson(element("let rec f n = f (n + 1) in f 0") + element("1 +"));
  const reached = await steppers.evaluateAll(async ([long, broken]) => {
    await Promise.all([long.goTo(50_000), broken.step()]);
    return long.shadowRoot.querySelector('[aria-current="step"]').dataset.step;
  });
  expect(reached).toBe("50000");
});

test("it takes keys only with the focus, and never scrolls the page", async ({ page, lesson }) => {
  const listener =
    "<script>keys = []; addEventListener('keydown', (event) => keys.push(event.key))</script>";
  const stepper = await lesson(
    listener + element("1 + 2 + 3", "readonly") + GAP + element("1 + 1 + 1", 'step="1"'),
  );
  const [near, far] = [stepper.first(), stepper.last()];
  await expectLine(near, 0);
  await page.keyboard.press("ArrowRight");
  await far.evaluate((far) => far.step());
  await far.locator(".cm-content").waitFor();
  await expectLine(near, 0);
  expect(await page.evaluate(() => [scrollY, document.activeElement.tagName])).toEqual([0, "BODY"]);

  await button(near, "Back").focus();
  await page.keyboard.press("ArrowRight");
  await expectLine(near, 1);
  await expectLine(far, 2);
  await editor(far).press("n");
  expect(await page.evaluate(() => window.keys)).toEqual(["ArrowRight"]);
});

test("moving keeps the run, and putting it back keeps the program", async ({ page, lesson }) => {
  const stepper = await lesson(element("1 + 2"));
  await type(stepper, "6 * 7");
  await expectLine(stepper, 0, "6 * 7");
  await button(stepper, "Step").click();
  await stepper.evaluate((it) => document.body.append(it));
  await expectLine(stepper, 1, "42");
  await stepper.evaluate((it) => (window.kept = it).remove());
  await page.evaluate(() => document.body.append(window.kept));
  await expectProgram(stepper, "6 * 7");
});

test("removal frees the element, its memory and its running work", async ({ page, lesson }) => {
  await watchMemory(page);
  await lesson("");
  const cycle = (count) =>
    page.evaluate(async (count) => {
      for (let made = 0; made < count; made++) {
        const stepper = document.createElement("substep-stepper");
        stepper.textContent = `let rec f n = f (n + 1) in f 0 (* ${"x".repeat(100_000)} *)`;
        document.body.append(stepper);
        await stepper.step();
        void stepper.goTo(9_000_000);
        await new Promise((resolve) => setTimeout(resolve, 20));
        stepper.remove();
        (window.removed ??= []).push(new WeakRef(stepper));
      }
      return window.memories[0].buffer.byteLength;
    }, count);
  const warm = await cycle(5);
  // Twenty kept copies of the program alone would be 2 MB.
  expect((await cycle(20)) - warm).toBeLessThan(1_000_000);

  // CodeMirror measures with one shared Range, which stays wherever it was last used.
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), element("1"));
  await type(page, "1 + 2");
  const alive = async () => {
    await page.requestGC();
    return page.evaluate(() => window.removed.filter((stepper) => stepper.deref()).length);
  };
  await expect.poll(alive).toBe(0);
});

test("the script may be pasted twice, from two addresses", async ({ lesson, site }) => {
  const again = `<script type="module" src="${site.url}substep.js?again"></script>`;
  const stepper = await lesson(again + element("1 + 2"));
  await button(stepper, "Step").click();
  await expectLine(stepper, 1, "3");
});
