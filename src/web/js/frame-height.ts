// Tells the parent of a frame how tall the stepper would like to be, and notices when it
// gets far less.
//
// The stepper always fills its frame, because the parent may not listen. So its natural height is
// measured by letting go of it for one layout, between two paints.

const PAUSE_MS = 100;

/** A frame shorter than this, in pixels, has no room for a line under all the controls. */
const CRAMPED = 280;

export function reportHeight(root: HTMLElement): void {
  let reported = 0;
  let timer: number | undefined;

  const measure = () => {
    timer = undefined;
    // A box that grows forgets how far it was scrolled. Each box is asked, because the event for
    // a scroll comes only with the next paint.
    const boxes = [...root.querySelectorAll(":not(span, svg *)")].filter((it) => it.scrollTop > 0);
    const positions = boxes.map((box) => [box, box.scrollTop] as const);
    root.classList.remove("cramped");
    root.style.height = "auto";
    const height = Math.ceil(root.getBoundingClientRect().height);
    root.style.height = "";
    root.classList.toggle("cramped", innerHeight < Math.min(height, CRAMPED));
    for (const [box, top] of positions) {
      if (box.scrollTop !== top) box.scrollTop = top;
    }
    if (height === reported || !root.querySelector(".substep")) return;
    reported = height;
    parent.postMessage({ subject: "lti.frameResize", height }, "*");
  };
  const soon = () => (timer ??= window.setTimeout(measure, PAUSE_MS));

  root.addEventListener("toggle", soon, true);
  addEventListener("resize", soon);
  new MutationObserver(soon).observe(root, { childList: true, characterData: true, subtree: true });
}
