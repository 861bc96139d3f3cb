//! Signs that a line was misread. A wrong line that shows one is not held against the student.

use std::ops::Range;

use super::{Reading, Trace, tokens};
use crate::explain::quoted;
use crate::limits::DIAGNOSED_NODES;
use crate::syntax::{Diagnostic, Form, Library, Name, NameSet, Term, View, is_built_in};

#[derive(Clone)]
pub enum Doubt {
    /// A word of a remark was read as a variable.
    Word(Name),
    /// The name may be an abbreviation or a function whose definition was not seen.
    Undefined(Name),
    /// Something after this constant was read as its argument.
    Applied(Term),
    /// The name may be several variables with no space between them.
    Letters(Name),
}

impl Doubt {
    /// Whether another choice of where the term starts and ends could remove it.
    pub fn is_of_layout(&self) -> bool {
        matches!(self, Doubt::Word(_) | Doubt::Applied(_))
    }

    pub fn at(&self, span: Range<usize>) -> Diagnostic {
        let comment = "If that is a remark, put it in a comment: `(* … *)`.";
        let (message, hint) = match self {
            Doubt::Word(word) => {
                (format!("`{word}` was read as a part of the term."), comment.to_string())
            }
            Doubt::Undefined(name) => (
                format!("No definition of `{name}` was found."),
                format!("If it stands for a term, add a line `where {name} = …`. {comment}"),
            ),
            Doubt::Applied(constant) => (
                format!("What follows {} was read as its argument.", quoted(constant)),
                format!("If it is the next term, put `-->` before it. {comment}"),
            ),
            Doubt::Letters(name) => (
                format!("`{name}` was read as one name."),
                "Put spaces between the variables, or turn on the setting `letters`.".into(),
            ),
        };
        misread(&message, span).with_hint(&hint)
    }
}

pub fn misread(message: &str, span: Range<usize>) -> Diagnostic {
    Diagnostic::new("This line may have been misread", message, span)
}

impl Trace {
    pub fn doubt(&self, reading: &Reading) -> Option<Doubt> {
        let (term, vocabulary) = (&reading.answer.term, &self.vocabulary);
        let free = term.free_names().names();
        if term.size() > DIAGNOSED_NODES {
            return free
                .into_iter()
                .find(|name| vocabulary.is_english(&name.text()))
                .map(Doubt::Word);
        }
        let constructors = term.distinct_subterms().filter_map(|part| {
            let View::Construct { constructor, .. } = part.view() else { return None };
            Some(constructor.name)
        });
        let names: Vec<Name> = free.iter().copied().chain(constructors).collect();
        let word = names.iter().find(|name| vocabulary.is_english(&name.text()));
        let applied = || applied_constant(term).filter(|_| !self.applies_constant).cloned();
        let is_letters =
            |name: &&Name| !self.is_defined(**name) && vocabulary.is_letters(&name.text());
        // Under the setting `letters` a word has become a row of variables.
        let spelt_out = || {
            let mut words = tokens(&self.script.terms.mask[reading.text.clone()]).map(|it| it.1);
            let is_word = |word: &&str| {
                vocabulary.is_english(word) && !vocabulary.is_letters(word) && word.len() > 2
            };
            words.find(is_word).filter(|_| self.settings.letters).map(Name::new)
        };
        (word.copied().or_else(spelt_out).map(Doubt::Word))
            .or_else(|| applied().map(Doubt::Applied))
            .or_else(|| free.iter().find(is_letters).copied().map(Doubt::Letters))
            .or_else(|| self.undefined(term, &names).map(Doubt::Undefined))
    }

    fn is_defined(&self, name: Name) -> bool {
        let text = name.text();
        self.in_scope.contains(name)
            || is_built_in(&text)
            || Library::find(&text).is_some()
            || self.program.as_ref().is_some_and(|(_, names)| names.is_in_program(name))
    }

    /// In the first term, a free name that is used as a function would be. In a later one, a name
    /// that the first term does not have, unless it could be a slip for one that it has.
    fn undefined(&self, term: &Term, names: &[Name]) -> Option<Name> {
        let (is_first, mut telling) = (!self.vocabulary.is_complete, NameSet::EMPTY);
        for part in
            term.distinct_subterms_where(|it| is_first || !matches!(it.form(), Form::Fun { .. }))
        {
            let used = match part.view() {
                View::Apply { function, .. } if is_first => function,
                _ if is_first => continue,
                _ => part,
            };
            if let View::Var(name) = used.view() {
                telling.insert(name);
            }
        }
        names.iter().copied().filter(|&name| !self.is_defined(name)).find(|&name| {
            let text = name.text();
            let is_capital =
                text.starts_with(char::is_uppercase) && !self.vocabulary.is_name(&text);
            let is_stranger = self.vocabulary.is_foreign(&text) || name.is_symbolic();
            match is_first {
                true => {
                    term.free_names().contains(name)
                        && (is_capital || (text.len() > 1 && telling.contains(name)))
                }
                false => is_capital || (is_stranger && telling.contains(name)),
            }
        })
    }
}

/// A constant that is applied as if it were a function.
pub fn applied_constant(term: &Term) -> Option<&Term> {
    term.distinct_subterms().find_map(|part| {
        let View::Apply { function, .. } = part.view() else { return None };
        matches!(function.form(), Form::Constant(_)).then_some(function)
    })
}
