// What the editor shows of types: each definition's, the problems, and that of the code pointed at.

import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  showTooltip,
  WidgetType,
} from "@codemirror/view";

/** The innermost code around two offsets, with its type. */
export type TypeAt = (from: number, to: number) => [number, number, string] | undefined;

/** The values of `data-mark`, for the kinds after a definition's in `editor_types.rs`. */
const MARKS = ["type-error", "type-warning", "type-source"];

/** How long the pointer rests before it is answered. */
const REST_MS = 200;

/** Longer code is not quoted beside its type, since it is outlined anyway. */
const QUOTED_LENGTH = 24;

interface Marks {
  /** Each is drawn under the line that holds `at`. */
  definitions: { at: number; widget: WidgetType }[];
  problems: DecorationSet;
}

interface Pointed {
  from: number;
  to: number;
  /** Where the answer is drawn. */
  at: number;
  lines: string[];
}

function element(className: string, textContent = ""): HTMLElement {
  return Object.assign(document.createElement("div"), { className, textContent });
}

class DefinitionType extends WidgetType {
  constructor(readonly text: string) {
    super();
  }
  override eq(other: DefinitionType) {
    return other.text === this.text;
  }
  override toDOM() {
    return element("definition-type", this.text);
  }
  override ignoreEvent() {
    return false;
  }
}

const setMarks = StateEffect.define<Marks>();
const setPointed = StateEffect.define<Pointed | undefined>();

const marks = StateField.define<Marks>({
  create: () => ({ definitions: [], problems: Decoration.none }),
  update(old, { effects, docChanged, changes }) {
    for (const effect of effects) if (effect.is(setMarks)) return effect.value;
    if (!docChanged) return old;
    const kept = old.definitions.filter(({ at }) => changes.touchesRange(at - 1) !== "cover");
    const definitions = kept.map(({ at, widget }) => ({ at: changes.mapPos(at), widget }));
    return { definitions, problems: old.problems.map(changes) };
  },
});

function underLines(state: EditorState): DecorationSet {
  const under = ({ at, widget }: Marks["definitions"][number]) =>
    Decoration.widget({ widget, block: true, side: 1 }).range(state.doc.lineAt(at).to);
  return Decoration.set(state.field(marks).definitions.map(under), true);
}

const outline = Decoration.mark({ attributes: { "data-mark": "pointed" } });

const pointed = StateField.define<Pointed | undefined>({
  create: () => undefined,
  update(old, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(setPointed)) return effect.value;
    return docChanged || selection ? undefined : old;
  },
  provide: (field) => [
    EditorView.decorations.from(field, (it) =>
      Decoration.set(it && it.from < it.to ? outline.range(it.from, it.to) : []),
    ),
    showTooltip.from(field, (it) => {
      if (!it) return null;
      const dom = element("type-tip");
      dom.setAttribute("role", "tooltip");
      dom.append(...it.lines.map((line, index) => element(index ? "type-note" : "", line)));
      return { pos: it.at, above: true, create: () => ({ dom }) };
    }),
  ],
});

export function followTypes(typeAt: TypeAt) {
  let rest: number | undefined;

  const hide = (view: EditorView) => {
    clearTimeout(rest);
    const wasShown = view.state.field(pointed) !== undefined;
    if (wasShown) view.dispatch({ effects: setPointed.of(undefined) });
    return wasShown;
  };

  /** Tells the type of the code around two offsets, and what is wrong at `at`. */
  const show = (view: EditorView, at: number, start: number, end: number) => {
    const [from, to, type] = typeAt(start, end) ?? [at, at, ""];
    const code = view.state.sliceDoc(from, to);
    const isShort = code.length <= QUOTED_LENGTH && !code.includes("\n");
    const lines = [type && `${isShort ? code : "…"} : ${type}`];
    view.state.field(marks).problems.between(at, at, (_, last, { spec }) => {
      if (last > at) lines.push((spec as { message: string }).message);
    });
    if (!lines.some(Boolean)) return;
    const effects = setPointed.of({ from, to, at, lines });
    view.dispatch({ effects: [effects, EditorView.announce.of(lines.join(" "))] });
  };

  /** The first time it is the code at the cursor, and each further time the code around that. */
  const showAtCursor = (view: EditorView) => {
    const { state } = view;
    const old = state.field(pointed);
    const { from, to, head, empty } = state.selection.main;
    if (old) {
      const wider: [number, number][] = [
        [Math.max(0, old.from - 1), old.to],
        [old.from, old.to + 1],
      ];
      const around = wider.map((it) => typeAt(...it)).filter((it) => it !== undefined);
      const [start, end] = around.sort((a, b) => a[1] - a[0] - (b[1] - b[0]))[0] ?? [];
      if (start !== undefined && end !== undefined) show(view, old.at, start, end);
    } else if (empty) {
      // A cursor at the end of a word means that word.
      const at = Math.min(head, (state.wordAt(head)?.to ?? Infinity) - 1);
      show(view, at, at, at);
    } else {
      show(view, from, from, to);
    }
    return true;
  };

  const point = (view: EditorView, { clientX: x, clientY: y }: PointerEvent) => {
    const near = view.posAtCoords({ x, y }) ?? 0;
    const at = [near, near - 1].find((at) => {
      const box = at >= 0 && view.coordsForChar(at);
      return box && box.left <= x && x <= box.right && box.top - 4 <= y && y <= box.bottom + 4;
    });
    if (at === view.state.field(pointed)?.at) return;
    hide(view);
    if (at === undefined) return;
    const { from, to } = view.state.selection.main;
    if (from <= at && at < to) show(view, at, from, to);
    else show(view, at, at, at);
  };

  const pointSoon = (event: PointerEvent, view: EditorView) => {
    clearTimeout(rest);
    if (event.buttons === 0) rest = window.setTimeout(() => point(view, event), REST_MS);
  };

  const extension: Extension = [
    marks,
    pointed,
    EditorView.decorations.compute([marks], underLines),
    EditorView.decorations.from(marks, ({ problems }) => problems),
    keymap.of([
      { key: "F2", run: showAtCursor },
      { key: "Escape", run: hide },
    ]),
    EditorView.domEventObservers({
      pointermove: pointSoon,
      // A finger points by tapping.
      pointerup: (event, view) => event.pointerType === "touch" && pointSoon(event, view),
      pointerleave: (event, view) => void (event.pointerType === "touch" || hide(view)),
      keydown: () => clearTimeout(rest),
      blur: (_, view) => queueMicrotask(() => hide(view)),
    }),
  ];

  return {
    extension,
    /** Three numbers for each text: its kind and its two ends. */
    mark(view: EditorView, numbers: number[], texts: string[], keepsDefinitions: boolean) {
      const definitions = keepsDefinitions ? [...view.state.field(marks).definitions] : [];
      const problems = texts.flatMap((message, index) => {
        const [kind = 0, ...ends] = numbers.slice(3 * index, 3 * index + 3);
        const [from = 0, to = 0] = ends.map((end) => Math.min(end, view.state.doc.length));
        const mark = MARKS[kind - 1];
        if (!mark) definitions.push({ at: to, widget: new DefinitionType(message) });
        if (!mark || from === to) return [];
        return Decoration.mark({ attributes: { "data-mark": mark }, message }).range(from, to);
      });
      const effects = setMarks.of({ definitions, problems: Decoration.set(problems, true) });
      view.dispatch({ effects });
    },
    destroy: () => clearTimeout(rest),
  };
}
