import js from "@eslint/js";
import compat from "eslint-plugin-compat";
import globals from "globals";
import typescript from "typescript-eslint";

export default [
  { ignores: ["**/target", "dist", "pkg"] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts"] })),
  {
    // What browsers run may use only what those of package.json have.
    ...compat.configs["flat/recommended"],
    files: ["src/web/js/**/*.ts"],
    settings: { lintAllEsApis: true },
  },
  {
    // Tests and benchmarks run in Node, and hand functions to a browser.
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      // Playwright requires a pattern as the first parameter of a fixture.
      "no-empty-pattern": ["error", { allowObjectPatternsAsParameters: true }],
    },
  },
];
