//! The command line natively. In WebAssembly, JavaScript calls the library's exports instead.

// Naming the library is what links its exports in.
#[cfg(target_arch = "wasm32")]
use substep as _;

// A run is mostly small allocations, and this allocator is smaller than the default one.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static HEAP: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[cfg(target_arch = "wasm32")]
fn main() {
    // WebAssembly has no standard error, so a panic would otherwise trap without its message.
    console_error_panic_hook::set_once();
}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    substep::cli::main()
}
