// Breakpoints outlast a reload, wherever the stepper is.

import { button, element, expectLine, script, type } from "./support/embeds.js";
import { expect, fragment, test } from "./support/fixtures.js";
import { FACTORIAL } from "./support/stepper.js";

/** From this line on, `fact` is listed among the definitions. */
const DEFINED = { step: 1 };

const breakpoint = (scope) => button(scope, "Breakpoint on fact");

for (const [where, address] of Object.entries({
  page: (site) => site.url + fragment(FACTORIAL, DEFINED),
  element: (site, host) => host.page(script(site) + element(FACTORIAL, 'step="1"')),
  frame: (site, host) =>
    host.page(
      `<iframe width="900" height="500" src="${site.url}${fragment(FACTORIAL, DEFINED)}&embed">`,
    ),
})) {
  test(`in the ${where}, set and cleared`, async ({ page, site, host }) => {
    await page.goto(address(site, host));
    const scope = where === "frame" ? page.frameLocator("iframe") : page;
    for (const isSet of ["true", "false"]) {
      await breakpoint(scope).click();
      await expect(breakpoint(scope)).toHaveAttribute("aria-pressed", isSet);
      await page.reload();
      await expect(breakpoint(scope)).toHaveAttribute("aria-pressed", isSet);
    }
  });
}

test("they follow an edit, and stay with their own program", async ({ page, open }) => {
  await open(FACTORIAL, DEFINED);
  await breakpoint(page).click();
  await type(page, `${FACTORIAL} + 1`);
  await expect(page).toHaveURL(/%2B%201/);
  await page.reload();
  await button(page, "Run").click();
  await expectLine(page, 1, "fact 3 + 1");

  await page.evaluate((hash) => (location.hash = hash), fragment(`${FACTORIAL} * 2`, DEFINED));
  await expect(breakpoint(page)).toHaveAttribute("aria-pressed", "false");
  await page.goBack();
  await expect(breakpoint(page)).toHaveAttribute("aria-pressed", "true");
});
