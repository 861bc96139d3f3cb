// What tools/bundle.mjs provides.

/** The WebAssembly and wasm-bindgen's script for it, as `Release` describes them. */
declare module "generated:build" {
  export const wasm: string;
  export const packed: string;
  export function bindings(): import("./bindings.js").Bindings;
}

/** The text of styles/substep.css, with its imports. */
declare module "generated:styles" {
  const css: string;
  export default css;
}

/** For the service worker: the files that it stores, and a hash of them all. */
declare const FILES: string[];
declare const RELEASE: string;
