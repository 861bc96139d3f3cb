// Fetches the editor on first use, so that a read-only stepper never downloads it.

import type { createEditor } from "./editor";
import { latestRelease } from "./release.js";

export const importEditor = () => import("./editor");

let loading: ReturnType<typeof importEditor> | undefined;

/** If the download fails, `onLoad` is not called and the plain text area stays in use. */
export function loadEditor(onLoad: (create: typeof createEditor) => void): void {
  loading ??= importEditor().catch(async (error) => {
    const latest = await latestRelease();
    if (!latest) throw error;
    return latest.importEditor();
  });
  loading.then(
    (editor) => onLoad(editor.createEditor),
    () => (loading = undefined),
  );
}
