//! The types that come from outside the term: those of `I`, which the checker knows, and those
//! that annotations name.

use super::inferring::{Inferring, Stop};
use super::lower::full_name;
use super::rules::base;
use super::solution::is_weak;
use super::subject::no_rule;
use super::{Limit, Relation, Scheme, Subject, variables};
use crate::limits::TYPE_DEPTH;
use crate::syntax::ast::{
    Ast, DeclarationKind, PhraseKind, Representation, TypeDefinition, TypeId, TypeKind,
};
use crate::syntax::{Language, Name, Term, View};
use crate::types::{Type, Verdict};

/// What one question to the checker counts as, in nodes of types.
const QUESTION_WORK: usize = 200;

/// Phrases that can be searched for the cost of one node of a type.
const PHRASES_A_NODE: usize = 32;

/// The most arguments that are tried for the `_` of `C _`, which stands for any number.
const WILDCARD_ARGUMENTS: usize = 16;

/// Where a type expression is written.
#[derive(Clone, Copy)]
struct Context<'a> {
    ast: &'a Ast,
    /// It sees the declarations before this phrase.
    phrase: usize,
    /// The parameters of the abbreviation that it defines.
    parameters: &'a [(Name, Type)],
    depth: usize,
}

impl Subject {
    /// What OCaml says of the chosen part.
    pub(super) fn is_accepted(&self) -> Option<bool> {
        let (checked, settings) = (&self.checked, &self.settings);
        if matches!(checked.verdict, Verdict::Unchecked(_)) {
            return None;
        }
        if !settings.evaluate.is_empty() {
            return Some(checked.type_of_text(self.phrase_at(0), &settings.evaluate).is_some());
        }
        let is_chosen = |phrase| settings.phrase.is_none_or(|chosen| chosen == phrase);
        match checked.errors.iter().any(|error| is_chosen(error.phrase)) {
            true => Some(false),
            // After an error, the checker takes the names that failed on trust.
            false => checked.errors.is_empty().then_some(true),
        }
    }
}

impl Inferring<'_> {
    /// `instantiate(env(name))`
    pub(super) fn type_of_name(&mut self, name: Name) -> Result<Type, Stop> {
        let scheme = match self.find(self.judgement().env, name)? {
            Some(scheme) => scheme,
            None => self.outside(name, None)?,
        };
        Ok(self.instantiate(scheme))
    }

    /// With an argument, it is the type of a function from that argument.
    pub(super) fn type_of_constructor(
        &mut self,
        name: Name,
        argument: Option<&Term>,
    ) -> Result<Type, Stop> {
        let counts = match argument.map(Term::view) {
            None => 0..=0,
            Some(View::Tuple { parts }) => parts.len()..=parts.len(),
            Some(View::Wildcard) => 0..=WILDCARD_ARGUMENTS,
            Some(_) => 1..=1,
        };
        for count in counts {
            // A constructor is no function, so the checker is asked about one that applies it.
            let names: Vec<String> = (0..count).map(|index| format!("x{index}")).collect();
            let question = match count {
                0 => name.to_string(),
                _ => format!("fun ({0}) -> {name} ({0})", names.join(", ")),
            };
            match self.outside(name, Some(&question)) {
                Err(Stop::Unbound) => {}
                found => return Ok(self.instantiate(found?)),
            }
        }
        Err(Stop::Unbound)
    }

    /// The scheme of a name of `I`, or that of the expression `question`, which stands for it.
    fn outside(&mut self, name: Name, question: Option<&str>) -> Result<Scheme, Stop> {
        let (subject, phrase, text) = (self.subject, self.phrase(), name.text());
        let key = format!("{phrase} {}", question.unwrap_or(&text));
        if let Some(&index) = self.answers.get(&key) {
            return Ok(self.typing.outside[index].1.clone());
        }
        self.work.spend(QUESTION_WORK)?;
        // The book's languages compare integers. Checking agrees with OCaml beyond SimPL.
        let largest = match self.typing.relation {
            Relation::Inference => Language::Core,
            Relation::Checking => Language::Simpl,
        };
        let language = subject.written().language.max(subject.checked.written().language);
        let giving = |result| Type::arrow(base("int"), Type::arrow(base("int"), base(result)));
        let found = match question {
            None if text == "<=" && language <= largest => {
                self.typing.compares_integers = true;
                Some(giving("bool"))
            }
            None if matches!(&*text, "+" | "*") && language <= Language::Core => {
                Some(giving("int"))
            }
            None => subject.checked.type_of_name(phrase, &text),
            Some(question) => subject.checked.type_of_text(phrase, question),
        };
        let context =
            Context { ast: &subject.checked.written().ast, phrase, parameters: &[], depth: 0 };
        let ty = self.expand(&found.ok_or(Stop::Unbound)?, context)?;
        self.work.measure(&ty)?;
        let quantified = variables(&ty).into_iter().filter(|&name| !is_weak(name)).collect();
        self.answers.insert(key, self.typing.outside.len());
        self.typing.outside.push((name, Scheme { quantified, ty }));
        Ok(self.typing.outside[self.typing.outside.len() - 1].1.clone())
    }

    pub(super) fn annotation(&mut self, written: TypeId) -> Result<Type, Stop> {
        let (ast, phrase) = (&self.subject.written().ast, self.phrase());
        let ty = self.convert(written, Context { ast, phrase, parameters: &[], depth: 0 })?;
        self.work.measure(&ty)?;
        Ok(ty)
    }

    /// A type of the checker's, with the program's abbreviations written out.
    fn expand(&mut self, ty: &Type, context: Context) -> Result<Type, Stop> {
        let mut parts = Vec::new();
        for part in ty.parts() {
            parts.push(self.expand(part, context)?);
        }
        match ty {
            Type::Constructor(name, _) if name.text().contains("format") && parts.len() > 2 => {
                Err(self.refuse("a format string"))
            }
            Type::Constructor(name, _) => self.construct(*name, parts, context),
            Type::Variable(_) | Type::Arrow(_) | Type::Tuple(_) => Ok(ty.with_parts(parts)),
            Type::Forall(..) => Ok(parts.swap_remove(0)),
            Type::Labelled(..) => Err(self.refuse("a function with labels")),
            Type::Tags(..) | Type::Alias(..) => Err(self.refuse("a polymorphic variant")),
            Type::Folded => Err(Limit::TypeSize.into()),
        }
    }

    fn convert(&mut self, written: TypeId, context: Context) -> Result<Type, Stop> {
        self.work.spend(1)?;
        if context.depth >= TYPE_DEPTH {
            return Err(Limit::TypeSize.into());
        }
        let (kind, inner) =
            (&context.ast[written].kind, Context { depth: context.depth + 1, ..context });
        let written_parts = match kind {
            TypeKind::Variable(variable) => return Ok(self.named_variable(variable.name, context)),
            TypeKind::Any => return Ok(self.fresh()),
            TypeKind::Parenthesised(ty) => return self.convert(*ty, inner),
            TypeKind::Named { arguments: parts, .. } | TypeKind::Tuple(parts) => &parts[..],
            TypeKind::Arrow { label: None, parameter, result } => &[*parameter, *result],
            _ => return Err(self.refuse("this kind of type annotation")),
        };
        let mut parts = Vec::new();
        for &part in written_parts {
            parts.push(self.convert(part, inner)?);
        }
        match kind {
            TypeKind::Named { name, .. } => self.construct(full_name(name), parts, inner),
            TypeKind::Tuple(_) => Ok(Type::Tuple(parts.into())),
            _ => Ok(Type::arrow(parts[0].clone(), parts[1].clone())),
        }
    }

    fn named_variable(&mut self, name: Name, context: Context) -> Type {
        let mut known = context.parameters.iter().chain(&self.named);
        if let Some((_, ty)) = known.find(|(known, _)| *known == name) {
            return ty.clone();
        }
        let ty = self.fresh();
        self.named.push((name, ty.clone()));
        ty
    }

    /// `arguments name`, or what that abbreviates. Unification knows nothing of abbreviations.
    fn construct(
        &mut self,
        name: Name,
        arguments: Vec<Type>,
        context: Context,
    ) -> Result<Type, Stop> {
        let ast = &self.subject.checked.written().ast;
        self.work.spend(context.phrase / PHRASES_A_NODE)?;
        let Some((phrase, definition, manifest)) = abbreviation(ast, context.phrase, name) else {
            return Ok(Type::Constructor(name, arguments.into()));
        };
        let mut parameters = Vec::new();
        for (parameter, argument) in definition.parameters.iter().zip(arguments) {
            if let TypeKind::Variable(variable) = &ast[parameter.variable].kind {
                parameters.push((variable.name, argument));
            }
        }
        let ty =
            self.convert(manifest, Context { ast, phrase, parameters: &parameters, ..context })?;
        self.work.measure(&ty)?;
        Ok(ty)
    }

    fn span(&self) -> std::ops::Range<usize> {
        self.judgement().term.written_at().map_or(0..0, |origin| origin.span())
    }

    fn phrase(&self) -> usize {
        self.subject.phrase_at(self.span().start)
    }

    fn refuse(&self, construct: &str) -> Stop {
        Stop::Refused(no_rule(construct, self.span()).into())
    }
}

/// What `name` abbreviates before a phrase, and the phrase before which to read that.
fn abbreviation(ast: &Ast, phrase: usize, name: Name) -> Option<(usize, &TypeDefinition, TypeId)> {
    for (index, earlier) in ast.phrases.iter().enumerate().take(phrase.saturating_sub(1)).rev() {
        if let PhraseKind::Declaration(declaration) = &earlier.kind
            && let DeclarationKind::Types { nonrec, definitions } = &declaration.kind
            && let Some(found) = definitions.iter().find(|it| it.name.plain() == Some(name))
        {
            let is_alias =
                matches!(found.representation, Representation::Abstract) && !found.private;
            let manifest = found.manifest.filter(|_| is_alias)?;
            return Some((index + if *nonrec { 1 } else { 2 }, found, manifest));
        }
    }
    None
}
