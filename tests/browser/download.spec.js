// The budget for a first visit. It needs the release site.

import { BUDGET_KB, downloaded, VISITS } from "./support/downloads.js";
import { expect, test } from "./support/fixtures.js";

for (const visit of VISITS) {
  test(`${visit.name}: at most ${BUDGET_KB} KB`, async ({ page, site, host }) => {
    expect(await downloaded(visit, page, site, host)).toBeLessThanOrEqual(BUDGET_KB);
  });
}
