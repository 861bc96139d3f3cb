// The budgets for a first visit. It needs the release site.

import { downloaded, VISITS } from "./support/downloads.js";
import { expect, test } from "./support/fixtures.js";

for (const visit of VISITS) {
  test(`${visit.name}: at most ${visit.kilobytes} KB`, async ({ page, site, host }) => {
    expect(await downloaded(visit, page, site, host)).toBeLessThanOrEqual(visit.kilobytes);
  });
}
