// Syntax trees and proof trees that are larger than their panes.

import { expect, test } from "./support/fixtures.js";
import { HOMEWORK } from "./support/programs.js";
import { FACTORIAL, parts } from "./support/stepper.js";

const LAPTOP = { width: 1366, height: 768 };
const PHONE = { width: 390, height: 844 };

const LEFT = "Node (Node (Node (Leaf, 1, Leaf), 2, Leaf), 3, Node (Leaf, 4, Node (Leaf, 5, Leaf)))";
const INSERT = `type tree = Leaf | Node of tree * int * tree
let insert x t = Node (t, x, Leaf) ;;
Node (${LEFT}, 6, insert 8 (Node (Leaf, 7, Leaf)))`;

test("a call and a constructor are one node each, until Exact is pressed", async ({
  page,
  open,
  axe,
}) => {
  const { button, nodes, current } = parts(page);
  const labelled = (text) => page.locator("svg.tree").getByText(text, { exact: true });
  await open(INSERT, { step: 1 });
  await expect(nodes("redex")).toHaveText("insert");
  await expect(labelled("tuple")).toHaveCount(0);
  await current.getByText("insert", { exact: true }).hover();
  await expect(page.locator("svg.tree [data-lit=pointed]")).toHaveText("insert");
  await axe();
  await button("Exact").click();
  await expect(nodes("redex")).toHaveText("apply");
  await expect(nodes("redex")).toBeInViewport();
  await expect(labelled("tuple")).toHaveCount(7);
  await page.keyboard.press("Enter");
  await expect(nodes("redex")).toHaveText("insert");

  await open("max 1 2");
  await expect(page.locator("svg.tree text")).toHaveText(["apply", "apply", "max", "1", "2"]);
  await expect(button("Exact")).toHaveCount(0);
});

test("a closed subtree opens by pointer and by key", async ({ page, open, axe }) => {
  await page.setViewportSize(PHONE);
  const all = page.locator("svg.tree .node");
  const closed = page.locator("svg.tree .closed").first();
  let place;
  const byKey = async () => {
    for (let press = 0; press <= place; press++) await page.locator(".canvas").press("ArrowDown");
    await expect(closed).toHaveClass(/selected/);
    await page.keyboard.press("Enter");
  };
  for (const openIt of [() => closed.click(), byKey]) {
    await open(INSERT, { step: 1, theme: "dark" });
    await expect(closed).toHaveText("Node …");
    place = (await all.allTextContents()).indexOf("Node …");
    const before = await all.count();
    await openIt();
    await expect(all).toHaveCount(before + 3);
    await expect(all.nth(place)).toHaveText("Node");
  }
  await axe();
});

test("practice keeps a node for every subterm", async ({ page, open }) => {
  await page.setViewportSize(PHONE);
  await open(INSERT, { step: 1, mode: "practice" });
  await expect(page.locator("svg.tree").getByText("tuple")).toHaveCount(7);
  await expect(page.locator("svg.tree .closed")).toHaveCount(0);
});

for (const [name, size, parameters, pixels] of [
  ["on a laptop", LAPTOP, {}, 12],
  ["on a phone", PHONE, {}, 12],
  ["in Present", LAPTOP, { present: true, "present-tree": true }, 20],
]) {
  test(`${name}, each step's redex is in the tree's pane and legible`, async ({ page, open }) => {
    test.slow();
    await page.setViewportSize(size);
    await open(HOMEWORK, { evaluate: "to_list (of_list [5; 8])", ...parameters });
    await page.locator("svg.tree[viewBox]").waitFor();
    const steps = await page.evaluate(async () => {
      const steps = [];
      for (let redex; (redex = document.querySelector('svg.tree [data-mark~="redex"] rect'));) {
        const pane = document.querySelector(".canvas").getBoundingClientRect();
        const { left, right, top, bottom } = redex.getBoundingClientRect();
        steps.push({
          step: steps.length,
          inside:
            left >= pane.left && right <= pane.right && top >= pane.top && bottom <= pane.bottom,
          font: 14 * redex.getScreenCTM().a,
        });
        // Into takes one step, inside the library too.
        const key = new KeyboardEvent("keydown", { key: "i", bubbles: true });
        document.querySelector(".canvas").dispatchEvent(key);
        while (!document.querySelector(`[data-step="${steps.length}"][aria-current]`)) {
          await new Promise(requestAnimationFrame);
        }
        // A step's animation moves the nodes.
        for (const animation of document.getAnimations()) animation.cancel();
      }
      return steps;
    });
    expect(steps.length).toBeGreaterThan(30);
    expect(steps.filter(({ inside, font }) => !inside || font < pixels - 0.1)).toEqual([]);
  });
}

test("a proof tree hides its axioms, by pointer and by key", async ({ page, open, axe }) => {
  const { button } = parts(page);
  const claims = page.locator(".derivation .judgement");
  await open("(1 + 2) * 3", { view: "big", proof: true });
  await button("Hide axioms").click();
  await expect(claims).toHaveText(["(1 + 2) * 3 ==> 9", "1 + 2 ==> 3", "1 + 2 is 3", "3 * 3 is 9"]);
  await expect(page).toHaveURL(/hide-axioms/);
  await axe();
  await page.keyboard.press("Space");
  await expect(claims).toHaveCount(7);

  const hiding = { view: "big", proof: true, "hide-axioms": true };
  await open("1 + 2", hiding);
  await button("Build it up").click();
  await button("Next premise").click();
  await expect(claims).toHaveText(["1 + 2 ==> ?", "1 + 2 is 3"]);
  await button("Previous").click();
  await expect(claims).toHaveText(["1 + 2 ==> ?"]);
  await open("1", hiding);
  await expect(claims).toHaveText(["1 ==> 1"]);
  await open("1 + x", hiding);
  await expect(claims).toHaveText(["1 + x =/=>", "x =/=>"]);
});

test("a wide proof tree runs off one side only, and shows its conclusion", async ({
  page,
  open,
}) => {
  const frame = page.locator(".derivation");
  const hidden = () =>
    frame.evaluate((it) => [
      it.scrollLeft > 1,
      it.scrollLeft + it.clientWidth < it.scrollWidth - 1,
    ]);
  for (const size of [LAPTOP, PHONE]) {
    await page.setViewportSize(size);
    await open(FACTORIAL, { view: "big", proof: true });
    await expect(frame.locator(".judgement").first()).toBeInViewport({ ratio: 0.99 });
    expect(await hidden()).toEqual([false, true]);
    await parts(page).button("Build it up").click();
    for (let press = 0; press < 36; press++) await page.keyboard.press("ArrowRight");
    await expect(frame.locator(".newest > .judgement")).toBeInViewport({ ratio: 0.99 });
    expect(await hidden()).toEqual([true, false]);
  }
});
