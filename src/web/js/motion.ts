// A step in two beats. First each value travels from its binder to where it was substituted, and
// the redex gives way to its result. Then the next redex lights.
//
// The document already shows the new line. This only paints over it, so nothing waits for it.

const FIRST_BEAT_MS = 220;
const WHOLE_MS = 340;
const EASING = "cubic-bezier(0.3, 0, 0.2, 1)";

/** More values than this could not be followed by eye. */
const MOST_MOVES = 24;

/** A longer value travels as its start and a `…`. */
const LONGEST_LABEL = 28;

const CURRENT = '[aria-current="step"]';
const mark = (name: string) => `[data-mark~="${name}"]`;

/** How to stop what each trace is playing. */
const playing = new WeakMap<Element, () => void>();

export function stopStep(trace: Element): void {
  playing.get(trace)?.();
  playing.delete(trace);
}

/** `moves` holds pairs of node numbers: one in the line before, then one in the current line. */
export function playStep(trace: Element, moves: Uint32Array): void {
  stopStep(trace);
  if (matchMedia("(prefers-reduced-motion: reduce)").matches) return;
  const nodes = Array.from(moves.subarray(0, 2 * MOST_MOVES));
  let animations: Animation[] = [];
  // By the next frame, the tree has been drawn and the trace has scrolled.
  const frame = requestAnimationFrame(() => {
    animations = [...inCode(trace, nodes), ...inTree(trace)];
  });
  playing.set(trace, () => {
    cancelAnimationFrame(frame);
    for (const animation of animations) animation.cancel();
  });
}

function inCode(trace: Element, moves: number[]): Animation[] {
  const lines = [...trace.querySelectorAll("[data-step]")];
  const at = lines.findIndex((line) => line.matches(CURRENT));
  const [before, line] = [lines[at - 1], lines[at]];
  const layer = trace.querySelector(".flights");
  if (!line || !layer) return [];
  const all = (selector: string) => [...line.querySelectorAll(selector)];
  const unlit = { backgroundColor: "transparent", borderColor: "transparent" };
  const plain = { color: "var(--_ink)", textDecorationColor: "transparent" };
  const animations = [
    ...all(`${mark("redex")}, ${mark("stuck")}`).map((it) => secondBeat(it, unlit)),
    ...all(`${mark("binder")}, ${mark("occurrence")}`).map((it) =>
      secondBeat(it, { ...unlit, ...plain }),
    ),
    ...all(mark("result")).map((it) => giveWay(it, "backgroundColor", "transparent")),
  ];
  for (let index = 0; index < moves.length; index += 2) {
    const from =
      before?.querySelector(`[data-node="${moves[index]}"]`) ??
      before?.querySelector(mark("redex"));
    const to = line.querySelector(`[data-node="${moves[index + 1]}"]`);
    if (from && to) animations.push(...fly(layer, from, to));
  }
  return animations;
}

/** Sends a label from one place to another, where the value appears as the label lands. */
function fly(layer: Element, from: Element, to: Element): Animation[] {
  const [start, end] = [from.getClientRects()[0], to.getClientRects()[0]];
  if (!start || !end) return [];
  const text = [...(to.textContent ?? "").replace(/\s+/g, " ")];
  const label = document.createElement("span");
  // The text is drawn by the style sheet, so a search or a copy of the page never finds it twice.
  label.dataset.text =
    text.slice(0, LONGEST_LABEL).join("") + (text.length > LONGEST_LABEL ? "…" : "");
  label.style.fontSize = getComputedStyle(to).fontSize;
  layer.append(label);
  const origin = layer.getBoundingClientRect();
  const place = ({ left, top, height }: DOMRect) => ({
    translate: `${left - origin.left}px calc(${top + height / 2 - origin.top}px - 50%)`,
  });
  const flight = label.animate([place(start), place(end)], {
    duration: FIRST_BEAT_MS,
    easing: EASING,
    fill: "forwards",
  });
  flight.onfinish = flight.oncancel = () => label.remove();
  return [flight, to.animate({ opacity: [0, 0] }, FIRST_BEAT_MS)];
}

/** The result stands where the redex stood, with its binders, so the values set out from there. */
function inTree(trace: Element): Animation[] {
  const tree = trace.closest(".substep")?.querySelector<SVGSVGElement>("svg.tree");
  const scale = tree?.getScreenCTM()?.a;
  if (!tree || !scale) return [];
  const all = (selector: string) => [...tree.querySelectorAll(selector)];
  const start = tree.querySelector(mark("result"))?.getBoundingClientRect();
  const travel = (node: Element, from: DOMRect) => {
    const to = node.getBoundingClientRect();
    const x = (from.left + from.right - to.left - to.right) / 2 / scale;
    const y = (from.top + from.bottom - to.top - to.bottom) / 2 / scale;
    const timing = { duration: FIRST_BEAT_MS, easing: EASING };
    return node.animate({ translate: [`${x}px ${y}px`, "0 0"] }, timing);
  };
  const values = all(mark("substituted")).slice(0, MOST_MOVES);
  const unlit = { fill: "var(--_card)", stroke: "var(--_edge)", strokeWidth: 1.2 };
  return [
    ...(start ? values.map((node) => travel(node, start)) : []),
    ...all(`.in-redex:not(${mark("substituted")}) rect`).map((it) => secondBeat(it, unlit)),
    ...all(`${mark("result")} rect`).map((it) => giveWay(it, "fill", "var(--_card)")),
  ];
}

/** Fades a result out of the colour that its redex had. */
function giveWay(result: Element, property: string, colour: string): Animation {
  const timing = { duration: FIRST_BEAT_MS, easing: "ease-in" };
  return result.animate({ [property]: ["var(--_redex)", colour] }, timing);
}

/** Holds an element in the `unlit` style through the first beat, then lets it take its own. */
function secondBeat(element: Element, unlit: Keyframe): Animation {
  const held = [0, FIRST_BEAT_MS / WHOLE_MS].map((offset) => ({ ...unlit, offset }));
  return element.animate(held, WHOLE_MS);
}
