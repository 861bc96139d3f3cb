// The page in Chromium: what a jump costs, how long its tasks are, and the memory of a long run.

import assert from "node:assert/strict";
import { inChromium } from "./browser.mjs";
import { count, median, megabytes, milliseconds } from "./figures.mjs";

const fib = (n) => `let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib ${n}`;
const countdown = (n) => `let rec loop n = if n = 0 then 0 else loop (n - 1) in loop ${n}`;
const sum = (n) => `let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum ${n}`;
const TEN_STEPS = "let rec f n = if n = 0 then 1 else 2 * (n + f (n - 1)) in f 1";

const click = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** Runs to the value, and gives the steps. Locators would add tasks of their own to the page. */
async function run(page) {
  await page.keyboard.press("End");
  while (!(await page.evaluate(() => Boolean(document.querySelector("[data-outcome=value]"))))) {
    await page.waitForTimeout(100);
  }
  return page.evaluate(() => Number(document.querySelector("[aria-current=step]").dataset.step));
}

/** Milliseconds from the start of a frame in which we slide to `step`, or click Step, to its paint. */
async function paint(page, step) {
  await page.waitForTimeout(150);
  return page.evaluate(async (step) => {
    const shown = () => Number(document.querySelector("[aria-current=step]").dataset.step);
    const slider = document.querySelector("input[type=range]");
    const button = [...document.querySelectorAll("button")].find((b) => b.textContent === "Step");
    const wanted = step ?? shown() + 1;
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    if (step === undefined) button.click();
    else {
      slider.value = step;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    }
    // Yew draws in a microtask. What it has not drawn by the end of this frame waits for a later one.
    for (let turn = 0; turn < 10; turn++) await Promise.resolve();
    while (shown() !== wanted) await new Promise(requestAnimationFrame);
    await scheduler.postTask(() => {}, { priority: "user-blocking" });
    return performance.now() - start;
  }, step);
}

async function jump(open) {
  const short = await open(TEN_STEPS);
  const long = await open(fib(25));
  const [few, many, steps, jumps] = [await run(short), await run(long), [], []];
  assert(few === 10 && many > 1e6, `the runs have ${few} and ${many} steps`);
  for (let round = 0; round < 5; round++) {
    await short.bringToFront();
    await click(short, "Restart");
    for (let i = 0; i < few; i++) steps.push(await paint(short));
    await long.bringToFront();
    for (let i = 1; i <= few; i++)
      jumps.push(await paint(long, ((round * few + i) * 618_033) % many));
  }
  await Promise.all([short.close(), long.close()]);
  const ratio = median(jumps) / median(steps);
  return {
    work: `Jump and paint, ${count(many)} steps`,
    ours: milliseconds(median(jumps)),
    beside: `one step of ${few}: ${milliseconds(median(steps))}`,
    ratio,
    target: "at most 3×",
    met: ratio <= 3,
  };
}

/** The longest task of the page's main thread during `action`, from Chromium's own trace. */
async function longestTask(work, page, action) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await action();
  // The trace goes on adding lines after the last of them is shown.
  await page.waitForTimeout(500);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const thread = (event) => `${event.pid} ${event.tid}`;
  const main = new Set(traceEvents.filter((e) => e.args?.name === "CrRendererMain").map(thread));
  const tasks = traceEvents.filter((e) => e.name === "RunTask" && e.dur && main.has(thread(e)));
  assert(tasks.length > 0, "the trace holds no task");
  const longest = tasks.reduce((most, task) => Math.max(most, task.dur / 1000), 0);
  const ours = milliseconds(longest);
  return { work: `Longest task, ${work}`, ours, target: "under 50 ms", met: longest < 50 };
}

async function tasks(open) {
  const deep = await open(sum(200_000));
  const rows = [await longestTask("running sum 200000", deep, () => run(deep))];
  await deep.close();
  const page = await open(fib(25));
  const scroll = async () => {
    await page.mouse.move(400, 500);
    for (let turn = 0; turn < 60; turn++) {
      await page.mouse.wheel(0, -400);
      await page.waitForTimeout(20);
    }
  };
  const type = async () => {
    await page.mouse.click(400, 97);
    await page.keyboard.press("Control+End");
    await page.keyboard.type(" + fib 20 * (2 + 3) - 1", { delay: 120 });
    assert.match(await page.evaluate(() => document.activeElement.textContent), /25 \+ fib 20/);
  };
  rows.push(await longestTask("running fib 25", page, () => run(page)));
  rows.push(await longestTask("scrolling that run", page, scroll));
  rows.push(await longestTask("typing with it open", page, type));
  await page.close();
  rows.push(await typingWithTypes(open));
  for (const view of VIEWS) rows.push(await stepping(open, view));
  return rows;
}

/** A file of 500 lines, with a definition and a test in every five. */
function longFile() {
  const part = (n) => `let rec sum${n} l =
  match l with
  | [] -> ${n}
  | h :: t -> h + sum${n} t
let () = assert (sum${n} [1; 2] = ${n + 3})
`;
  return Array.from({ length: 100 }, (_, n) => part(n)).join("");
}

/** Each key is followed by a pause, so that the file is read, run and checked after every one. */
async function typingWithTypes(open) {
  const page = await open(longFile(), "&types&phrase=200");
  await page.locator(".definition-type").first().click();
  await page.keyboard.press("Control+End");
  const typing = await longestTask("typing in 500 lines, with types", page, async () => {
    await page.keyboard.insertText("let f x = sum1 [x]");
    await page.keyboard.type(" +. 1.", { delay: 600 });
  });
  await page.locator('[data-mark="type-error"]').waitFor();
  await page.close();
  return typing;
}

/** Each view that moves: its tab, what to click first, and the key that goes on. */
const VIEWS = [
  ["Small step", (page) => click(page, "Step"), "ArrowRight"],
  ["Big step", (page) => click(page, "Build it up"), "ArrowRight"],
  ["Calls", (page) => page.getByRole("treeitem").first().click(), "ArrowDown"],
  ["Environment", (page) => click(page, "Step"), "ArrowRight"],
  ["Types", (page) => click(page, "Step"), "ArrowRight"],
];

/** Eight moves through a call of the long file. */
async function stepping(open, [name, begin, key]) {
  const call = encodeURIComponent("sum99 [1; 2; 3; 4; 5; 6; 7; 8; 9]");
  const page = await open(longFile(), `&types&evaluate=${call}`);
  await page.getByRole("tab", { name }).click();
  await begin(page);
  const shown = () => page.evaluate(() => document.querySelector(".substep").textContent);
  const before = await shown();
  const row = await longestTask(`stepping there in ${name}`, page, async () => {
    for (let step = 0; step < 8; step++) await page.keyboard.press(key, { delay: 200 });
  });
  assert.notEqual(await shown(), before, `${name} did not move`);
  await page.close();
  return row;
}

/** WebAssembly's memory never shrinks, so its size at the end is its peak. */
async function memory(open) {
  const page = await open(countdown(2_500_000), "&max-steps=20000000");
  const steps = await run(page);
  const debug = await page.context().newCDPSession(page);
  const { usedSize } = await debug.send("Runtime.getHeapUsage");
  const bytes = usedSize + (await page.evaluate(() => window.memories[0].buffer.byteLength));
  const work = `Memory, ${count(steps)} steps of a loop`;
  return { work, ours: megabytes(bytes), target: "under 100 MB", met: bytes < 100e6 };
}

export function page() {
  return inChromium(async (open) => [await jump(open), ...(await tasks(open)), await memory(open)]);
}
