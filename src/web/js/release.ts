// Finds the release that is on the server, for a cached substep.js whose hashed files are gone.

import type { Bindings } from "./bindings.js";
import type * as editor from "./editor.js";

/**
 * The version of what one release's script expects of another's `Release`: the types in
 * `bindings.ts`, the editor's interface, and the events `substep-report` and `substep-typed`.
 * Raise it when any of them changes in a way that an older script could not use.
 */
export const PROTOCOL = 1;

/** The parts of a release that must be used together. */
export interface Release {
  protocol: number;
  /** The address of the WebAssembly, relative to substep.js. It holds a hash of the contents. */
  wasm: string;
  /** The address of the same, compressed with xz. The first releases have none. */
  packed?: string;
  /** Makes a fresh copy of wasm-bindgen's module, which can start one instance. */
  bindings(): Bindings;
  css: string;
  importEditor(): Promise<typeof editor>;
}

/** The server's release, if it can be reached and this script can use it. */
export async function latestRelease(): Promise<Release | undefined> {
  const script = new URL(import.meta.url);
  // Under another name we are part of someone's bundle, which must not run twice.
  if (!/^https?:$/.test(script.protocol) || !script.pathname.endsWith("/substep.js")) return;
  try {
    // This replaces the cached script, so that the next page load starts with the new one.
    await (await fetch(script, { cache: "reload" })).arrayBuffer();
    // A document imports an address only once, even if that import failed.
    script.searchParams.set("at", String(Date.now()));
    const { release } = (await import(script.href)) as {
      release?: Release;
    };
    return release?.protocol === PROTOCOL ? release : undefined;
  } catch {
    return undefined;
  }
}
