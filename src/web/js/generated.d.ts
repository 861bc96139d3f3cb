// What tools/bundle.mjs provides.

/** The WebAssembly, and wasm-bindgen's script for it. */
declare module "generated:build" {
  /** Its address, relative to substep.js. It holds a hash of the contents. */
  export const wasm: string;
  /** Makes a fresh copy of wasm-bindgen's module, which can start one instance. */
  export function bindings(): import("./wasm.js").Bindings;
}

/** The text of styles/substep.css, with its imports. */
declare module "generated:styles" {
  const css: string;
  export default css;
}

/** For the service worker: the files that it stores, and a hash of them all. */
declare const FILES: string[];
declare const RELEASE: string;
