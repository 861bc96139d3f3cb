// The browsers that the site supports, in the form that each tool takes. package.json lists them.

import data from "@mdn/browser-compat-data/forLegacyNode";
import browserslist from "browserslist";
import * as lightningcss from "lightningcss";

export const browsers = browserslist();

/** MDN's name for each browser that package.json lists. */
const MDN_NAMES = {
  chrome: "chrome",
  edge: "edge",
  firefox: "firefox",
  ios_saf: "safari_ios",
  safari: "safari",
};

function oldest(browser) {
  const versions = browsers.filter((it) => it.startsWith(`${browser} `));
  return Math.min(...versions.map((it) => parseFloat(it.split(" ")[1])));
}

export const esbuildTargets = Object.keys(MDN_NAMES).map(
  (browser) => browser.replace("_saf", "") + oldest(browser),
);

/** Whether every supported browser has a feature of MDN's data, with no flag or prefix. */
export function isEverywhere({ __compat: { support } }) {
  return Object.entries(MDN_NAMES).every(([browser, name]) =>
    [support[name]].flat().some((it) => {
      const since = parseFloat(String(it.version_added).replace("≤", ""));
      return since <= oldest(browser) && !it.flags && !it.prefix && !it.alternative_name;
    }),
  );
}

/** wasm-opt's name and MDN's for each feature that a compiler may come to use by default. */
const WASM_FEATURES = {
  "bulk-memory": "bulk-memory-operations",
  "bulk-memory-opt": "bulk-memory-operations",
  "call-indirect-overlong": "reference-types",
  "exception-handling": "exception-handling",
  "extended-const": "extended-constant-expressions",
  multivalue: "multi-value",
  "nontrapping-float-to-int": "non-trapping-float-to-int-conversions",
  "reference-types": "reference-types",
  "sign-ext": "sign-extension-operations",
  simd: "fixed-width-SIMD",
  "tail-call": "tail-calls",
};

/** With these flags, wasm-opt refuses a module that some supported browser would refuse. */
export const wasmFlags = [
  "--mvp-features",
  // This one is part of WebAssembly 1.0, so MDN has no entry for it.
  "--enable-mutable-globals",
  ...Object.entries(WASM_FEATURES)
    .filter(([, name]) => isEverywhere(data.webassembly[name]))
    .map(([flag]) => `--enable-${flag}`),
];

/** A style sheet with its imports, and with nesting, `light-dark()` and prefixes written out. */
export function lowerCss(filename, options) {
  const targets = lightningcss.browserslistToTargets(browsers);
  return String(lightningcss.bundle({ filename, targets, ...options }).code);
}
