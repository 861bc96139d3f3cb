//! A format steps to an ordinary function, so that the student sees what it means:
//! `Printf.sprintf "%d%s" --> fun x1 x2 -> string_of_int x1 ^ x2`.

use super::pretty::kind_of_box;
use super::printf::{Directive, converter};
use super::values::*;
use crate::semantics::{Fault, Stuck};
use crate::syntax::library::{Convert, Pretty};
use crate::syntax::{Form, Name, Operator, Term};

/// The nodes that are built for one directive and the text before it, at most.
const NODES_PER_DIRECTIVE: usize = 10;

const SUPPORTED: &str = "a format whose directives are among %d %i %u %x %X %o %s %S %c %C %f %F \
                         %e %E %g %G %b %B %a %t %% %!";

const UNSUPPORTED_HINT: &str = "Substep's `Format` has the boxes `h`, `v`, `hv`, `hov` and `b`, breaks, \
    new lines and flushes. It does not have tags, `@<n>`, or a directive between `<` and `>`.";

/// The body of a format's function, as it is being written.
#[derive(Default)]
struct Expansion<'a> {
    /// The call's arguments, whose names no parameter may capture.
    arguments: &'a [&'a Term],
    /// The function that prints a string. Without one, the strings are the result.
    printer: Option<Term>,
    /// What the function of a `%a` prints to. Without one, that function gives a string.
    target: Option<Term>,
    /// If there is one, `@` starts a hint for it.
    formatter: Option<Term>,
    parameters: Vec<Name>,
    statements: Vec<Term>,
    strings: Vec<Term>,
    literal: Vec<u8>,
}

pub fn of_printf(function: Convert, arguments: &[&Term]) -> Result<Term, Fault> {
    use Convert::*;
    let named = |name| Some(call_of(name, &[]));
    let given = arguments[arguments.len().saturating_sub(2)];
    let (printer, target) = match function {
        Printf => (named("print_string"), named("stdout")),
        Eprintf => (named("prerr_string"), named("stderr")),
        Fprintf | Kfprintf | Bprintf => {
            let name = if function == Bprintf { "Buffer.add_string" } else { "output_string" };
            (Some(call_of(name, std::slice::from_ref(given))), Some(given.clone()))
        }
        _ => (None, None),
    };
    let mut expansion = Expansion { arguments, printer, target, ..Expansion::default() };
    expansion.read()?;
    let body = match function {
        Sprintf => expansion.string(),
        Ksprintf => Term::apply(given.clone(), expansion.string()),
        Kfprintf => expansion.body(Some(Term::apply(arguments[0].clone(), given.clone()))),
        Ifprintf => Term::unit(),
        _ => expansion.body(None),
    };
    Ok(expansion.function(body))
}

pub fn of_format(function: Pretty, arguments: &[&Term]) -> Result<Term, Fault> {
    use Pretty::*;
    let mut expansion = Expansion { arguments, ..Expansion::default() };
    let own = expansion.unused("ppf");
    let formatter = match function {
        Printf => call_of("Format.std_formatter", &[]),
        Eprintf => call_of("Format.err_formatter", &[]),
        Fprintf | Kfprintf => arguments[arguments.len() - 2].clone(),
        _ => Term::var(own),
    };
    let on_it = |name| call_of(name, std::slice::from_ref(&formatter));
    expansion.printer = Some(on_it("Format.pp_print_string"));
    expansion.target = (!matches!(function, Sprintf | Ksprintf)).then(|| formatter.clone());
    expansion.formatter = Some(formatter.clone());
    expansion.read()?;
    let continued = |result| Some(Term::apply(arguments[0].clone(), result));
    let has_breaks = as_string(arguments[0])
        .is_ok_and(|it| !it.ends_with(b"@.") && it.iter().any(|c| b"@%".contains(c)));
    let mut body = expansion.body(match function {
        Printf if has_breaks => Some(on_it("Format.settle'")),
        Kfprintf => continued(formatter.clone()),
        Sprintf | Asprintf => Some(on_it("Format.contents'")),
        Ksprintf | Kasprintf => continued(on_it("Format.contents'")),
        _ => None,
    });
    if matches!(function, Sprintf | Asprintf | Ksprintf | Kasprintf) {
        let parts = [Term::binder(own), call_of("Format.formatter'", &[Term::unit()]), body];
        body = Term::new(Form::Let { recursive: false, top: false }, parts);
    }
    Ok(expansion.function(body))
}

impl Expansion<'_> {
    /// Reads the format, which is the last argument.
    fn read(&mut self) -> Result<(), Fault> {
        let format = self.arguments[self.arguments.len() - 1];
        let (mut rest, mut work) = (as_string(format)?, Work::default());
        while let Some((&byte, after)) = rest.split_first() {
            if byte == b'%' {
                work.spend(NODES_PER_DIRECTIVE)?;
                let start = rest;
                let read = Directive::read(&mut rest).ok_or_else(|| expected(SUPPORTED, format))?;
                self.directive(read.letter, &start[..start.len() - rest.len()]);
            } else if byte == b'@' && self.formatter.is_some() {
                work.spend(NODES_PER_DIRECTIVE)?;
                rest = self.hint(after).ok_or(Stuck::Unsupported(UNSUPPORTED_HINT))?;
            } else {
                self.literal.push(byte);
                rest = after;
            }
        }
        Ok(())
    }

    fn directive(&mut self, letter: u8, written: &[u8]) {
        let mut part = match (letter, written) {
            (b'%' | b'@', _) => return self.literal.push(letter),
            (b'!', _) => return self.command("Format.pp_print_flush", &[Term::unit()]),
            (b',', _) => return,
            (b'a' | b't', _) => {
                let target = self.target.clone().unwrap_or_else(Term::unit);
                let mut call = Term::apply(self.parameter(), target);
                if letter == b'a' {
                    call = Term::apply(call, self.parameter());
                }
                return if self.target.is_some() { self.statement(call) } else { self.add(call) };
            }
            (_, b"%s") => None,
            (_, b"%d" | b"%i") => Some(call_of("string_of_int", &[])),
            (_, b"%b" | b"%B") => Some(call_of("string_of_bool", &[])),
            _ => Some(converter(written)),
        };
        for _ in 0..=written.iter().filter(|&&byte| byte == b'*').count() {
            let argument = self.parameter();
            part = Some(part.into_iter().fold(argument, |argument, it| Term::apply(it, argument)));
        }
        part.into_iter().for_each(|part| self.add(part));
    }

    /// Reads what follows an `@`, and gives the rest.
    fn hint<'t>(&mut self, text: &'t [u8]) -> Option<&'t [u8]> {
        let (letter, mut rest) = text.split_first().map_or((0, text), |it| (*it.0, it.1));
        let mut inside = None;
        if let (b'[' | b';', [b'<', after @ ..]) = (letter, rest) {
            let end = after.iter().position(|&byte| byte == b'>')?;
            (inside, rest) = (Some(str::from_utf8(&after[..end]).ok()?.trim()), &after[end + 1..]);
        }
        let number = |text: &str| match text.trim() {
            "" => Some(Term::int(0)),
            digits => digits.parse().ok().map(Term::int),
        };
        let unit = [Term::unit()];
        match letter {
            b'[' => {
                let inside = inside.unwrap_or("b");
                let indent = inside.trim_start_matches(|c: char| c.is_ascii_lowercase());
                let kind = &inside[..inside.len() - indent.len()];
                kind_of_box(kind.as_bytes())?;
                self.command("Format.open'", &[Term::string(kind), number(indent)?]);
            }
            b' ' | b',' | b';' => {
                let inside = inside.unwrap_or(if letter == b',' { "0" } else { "1" });
                let (spaces, offset) = inside.split_once(' ').unwrap_or((inside, ""));
                self.command("Format.pp_print_break", &[number(spaces)?, number(offset)?]);
            }
            b']' => self.command("Format.pp_close_box", &unit),
            b'.' => self.command("Format.pp_print_newline", &unit),
            b'?' => self.command("Format.pp_print_flush", &unit),
            b'\n' => self.command("Format.pp_force_newline", &unit),
            b'{' | b'}' | b'<' => return None,
            b'@' => self.literal.push(b'@'),
            b'%' if rest.starts_with(b"%") => return Some(text),
            _ => {
                self.literal.push(b'@');
                return Some(text);
            }
        }
        Some(rest)
    }

    fn unused(&self, name: &str) -> Name {
        let mut name = Name::new(name);
        while self.arguments.iter().any(|it| it.free_names().contains(name)) {
            name = Name::new(&format!("{name}'"));
        }
        name
    }

    fn parameter(&mut self) -> Term {
        let name = self.unused(&format!("x{}", self.parameters.len() + 1));
        self.parameters.push(name);
        Term::var(name)
    }

    fn add(&mut self, string: Term) {
        if !self.literal.is_empty() {
            self.strings.push(Term::string(std::mem::take(&mut self.literal)));
        }
        self.strings.push(string);
    }

    /// Takes the strings so far, joined by `^`.
    fn string(&mut self) -> Term {
        let literal = std::mem::take(&mut self.literal);
        let last =
            self.strings.pop_if(|_| literal.is_empty()).unwrap_or_else(|| Term::string(literal));
        let join = |right, left| Term::operator(Operator::Concatenate, left, right);
        self.strings.drain(..).rfold(last, join)
    }

    fn print_strings(&mut self) {
        if let Some(printer) =
            self.printer.clone().filter(|_| self.strings.len() + self.literal.len() > 0)
        {
            let string = self.string();
            self.statements.push(Term::apply(printer, string));
        }
    }

    fn statement(&mut self, statement: Term) {
        self.print_strings();
        self.statements.push(statement);
    }

    /// Calls a function of `Format`, if the format is for a formatter.
    fn command(&mut self, name: &str, arguments: &[Term]) {
        if let Some(formatter) = &self.formatter {
            self.statement(call_of(name, &[std::slice::from_ref(formatter), arguments].concat()));
        }
    }

    /// The statements in turn, and then `result` if there is one.
    fn body(&mut self, result: Option<Term>) -> Term {
        self.print_strings();
        let last = result.or_else(|| self.statements.pop()).unwrap_or_else(Term::unit);
        self.statements
            .drain(..)
            .rfold(last, |rest, first| Term::new(Form::Sequence, [first, rest]))
    }

    fn function(&self, body: Term) -> Term {
        self.parameters.iter().enumerate().rfold(body, |body, (index, &name)| {
            Term::new(Form::Fun { merged: index > 0 }, [Term::binder(name), body])
        })
    }
}
