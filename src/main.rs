//! The command line natively. In WebAssembly, JavaScript calls the library's exports instead.

// Naming the library is what links its exports in.
#[cfg(target_arch = "wasm32")]
use substep as _;

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    substep::cli::main()
}
