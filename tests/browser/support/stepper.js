// The parts of a stepper, found as a reader or an instructor's style sheet would find them.

import { button, currentLine, editor } from "./embeds.js";

export function parts(page) {
  const current = currentLine(page);
  return {
    button: (name) => button(page, name),
    current,
    program: editor(page),
    term: current.locator(".term"),
    line: (number) => page.locator(`[data-step="${number}"]`),
    marked: (mark) => current.locator(`[data-mark~="${mark}"]`),
    nodes: (mark) => page.locator(`svg.tree [data-mark~="${mark}"]`),
    outcome: (kind) => page.locator(`[data-outcome="${kind}"]`),
    explanation: page.locator(".explanation:not(.selection)"),
    count: page.locator(".count"),
    trace: page.getByRole("group", { name: "Trace" }),
    slider: page.getByRole("slider"),
    choose: (label, title) =>
      page.getByRole("combobox", { name: label, exact: true }).selectOption({ label: title }),
    /** Replaces the program, once the real editor has loaded. */
    async type(text) {
      await page.locator(".source .cm-content").click();
      await page.keyboard.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
    },
  };
}

export const FACTORIAL = "let rec fact n = if n = 0 then 1 else n * fact (n - 1) ;; fact 3";

/** A run of `4 * from + 4` steps whose terms stay small. */
export const countdown = (from) =>
  `let rec down n = if n = 0 then 0 else down (n - 1) in down ${from}`;
