import { test, expect } from "./support/fixtures.js";
import { countdown, parts } from "./support/stepper.js";

test("the compact layout keeps its controls and its redex in a fixed box", async ({
  page,
  open,
  axe,
}) => {
  const { button, marked } = parts(page);
  await page.setViewportSize({ width: 600, height: 320 });
  await open(countdown(20), { embed: true, step: 30 });
  await button("Step").click();
  await expect(marked("redex")).toBeInViewport({ ratio: 1 });
  await expect(button("Step")).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("link", { name: "Open in full" })).toHaveAttribute(
    "href",
    /step=31$/,
  );
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(320);
  await axe();
});

test("a read-only stepper shows its program and never loads the editor", async ({ page, open }) => {
  const { button, program, term } = parts(page);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await open("1 + 2", { embed: true, readonly: true });
  await expect(program).toHaveText("1 + 2");
  await expect(program).not.toBeEditable();
  await button("Step").click();
  await expect(term).toHaveText("3");
  expect(requests.filter((url) => /editor/.test(url))).toEqual([]);
});

test("only the panels that are asked for are shown", async ({ page, open }) => {
  const panels = {
    editor: ".source",
    settings: ".choices",
    controls: ".controls",
    trace: ".trace",
    explanation: ".explanation",
    tree: ".canvas",
    definitions: ".definitions",
  };
  for (const [panel, selector] of Object.entries(panels)) {
    await open("let f x = x ;; f 1", { embed: true, step: 1, panels: panel });
    await expect(page.locator(selector)).toBeVisible();
    await expect(page.locator(Object.values(panels).join())).toHaveCount(1);
  }
});

test("in a shadow root, pointing, menus and scrolling stay inside", async ({
  page,
  site,
  host,
}) => {
  const { button, current, marked } = parts(page);
  const element = `<substep-stepper panels="controls,trace,tree">${countdown(20)}</substep-stepper>`;
  const script = `<script type="module" src="${site.url}substep.js"></script>`;
  await page.goto(host.page(`${script}${element}${"<p>Text</p>".repeat(80)}`));
  await current.getByText("20").hover();
  await expect(page.locator("svg.tree [data-lit]")).toHaveText("20");
  await button("More moves").click();
  await page.getByRole("button", { name: "Step into" }).click();
  for (let step = 2; step <= 30; step += 1) await page.keyboard.press("ArrowRight");
  await expect(current).toHaveAttribute("data-step", "30");
  await expect(marked("redex")).toBeInViewport();
  expect(await page.evaluate(() => scrollY)).toBe(0);
});
