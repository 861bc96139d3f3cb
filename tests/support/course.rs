//! Whole programs in the styles of a first course. A line `(* == title *)` starts each one.

pub fn all() -> Vec<String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ocaml/programs");
    let mut files: Vec<_> = std::fs::read_dir(folder).unwrap().map(|f| f.unwrap().path()).collect();
    files.sort();
    let text: String = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    text.split("(* == ").skip(1).map(|program| format!("(* {}", program.trim_end())).collect()
}
