import { defineConfig } from "@playwright/test";
import { chromium } from "./tests/browser/support/browsers.js";

// The workers inherit this, and runs that overlap keep their failures apart.
process.env.SUBSTEP_RUN ??= String(process.pid);

export default defineConfig({
  testDir: "tests/browser",
  // The npm package and the budgets are about the release site, and no other.
  testIgnore: process.env.SUBSTEP_SITE?.endsWith("dist")
    ? []
    : ["install.spec.js", "download.spec.js"],
  outputDir: `target/playwright/${process.env.SUBSTEP_RUN}`,
  forbidOnly: true,
  fullyParallel: true,
  workers: 1,
  reporter: "list",
  // Generous, because the machine may be busy. No test asserts a time.
  timeout: 120_000,
  expect: { timeout: 15_000 },
  use: {
    actionTimeout: 20_000,
    launchOptions: chromium,
    screenshot: "only-on-failure",
    serviceWorkers: "block",
    viewport: { width: 1320, height: 800 },
  },
});
