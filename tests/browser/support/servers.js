// The two origins of a test: the site under test, and a course page that embeds it.

import { readFileSync, realpathSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { files, listen } from "../../../pkg/server.js";

export const root = join(import.meta.dirname, "../../..");

/** The built site. `./dev browser` sets the variable. */
export const siteFolder = realpathSync(process.env.SUBSTEP_SITE ?? join(root, "target/site"));

/** The text of the first code block in `language` under a heading of a page in docs/. */
export function recipe(page, heading, language) {
  const text = readFileSync(join(root, "docs", page), "utf8");
  const start = text.indexOf(`# ${heading}\n`);
  const block = new RegExp(`^(\`{3,})${language}\\n([^]*?)^\\1$`, "m").exec(text.slice(start));
  if (start < 0 || !block) throw new Error(`docs/${page} has no ${language} under "${heading}"`);
  return block[2];
}

/** The policy that docs/hosting.md gives. Every test runs under it. */
export const policy = recipe("hosting.md", "Content-Security-Policy", "text")
  .replace("Content-Security-Policy:", "")
  .replace(/\s+/g, " ")
  .trim();

async function start(handler, path) {
  const server = createServer(handler);
  const url = (await listen(server, 0)) + path.slice(1);
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  return { url, close };
}

/**
 * Serves a site from a subfolder. `requests` lists the files asked for. `folder` can be changed, and
 * a browser may keep the files that match `cached` for ten minutes, as with GitHub Pages.
 */
export async function serveSite(folder = siteFolder) {
  const path = "/courses/substep/";
  const site = { folder, requests: [], cached: undefined };
  const handler = (request, response) => {
    if (!request.url.startsWith(path)) return response.writeHead(404).end();
    request.url = request.url.slice(path.length - 1);
    site.requests.push(request.url.slice(1));
    response.setHeader("Content-Security-Policy", policy);
    if (site.cached?.test(request.url)) {
      const writeHead = response.writeHead.bind(response);
      response.writeHead = (status, headers) =>
        writeHead(status, { ...headers, "Cache-Control": "max-age=600" });
    }
    files(site.folder)(request, response);
  };
  return Object.assign(site, await start(handler, path));
}

/** Serves pages made by `page(body)`, and the files of `folder` once that is set. */
export async function serveHost() {
  const pages = new Map();
  const host = { folder: undefined };
  const handler = (request, response) => {
    const page = pages.get(request.url);
    if (page) return response.writeHead(200, page.headers).end(page.html, page.charset);
    if (host.folder && request.url !== "/favicon.ico") return files(host.folder)(request, response);
    response.writeHead(204).end();
  };
  host.page = (body, headers = {}, charset = "utf-8") => {
    const name = `page-${pages.size}.html`;
    pages.set(`/${name}`, {
      charset,
      headers: { "Content-Type": `text/html; charset=${charset}`, ...headers },
      html: `<!doctype html><html lang="en"><title>A course</title>
<meta name="viewport" content="width=device-width"><main><h1>A lesson</h1>${body}</main></html>`,
    });
    return host.url + name;
  };
  return Object.assign(host, await start(handler, "/"));
}
