// Makes each panic trap at once, without a message. Stable Rust has no switch for that.
//
// Every check stays. What goes is the text, the code that formats it, and the places in the source.

const UNREACHABLE = 0x00;
const END = 0x0b;
/** A function with no locals that traps. */
const TRAP = Buffer.from([0, UNREACHABLE, END]);

const IN_LIBRARY = /^<?(core|alloc|std|hashbrown)\b/;
const PANICS =
  /::panicking::|::panic_\w+$|_fail(ed)?$|::capacity_overflow$|::handle_(alloc_)?error$/;
/** Yew installs this to print the message, so nothing calls it any more. */
const HOOK = "console_error_panic_hook::hook";

/** The size of a `core::panic::Location`: a file's address and length, a line and a column. */
const LOCATION_BYTES = 16;

function panics({ name, body }) {
  const path = name.replace(/\[\w+\]|::h[0-9a-f]{16}.*/g, "");
  const neverReturns = body.at(-2) === UNREACHABLE;
  return path === HOOK || (IN_LIBRARY.test(path) && PANICS.test(path) && neverReturns);
}

/** Zeroes each `Location` and the name of its file. */
function eraseLocations({ address, bytes }) {
  const files = [];
  for (let at = -address & 3; at + LOCATION_BYTES <= bytes.length; at += 4) {
    const start = bytes.readUInt32LE(at) - address;
    const end = start + bytes.readUInt32LE(at + 4);
    if (start < 0 || bytes[end] !== 0 || bytes.toString("latin1", end - 3, end) !== ".rs") continue;
    files.push(bytes.subarray(start, end));
    bytes.fill(0, at, at + LOCATION_BYTES);
  }
  for (const file of files) file.fill(0);
}

export function silencePanics(module) {
  for (const panic of module.functions.filter(panics)) panic.body = TRAP;
  module.segments().forEach(eraseLocations);
}
