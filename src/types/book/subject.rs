//! What is to be typed: a program that the checker has read, and the part that the settings choose.

use super::Relation;
use super::lower::{Annotations, Calls, Lowering};
use crate::semantics::Settings;
use crate::syntax::ast::{PhraseKind, Span};
use crate::syntax::source::{Locator, clean};
use crate::syntax::{Diagnostic, Form, Language, Term, Written};
use crate::types::{Checked, check};

/// Characters of a phrase that name it in a menu.
const TITLE_CHARACTERS: usize = 32;

pub(crate) struct Subject {
    pub checked: Checked,
    pub(super) settings: Settings,
    /// The expression of `evaluate`.
    expression: Option<Written>,
    /// Whether the text that was read is not the user's, so that its places mean nothing.
    is_respelled: bool,
}

impl Subject {
    pub fn read(text: &str, settings: &Settings) -> Result<Subject, Diagnostic> {
        // Only a run's parser reads `λxy.xy` letter by letter.
        let respelled = settings.letters.then(|| settings.parse(text).ok()).flatten();
        let respelled = respelled.filter(|program| program.language == Language::Lambda);
        let respelled = respelled.map(|program| program.term.to_string());
        let is_blank = !settings.evaluate.is_empty() && clean(text)?.text().trim().is_empty();
        let text = if is_blank { "0" } else { respelled.as_deref().unwrap_or(text) };
        let checked = check(text, settings.lang)?;
        let language = checked.written().language;
        let asked = settings.lang.or((language == Language::Ocaml).then_some(language));
        let expression =
            (!settings.evaluate.is_empty()).then(|| Written::read(&settings.evaluate, asked));
        let (expression, is_respelled) = (expression.transpose()?, respelled.is_some());
        Ok(Subject { checked, settings: settings.clone(), expression, is_respelled })
    }

    /// The number and the first words of each phrase that has a type.
    pub fn phrases(&self) -> Vec<(usize, String)> {
        let (ast, mut titles) = (&self.checked.written().ast, Vec::new());
        for (index, phrase) in ast.phrases.iter().enumerate() {
            if matches!(phrase.kind, PhraseKind::Expression(_) | PhraseKind::Definition { .. }) {
                let line = ast.text[phrase.span.clone()].lines().next().unwrap_or_default();
                let title: String = line.chars().take(TITLE_CHARACTERS).collect();
                let more = if title.len() < line.len() { "…" } else { "" };
                titles.push((index + 1, [title.trim_end_matches([' ', '=']), more].concat()));
            }
        }
        titles
    }

    /// The text that the term is written in.
    pub(super) fn written(&self) -> &Written {
        self.expression.as_ref().unwrap_or(self.checked.written())
    }

    /// The phrase that the code at this byte is in, counting from 1.
    pub(super) fn phrase_at(&self, offset: usize) -> usize {
        let written = self.checked.written();
        let phrases = &written.ast.phrases;
        match self.expression {
            Some(_) => phrases.len() + 1,
            None => phrases.partition_point(|it| written.origin(it.span.clone()).start <= offset),
        }
    }

    /// Several phrases are one term, in which a definition is a `let` around the rest.
    pub(super) fn term(
        &self,
        relation: Relation,
    ) -> Result<(Term, Annotations, Calls), Diagnostic> {
        let (written, ast) = (self.written(), &self.written().ast);
        let phrases = match self.settings.phrase.filter(|_| self.expression.is_none()) {
            Some(number) => ast.phrases.get(number.wrapping_sub(1)..number).unwrap_or_default(),
            None => &ast.phrases[..],
        };
        let range = phrases.first().zip(phrases.last());
        let range = range.map_or(0..0, |(first, last)| first.span.start..last.span.end);
        let clean = clean(written.source())?;
        let locator = Locator::new(&clean).aside(self.expression.is_some() || self.is_respelled);
        let mut lowering = Lowering::new(ast, locator, relation, &range);
        let mut rest = None;
        for phrase in phrases.iter().rev() {
            let term = match (&phrase.kind, rest.clone()) {
                (PhraseKind::Expression(last), None) => lowering.term(last),
                (PhraseKind::Expression(first), Some(rest)) => lowering
                    .term(first)
                    .map(|first| lowering.node(Form::Phrase, vec![first, rest], &phrase.span)),
                (PhraseKind::Definition { definition, .. }, rest) => {
                    let rest = rest.unwrap_or_else(|| Term::leaf(Form::End));
                    lowering.definition(definition, true, rest, &phrase.span)
                }
                // What the other phrases declare is the checker's to know.
                _ => continue,
            };
            rest = Some(term.map_err(|(what, span)| no_rule(what, written.origin(span)))?);
        }
        let nothing = || {
            let message = "Only an expression or a `let` definition has a type to derive.";
            Diagnostic::new("Nothing to type", message, written.origin(range))
        };
        Ok((rest.ok_or_else(nothing)?, lowering.annotations, lowering.calls))
    }
}

pub(super) fn no_rule(construct: &str, span: Span) -> Diagnostic {
    let hint = "They cover functions, `let`, `let rec`, `if`, tuples, lists, constructors, \
                `match`, `try`, refs and sequences.";
    let message = format!("The book's rules for types do not cover {construct}.");
    Diagnostic::new("No typing rule", &message, span).with_hint(hint)
}
