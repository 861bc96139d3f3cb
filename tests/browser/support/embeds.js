// Making course pages, and reading a stepper wherever it is: in a page, a frame or an element.

import { expect } from "@playwright/test";

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const currentLine = (scope) => scope.locator('[data-step][aria-current="step"]');
export const editor = (scope) => scope.getByRole("textbox", { name: "Program" });

export async function expectLine(scope, step, text) {
  await expect(currentLine(scope)).toHaveAttribute("data-step", String(step));
  if (text !== undefined) await expect(currentLine(scope)).toContainText(text);
}

/** The text in the editor, exactly. */
export async function expectProgram(scope, source) {
  const lines = () => scope.locator(".cm-line").allTextContents();
  await expect.poll(async () => (await lines()).join("\n")).toBe(source);
}

/** Replaces the program, once CodeMirror has taken over from the plain text box. */
export async function type(scope, source) {
  await scope.locator(".cm-content").waitFor();
  await editor(scope).fill(source);
}

export const script = (site) => `<script type="module" src="${site.url}substep.js"></script>`;

export const element = (program, attributes = "") =>
  `<substep-stepper ${attributes}>${program.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</substep-stepper>`;

/** Lets a test reach the memory of each WebAssembly instance, as `window.memories`. */
export function watchMemory(page) {
  return page.addInitScript(() => {
    const { instantiate } = WebAssembly;
    window.memories = [];
    WebAssembly.instantiate = async (...values) => {
      const instance = await instantiate(...values);
      // The decoder of xz is WebAssembly too, and is started from its bytes.
      if (values[0] instanceof WebAssembly.Module) window.memories.push(instance.exports.memory);
      return instance;
    };
  });
}
