//! The modules of `semantics` import in one direction, and `==>` takes nothing from `-->`.

use std::fs;
use std::path::{Path, PathBuf};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/semantics");

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty()).collect()
}

fn files(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries.flat_map(|entry| files(entry.unwrap().path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// The names at the top of `semantics` that a file mentions in a path.
fn imports(file: &Path) -> Vec<String> {
    let depth =
        file.strip_prefix(ROOT).unwrap().iter().count() - usize::from(file.ends_with("mod.rs"));
    let text =
        fs::read_to_string(file).unwrap().replace(&"super::".repeat(depth), "crate::semantics::");
    let names = |path: &str| match path.strip_prefix('{') {
        Some(list) => words(list.split(';').next().unwrap()).join(" "),
        None => words(path)[0].to_string(),
    };
    let names: Vec<_> = text.split("crate::semantics::").skip(1).map(names).collect();
    words(&names.join(" ")).into_iter().map(String::from).collect()
}

/// Each module, in the order that `mod.rs` declares them, with the modules that it imports from.
fn layers() -> Vec<(String, Vec<String>)> {
    let root = fs::read_to_string(format!("{ROOT}/mod.rs")).unwrap();
    let statements: Vec<_> = root.split(';').map(words).collect();
    let after = |statement: &[&str], keyword| {
        statement.iter().position(|word| *word == keyword).map(|at| statement[at + 1].to_string())
    };
    let modules: Vec<_> = statements.iter().filter_map(|words| after(words, "mod")).collect();
    let home = |name: String| match modules.contains(&name) {
        true => Some(name),
        false => statements.iter().filter(|s| s.contains(&&*name)).find_map(|s| after(s, "use")),
    };
    let used = |module: &String| {
        let files = files(Path::new(ROOT).join(module));
        files.iter().flat_map(|file| imports(file)).filter_map(home).collect()
    };
    modules.iter().map(|module| (module.clone(), used(module))).collect()
}

#[test]
fn each_module_imports_only_from_those_before_it() {
    let layers = layers();
    assert!(layers.len() > 10);
    for (index, (module, used)) in layers.iter().enumerate() {
        for other in used {
            assert!(
                layers[..=index].iter().any(|layer| layer.0 == *other),
                "{module} uses {other}"
            );
        }
    }
}

#[test]
fn big_step_imports_nothing_from_small_step() {
    let layers = layers();
    let uses = |module: &str, other: &str| {
        layers.iter().any(|(name, used)| name == module && used.iter().any(|used| used == other))
    };
    assert!(uses("big", "substitution") && uses("run", "small"));
    assert!(!uses("big", "small"));
}
