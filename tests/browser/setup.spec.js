// What ./dev asks of each system. The commands that it would run are replaced by ones that print.

import { spawnSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { root } from "./support/servers.js";

/** Runs `code` with tools/install.sh, on a system that has none of the tools in `lacking`. */
function run(system, lacking, code, variables = {}) {
  const script = `set -euo pipefail
    source tools/install.sh
    system() { echo ${system}; }
    has() { [[ " ${lacking} " != *" $1 "* ]]; }
    has_browser() { has "\${1%.*}"; }
    as_root() { echo "$*"; }
    from_conda() { return 1; }
    from_source() { echo "compiled $1"; }
    need_rust() { :; }
    need_node_modules() { :; }
    need_sphinx() { :; }
    ${code}`;
  const env = { ...process.env, SUBSTEP_OCAML: "", ...variables };
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script], { cwd: root, env });
  return { status, said: `${stdout}${stderr}` };
}

test("Debian gets its browsers from apt-get", () => {
  const { status, said } = run("debian", "chromium firefox", "need_browser_test_tools");
  expect(said).toMatch(/apt-get install .* chromium .*firefox-esr/);
  expect(status).toBe(0);
});

for (const system of ["ubuntu", "macos", "other"]) {
  test(`${system} is asked for browsers in plain words`, () => {
    const { status, said } = run(system, "chromium firefox", "need_browser_test_tools");
    expect(said).toMatch(/set CHROMIUM[^]*set FIREFOX/);
    expect(said).not.toMatch(/firefox-esr|apt-get|Debian/);
    expect(status).toBe(1);
  });
}

test("macOS is asked for OCaml and TeX in plain words", () => {
  const { said } = run("macos", "ocaml pdflatex pdftotext", "ocaml() { :; }; need_oracles");
  expect(said).toMatch(/OCaml 4.13 or newer[^]*pdflatex[^]*pdftotext/);
  expect(said).not.toMatch(/ocaml-nox|texlive|poppler-utils/);
});

test("an older OCaml will do, except in CI", () => {
  const code = "ocaml() { echo 4.13.1; }; need_ocaml";
  expect(run("debian", "", code)).toEqual({ status: 0, said: "" });
  const insisted = run("debian", "", code, { SUBSTEP_OCAML: "5.3" });
  expect(insisted).toEqual({ status: 1, said: expect.stringContaining("OCaml 5.3") });
});

test("Trunk is compiled only if neither the path nor conda-forge has it", () => {
  const withTrunk = (version) =>
    run("debian", "", `trunk() { echo trunk ${version}; }; need_trunk`);
  expect(withTrunk("0.21.5").said).toBe("");
  expect(withTrunk("0.20.3").said).toContain("compiled trunk");
});
