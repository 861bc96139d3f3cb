//! A small value of each type that a program declares, for suggesting a call.

use std::collections::HashMap;

use crate::syntax::Name;
use crate::syntax::ast::{
    Arguments, Ast, DeclarationKind, FieldDeclaration, PhraseKind, Representation, TypeId,
    TypeKind, Variant,
};

/// Only the first few types of a program get a sample.
const SAMPLED_TYPES: usize = 6;

/// Types that are entered for one sample. A recursive type ends long before, at a smallest case.
const DEEPEST: usize = 5;

/// A type with more constructors, fields or components than this is sampled from its first ones.
const WIDEST: usize = 6;

struct Sampler<'a> {
    ast: &'a Ast,
    types: HashMap<Name, &'a Representation>,
    /// The last integer used, so that the numbers of a sample differ.
    number: usize,
}

pub(super) fn of_types(ast: &Ast) -> Vec<String> {
    let declared = ast.phrases.iter().flat_map(|phrase| match &phrase.kind {
        PhraseKind::Declaration(declaration) => match &declaration.kind {
            DeclarationKind::Types { definitions, .. } => &definitions[..],
            DeclarationKind::Exception { .. } => &[],
        },
        _ => &[],
    });
    let declared: Vec<_> =
        declared.take(SAMPLED_TYPES).map(|it| (it.name.name, &it.representation)).collect();
    let mut sampler = Sampler { ast, types: declared.iter().copied().collect(), number: 0 };
    let sample = |&(_, representation): &(Name, &Representation)| {
        sampler.number = 0;
        sampler.declared(representation, 0)
    };
    declared.iter().filter_map(sample).collect()
}

/// Each sample needs no parentheses around it.
impl Sampler<'_> {
    /// The largest constructor at the top, and the smallest below it.
    fn declared(&mut self, representation: &Representation, depth: usize) -> Option<String> {
        match representation {
            Representation::Variants(variants) => {
                let variants = variants.iter().take(WIDEST);
                let width = |variant: &&Variant| match &variant.arguments {
                    Arguments::Positional(arguments) => arguments.len(),
                    Arguments::Record(fields) => fields.len(),
                };
                let variant = match depth {
                    0 => variants.rev().max_by_key(width),
                    _ => variants.min_by_key(width),
                }?;
                let name = variant.name.name;
                Some(match &variant.arguments {
                    Arguments::Positional(none) if none.is_empty() => name.to_string(),
                    Arguments::Positional(parts) => {
                        format!("({name} {})", self.tuple(parts, depth)?)
                    }
                    Arguments::Record(fields) => {
                        format!("({name} {})", self.record(fields, depth)?)
                    }
                })
            }
            Representation::Record(fields) => self.record(fields, depth),
            Representation::Abstract | Representation::Extensible => None,
        }
    }

    fn record(&mut self, fields: &[FieldDeclaration], depth: usize) -> Option<String> {
        let field = |field: &FieldDeclaration| {
            Some(format!("{} = {}", field.name.name, self.written(field.written, depth + 1)?))
        };
        let fields = (fields.len() <= WIDEST).then(|| fields.iter().map(field))?;
        Some(format!("{{ {} }}", fields.collect::<Option<Vec<_>>>()?.join("; ")))
    }

    fn tuple(&mut self, parts: &[TypeId], depth: usize) -> Option<String> {
        let samples = parts.iter().map(|&part| self.written(part, depth + 1));
        let mut samples =
            (parts.len() <= WIDEST).then(|| samples.collect::<Option<Vec<_>>>())??;
        let bare = |sample: &str| {
            let is_constructor = sample.chars().nth(1).is_some_and(char::is_uppercase);
            let inside = sample.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            inside
                .filter(|inside| is_constructor && !inside.contains(','))
                .unwrap_or(sample)
                .to_string()
        };
        match samples.len() {
            1 => samples.pop(),
            _ => Some(format!(
                "({})",
                samples.iter().map(|it| bare(it)).collect::<Vec<_>>().join(", ")
            )),
        }
    }

    fn written(&mut self, id: TypeId, depth: usize) -> Option<String> {
        let ast = self.ast;
        let name = match &ast[id].kind {
            _ if depth > DEEPEST => return None,
            TypeKind::Parenthesised(inner) => return self.written(*inner, depth + 1),
            TypeKind::Tuple(parts) => return self.tuple(parts, depth),
            TypeKind::Named { name, .. } => name.name,
            TypeKind::Variable(_) => Name::new("int"),
            _ => return None,
        };
        if let Some(&representation) = self.types.get(&name) {
            return self.declared(representation, depth);
        }
        let sample = match &*name.text() {
            "int" => {
                self.number += 1;
                return Some(self.number.to_string());
            }
            "float" => "2.0",
            "bool" => "true",
            "char" => "'a'",
            "string" => "\"a\"",
            "unit" => "()",
            "list" => "[]",
            "option" => "None",
            _ => return None,
        };
        Some(sample.into())
    }
}
