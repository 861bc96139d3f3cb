//! Stephanie Weirich's lambda-n-ways terms (MIT), which are read in place and never committed.
//!
//! Set `LAMBDA_N_WAYS` to the folder that holds the `.lam` files.

use std::path::PathBuf;

pub const FILES: [&str; 8] =
    ["capture10", "onesubst", "t5", "t7", "tests", "random2", "random15", "lennart"];

pub struct Case {
    pub source: String,
    #[allow(dead_code, reason = "the benchmark checks only the steps")]
    pub normal_form: String,
    /// The published number of normal-order steps.
    pub steps: u64,
}

/// The cases of one file.
pub fn read(name: &str) -> Vec<Case> {
    let folder =
        std::env::var_os("LAMBDA_N_WAYS").expect("set LAMBDA_N_WAYS to the corpus's folder");
    let [terms, normal_forms] = ["lam", "nf.lam"].map(|ending| {
        let path = PathBuf::from(&folder).join(format!("{name}.{ending}"));
        std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
    });
    let code = |text: &str| -> Vec<String> {
        let lines = text.lines().filter(|line| !line.starts_with("--") && !line.trim().is_empty());
        lines.map(String::from).collect()
    };
    let sources =
        if name == "lennart" { vec![nested_lets(&code(&terms).join("\n"))] } else { code(&terms) };
    let count = |line: &str| {
        let number = line.strip_prefix("-- numSubsts:").or(line.strip_prefix("-- num substs:"))?;
        number.trim().parse().ok()
    };
    let (steps, normal_forms): (Vec<u64>, _) =
        (terms.lines().filter_map(count).collect(), code(&normal_forms));
    assert!(
        !sources.is_empty() && sources.len() == steps.len() && steps.len() == normal_forms.len()
    );
    let cases = sources.into_iter().zip(normal_forms).zip(steps);
    cases.map(|((source, normal_form), steps)| Case { source, normal_form, steps }).collect()
}

/// Augustsson's term separates bindings with `;`, and uses `if` as a name.
fn nested_lets(source: &str) -> String {
    source.replace(" if =", " if_ =").replace(';', " in let")
}
