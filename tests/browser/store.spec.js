// The store beside the trace, and the page on programs with state, modules and labels.

import { expect, test } from "./support/fixtures.js";
import { parts } from "./support/stepper.js";

const ALIASES = "let x = ref 0 in let y = x in y := 5; !x";
const cell = (page, name) => page.locator(`[data-location="${name}"]`);
const values = (page, name) => cell(page, name).locator(".slot code");

test("each line shows its own store, with the cell that its step touches", async ({
  page,
  open,
  axe,
}) => {
  await open("1 + 2");
  await expect(page.locator(".store")).toHaveCount(0);
  await open(ALIASES, { step: 3 });
  const { button, current } = parts(page);
  await expect(cell(page, "loc1")).toHaveAccessibleName(
    "loc1 is a reference. It holds 0. It is reached from loc1 := 5 and !loc1. The next step writes it.",
  );
  await expect(page.locator(".store-arrows path").first()).toHaveAttribute("d", /^(M[^M]+){2}$/);
  await axe();
  await current.locator('[data-to="loc1"]').last().hover();
  await expect(cell(page, "loc1")).toHaveAttribute("data-lit");
  await button("Step").click();
  await expect(values(page, "loc1")).toHaveText("5");
  await button("Back").click();
  await expect(values(page, "loc1")).toHaveText("0");
  await button("Restart").click();
  await expect(page.locator('.cell[data-access="makes"]')).toBeVisible();
  await expect(cell(page, "loc1")).toHaveCount(0);
});

test("markup in a cell stays text", async ({ page, open }) => {
  await open('let r = ref "<img src=x>" in !r', { step: 2 });
  await expect(values(page, "loc1")).toHaveText('"<img src=x>"');
  await expect(page.locator(".store img")).toHaveCount(0);
});

test("a million elements and a thousand cells are drawn a few at a time", async ({
  page,
  open,
}) => {
  await open("let a = Array.make 1000000 0 in a.(500003) <- 7", { step: 2 });
  await expect(page.locator('.slot[data-access="writes"] .slot-label')).toHaveText("500,003");
  await expect(values(page, "loc1")).toHaveCount(20);
  await page.getByRole("button", { name: /after in loc1/ }).click();
  await expect(page.locator(".slot-label").first()).toHaveText("500,020");
  await open("List.init 1000 ref");
  await parts(page).button("Run").click();
  await page.getByRole("button", { name: "Show more cells" }).click();
  await expect(page.locator("[data-location]")).toHaveCount(48);
});

for (const [name, parameters, width, height] of [
  ["a read-only embed", { embed: true, readonly: true }, 700, 420],
  ["a presentation", { present: true }, 1366, 768],
  ["a dark phone", { theme: "dark" }, 390, 780],
]) {
  test(`the store is in sight in ${name}`, async ({ page, open, axe }) => {
    await page.setViewportSize({ width, height });
    await open(ALIASES, { step: 4, ...parameters });
    await expect(values(page, "loc1")).toHaveText("5");
    await expect(cell(page, "loc1")).toBeInViewport();
    await axe();
  });
}

test("the note on order offers the other order", async ({ page, open }) => {
  await open("let r = ref 0 in (incr r; !r) - (incr r; !r)");
  const { button, term } = parts(page);
  await button("Run").click();
  await expect(term).toHaveText("-1");
  await button("Evaluate right to left").click();
  await expect(term).toHaveText("1");
  await expect(page).toHaveURL(/order=rtl/);
});

test("Calls shows a labelled argument's cell before and after", async ({ page, open }) => {
  await open("let add ~into n = into := !into + n ;; add ~into:(ref 1) 2; 0", { view: "calls" });
  await expect(page.locator("[data-call]")).toContainText("add ~into:loc1 2");
  await page.locator("[data-call] .call-summary").click();
  await expect(page.locator(".call-cells")).toHaveText([/contents = 1/, /contents = 3/]);
});

test("files that are opened together are one program", async ({ page, open }) => {
  await open();
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const files = [file("twice.ml", "let it n = 2 * n\n"), file("main.ml", "Twice.it 21\n")];
  await page.locator("input[type=file]").setInputFiles(files);
  await expect(parts(page).program).toContainText("module Twice");
  await parts(page).button("Run").click();
  await expect(parts(page).term).toHaveText("42");
});

test("practice does not give away the next step's cell", async ({ page, open }) => {
  await open("!(ref 1)", { mode: "practice" });
  await expect(page.locator(".store")).toContainText("This line reaches no cell.");
});

test("the checker names a wrong store", async ({ page, site, host }) => {
  await page.goto(host.page(""));
  const verdict = await page.evaluate(async (url) => {
    const { init, check } = await import(url);
    await init();
    return check("!(ref 1)\n--> !loc1    loc1 = {contents = 2}\n--> 1");
  }, `${site.url}substep.js`);
  expect(verdict).toMatchObject({ mistake: "wrong-store", line: 2 });
});

test("an OUnit2 test is a row that can be stepped", async ({ page, open }) => {
  await open(`open OUnit2
let one = "one" >:: fun _ -> assert_equal 2 (1 + 1)
let () = run_test_tt_main one`);
  await page.locator('[data-result="passed"]').click();
  const { button, term } = parts(page);
  await button("Step").click();
  await expect(term).toContainText("assert_equal 2 (1 + 1)");
});

test("a queue that has room is drawn on one row", async ({ page, open }) => {
  await open("let q = Queue.create () in let r = ref 0 in Queue.add 3 q; (q, r)", { step: 5 });
  await expect(values(page, "loc1")).toHaveText("Queue [3]");
  const height = async (location) => (await values(page, location).boundingBox()).height;
  expect(await height("loc1")).toBeLessThan(1.2 * (await height("loc2")));
});
