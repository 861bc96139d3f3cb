# shellcheck shell=bash
# What ./dev needs from the machine. Each `need_` function is quick when nothing is missing.

trunk_version=0.21.14
debian_rust=/usr/local/lib/debian-rust/bin
# Tools go here, so that they replace no version that other projects use.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/substep
export PATH=$PWD/node_modules/.bin:$tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
export SUBSTEP_SPHINX=$tools/sphinx/bin/sphinx-build
export TRUNK_SKIP_VERSION_CHECK=true

say() { echo "dev: $*" >&2; }
fail() { say "$*" && exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi; }

debian_install() {
  has apt-get || fail "Install your system's equivalent of these Debian packages, then try again: $*"
  say "Installing Debian packages: $*"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

targets_wasm() {
  [[ -d $(rustc --print target-libdir --target wasm32-unknown-unknown 2>/dev/null) ]]
}

# SUBSTEP_RUST=debian chooses Debian's Rust even where rustup works.
need_rust() {
  [[ ${SUBSTEP_RUST-} != debian ]] && targets_wasm && return
  if ! PATH=$debian_rust:$PATH targets_wasm; then
    if [[ ${SUBSTEP_RUST-} != debian ]] && has rustup; then
      say "Installing Rust's wasm32 target with rustup"
      rustup target add wasm32-unknown-unknown && targets_wasm && return
    fi
    has apt-get || fail "Install Rust from https://rustup.rs, then try again."
    say "Installing Debian's Rust and building its wasm32 target (2 minutes)"
    as_root tools/debian-wasm-toolchain >/dev/null
  fi
  export PATH=$debian_rust:$PATH
}

need_rust_linters() {
  cargo fmt --version &>/dev/null && cargo clippy --version &>/dev/null && return
  say "Installing rustfmt and clippy with rustup"
  rustup component add rustfmt clippy
}

need_node_modules() {
  node -e 'process.exit(process.getBuiltinModule ? 0 : 1)' 2>/dev/null ||
    fail "Install Node.js 20.16 or newer from https://nodejs.org, then try again."
  [[ -d node_modules && ! package-lock.json -nt node_modules/.package-lock.json ]] && return
  say "Installing the npm packages"
  npm ci --no-audit --no-fund >&2
}

need_site_tools() {
  need_rust
  need_node_modules
  has cc || debian_install build-essential
  # The tool must match the crate exactly.
  local bindgen
  bindgen=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
  if [[ $(wasm-bindgen --version 2>/dev/null) != "wasm-bindgen $bindgen" ]]; then
    say "Installing wasm-bindgen $bindgen into $tools (2 minutes)"
    CARGO_PROFILE_DEV_DEBUG=false \
      cargo install --root "$tools" --debug wasm-bindgen-cli --version "$bindgen" --bin wasm-bindgen
  fi
  if [[ $(trunk --version 2>/dev/null) != "trunk $trunk_version" ]]; then
    say "Installing Trunk $trunk_version into $tools (6 minutes)"
    CARGO_PROFILE_DEV_DEBUG=false \
      cargo install --root "$tools" --locked --debug trunk --version $trunk_version
  fi
  hash -r
}

need_browser_test_tools() {
  need_rust
  need_node_modules
  local missing=()
  [[ -n ${CHROMIUM-} ]] || has chromium || has chromium-browser || has google-chrome ||
    missing+=(chromium fonts-dejavu-core)
  [[ -n ${FIREFOX-} ]] || has firefox-esr || has firefox || missing+=(firefox-esr)
  python3 -c 'import ensurepip' 2>/dev/null || missing+=(python3-venv)
  ((${#missing[@]} == 0)) || debian_install "${missing[@]}"

  local wanted=tests/browser/support/requirements.txt
  cmp -s $wanted "$tools/sphinx/requirements.txt" && return
  say "Installing Sphinx and MyST into $tools/sphinx"
  python3 -m venv "$tools/sphinx"
  "$tools/sphinx/bin/pip" install --quiet --disable-pip-version-check -r $wanted
  cp $wanted "$tools/sphinx/"
}

# Real OCaml judges our values, and real TeX our LaTeX.
need_oracles() {
  local missing=()
  has ocaml || missing+=(ocaml-nox)
  has pdflatex && kpsewhich xcolor.sty >/dev/null ||
    missing+=(texlive-latex-base texlive-latex-recommended)
  has pdftotext || missing+=(poppler-utils)
  ((${#missing[@]} == 0)) || debian_install "${missing[@]}"
}
