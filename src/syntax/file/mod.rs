//! A program taken as the toplevel takes it: one phrase after another.

mod samples;

use std::collections::HashMap;
use std::ops::Range;

use super::ast::{self, Ast, ExprKind, PatternKind, PhraseKind, Span};
use super::source::{Clean, Locator};
use super::{Constant, Diagnostic, Language, Origin, Program, Surroundings, Term, parse_in};

/// Characters of source that are quoted on one line before the rest is cut.
const QUOTED_CHARACTERS: usize = 80;

pub(crate) struct File {
    pub program: Program,
    /// `type`, `exception` and `open` count too.
    pub phrases: Vec<Phrase>,
    /// A small value of each type that it declares, as source.
    pub samples: Vec<String>,
    /// What is in scope after the last phrase.
    end: Surroundings,
    /// The sides of each `a = b` as short source, by the bytes of the whole.
    sides: HashMap<Range<usize>, [String; 2]>,
}

pub(crate) struct Phrase {
    /// The phrase as a program of its own. An `open` is the empty program.
    pub term: Term,
    /// The `let exception`s inside it, each as a program that only declares it.
    pub exceptions: Vec<Term>,
    pub origin: Origin,
    /// Its source on one short line, without the `let () = assert` around a test.
    pub summary: String,
}

impl File {
    /// A program whose phrases nobody has asked for.
    pub fn whole(program: Program) -> File {
        let (phrases, samples, end, sides) = Default::default();
        File { program, phrases, samples, end, sides }
    }

    pub fn empty(end: Surroundings) -> File {
        let program = Program { term: Term::unit(), language: Language::Simpl, notes: Vec::new() };
        File { end, ..File::whole(program) }
    }

    /// `terms` has the term and the local exceptions of each phrase.
    pub(super) fn new(
        program: Program,
        (ast, clean): (&Ast, &Clean),
        terms: Vec<(Term, Vec<Term>)>,
        end: Surroundings,
    ) -> File {
        let locator = Locator::new(clean);
        let phrases = ast.phrases.iter().zip(terms).map(|(phrase, (term, exceptions))| Phrase {
            term,
            exceptions,
            origin: locator.origin(phrase.span.clone(), phrase.span.start),
            summary: one_line(&ast.text[gist(ast, phrase)]),
        });
        let sides = ast.expressions.values().filter_map(|expression| match &expression.kind {
            ExprKind::Infix { left, operator, right } if operator.name.text() == "=" => {
                let sides = [left, right].map(|side| one_line(&ast.text[ast[*side].span.clone()]));
                Some((clean.origin(expression.span.clone()), sides))
            }
            _ => None,
        });
        let (phrases, sides) = (phrases.collect(), sides.collect());
        File { program, phrases, samples: samples::of_types(ast), end, sides }
    }

    /// The source on each side of the `=` that came from this place.
    pub fn sides_of(&self, comparison: &Origin) -> Option<&[String; 2]> {
        self.sides.get(&comparison.span())
    }

    /// Reads a text as if it followed the last phrase. An error points into that text, and the
    /// program has no origins or notes, which would be taken for places in the file.
    pub fn read_after(&self, text: &str, asked: Option<Language>) -> Result<Program, Diagnostic> {
        // On its own, `height Leaf` would pass for a lambda term.
        let language =
            asked.or((self.program.language >= Language::Core).then_some(Language::Ocaml));
        let read = parse_in(text, language, &self.end.clone().aside())?;
        let language = read.language.max(self.program.language);
        Ok(Program { term: read.term, language, notes: Vec::new() })
    }
}

/// The part of a phrase that says what it computes.
fn gist(ast: &Ast, phrase: &ast::Phrase) -> Span {
    let code = match &phrase.kind {
        PhraseKind::Expression(code) => *code,
        PhraseKind::Definition { definition, .. } => match &definition.bindings[..] {
            [only] if binds_nothing(&ast.bare_pattern(only.pattern).kind) => only.value,
            _ => return phrase.span.clone(),
        },
        PhraseKind::Declaration(_)
        | PhraseKind::Module(_)
        | PhraseKind::ModuleType(_)
        | PhraseKind::Open(_)
        | PhraseKind::Include(_)
        | PhraseKind::Directive => return phrase.span.clone(),
    };
    match ast.bare_expression(code).kind {
        ExprKind::Assert(condition) => ast.bare_expression(condition).span.clone(),
        _ => ast[code].span.clone(),
    }
}

fn binds_nothing(pattern: &PatternKind) -> bool {
    matches!(pattern, PatternKind::Wildcard | PatternKind::Constant(Constant::Unit))
}

fn one_line(code: &str) -> String {
    // Only the start is looked at, since the code may be a whole file on one line.
    let start: String = code.chars().take(8 * QUOTED_CHARACTERS).collect();
    let lines: Vec<&str> = start.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    let joined = lines.join(" ");
    let quoted: String = joined.chars().take(QUOTED_CHARACTERS).collect();
    if quoted.len() < joined.len() || start.len() < code.len() { quoted + "…" } else { quoted }
}
