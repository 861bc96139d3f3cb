// What is shown for a stepper that could not load, or that trapped. It needs no WebAssembly.

const MESSAGES = {
  load: "Substep could not be loaded. Check your connection, then try again or reload the page.",
  trap:
    "Substep stopped because of a fault of its own, not a mistake of yours. " +
    "Your program is kept below. If this happens again, try a smaller one.",
};

function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function failure(
  kind: keyof typeof MESSAGES,
  ownsDocument: boolean,
  source: string | undefined,
  retry: (source?: string) => void,
): HTMLElement {
  const program =
    source === undefined
      ? undefined
      : make("textarea", { className: "code", rows: 6, value: source });
  program?.setAttribute("aria-label", "Program");
  const message = make("p", {}, MESSAGES[kind]);
  message.setAttribute("role", "alert");
  const panel = make(
    ownsDocument ? "main" : "div",
    { className: "failure card pad" },
    ownsDocument ? make("h1", {}, "Substep") : "",
    message,
    program ?? "",
    make(
      "button",
      { type: "button", className: "button primary", onclick: () => retry(program?.value) },
      "Try again",
    ),
  );
  panel.dataset.failure = kind;
  return make("div", { className: "substep" }, panel);
}
