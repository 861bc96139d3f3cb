// What Rust asks of the browser that a sandbox may refuse. `browser/host.rs` is the other side.

/** The result of `action`, or `undefined` where the browser forbids it. */
export function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function stored(key: string): string | undefined {
  return attempt(() => localStorage.getItem(key)) ?? undefined;
}

/** Without a value, forgets the key. Says whether the browser agreed. */
export function store(key: string, value?: string): boolean {
  const write = () => {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    return true;
  };
  return attempt(write) ?? false;
}

export function storedInTab(key: string): string | undefined {
  return attempt(() => sessionStorage.getItem(key)) ?? undefined;
}

/** Without a value, forgets the key. */
export function storeInTab(key: string, value?: string): void {
  attempt(() => (value ? sessionStorage.setItem(key, value) : sessionStorage.removeItem(key)));
}

/** The older way to copy, which needs neither HTTPS nor a frame's `allow="clipboard-write"`. */
function copyByCommand(text: string): boolean {
  let copied = false;
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
    copied = true;
  };
  window.addEventListener("copy", fill, true);
  attempt(() => document.execCommand("copy"));
  window.removeEventListener("copy", fill, true);
  return copied;
}

export function copy(text: string, done: (copied: boolean) => void): void {
  // There is no `clipboard` at all without HTTPS.
  const write = async () => navigator.clipboard.writeText(text);
  write().then(
    () => done(true),
    () => done(copyByCommand(text)),
  );
}

/** The address of the site's page. A query may hold a course's tokens, so it is left out. */
export function base(): string {
  return document.querySelector("substep-page")
    ? location.href.replace(/[?#].*/, "")
    : import.meta.url.replace(/[^/?#]*([?#].*)?$/, "");
}

/** Something that a stepper tells the page around it. */
export interface Report {
  name: string;
  detail: object;
}

/** Hands a report to the `Stepper` that `element` is in. */
export function emit(element: Element, name: string, detail: object): void {
  const options = { detail: { name, detail }, bubbles: true };
  element.dispatchEvent(new CustomEvent<Report>("substep-report", options));
}
