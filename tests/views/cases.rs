//! The commands of `cases.txt`. Each has what it prints, its exit code, and any words of its error.

use std::process::Command;

#[test]
fn commands_print_what_is_written_beside_them() {
    let cases = format!("\n{}", include_str!("cases.txt").trim_end());
    let mut wrong = Vec::new();
    for case in cases.split("\n$ ").skip(1) {
        let (command, rest) = case.split_once('\n').unwrap();
        let (expected, ending) = rest.split_at(rest.rfind('\n').map_or(0, |at| at + 1));
        let (code, complaint) = ending[1..].split_once(']').unwrap();
        let (flags, program) = command.split_once(" -e ").unwrap_or((command, ""));
        let program = ["-e", program].into_iter().filter(|_| !program.is_empty());
        let mut substep = Command::new(env!("CARGO_BIN_EXE_substep"));
        let ran =
            substep.args(flags.split(' ').chain(program)).env("NO_COLOR", "1").output().unwrap();
        let [out, error] = [&ran.stdout, &ran.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        if out != expected
            || ran.status.code() != code.parse().ok()
            || !error.contains(complaint.trim())
        {
            wrong.push(format!("$ {command}\n{out}[{}] {error}", ran.status));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
