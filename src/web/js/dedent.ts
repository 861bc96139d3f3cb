// The program inside an element, without the layout of the HTML around it.

/** Drops the blank lines at both ends, and the indentation that all lines share. */
export function dedent(text: string): string {
  const [first = "", ...rest] = text.trimEnd().split(/\r\n?|\n/);
  // A line that starts right after the opening tag says nothing about the HTML's indentation.
  const indents = rest.filter((line) => line.trim()).map((line) => line.search(/[^ \t\u00a0]/));
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  const lines = [first.trimStart(), ...rest.map((line) => line.slice(shared))];
  const start = lines.findIndex((line) => line.trim());
  return lines.slice(start).join("\n");
}
