// Checks the style sheets, as they are shipped, against MDN's data on the supported browsers.

import stylelint from "stylelint";
import { browsers, lowerCss } from "./targets.mjs";

const SHEETS = [
  "styles/substep.css",
  "styles/page.css",
  "styles/manual-page.css",
  "static/lesson.css",
];

/** Features that a browser may ignore, because the page is whole without them. */
const OPTIONAL = [
  // The look of the browser's own controls.
  "properties.accent-color",
  "properties.field-sizing",
  "properties.resize",
  "properties.scrollbar-color",
  "properties.scrollbar-width",
  "selectors.-moz-range-thumb",
  "selectors.-webkit-slider-thumb",
  // Each turns off a behaviour that the browsers without it do not have.
  "properties.forced-color-adjust",
  "properties.overflow-anchor",
  "properties.text-size-adjust",
  // It shrinks a wide proof tree for printing.
  "properties.zoom",
];

const config = {
  plugins: ["stylelint-browser-compat"],
  rules: {
    "plugin/browser-compat": [true, { browserslist: browsers, allow: { features: OPTIONAL } }],
    // The plugin misses these two. Before 26.2, Safari drops a `text-decoration` that has a
    // thickness, and older browsers drop a `content` that has an alternative text.
    "declaration-property-value-disallowed-list": {
      "/text-decoration$/": [/\d|var\(/],
      content: [/" \/ "/],
    },
  },
};

/** What stands inside `@supports` has a fallback outside it. */
const visitor = { Rule: { supports: () => [] } };

for (const sheet of SHEETS) {
  const code = lowerCss(sheet, { visitor });
  const { results } = await stylelint.lint({ code, config });
  for (const { line, text } of results[0].warnings) {
    console.error(`${sheet}: ${code.split("\n")[line - 1].trim()}\n  ${text}`);
    process.exitCode = 1;
  }
}
