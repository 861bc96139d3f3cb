// The JavaScript API, imported by a page on another origin.

import { expectLine } from "./support/embeds.js";
import { expect, test as base } from "./support/fixtures.js";

const test = base.extend({
  /** Calls a function of the API. What it throws is given as `{ thrown }`. */
  api: async ({ page, site, host }, use) => {
    await page.goto(host.page(""));
    await page.evaluate(
      async (url) => void (window.api = await import(url)),
      `${site.url}substep.js`,
    );
    const call = async ([name, ...values]) => {
      try {
        return await window.api[name](...values);
      } catch (error) {
        const ours = error instanceof window.api.SubstepError && error instanceof Error;
        return { thrown: { ...error, message: error.message, ours } };
      }
    };
    await use((...values) => page.evaluate(call, values));
  },
});

test("trace gives the documented object, and evaluate the same without steps", async ({ api }) => {
  await api("init");
  const { steps, ...rest } = await api("trace", "let x = 1 in x + 42");
  expect(steps).toEqual([
    {
      rule: "let",
      term: "1 + 42",
      redex: [0, 19],
      result: [0, 6],
      substituted: [[0, 1]],
      origin: [0, 19],
    },
    {
      rule: "primitive",
      term: "43",
      redex: [0, 6],
      result: [0, 2],
      substituted: [],
      origin: [13, 19],
    },
  ]);
  expect(rest).toEqual({
    version: 1,
    language: "simpl",
    start: "let x = 1 in x + 42",
    outcome: { kind: "value", term: "43", steps: 2 },
  });
  expect(await api("evaluate", "let x = 1 in x + 42")).toEqual(rest);
});

test("options are obeyed, and a run that goes wrong is a result", async ({ api }) => {
  await api("init");
  const outcome = async (...values) => (await api("evaluate", ...values)).outcome;
  const program = "(fun x -> 7) (1 + true)";
  expect(await outcome(program)).toMatchObject({
    kind: "stuck",
    message: expect.stringMatching(/^Operator and operand/),
  });
  expect(await outcome(program, { strategy: "name", order: undefined })).toMatchObject({
    term: "7",
  });
  expect(await outcome("1 + 2 + 3", { maxSteps: 2 })).toMatchObject({ kind: "value" });
  expect(await outcome("1 + 2 + 3", { "max-steps": 1 })).toMatchObject({ kind: "limit" });
  expect(await outcome("(fun x -> x x) (fun x -> x x)", null)).toMatchObject({ kind: "loop" });
  expect(await outcome("4611686018427387903 + 1")).toMatchObject({ term: "-4611686018427387904" });
  expect(await api("evaluate", 'print_string "hi"')).toMatchObject({ output: "hi" });
  const { steps } = await api("trace", "let x = 1 in x", { desugar: true });
  expect(steps.map((step) => step.rule)).toEqual(["apply"]);
});

test("errors are structured", async ({ api }) => {
  const thrown = async (...values) => (await api(...values)).thrown;
  expect(await thrown("trace", "1")).toMatchObject({
    ours: true,
    kind: "usage",
    message: expect.stringMatching(/init\(\)/),
  });
  await api("init");
  expect(await thrown("trace", "(* 😀 *)\nlet in = 1 in 2")).toMatchObject({
    ours: true,
    name: "SubstepError",
    kind: "syntax",
    line: 2,
    column: 5,
    range: [13, 15],
  });
  expect(await thrown("trace", "1", { strategy: "lazy" })).toMatchObject({
    kind: "usage",
    message: expect.stringMatching(/lazy.*one of value, name/),
  });
  expect(await thrown("trace", "1", { stratgy: "name" })).toMatchObject({
    kind: "usage",
    message: expect.stringMatching(/stratgy/),
  });
  expect(await thrown("trace", "1", { maxSteps: -1 })).toMatchObject({ kind: "usage" });
  expect(await thrown("trace", 42)).toMatchObject({
    kind: "usage",
    message: expect.stringMatching(/takes a string/),
  });
});

test("link makes an address that opens", async ({ api, page, site }) => {
  await api("init");
  await page.goto(await api("link", "1 + 2", { base: site.url, step: 1, panels: ["trace"] }));
  await expectLine(page, 1, "3");
});
