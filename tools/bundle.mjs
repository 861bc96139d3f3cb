// Trunk's last stage: turns its WebAssembly and our TypeScript and CSS into the finished site,
// and builds the rest of the npm package in pkg/.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { basename, join, resolve } from "node:path";
import * as esbuild from "esbuild";
import { licences } from "./licences.mjs";
import { writeManual } from "./manual.mjs";
import { esbuildTargets, lowerCss, wasmFlags } from "./targets.mjs";

const site = process.env.TRUNK_STAGING_DIR;
const release = process.env.TRUNK_PROFILE === "release";
const source = resolve("src/web/js");
const common = {
  bundle: true,
  format: "esm",
  target: esbuildTargets,
  minify: release,
  charset: "utf8",
};

function hash(...files) {
  const sum = createHash("sha256");
  for (const file of files) sum.update(fs.readFileSync(join(site, file)));
  return sum.digest("hex").slice(0, 12);
}

/**
 * wasm-bindgen writes a module that can start one instance, once. This makes it the body of a
 * function, so that a fresh instance can replace one that trapped. `wasm` is the variable through
 * which that module calls the instance.
 */
async function bindings(glue) {
  const extended = `${glue}\nexport function replaceExports(exports) { wasm = exports; }`;
  const define = { "import.meta.url": "undefined" };
  const { code } = await esbuild.transform(extended, { format: "cjs", define });
  const names = [...new Set([...code.matchAll(/require\(("[^"]+")\)/g)].map((match) => match[1]))];
  return `${names.map((name, index) => `import * as module${index} from ${name};`).join("\n")}
    const modules = { ${names.map((name, index) => `${name}: module${index}`).join(", ")} };
    export function bindings() {
      const exported = {};
      (function (module, require) { ${code} })(exported, (name) => modules[name]);
      return exported.exports;
    }`;
}

function wasmOpt(file, ...flags) {
  const command = ["node_modules/binaryen/bin/wasm-opt", file, ...flags];
  execFileSync(process.execPath, command, { stdio: "inherit" });
}

function optimise(file) {
  const passes = [
    // Functions that stay apart look more alike, and so pack better, than inlined or merged ones.
    "--one-caller-inline-max-function-size=0 --skip-pass=merge-similar-functions",
    // The first kilobyte is the far end of Rust's stack.
    "--low-memory-unused",
    "-Oz --gufa -Oz --flatten --rereloop -Oz -Oz",
    // In order of name, the copies of a generic function are next to one another.
    "--reorder-functions-by-name --strip-target-features",
  ].flatMap((flags) => flags.split(" "));
  wasmOpt(file, ...wasmFlags, ...passes, "-o", file);
  // The module's own list of features overrides the flags, so they can judge it only now.
  wasmOpt(file, ...wasmFlags, "--quiet");
}

/** Adds the copy that browsers download. */
function pack(file) {
  // WebAssembly has no alignment for `pb` to use, and a browser must allocate the whole dictionary.
  const filter = `--lzma2=preset=${release ? "9e" : "0"},pb=0,lc=4,dict=4MiB`;
  execFileSync("xz", ["--keep", "--check=crc32", "--threads=1", filter, file], {
    stdio: "inherit",
  });
}

/** Finishes what wasm-bindgen left in the site, and gives the module `generated:build`. */
async function finishWasm() {
  const [script, module] = [join(site, "substep.js"), "substep_bg.wasm"];
  const glue = fs.readFileSync(script, "utf8");
  fs.rmSync(script);
  if (release) optimise(join(site, module));
  const wasm = `substep-${hash(module)}.wasm`;
  fs.renameSync(join(site, module), join(site, wasm));
  pack(join(site, wasm));
  return `${await bindings(glue)}
    export const wasm = "./${wasm}", packed = "./${wasm}.xz";`;
}

/** Provides the modules that `generated.d.ts` describes, and leaves the editor in its own file. */
function generated(modules, editor) {
  const setup = (build) => {
    build.onResolve({ filter: /^\.\/editor(\.js)?$/ }, () => ({ path: editor, external: true }));
    build.onResolve({ filter: /^generated:/ }, ({ path }) => ({ path, namespace: "generated" }));
    build.onLoad({ filter: /./, namespace: "generated" }, ({ path }) => ({
      contents: modules[path],
      resolveDir: source,
    }));
  };
  return { name: "generated", setup };
}

async function bundleSite() {
  const css = (file) => lowerCss(file, { minify: release });
  const modules = {
    "generated:build": await finishWasm(),
    "generated:styles": `export default ${JSON.stringify(css("styles/substep.css"))};`,
  };
  for (const sheet of fs.readdirSync(site).filter((file) => file.endsWith(".css"))) {
    fs.writeFileSync(join(site, sheet), css(join(site, sheet)));
  }
  fs.writeFileSync(join(site, "manual.css"), css("styles/manual-page.css"));
  writeManual(site);
  // Splitting one build would add a third file, of shared helpers, to every embed's download.
  const { metafile } = await esbuild.build({
    ...common,
    entryPoints: [join(source, "editor.ts")],
    entryNames: "[name]-[hash]",
    outdir: site,
    metafile: true,
  });
  const editor = `./${basename(Object.keys(metafile.outputs)[0])}`;
  const script = await esbuild.build({
    ...common,
    entryPoints: [join(source, "substep.ts")],
    metafile: true,
    outdir: site,
    // A browser that is too old must still parse this script, to be told so.
    target: "es2018",
    supported: { "dynamic-import": true, "import-meta": true },
    alias: { "@js": source },
    plugins: [generated(modules, editor)],
  });
  // The offline copy needs only the packed WebAssembly.
  const files = fs
    .readdirSync(site)
    .filter((file) => !file.endsWith(".wasm"))
    .sort();
  await esbuild.build({
    ...common,
    format: "iife",
    entryPoints: [join(source, "service-worker.ts")],
    outdir: site,
    define: { FILES: JSON.stringify(files), RELEASE: JSON.stringify(hash(...files)) },
  });
  const inputs = Object.keys({ ...metafile.inputs, ...script.metafile.inputs });
  if (release) fs.writeFileSync(join(site, "licences.txt"), licences(inputs));
}

async function bundlePackage() {
  const { outputFiles } = await esbuild.build({
    ...common,
    minify: false,
    platform: "node",
    target: "node20",
    entryPoints: [join(source, "serve.ts"), join(source, "server.ts")],
    outdir: "pkg",
    write: false,
  });
  fs.mkdirSync("pkg", { recursive: true });
  for (const { path, text } of outputFiles) {
    // Tests that are running import these, and must never see half a file.
    fs.writeFileSync(`${path}.new`, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
    fs.renameSync(`${path}.new`, path);
  }
  if (!release) return;
  fs.rmSync("pkg/types", { recursive: true, force: true });
  const flags = "--noEmit false --declaration --emitDeclarationOnly --outDir pkg/types".split(" ");
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags], {
    stdio: "inherit",
  });
}

await bundleSite();
await bundlePackage();
