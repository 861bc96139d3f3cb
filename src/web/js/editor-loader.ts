// Fetches the editor on first use, so that a read-only stepper never downloads it.

import type { createEditor } from "./editor";

/** If the download fails, `onLoad` is not called and the plain text area stays in use. */
export function loadEditor(onLoad: (create: typeof createEditor) => void): void {
  import("./editor").then(
    (editor) => onLoad(editor.createEditor),
    () => undefined,
  );
}
