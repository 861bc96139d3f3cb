//! The command line natively. In WebAssembly, JavaScript calls the library's exports instead.

fn main() {}
