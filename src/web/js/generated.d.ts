// What tools/bundle.mjs provides.

/** Makes a fresh copy of wasm-bindgen's module, which can start one instance. */
declare module "generated:bindings" {
  export default function bindings(): import("./wasm.js").Bindings;
}

/** The text of styles/substep.css, with its imports. */
declare module "generated:styles" {
  const css: string;
  export default css;
}

/** The address of the WebAssembly, relative to substep.js. It holds a hash of the contents. */
declare const WASM_FILE: string;

/** For the service worker: the files of the site, and a hash of them all. */
declare const FILES: string[];
declare const RELEASE: string;
