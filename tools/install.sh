# shellcheck shell=bash
# What ./dev needs from the machine. Each `need_` function is quick when nothing is missing.
#
# A tool comes from the first of these that has it: the path, conda-forge, then the system's
# packages or its source.

trunk_version=0.21.14
ocaml_version=5.3.0
# Tools go here, so that they replace no version that other projects use.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/substep
export PATH=$PWD/node_modules/.bin:$tools/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
export SUBSTEP_SPHINX=$tools/sphinx/bin/sphinx-build
export TRUNK_SKIP_VERSION_CHECK=true

say() { echo "dev: $*" >&2; }
fail() { say "$*" && exit 1; }
has() { command -v "$1" >/dev/null; }
as_root() { if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi; }

# Prints debian, ubuntu, macos or other. Systems that are built on Ubuntu count as Ubuntu.
system() {
  if [[ $(uname) == Darwin ]]; then
    echo macos
  elif ! has apt-get; then
    echo other
  elif grep -qsE '^ID(_LIKE)?=.*ubuntu' /etc/os-release; then
    echo ubuntu
  else
    echo debian
  fi
}

to_install=
by_hand=

# lacks WHAT DEBIAN_PACKAGES [UBUNTU_PACKAGES] notes something for `install_what_lacks`.
# Where the system has no packages for it, the user is asked for WHAT.
lacks() {
  local packages=
  case $(system) in
    debian) packages=$2 ;;
    ubuntu) packages=${3-$2} ;;
  esac
  if [[ -n $packages ]]; then to_install+=" $packages"; else by_hand+=$'\n'"  - $1"; fi
}

install_what_lacks() {
  [[ -z $by_hand ]] || fail "Install these, then try again:$by_hand"
  [[ -n $to_install ]] || return 0
  say "Installing with apt-get:$to_install"
  as_root apt-get update -qq
  # shellcheck disable=SC2086 # One word for each package.
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $to_install >&2
  to_install=
}

# from_conda NAME VERSION [OTHER_PACKAGES] provides $tools/conda/NAME-VERSION, or fails quickly.
from_conda() {
  local prefix=$tools/conda/$1-$2 client
  [[ -x $prefix/bin/$1 ]] && return
  client=$(command -v micromamba || command -v mamba || command -v conda) || return 1
  say "Installing $1 $2 from conda-forge into $prefix"
  # Without these limits, an unreachable server is tried again for minutes.
  CONDA_REMOTE_CONNECT_TIMEOUT_SECS=10 CONDA_REMOTE_MAX_RETRIES=1 \
    MAMBA_REMOTE_CONNECT_TIMEOUT_SECS=10 MAMBA_MAX_RETRIES=1 \
    "$client" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge \
    "$1=$2" "${@:3}" >&2 && return
  rm -rf "$prefix"
  say "conda-forge could not provide $1"
  return 1
}

# These tools run for seconds, so optimising them would take longer than it saves.
from_source() {
  CARGO_PROFILE_DEV_DEBUG=false cargo install --root "$tools" --force --debug "$@"
}

need_cargo() {
  has cargo || fail "Install Rust from https://rustup.rs, then try again."
  has cc || lacks "a C compiler, which Rust links with" build-essential
  install_what_lacks
}

need_rust() {
  need_cargo
  [[ -d $(rustc --print target-libdir --target wasm32-unknown-unknown) ]] && return
  has rustup || fail "Add the target wasm32-unknown-unknown to your Rust, or use https://rustup.rs."
  say "Installing Rust's wasm32 target with rustup"
  rustup target add wasm32-unknown-unknown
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

need_trunk() {
  [[ $(trunk --version 2>/dev/null) == "trunk ${trunk_version%.*}."* ]] && return
  if from_conda trunk $trunk_version; then
    mkdir -p "$tools/bin"
    ln -sf "$tools/conda/trunk-$trunk_version/bin/trunk" "$tools/bin/"
  else
    say "Compiling Trunk into $tools (6 minutes). To skip this, put Trunk $trunk_version or micromamba on the path."
    from_source trunk --version $trunk_version --locked
  fi
}

# The tool must match the crate exactly, and conda-forge does not have it.
need_wasm_bindgen() {
  local version
  version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"/\1/p' Cargo.toml)
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version" ]] && return
  say "Compiling wasm-bindgen $version into $tools. To skip this, put that version on the path."
  # The default feature is TLS for its test runner, which we do not use.
  from_source wasm-bindgen-cli --version "$version" --bin wasm-bindgen --no-default-features
}

need_site_tools() {
  has xz || lacks "xz, which packs the WebAssembly" xz-utils
  need_rust
  need_node_modules
  need_trunk
  need_wasm_bindgen
  hash -r
}

# The tests' own search, which knows where each system keeps its browsers.
has_browser() {
  node -e "import('./tests/browser/support/browsers.js').then((it) => process.exit(it.$1 ? 0 : 1))"
}

need_sphinx() {
  local wanted=tests/browser/support/requirements.txt
  cmp -s $wanted "$tools/sphinx/requirements.txt" && return
  say "Installing Sphinx and MyST into $tools/sphinx"
  python3 -m venv "$tools/sphinx"
  "$tools/sphinx/bin/pip" install --quiet --disable-pip-version-check -r $wanted
  cp $wanted "$tools/sphinx/"
}

# Only conda-forge keeps the oldest Firefox that we support. Without it, its tests are skipped.
need_oldest_firefox() {
  local version
  version=$(sed -n 's/.*"Firefox >= \([0-9]*\)".*/\1/p' package.json)
  if [[ $(system) == debian || $(system) == ubuntu ]] && from_conda firefox "$version" geckodriver; then
    export SUBSTEP_OLDEST_FIREFOX=$tools/conda/firefox-$version/bin
    /sbin/ldconfig -p | grep libdbus-glib-1 >/dev/null || lacks "D-Bus's GLib library" libdbus-glib-1-2
  fi
}

need_browser_test_tools() {
  need_rust
  need_node_modules
  # Ubuntu's packages of these two only install snaps, which cannot read the tests' profiles.
  has_browser chromium.executablePath ||
    lacks "Chrome or Chromium, or set CHROMIUM to its program" "chromium fonts-dejavu-core" ""
  has_browser firefox || lacks "Firefox, or set FIREFOX to its program" firefox-esr ""
  # Elsewhere WebKitGTK may not exist, and without it its tests are skipped.
  if [[ $(system) == debian || $(system) == ubuntu ]]; then
    has WebKitWebDriver || lacks "WebKitGTK's driver" webkit2gtk-driver
    has Xvfb || lacks Xvfb xvfb
  fi
  python3 -c 'import ensurepip' 2>/dev/null || lacks "Python 3, with venv" python3-venv
  need_oldest_firefox
  install_what_lacks
  need_sphinx
}

# Puts conda-forge's toplevel and its interpreter on the path, without the compilers beside them.
use_conda_ocaml() {
  local prefix=$tools/conda/ocaml-$ocaml_version
  mkdir -p "$prefix/toplevel"
  ln -sf ../bin/ocaml ../bin/ocamlrun "$prefix/toplevel/"
  export PATH=$prefix/toplevel:$PATH OCAMLLIB=$prefix/lib/ocaml
  unset CAML_LD_LIBRARY_PATH
  hash -r
}

# OCaml 5.3 if it can be had. SUBSTEP_OCAML=5.3 insists on it, and =system takes the one on the path.
need_ocaml() {
  [[ $(ocaml -vnum 2>/dev/null) == "${ocaml_version%.*}."* ]] && return
  if [[ ${SUBSTEP_OCAML-} != system ]] && from_conda ocaml $ocaml_version; then
    use_conda_ocaml
  elif [[ ${SUBSTEP_OCAML-} == "${ocaml_version%.*}" ]]; then
    fail "Put OCaml $SUBSTEP_OCAML on the path, or micromamba to install it with, then try again."
  else
    has ocaml || lacks "OCaml 4.13 or newer" ocaml-nox
  fi
}

# Real OCaml judges our values, and real TeX our LaTeX.
need_oracles() {
  need_ocaml
  { has pdflatex && kpsewhich xcolor.sty >/dev/null; } ||
    lacks "pdflatex, with LaTeX's recommended packages" "texlive-latex-base texlive-latex-recommended"
  has pdftotext || lacks "pdftotext, from Poppler" poppler-utils
  install_what_lacks
}
