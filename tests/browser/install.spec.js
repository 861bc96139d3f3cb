// Installs what users install, outside the checkout, and runs it. It needs the release site.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { button, expectLine } from "./support/embeds.js";
import { expect, fragment, test as base } from "./support/fixtures.js";
import { recipe, root } from "./support/servers.js";

const test = base.extend({
  outside: async ({}, use) => {
    const folder = fs.mkdtempSync(join(tmpdir(), "substep-"));
    await use(folder);
    fs.rmSync(folder, { recursive: true });
  },
});

test.describe.configure({ mode: "default", timeout: 1_200_000 });

const run = (cwd, command, ...values) =>
  execFileSync(command, values, { cwd, encoding: "utf8", stdio: "pipe" });

/** Both installs are unoptimised and share a build folder, so the dependencies build once. */
const BUILD = join(root, "target/install");

function installAndRun(outside, ...source) {
  const cheaply = [
    "--debug",
    "--target-dir",
    BUILD,
    "--config",
    'profile.dev.package."*".opt-level=0',
  ];
  run(outside, "cargo", "install", "--locked", "--root", "installed", ...cheaply, ...source);
  const substep = (...values) => run(outside, join(outside, "installed/bin/substep"), ...values);
  expect(substep("eval", "-e", "List.map (fun x -> x * 2) [1; 2]")).toBe("[2; 4]\n");
  expect(substep("link", "--base", "https://example.edu/", "-e", "1")).toBe(
    "https://example.edu/#src=1\n",
  );
}

const TYPED = `
  import { init, trace, SubstepError, type Step } from "substep";
  await init();
  export const steps: Step[] = trace("1 + 2", { strategy: "name" }).steps;
  export const line = (error: unknown) => error instanceof SubstepError && error.line;
  export const moved: Promise<void> | undefined = document.querySelector("substep-stepper")?.goTo(1);
  // @ts-expect-error There is no such strategy.
  trace("1", { strategy: "lazy" });`;

/** The links in a folder's Markdown that lead to no file of that folder. */
function brokenLinks(folder) {
  const pages = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".md"));
  expect(pages).toContain("README.md");
  return pages.flatMap((page) => {
    const prose = fs.readFileSync(join(folder, page), "utf8").replace(/(`+)[^]*?\1/g, "");
    const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)/g)].map((match) => match[1]);
    const isBroken = (target) => !fs.existsSync(join(folder, dirname(page), target));
    return targets.filter(isBroken).map((target) => `${page}: ${target}`);
  });
}

test("the npm tarball: its links, the API in Node, its types, and the server", async ({
  outside,
  page,
}) => {
  // The site is already built, so the script that would build it is skipped.
  const packed = run(
    root,
    "npm",
    "pack",
    "--ignore-scripts",
    "--silent",
    "--pack-destination",
    outside,
  );
  fs.writeFileSync(join(outside, "package.json"), '{ "type": "module" }');
  run(outside, "npm", "install", "--offline", "--no-audit", `./${packed.trim()}`);

  expect(brokenLinks(join(outside, "node_modules/substep"))).toEqual([]);
  fs.writeFileSync(join(outside, "example.js"), recipe("api.md", "Functions", "js"));
  expect(run(outside, process.execPath, "example.js")).toBe("1 + 42 --> 43\n7\n");
  fs.writeFileSync(join(outside, "typed.ts"), TYPED);
  const flags = "--strict --noEmit --module nodenext --target es2022 --lib es2022".split(" ");
  run(outside, join(root, "node_modules/.bin/tsc"), ...flags, "typed.ts");

  const bin = join(outside, "node_modules/.bin/substep-serve");
  const server = spawn(bin, ["--port", "0"], { cwd: outside });
  try {
    const [said] = await once(server.stdout, "data");
    const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(said);
    await page.goto(url + fragment("6 * 7"));
    await button(page, "Step").click();
    await expectLine(page, 1, "42");
    expect((await fetch(`${url}..%2fpackage.json`)).status).toBe(404);
    expect(() => run(outside, bin, "--port", port)).toThrow(/is in use/);
    expect(() => run(outside, bin, "--port", "http")).toThrow(/number from 0 to 65535/);
  } finally {
    server.kill();
  }
});

test("the command line from cargo package", ({ outside }) => {
  run(root, "cargo", "package", "--no-verify", "--allow-dirty", "--target-dir", outside);
  const crate = fs.readdirSync(join(outside, "package")).find((file) => file.endsWith(".crate"));
  // New times on the files, so that Cargo cannot take an earlier build for this one.
  run(outside, "tar", "-xzmf", join("package", crate));
  installAndRun(outside, "--path", crate.replace(".crate", ""));
});

test("the command line from a git URL", ({ outside }) => {
  // A commit of the working tree, so that this tests the same code as the other tests.
  const repository = join(outside, "substep.git");
  run(outside, "git", "init", "--bare", repository);
  const git = (...values) =>
    run(root, "git", "--git-dir", repository, "--work-tree", root, ...values);
  git("add", "--all");
  git("-c", "user.name=test", "-c", "user.email=", "commit", "--no-gpg-sign", "--message", "Test");
  installAndRun(outside, "--git", pathToFileURL(repository).href, "substep");
});
