import { test, expect } from "./support/fixtures.js";
import { parts } from "./support/stepper.js";

const PROGRAM = "let x = 1 in (fun x -> x * 2) (x + 3)";

test("pointing links the code, the tree and the binder", async ({ page, open }) => {
  const { current } = parts(page);
  const tree = page.locator("svg.tree");
  await open(PROGRAM);
  await current.getByText("3", { exact: true }).hover();
  await expect(tree.locator("[data-lit=pointed]")).toHaveText("3");
  await tree.getByText("*").hover();
  await expect(current.locator("[data-lit=pointed]")).toHaveText("x * 2");

  const variables = current.getByText("x", { exact: true });
  await variables.nth(2).hover();
  await expect(variables.nth(1)).toHaveAttribute("data-lit", "bound");
  await expect(tree.locator("[data-lit=bound]")).toHaveText("fun x");
  await variables.nth(3).hover();
  await expect(tree.locator("[data-lit=bound]")).toHaveText("let x");
  await page.locator(".brand").hover();
  await expect(page.locator("[data-lit]")).toHaveCount(0);
  await expect(tree.locator(".link:not(.faint)")).toHaveAttribute("d", /^M[^M]+$/);
});

test("the tree pans, zooms and fits, by pointer and by key", async ({ page, open }) => {
  const { button } = parts(page);
  const root = page.locator("svg.tree text").first();
  const place = async () => Object.values(await root.boundingBox()).map(Math.round);
  await open(PROGRAM);
  const [x, y, width, height] = await place();

  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down();
  await page.mouse.move(x + 45, y + 35, { steps: 2 });
  await page.mouse.up();
  await expect.poll(place).toEqual([x + 40, y + 30, width, height]);
  await expect(page.locator(".selection")).toHaveCount(0);
  await page.keyboard.press("Shift+ArrowRight");
  await expect.poll(place).toEqual([x - 8, y + 30, width, height]);

  for (const zoom of [() => button("Zoom in").click(), () => page.locator(".canvas").press("+")]) {
    await button("Fit").click();
    await expect.poll(place).toEqual([x, y, width, height]);
    await zoom();
    await expect.poll(async () => (await place())[2]).toBeGreaterThan(width * 1.2);
  }
  await page.mouse.move(x, y + 100);
  await page.mouse.wheel(0, 100);
  await expect.poll(async () => (await place())[2]).toBeLessThan(width * 1.1);
});

test("a large tree opens on its redex, and Fit shows it all", async ({ page, open }) => {
  const { button, nodes } = parts(page);
  await open(Array.from({ length: 40 }, (_, n) => n).join(" + "));
  const root = page.locator("svg.tree .node").first();
  await expect(nodes("redex")).toBeInViewport();
  await expect(root).not.toBeInViewport();
  await button("Fit").click();
  await expect(root).toBeInViewport();
  await expect(nodes("redex")).toBeInViewport();
});

test("the tree has a text equivalent, and its nodes take the keys", async ({ page, open, axe }) => {
  const { button, current } = parts(page);
  await open(PROGRAM);
  await page.locator(".canvas").press("ArrowUp");
  await expect(page.locator("svg.tree .selected")).toHaveText("3");
  await expect(current.locator(".selected")).toHaveText("3");
  await button("Text").click();
  const text = page.getByRole("group", { name: "The syntax tree as text" });
  await expect(text).toContainText(/let x.*redex[^]*x, will be replaced/);
  await axe();
  await button("Text").click();
  await expect(page.locator("svg.tree .selected")).toBeInViewport();
});
