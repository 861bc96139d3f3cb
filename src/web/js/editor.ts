// The CodeMirror editor. It is bundled on its own, and loaded only where a program can be edited.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { oCaml } from "@codemirror/legacy-modes/mode/mllike";
import { setDiagnostics } from "@codemirror/lint";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { StyleModule } from "style-mod";
import { followRun, type OnLine } from "./editor-run.js";
import { followTypes, type TypeAt } from "./editor-types.js";

export interface Editor {
  /** Replaces the text, as one change that can be undone. `onEdit` is not told. */
  setText(text: string): void;
  /** Underlines a fault and then its related places. Each has two offsets, in UTF-16 units. */
  setProblem(ranges: Uint32Array, messages: string[]): void;
  /** Lights the code between two offsets, if there are any, and marks lines as breakpoints. */
  setRun(origin: Uint32Array, breakpoints: Uint32Array, hasGutter: boolean): void;
  /** Shows definitions' types and problems. Each text has three numbers: a kind and two offsets. */
  setTypes(marks: Uint32Array, texts: string[], keepsDefinitions: boolean): void;
  /** Selects the code between two offsets, and takes the focus. */
  select(from: number, to: number): void;
  /** Scrolls to the lit code. With `yields`, not if the reader has just scrolled. */
  reveal(yields: boolean): void;
  destroy(): void;
}

/** A longer text is reported when typing pauses, because reading it would delay the next key. */
const EAGER_LENGTH = 2_000;
const PAUSE_MS = 300;

/** A report cannot wait past these. `popstate` comes before the `hashchange` that opens a link. */
const LEAVING = ["pagehide", "popstate"];

const fromOutside = Annotation.define<boolean>();

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.string, class: "text" },
  { tag: tags.typeName, class: "constructor" },
  { tag: tags.operator, class: "unbroken" },
]);

/** The stock mode knows no character literals or constructors, and takes `'"'` to open a string. */
const language = StreamLanguage.define({
  ...oCaml,
  token(stream, state: { tokenize: unknown; commentLevel: number }) {
    const inCode = state.tokenize === startOfCode;
    if (inCode && stream.match(/^'(?:[^\\']|\\.[0-9a-fA-F]{0,3})'/)) return "string";
    if (inCode && stream.match(/^\p{Lu}[\w'À-ž]*/u)) return "typeName";
    if (inCode && stream.match(/^[λ\\]/)) return "keyword";
    // A browser would wrap a line between the two halves of an arrow.
    if (inCode && stream.match(/^-+>/)) return "operator";
    const style = oCaml.token(stream, state);
    if (inCode && style?.startsWith("variable")) stream.eatWhile(/[\w'À-ž]/);
    return style === "keyword" || style === "comment" || style === "string" ? style : null;
  },
});
const startOfCode = (oCaml.startState?.(2) as { tokenize: unknown }).tokenize;

// CodeMirror styles a document with a <style> element, which a strict Content-Security-Policy
// refuses. It styles a shadow root with an adopted sheet, so the document is passed off as one.
const mount = StyleModule.mount.bind(StyleModule);
const documentAsShadowRoot = {
  ownerDocument: document,
  get adoptedStyleSheets() {
    return document.adoptedStyleSheets;
  },
  set adoptedStyleSheets(sheets) {
    document.adoptedStyleSheets = sheets;
  },
} as ShadowRoot;
StyleModule.mount = (root, modules) => {
  mount(root === document && "adoptedStyleSheets" in root ? documentAsShadowRoot : root, modules);
};

/** Left to itself, Chromium carries the old colour over in an inline style, which the CSP refuses. */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  // The editor's own selection can be an event behind. Only Chromium gives a shadow root one.
  const selection = (view.root as Partial<Document>).getSelection?.();
  const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
  if (event.inputType !== "insertText" || !event.data || !range || range.collapsed) return false;
  if (!view.contentDOM.contains(range.commonAncestorContainer)) return false;
  const from = view.posAtDOM(range.startContainer, range.startOffset);
  const to = view.posAtDOM(range.endContainer, range.endOffset);
  const insert = view.state.toText(event.data);
  view.dispatch({
    changes: { from, to, insert },
    selection: { anchor: from + insert.length },
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

/** Puts an editor in `parent`, taking over the focus and selection of `textArea`. */
export function createEditor(
  parent: HTMLElement,
  textArea: HTMLTextAreaElement,
  text: string,
  onEdit: (text: string) => void,
  onLine: OnLine,
  typeAt: TypeAt,
): Editor {
  const label = textArea.getAttribute("aria-label") ?? "";
  let pause: number | undefined;
  const cancel = () => {
    clearTimeout(pause);
    pause = undefined;
  };
  const report = () => {
    cancel();
    onEdit(view.state.doc.toString());
  };
  const reportIfPending = () => {
    if (pause !== undefined) report();
    return false;
  };

  const run = followRun((event, line) => {
    // A line's number means nothing until the stepper has the text that it counts in.
    if (event !== "cursor") reportIfPending();
    onLine(event, line);
  });

  const types = followTypes((from, to) => (pause === undefined ? typeAt(from, to) : undefined));

  const view: EditorView = new EditorView({
    parent,
    doc: text,
    extensions: [
      // The later one's marks go outside, so an underline does not cut the lit code in two.
      types.extension,
      run.extension,
      EditorState.readOnly.of(textArea.readOnly),
      history(),
      bracketMatching(),
      language,
      syntaxHighlighting(highlighting),
      placeholder("Type a program, such as let x = 1 in x + 2"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      // Tab is left to the browser. Mod-Enter and dropped files are left to the stepper.
      keymap.of([
        { key: "Mod-Enter", run: reportIfPending },
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"),
        ...historyKeymap,
      ]),
      EditorView.domEventHandlers({
        drop: (event) => Boolean(event.dataTransfer?.files.length),
        blur: reportIfPending,
        beforeinput: typeOverSelection,
      }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (!docChanged) return;
        cancel();
        if (transactions.some((change) => change.annotation(fromOutside))) return;
        // The script around the stepper keeps the text, in case reading it stops the WebAssembly.
        const detail = { label, text: () => state.doc.toString() };
        parent.dispatchEvent(new CustomEvent("substep-typed", { bubbles: true, detail }));
        // Even a short text waits for a task of its own, so that the key's task stays short.
        pause = window.setTimeout(report, state.doc.length <= EAGER_LENGTH ? 0 : PAUSE_MS);
      }),
    ],
  });
  for (const name of LEAVING) addEventListener(name, reportIfPending);
  const clamp = (offset: number) => Math.min(offset, view.state.doc.length);

  if (textArea.matches(":focus")) {
    const selection = {
      anchor: clamp(textArea.selectionStart),
      head: clamp(textArea.selectionEnd),
    };
    view.dispatch({ selection });
    view.focus();
  }

  return {
    setText(insert) {
      const changes = { from: 0, to: view.state.doc.length, insert };
      view.dispatch({ changes, annotations: fromOutside.of(true) });
      types.mark(view, [], [], false);
      view.scrollDOM.scrollTop = 0;
    },
    setProblem(ranges, messages) {
      const places = messages.map((message, index) => ({
        from: clamp(ranges[2 * index] ?? 0),
        to: clamp(ranges[2 * index + 1] ?? 0),
        severity: index === 0 ? ("error" as const) : ("info" as const),
        message,
      }));
      view.dispatch(setDiagnostics(view.state, places));
    },
    setRun(origin, breakpoints, hasGutter) {
      // Until an edit is reported, the run is that of an older text.
      if (pause === undefined) run.mark(view, [...origin].map(clamp), [...breakpoints], hasGutter);
    },
    setTypes(marks, texts, keepsDefinitions) {
      if (pause === undefined) types.mark(view, [...marks], texts, keepsDefinitions);
    },
    select(from, to) {
      const effects = EditorView.scrollIntoView(clamp(from), { yMargin: 40 });
      view.dispatch({ selection: { anchor: clamp(from), head: clamp(to) }, effects });
      view.focus();
    },
    reveal(yields) {
      if (pause === undefined) run.reveal(view, yields);
    },
    destroy() {
      cancel();
      types.destroy();
      for (const name of LEAVING) removeEventListener(name, reportIfPending);
      view.destroy();
    },
  };
}
