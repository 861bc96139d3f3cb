//! The real OCaml toplevel, as the judge of what a program gives.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

const NEEDED: &str = "these tests need the `ocaml` toplevel, which `./dev test` installs";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    /// What the program printed.
    pub output: String,
    pub ending: Ending,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The last value that the toplevel showed, on one line and without its type. It shows none
    /// for `let () = …`.
    Value(String),
    /// The exception that reached the top, such as `Failure "hd"`.
    Exception(String),
    /// A syntax error or a type error, with OCaml's message.
    Rejected(String),
}

/// Whether `ocaml` is 5.3, the version that Substep follows. Where another version answers
/// otherwise, a test compares with the answer that was recorded from 5.3.
#[allow(dead_code, reason = "not every folder of tests has such a case")]
pub fn is_judge() -> bool {
    static IS_JUDGE: LazyLock<bool> = LazyLock::new(|| {
        let output = Command::new("ocaml").arg("-vnum").output().expect(NEEDED);
        output.stdout.starts_with(b"5.3.")
    });
    *IS_JUDGE
}

/// Runs each program as `#use` does, apart from the others. One process runs them all.
pub fn toplevel(programs: &[impl AsRef<str>]) -> Vec<Answer> {
    let answer = |(output, reply): (_, String)| Answer { output, ending: ending(&reply) };
    replies(programs).into_iter().map(answer).collect()
}

/// What each program printed, and the toplevel's whole reply to it.
pub fn replies(programs: &[impl AsRef<str>]) -> Vec<(String, String)> {
    static BATCHES: AtomicUsize = AtomicUsize::new(0);
    let batch = format!("ocaml-{}-{}", std::process::id(), BATCHES.fetch_add(1, Ordering::Relaxed));
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(batch);
    fs::create_dir_all(&directory).unwrap();
    for (n, program) in programs.iter().enumerate() {
        fs::write(directory.join(format!("{n}.ml")), program.as_ref()).unwrap();
    }
    let mut ocaml = Command::new("ocaml")
        .args(["-noinit", "-noprompt", "-w", "-a", "-alert", "-all", "-color", "never"])
        .env("OCAMLRUNPARAM", "s=4M,o=400")
        .current_dir(&directory)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .expect(NEEDED);
    ocaml.stdin.take().unwrap().write_all(include_bytes!("oracle.ml")).unwrap();
    let log = ocaml.wait_with_output().unwrap().stdout;
    let read =
        |n: usize, extension: &str| match fs::read(directory.join(format!("{n}.{extension}"))) {
            Ok(bytes) if extension == "answer" => escaping_stray_bytes(&bytes),
            Ok(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
            Err(_) => {
                panic!("`ocaml` stopped before program {n}: {}", String::from_utf8_lossy(&log))
            }
        };
    let replies = (0..programs.len()).map(|n| (read(n, "out"), read(n, "answer"))).collect();
    fs::remove_dir_all(&directory).unwrap();
    replies
}

/// The toplevel shows a string's high bytes as they are, even those that are not UTF-8.
fn escaping_stray_bytes(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!("\\{byte}")));
    }
    text
}

fn ending(answer: &str) -> Ending {
    if answer.lines().any(|line| line.starts_with("Error") || line.starts_with("Stack overflow")) {
        return Ending::Rejected(answer.into());
    }
    if let Some(exception) = answer.lines().find_map(|line| line.strip_prefix("Exception: ")) {
        return Ending::Exception(exception.strip_suffix('.').unwrap_or(exception).into());
    }
    let last = answer.lines().rfind(|line| line.starts_with("- : ") || line.starts_with("val "));
    Ending::Value(
        last.and_then(|line| line.split_once(" = ")).map_or("", |(_, value)| value).into(),
    )
}
