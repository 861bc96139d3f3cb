// Carries the keyboard's focus from a stepper to the one that is drawn in its place.

const FOCUSABLE = "button, a, input, select, textarea, [tabindex]";

const nameOf = (element: Element) =>
  element.getAttribute("aria-label") ??
  (element.matches("button, a") ? element.textContent : element.className);

const named = (root: Element, name: string | null) =>
  [...root.querySelectorAll<HTMLElement>(FOCUSABLE)].filter((it) => nameOf(it) === name);

/** Notes the focus in `root`. The result gives it to the same control, once `root` is drawn again. */
export function noteFocus(root: Element): () => void {
  const focused = (root.getRootNode() as Document | ShadowRoot).activeElement;
  if (!focused || !root.contains(focused)) return () => undefined;
  const name = nameOf(focused);
  const place = named(root, name).indexOf(focused as HTMLElement);
  // A stand-in of `absent.rs`, which the reader has pressed.
  const isPressed = focused.matches("[aria-busy]");
  return () => {
    const filling = new MutationObserver(() => {
      filling.disconnect();
      const same = named(root, name)[place];
      (same ?? root.querySelector<HTMLElement>(".substep"))?.focus({ preventScroll: true });
      if (isPressed) same?.click();
    });
    filling.observe(root, { childList: true, subtree: true });
  };
}
