// What tools/bundle.mjs provides.

/** The two builds of the WebAssembly. */
declare module "generated:builds" {
  export const full: import("./wasm.js").Files;
  export const light: import("./wasm.js").Files;
}

/** The text of styles/substep.css, with its imports. */
declare module "generated:styles" {
  const css: string;
  export default css;
}

/** For the service worker: the files that it stores, and a hash of them all. */
declare const FILES: string[];
declare const RELEASE: string;
