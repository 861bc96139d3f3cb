//! Reads the setting `env`, such as `{x:1, f:(| fun y -> x, {x:1} |)}`.

use super::machine::Machine;
use super::rules::is_function_code;
use super::substituted::closed;
use crate::limits::GIVEN_NESTING;
use crate::syntax::{Closure, Env, Form, FrameKind, Language, Term, parse};

impl Machine {
    /// Each binding extends those to its left. The error is the text that could not be read.
    pub(super) fn read_env<'a>(&mut self, text: &'a str, nesting: usize) -> Result<Env, &'a str> {
        let inside = between(text, "{", "}").filter(|_| nesting <= GIVEN_NESTING).ok_or(text)?;
        let mut env = Env::default();
        for binding in split(inside).into_iter().filter(|binding| !binding.trim().is_empty()) {
            let (name, value) = binding.split_once(':').ok_or(binding)?;
            let name = match *read(name).ok_or(binding)?.form() {
                Form::Var(name) => name,
                Form::Library(library) => library.name(),
                _ => return Err(binding),
            };
            let (code, own) = match between(value, "(|", "|)").map(split).as_deref() {
                Some([code, own]) => (*code, Some(self.read_env(own, nesting + 1)?)),
                _ => (value, None),
            };
            let code = read(code).filter(Term::is_value).ok_or(binding)?;
            self.serial += 1;
            let value = match own {
                Some(_) if !is_function_code(&code) => return Err(binding),
                None if self.is_dynamic() => code,
                None if !is_function_code(&code) => closed(&code, &env, false),
                own => {
                    let (env, serial) = (own.unwrap_or_else(|| env.clone()), self.serial);
                    Term::closure(Closure { code, env, name: None, serial, is_delayed: false })
                }
            };
            let kind = if nesting == 0 { FrameKind::Top } else { FrameKind::Local };
            env = self.frame(&env, kind).binding(&[(name, value)]);
        }
        Ok(env)
    }
}

fn read(text: &str) -> Option<Term> {
    let program = parse(text, None).or_else(|_| parse(text, Some(Language::Ocaml))).ok()?;
    Some(program.term)
        .filter(|term| !term.distinct_subterms().any(|it| *it.form() == Form::Substitute))
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    text.trim().strip_prefix(open)?.strip_suffix(close)
}

/// The parts between the commas that are in no bracket, string or character.
fn split(text: &str) -> Vec<&str> {
    let (bytes, mut parts) = (text.as_bytes(), Vec::new());
    let (mut at, mut start, mut depth, mut in_string) = (0, 0, 0, false);
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', ..] if in_string => at += 1,
            [b'"', ..] => in_string = !in_string,
            _ if in_string => {}
            [b'\'', _, b'\'', ..] => at += 2,
            [b'(' | b'[' | b'{', ..] => depth += 1,
            [b')' | b']' | b'}', ..] => depth -= 1,
            [b',', ..] if depth == 0 => {
                parts.push(&text[start..at]);
                start = at + 1;
            }
            _ => {}
        }
        at += 1;
    }
    parts.push(&text[start..]);
    parts
}
