// The parser at its limits on the browser's stack, which is smaller than a native one.

import { expect, test } from "./support/fixtures.js";

const nest = (open, inside, close, depth) => open.repeat(depth) + inside + close.repeat(depth);

/** Each gives 7. Its limit is the depth that follows it. */
const programs = [
  [(depth) => nest("(", "7", ")", depth), 10_000],
  [(depth) => `match None with ${nest("Some (_, ", "x", ")", depth)} -> 0 | _ -> 7`, 200],
  [(depth) => `match [] with ${nest("[", "x", "]", depth)} -> 0 | _ -> 7`, 200],
  [(depth) => `let f ${nest("{ a = ", "x", " }", depth)} = x in 7`, 200],
  [(depth) => `let x : ${nest("(int * ", "int", ") list", depth)} = 7 in x`, 200],
  [(depth) => `type t = ${nest("[ `A of ", "int", " ]", depth)} ;; 7`, 200],
];

test("brackets nest up to their limit, and one more is refused", async ({ page, open }) => {
  await open("1");
  const evaluate = (program) =>
    page.evaluate(async (program) => {
      const api = await import("./substep.js");
      await api.init();
      try {
        return api.evaluate(program).outcome.term;
      } catch (error) {
        return error.title ?? error.message;
      }
    }, program);
  for (const [program, limit] of programs) {
    expect(await evaluate(program(limit)), program(2)).toBe("7");
    expect(await evaluate(program(limit + 1)), program(2)).toBe("Nested too deeply");
  }
});
