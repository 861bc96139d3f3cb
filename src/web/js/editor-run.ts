// What the editor shows of a run: the code that is next, and breakpoints beside the line numbers.

import { type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  GutterMarker,
  keymap,
  lineNumberMarkers,
  lineNumbers,
} from "@codemirror/view";

export type OnLine = (event: "cursor" | "breakpoint" | "run", line: number) => void;

/** How long after the reader scrolls that timed play leaves the editor alone. */
const READING_MS = 3_000;

interface Marks {
  origin: DecorationSet;
  breakpoints: RangeSet<GutterMarker>;
  hasGutter: boolean;
}

const originMark = Decoration.mark({ attributes: { "data-mark": "origin" } });
const originLine = Decoration.line({ class: "running" });
const breakpoint = new (class extends GutterMarker {
  override elementClass = "stops";
})();

const setMarks = StateEffect.define<Marks>();

const marks = StateField.define<Marks>({
  create: () => ({ origin: Decoration.none, breakpoints: RangeSet.empty, hasGutter: false }),
  update(old, { effects, docChanged, changes }) {
    for (const effect of effects) if (effect.is(setMarks)) return effect.value;
    if (!docChanged) return old;
    return { ...old, origin: Decoration.none, breakpoints: old.breakpoints.map(changes) };
  },
  provide: (field) => [
    EditorView.decorations.from(field, ({ origin }) => origin),
    lineNumberMarkers.from(field, ({ breakpoints }) => breakpoints),
  ],
});

/** CodeMirror's own scrolling would move the page around the editor too. */
function scrollToOrigin(view: EditorView, tries = 3): void {
  view.requestMeasure({
    read() {
      const origin = view.state.field(marks).origin.iter();
      const frame = view.scrollDOM.getBoundingClientRect();
      if (!origin.value || frame.height === 0) return 0;
      const line = view.lineBlockAt(origin.from);
      const top = view.documentTop + line.top - frame.top;
      const margin = Math.min(view.defaultLineHeight, frame.height / 8);
      const isInView = top >= margin && top + line.height <= frame.height - margin;
      return isInView ? 0 : top - Math.max(0, frame.height - line.height) * 0.4;
    },
    write(distance) {
      if (Math.abs(distance) < 1) return;
      view.scrollDOM.scrollTop += distance;
      // The heights of lines that were out of sight are estimates.
      if (tries > 1) requestAnimationFrame(() => scrollToOrigin(view, tries - 1));
    },
  });
}

export function followRun(onLine: OnLine) {
  let scrolledAt = -Infinity;
  const noteScroll = () => void (scrolledAt = performance.now());
  const tell = (view: EditorView, event: "breakpoint" | "run", offset: number) => {
    const { hasGutter } = view.state.field(marks);
    if (hasGutter) onLine(event, view.state.doc.lineAt(offset).number);
    return hasGutter;
  };
  const atCursor = (event: "breakpoint" | "run") => (view: EditorView) =>
    tell(view, event, view.state.selection.main.head);

  const extension: Extension = [
    marks,
    lineNumbers({
      domEventHandlers: {
        click: (view, line, event) =>
          tell(view, (event as MouseEvent).shiftKey ? "run" : "breakpoint", line.from),
      },
    }),
    keymap.of([
      { key: "F9", run: atCursor("breakpoint") },
      { key: "F8", run: atCursor("run") },
    ]),
    EditorView.domEventObservers({ wheel: noteScroll, touchmove: noteScroll }),
    EditorView.updateListener.of(({ selectionSet, state }) => {
      if (!selectionSet || !state.field(marks).hasGutter) return;
      // The stepper may answer by marking the editor, which cannot be done during an update.
      queueMicrotask(() => onLine("cursor", state.doc.lineAt(state.selection.main.head).number));
    }),
  ];

  return {
    extension,
    mark(view: EditorView, [from = 0, to = 0]: number[], lines: number[], hasGutter: boolean) {
      const { doc } = view.state;
      const lit =
        from < to ? [originLine.range(doc.lineAt(from).from), originMark.range(from, to)] : [];
      const stops = lines
        .filter((line) => line <= doc.lines)
        .map((line) => breakpoint.range(doc.line(line).from));
      const [origin, breakpoints] = [Decoration.set(lit, true), RangeSet.of(stops, true)];
      view.dispatch({ effects: setMarks.of({ origin, breakpoints, hasGutter }) });
    },
    reveal(view: EditorView, yields: boolean) {
      if (!yields || performance.now() - scrolledAt > READING_MS) scrollToOrigin(view);
    },
  };
}
