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

/// The cases of one file, or `None`, with a note on standard error, if the corpus is absent.
pub fn read(name: &str) -> Option<Vec<Case>> {
    let beside = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/corpora/lambda-n-ways");
    let folder = std::env::var_os("LAMBDA_N_WAYS").map_or(beside, PathBuf::from);
    let text = |ending| std::fs::read_to_string(folder.join(format!("{name}.{ending}"))).ok();
    let (Some(terms), Some(normal_forms)) = (text("lam"), text("nf.lam")) else {
        // Written directly, because the test harness hides `eprintln!`.
        let note = format!("skipped {name}.lam: set LAMBDA_N_WAYS to the corpus's folder\n");
        std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
        return None;
    };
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
    Some(cases.map(|((source, normal_form), steps)| Case { source, normal_form, steps }).collect())
}

/// Augustsson's term separates bindings with `;`, and uses `if` as a name.
fn nested_lets(source: &str) -> String {
    source.replace(" if =", " if_ =").replace(';', " in let")
}
