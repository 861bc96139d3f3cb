//! Slips that are legal to the grammar, and show only once it is known which names are bound.

use std::collections::HashSet;

use super::members::Space;
use super::{ContextId, Resolver};
use crate::syntax::ast::{
    Ast, Definition, ExprId, ExprKind, Ident, PatternId, PatternKind, PhraseKind, RunOn, Span,
};
use crate::syntax::wording::{self, Fallible};
use crate::syntax::{Diagnostic, Language, NameSet, Slip};

/// A longer name in a lambda term is taken to be a word, whatever its letters.
const JOINED_LETTERS: usize = 5;

#[derive(Default)]
pub struct Suspicions {
    /// Each `let` without `rec` so far: its names, its keyword and where its bindings end.
    plain_lets: Vec<(NameSet, Span, usize)>,
    /// The names that have had a note about a missing `rec`.
    noted: NameSet,
    /// The names of the top-level definition being read, and the error if it uses one of them.
    run_on: Option<(NameSet, Box<Diagnostic>)>,
}

impl Suspicions {
    pub fn plain_let(&mut self, names: &NameSet, ast: &Ast, definition: &Definition) {
        let end = definition.bindings.last().map_or(0, |last| ast[last.value].span.end);
        self.plain_lets.push((names.clone(), definition.keyword.clone(), end));
    }
}

impl Resolver<'_> {
    /// `let x = 1 + 2 x * 3` lacks its `in`: the layout suggests so, and the `x` is unbound.
    /// In SimPL, which has no application, the layout is enough.
    pub(super) fn watch_for_run_on(&mut self, phrase: &PhraseKind) -> Fallible<()> {
        self.suspicions.run_on = None;
        if let PhraseKind::Definition { definition, run_on: Some(run_on) } = phrase
            && let Some(last) = definition.bindings.last()
        {
            let error = match run_on {
                RunOn::Argument(span) => wording::MISSING_IN.at(span.clone()),
                RunOn::Semicolon(span) => wording::SEMICOLON_FOR_IN.at(span.clone()),
            };
            if self.language == Language::Simpl {
                return Err(error);
            }
            self.suspicions.run_on = Some((self.binders[last.pattern].clone(), error));
        }
        Ok(())
    }

    /// Looks at a use of a name that the program does not bind there.
    pub(super) fn watch_unbound_use(
        &mut self,
        used: &Ident,
        in_library: bool,
        context: ContextId,
    ) -> Fallible<()> {
        let Suspicions { plain_lets, noted, run_on } = &mut self.suspicions;
        if let Some((_, error)) = run_on.take_if(|(names, _)| names.contains(used.name)) {
            return Err(error);
        }
        if !in_library
            && self.contexts[context].lacking_rec.contains(used.name)
            && !noted.contains(used.name)
            && self.notes.wants(Slip::MissingRec)
            && let Some((_, keyword, _)) = plain_lets
                .iter()
                .rfind(|(names, _, end)| names.contains(used.name) && used.span.end <= *end)
        {
            noted.insert(used.name);
            let note = wording::MISSING_REC.about(&used.name.text(), keyword.clone());
            self.notes
                .add(Slip::MissingRec, note.with_label(used.span.clone(), wording::USED_HERE));
        }
        Ok(())
    }

    /// `let X = 1`, where no type has a constructor `X`.
    pub(super) fn watch_for_capital_name(&mut self, pattern: PatternId) {
        if let PatternKind::Construct { name, argument: None } =
            &self.ast.bare_pattern(pattern).kind
            && self.declarations.constructor(name).rank.is_none()
            && !self.declarations.has(name.name)
            && name.plain().is_some()
        {
            let note =
                wording::CAPITAL_NAME.about(&name.name.text(), self.ast[pattern].span.clone());
            self.notes.add(Slip::CapitalName, note);
        }
    }

    /// `{ x = 1, y = 2 }` is legal, but not what was meant unless `y` is a variable.
    pub(super) fn watch_for_comma(&self, value: ExprId, context: ContextId) -> Fallible<()> {
        let ExprKind::Tuple(parts) = &self.ast[value].kind else { return Ok(()) };
        let [first, second, ..] = parts[..] else { return Ok(()) };
        let mut leftmost = second;
        while let ExprKind::Infix { left, operator, .. } = &self.ast[leftmost].kind {
            if let ExprKind::Variable(label) = &self.ast[*left].kind
                && operator.name.text() == "="
                && self.declarations.has(label.name)
                && !self.scope(context).bound().contains(label.name)
                && self.scope(context).find(Space::Value, label.name).is_none()
            {
                return Err(wording::FIELD_SEPARATOR.about(",", self.ast.between(first, second)));
            }
            leftmost = *left;
        }
        Ok(())
    }

    /// `λf.ff` and `λxy.x` have a free variable that is spelled with the letters of their binders.
    pub(super) fn watch_for_joined_letters(&mut self) {
        if self.language != Language::Lambda {
            return;
        }
        let is_short = |ident: &Ident| letters(ident).len() <= JOINED_LETTERS;
        let binders = self.ast.patterns.values().filter_map(|pattern| match pattern.kind {
            PatternKind::Binder(name) => Some(Ident { name, span: pattern.span.clone() }),
            _ => None,
        });
        let binders: Vec<_> = binders.filter(is_short).collect();
        let bound: HashSet<_> = binders.iter().flat_map(letters).collect();
        let free: Vec<_> = self.free.iter().filter(|used| is_short(used)).collect();
        let alone: HashSet<_> =
            free.iter().map(|used| letters(used)).filter(|it| it.len() == 1).flatten().collect();
        let is_joined = |word: &[char]| {
            let known = word.iter().filter(|it| bound.contains(it) || alone.contains(it)).count();
            word.iter().any(|letter| bound.contains(letter))
                && (known == word.len() || word.len() == 2)
        };
        let joined_use = free.into_iter().find(|used| {
            let word = letters(used);
            word.len() > 1 && is_joined(&word)
        });
        let joined_binder = || {
            binders.iter().find(|binder| {
                let word = letters(binder);
                word.len() > 1 && word.iter().any(|letter| alone.contains(letter))
            })
        };
        if let Some(Ident { name, span }) = joined_use.or_else(joined_binder) {
            let note = wording::JOINED_LETTERS.about(&name.text(), span.clone());
            self.notes.add(Slip::JoinedLetters, note);
        }
    }
}

fn letters(ident: &Ident) -> Vec<char> {
    ident.name.text().chars().filter(|c| c.is_alphabetic()).collect()
}
