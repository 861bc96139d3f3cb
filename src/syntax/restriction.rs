//! The small languages as restrictions of OCaml: which constructs each one has.

use std::collections::HashSet;

use super::Language::{self, Core, Lambda, Ocaml, Simpl};
use super::ast::{
    Arm, Ast, Binding, Definition, ExprId, ExprKind, Parameter, PatternId, PatternKind, PhraseKind,
    Signature, Span,
};
use super::resolve::Resolution;
use super::{Constant, Diagnostic, Operator};

/// A construct that a language lacks.
pub struct Outside {
    /// The smallest language that has it.
    smallest: Language,
    construct: String,
    /// A way to stay in the language, if there is one.
    fix: &'static str,
    span: Span,
}

struct Check<'a> {
    ast: &'a Ast,
    language: Language,
    first: Option<Outside>,
}

/// The first construct that `language` lacks. `definitions` allows top-level `let`s in any case.
pub fn first_outside(ast: &Ast, language: Language, definitions: bool) -> Option<Outside> {
    if language == Ocaml {
        return None;
    }
    let mut check = Check { ast, language, first: None };
    ast.expressions.iter().for_each(|(id, _)| check.expression(id));
    for pattern in ast.patterns.values() {
        match &pattern.kind {
            PatternKind::Binder(_) if ast.text[pattern.span.clone()].starts_with('(') => {
                check.require(Ocaml, "Defining an operator", &pattern.span);
            }
            PatternKind::Parenthesised { annotation: Some(annotation), .. } => {
                check.require(Ocaml, "A type annotation", &annotation.span);
            }
            _ => {}
        }
    }
    for (index, phrase) in ast.phrases.iter().enumerate() {
        check.phrase(&phrase.kind, &phrase.span, index, definitions);
    }
    check.first
}

/// Core OCaml has `fst e` and `snd e`, but the two are not functions there.
pub fn bare_projection(ast: &Ast, resolution: &Resolution) -> Option<Outside> {
    let functions = ast.expressions.values().filter_map(|expression| match expression.kind {
        ExprKind::Apply { function, .. } => Some(function),
        _ => None,
    });
    let applied: HashSet<_> = functions.collect();
    let (_, bare) = ast.expressions.iter().find(|(id, expression)| {
        matches!(expression.kind, ExprKind::Variable(_))
            && resolution.referent(&expression.span).is_some()
            && !applied.contains(id)
    })?;
    let construct = "`fst` or `snd` with no argument".into();
    Some(Outside { smallest: Ocaml, construct, fix: "", span: bare.span.clone() })
}

impl Outside {
    pub fn diagnostic(self, language: Language) -> Diagnostic {
        let Outside { smallest, construct, fix, span } = self;
        let larger = smallest.max(Core);
        let ours = if language == Lambda { "the lambda calculus" } else { language.title() };
        let also = match smallest {
            Simpl => "SimPL and ",
            Lambda => "the lambda calculus and ",
            Core | Ocaml => "",
        };
        let (theirs, word) = (larger.title(), larger.word());
        let message = format!("{construct} is not part of {ours}. It belongs to {also}{theirs}.");
        let set = if fix.is_empty() { "Set" } else { ", or set" };
        let hint = format!("{fix}{set} the language to `{word}` or `auto`.");
        Diagnostic::new(&format!("Not in {ours}"), &message, span).with_hint(&hint)
    }
}

impl Check<'_> {
    fn require(&mut self, smallest: Language, construct: &str, span: &Span) {
        self.require_or(smallest, construct, "", span);
    }

    fn require_or(&mut self, smallest: Language, construct: &str, fix: &'static str, span: &Span) {
        if self.lacks(smallest, span) {
            self.first =
                Some(Outside { smallest, construct: construct.into(), fix, span: span.clone() });
        }
    }

    /// Whether the language lacks a construct, and nothing earlier in the text is outside it.
    fn lacks(&self, smallest: Language, span: &Span) -> bool {
        let has = self.language == smallest || self.language >= smallest.max(Core);
        !has && self.first.as_ref().is_none_or(|first| span.start < first.span.start)
    }

    fn phrase(&mut self, phrase: &PhraseKind, span: &Span, index: usize, definitions: bool) {
        let word = &self.ast.first_word(span);
        match phrase {
            PhraseKind::Open(_) => self.require(Ocaml, "Opening a module", span),
            PhraseKind::Module(_) | PhraseKind::ModuleType(_) | PhraseKind::Include(_) => {
                self.require(Ocaml, "A module", word);
            }
            PhraseKind::Directive => self.require(Ocaml, "A directive", word),
            PhraseKind::Declaration(_) => self.require(Ocaml, "A declaration", word),
            PhraseKind::Definition { definition, .. } => {
                self.definition(definition);
                if !definitions {
                    let fix = "Add `in` and the expression that uses the name";
                    self.require_or(Ocaml, "A `let` without `in`", fix, word);
                }
            }
            PhraseKind::Expression(_) if index > 0 && !definitions => {
                self.require(Ocaml, "A second phrase", word);
            }
            PhraseKind::Expression(_) => {}
        }
    }

    fn expression(&mut self, id: ExprId) {
        let ast = self.ast;
        let (span, word) = (&ast[id].span, &ast.first_word(&ast[id].span));
        match &ast[id].kind {
            ExprKind::Substitute { .. } => {}
            ExprKind::Variable(path) if path.plain().is_some() => {}
            ExprKind::Parenthesised(_) if ast.text[span.clone()].starts_with('(') => {}
            ExprKind::Constant(constant) => {
                let (smallest, construct) = describe_constant(constant);
                self.require(smallest, construct, span);
            }
            ExprKind::Infix { operator, .. } => {
                let smallest = match Operator::from_symbol(&operator.name.text()) {
                    Some(Operator::Add | Operator::Multiply | Operator::LessEqual) => Simpl,
                    Some(Operator::Subtract | Operator::Less | Operator::Equal) => Core,
                    _ => Ocaml,
                };
                if self.lacks(smallest, &operator.span) {
                    self.require(
                        smallest,
                        &format!("The operator `{}`", operator.name),
                        &operator.span,
                    );
                }
            }
            ExprKind::If { no, .. } => {
                self.require(Simpl, "`if`", word);
                if no.is_none() {
                    self.require_or(Ocaml, "An `if` without `else`", "Add an `else` branch", span);
                }
            }
            ExprKind::Let { definition, .. } => self.definition(definition),
            ExprKind::Apply { function, arguments } => {
                let end = ast[arguments.first().map_or(*function, |first| first.value)].span.end;
                self.require(Lambda, "Applying a function", &(span.start..end));
                for label in arguments.iter().filter_map(|argument| argument.label.as_ref()) {
                    self.require(Ocaml, "A label", &label.name.span);
                }
            }
            ExprKind::Fun { signature, .. } => {
                self.require(Lambda, "A function", word);
                self.signature(signature);
            }
            ExprKind::Rec { .. } => self.require(Core, "`rec`", word),
            ExprKind::Tuple(parts) => {
                let commas = parts.windows(2).map(|pair| ast.between(pair[0], pair[1]));
                let sizes = [(Core, "A pair"), (Ocaml, "A tuple of three or more")];
                commas
                    .zip(sizes)
                    .for_each(|(comma, (smallest, it))| self.require(smallest, it, &comma));
            }
            ExprKind::Construct { name, argument: Some(_) }
                if matches!(&ast.text[name.span.clone()], "Left" | "Right") => {}
            ExprKind::Match { subject, arms } => {
                self.require(Core, "`match`", word);
                if !self.is_core_match(*subject, arms) {
                    self.require(Ocaml, "A `match` other than `Left x -> … | Right y -> …`", word);
                }
            }
            _ => {
                let (construct, place) = describe(ast, id);
                self.require(Ocaml, construct, &place);
            }
        }
    }

    fn definition(&mut self, definition: &Definition) {
        if let Some(rec) = &definition.recursive {
            self.require(Core, "`let rec`", &(definition.keyword.start..rec.end));
        }
        if let [first, second, ..] = &definition.bindings[..] {
            let and = self.ast[first.value].span.end..self.ast[second.pattern].span.start;
            self.require(Ocaml, "`let … and`", &self.ast.trimmed(and));
        }
        for Binding { pattern, signature, .. } in &definition.bindings {
            if let Some(last) = signature.patterns().next_back() {
                let head = self.ast[*pattern].span.start..self.ast[last].span.end;
                self.require(Lambda, "Defining a function", &head);
            }
            self.name(*pattern);
            self.signature(signature);
        }
    }

    fn signature(&mut self, signature: &Signature) {
        for parameter in &signature.parameters {
            match parameter {
                Parameter::Value(pattern) => self.name(*pattern),
                Parameter::Labelled { span, .. } => self.require(Ocaml, "A label", span),
                Parameter::Types { span, .. } => self.require(Ocaml, "A type annotation", span),
            }
        }
        if let Some(result) = &signature.result {
            self.require(Ocaml, "A type annotation", &result.span);
        }
    }

    fn name(&mut self, pattern: PatternId) {
        if !self.is_name(pattern) {
            self.require(Ocaml, "A pattern in place of a name", &self.ast[pattern].span);
        }
    }

    fn is_name(&self, pattern: PatternId) -> bool {
        matches!(self.ast.bare_pattern(pattern).kind, PatternKind::Binder(_))
    }

    fn is_core_match(&self, subject: ExprId, arms: &[Arm]) -> bool {
        let has = |side: &str| {
            arms.iter().any(|arm| match &self.ast.bare_pattern(arm.pattern).kind {
                PatternKind::Construct { name, argument: Some(argument) } => {
                    name.name.text() == side && self.is_name(*argument) && arm.guard.is_none()
                }
                _ => false,
            })
        };
        // `arms=each` drops the first arm when it fails, and leaves the one that matches.
        match (arms.len(), &self.ast.bare_expression(subject).kind) {
            (2, _) => has("Left") && has("Right"),
            (1, ExprKind::Construct { name, .. }) => has(&name.name.text()),
            _ => false,
        }
    }
}

fn describe_constant(constant: &Constant) -> (Language, &'static str) {
    match constant {
        Constant::Int(_) => (Simpl, "An integer"),
        Constant::Bool(_) => (Simpl, "A boolean"),
        Constant::Float(_) => (Ocaml, "A float"),
        Constant::Char(_) => (Ocaml, "A character"),
        Constant::String(_) => (Ocaml, "A string"),
        Constant::Unit => (Ocaml, "The unit value `()`"),
    }
}

/// The name and the place of a construct that only OCaml has. The small languages are the book's
/// and never grow, so a construct that is not listed here is rightly refused too.
fn describe(ast: &Ast, id: ExprId) -> (&'static str, Span) {
    let (span, word) = (ast[id].span.clone(), ast.first_word(&ast[id].span));
    match &ast[id].kind {
        ExprKind::Variable(_) => ("A function from a module", span),
        ExprKind::Section(_) => ("An operator in parentheses", span),
        ExprKind::Parenthesised(_) => ("`begin`", word),
        ExprKind::Annotated { annotation, .. } => ("A type annotation", annotation.span.clone()),
        ExprKind::Prefix { operator, .. } => ("A prefix operator", operator.span.clone()),
        ExprKind::Signed { .. } => ("A sign in front of an expression", word),
        ExprKind::Index { string, index } => ("Indexing a string", ast.between(*string, *index)),
        ExprKind::Construct { name, .. } => {
            ("A constructor other than `Left e` and `Right e`", name.span.clone())
        }
        ExprKind::List(elements) => ("A list", if elements.is_empty() { span } else { word }),
        ExprKind::Cons { head, tail } => ("A list", ast.between(*head, *tail)),
        ExprKind::Record { .. } => ("A record", word),
        ExprKind::Field { record, .. } => {
            ("A record", ast.trimmed(ast[*record].span.end..span.end))
        }
        ExprKind::Sequence { first, second } => {
            ("Sequencing with `;`", ast.between(*first, *second))
        }
        ExprKind::Assert(_) => ("`assert`", word),
        ExprKind::Try { .. } => ("`try`", word),
        ExprKind::Function(_) => ("`function`", word),
        ExprKind::LetOperator { bindings, .. } => {
            ("A binding operator", bindings.first().map_or(word, |(it, _)| it.span.clone()))
        }
        ExprKind::LetException { declaration, .. } => {
            ("A declaration", ast.first_word(&declaration.span))
        }
        ExprKind::Open { module, .. } => ("Opening a module", ast[*module].span.clone()),
        ExprKind::LetModule { .. } => ("A module", word),
        ExprKind::Array(_) => ("An array", word),
        ExprKind::Element { array, index } => ("An array", ast.between(*array, *index)),
        ExprKind::Set { target, value } => ("Assignment", ast.between(*target, *value)),
        ExprKind::While { .. } | ExprKind::For { .. } => ("A loop", word),
        ExprKind::Lazy(_) => ("`lazy`", word),
        _ => ("This construct", word),
    }
}
