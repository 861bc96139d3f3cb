// Turns the students' pages of docs/ into pages of the site, so that help needs no network.

import * as fs from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const PAGES = [
  "guide",
  "language",
  "state",
  "library",
  "calls",
  "types",
  "environments",
  "views",
  "practice",
  "limits",
];

const marked = new Marked(gfmHeadingId(), {
  renderer: {
    // The only picture is of the page that the reader is on.
    image: () => "",
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      const [, page, anchor = ""] = /^(\w+)\.md(#.*)?$/.exec(href) ?? [];
      if (PAGES.includes(page)) return `<a href="${page}.html${anchor}">${text}</a>`;
      // `false` asks for the usual link. A page that does not ship is only named.
      return /^(#|https:)/.test(href) ? false : text;
    },
  },
});

function page(markdown) {
  const [, title] = /^# (.*)/.exec(markdown);
  // A box that may scroll must be reachable by keyboard.
  const body = marked.parse(markdown).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return `<!doctype html>
<html lang="en" class="manual-page">
<meta charset="utf-8" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>${title} · Substep</title>
<link rel="icon" href="icon.svg" type="image/svg+xml" />
<link rel="stylesheet" href="manual.css" />
<nav aria-label="Site"><a href="./">Substep</a> <a href="guide.html">Student's guide</a></nav>
<main class="manual">${body}</main>
</html>
`;
}

export function writeManual(site) {
  for (const name of PAGES) {
    fs.writeFileSync(join(site, `${name}.html`), page(fs.readFileSync(`docs/${name}.md`, "utf8")));
  }
}
