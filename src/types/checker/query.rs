//! Questions about a program that has been checked.

use std::cell::RefCell;

use super::export::Naming;
use super::graph::{Site, Ty};
use super::scope::{Meaning, Space};
use super::{Checker, Types, World, samples};
use crate::limits::{TYPE_WORK, TYPE_WORK_A_BYTE};
use crate::syntax::ast::{Ast, ExprKind, Path, Span};
use crate::syntax::source::Locator;
use crate::syntax::{Language, Name, Written};
use crate::types::{Item, Place, Type};

pub struct Findings {
    /// Even printing a type may expand an abbreviation, which makes nodes.
    world: RefCell<World>,
    types: Types,
    /// The size of the scope before each phrase.
    marks: Vec<usize>,
    /// The phrase and the type of each item.
    shown: Vec<(usize, Ty)>,
    /// The phrase that was last asked about, and the names of its variables.
    naming: RefCell<(usize, Naming)>,
}

pub fn place(locator: &Locator, span: Span, note: String) -> Place {
    let origin = locator.origin(span, 0);
    Place { span: origin.span(), range: origin.utf16_span(), note }
}

impl Findings {
    pub(super) fn new(
        Checker { world, types, .. }: Checker,
        marks: Vec<usize>,
        shown: Vec<(usize, Ty)>,
    ) -> Findings {
        Findings { world: world.into(), types, marks, shown, naming: RefCell::default() }
    }

    /// Lends out the world as it was before a phrase, and then takes back what was done to it.
    fn before<'a>(&self, phrase: usize, ast: &'a Ast, ask: &mut dyn FnMut(&mut Checker<'a>)) {
        let mut world = self.world.take();
        let end = world.scope.mark();
        world.scope.unseen = self.marks.get(phrase.saturating_sub(1)).map_or(end, |it| *it)..end;
        world.graph.settle();
        world.graph.budget = world.graph.work + TYPE_WORK;
        let size = |world: &World| (world.library.mark(), world.applications.len());
        let (old, declared) = (size(&world), world.graph.declared.len());
        let mut checker = Checker::new(ast, world);
        ask(&mut checker);
        checker.abandon(end);
        let mut world = checker.world;
        if size(&world) == old {
            world.graph.declared.truncate(declared);
            world.graph.discard();
        }
        world.scope.unseen = 0..0;
        self.world.replace(world);
    }

    pub fn type_of_name(&self, phrase: usize, text: &str) -> Option<Type> {
        let mut name = text.trim_matches(['(', ')', ' ']);
        let mut modules = Vec::new();
        while name.starts_with(char::is_uppercase)
            && let Some((module, rest)) = name.split_once('.')
        {
            modules.push(Name::new(module));
            name = rest.trim_start_matches(['(', ' ']);
        }
        let path = Path { modules: modules.into(), name: Name::new(name), span: 0..0 };
        let mut answer = None;
        self.before(phrase, &Ast::default(), &mut |checker| {
            if let Ok(Meaning::Value(ty)) = checker.meaning(Space::Value, &path) {
                answer = Some(checker.world.export(ty, &mut Naming::default()));
            }
        });
        answer
    }

    pub fn type_of_text(&self, phrase: usize, text: &str, language: Language) -> Option<Type> {
        let (ast, mut answer) = (Written::read(text, Some(language)).ok()?.ast, None);
        self.before(phrase, &ast, &mut |checker| {
            checker.world.graph.budget += TYPE_WORK_A_BYTE * text.len() as u64;
            let last = ast.phrases.iter().try_fold(None, |_, phrase| checker.phrase(phrase));
            let last = last.ok().flatten().filter(|_| checker.doubt.is_none());
            answer = last.map(|ty| checker.world.export(ty, &mut Naming::default()));
        });
        answer
    }

    pub fn sample_calls(&self, item: &Item) -> Vec<String> {
        let (name, mut calls) = (Name::new(item.name.trim_matches(['(', ')', ' '])), Vec::new());
        self.before(item.phrase + 1, &Ast::default(), &mut |Checker { world, .. }| {
            if let Some(&Meaning::Value(ty)) =
                world.scope.get(Space::Value, name).map(|it| &it.meaning)
            {
                calls = samples::calls(world, &item.name, ty);
            }
        });
        calls
    }

    pub fn type_at(&self, written: &Written, bytes: &Span) -> Option<(Place, Type)> {
        let (ast, clean) = (&written.ast, written.anchors.clean());
        let expressions = ast.expressions.iter().map(|it| Site::Expression(it.0));
        let mut best: Option<(Site, Span)> = None;
        for site in ast.patterns.iter().map(|it| Site::Pattern(it.0)).chain(expressions) {
            let own = clean.origin(site.span(ast));
            let is_around = own.start <= bytes.start && bytes.end.max(bytes.start + 1) <= own.end;
            if is_around
                && self.types.get(site).is_some()
                && best.as_ref().is_none_or(|it| own.len() < it.1.len())
            {
                best = Some((site, own));
            }
        }
        let (site, _) = best?;
        // An operator has no node of its own.
        if let Site::Expression(id) = site
            && let ExprKind::Infix { left, operator, right } = &ast[id].kind
            && let symbol = clean.origin(operator.span.clone())
            && symbol.start <= bytes.start
            && bytes.end.max(bytes.start + 1) <= symbol.end
        {
            let [left, right, whole] =
                [*left, *right, id].map(|id| self.type_of(ast, Site::Expression(id)));
            let ty = Type::arrow(left?, Type::arrow(right?, whole?));
            return Some((place(&Locator::new(&clean), operator.span.clone(), String::new()), ty));
        }
        let ty = self.type_of(ast, site)?;
        Some((place(&Locator::new(&clean), site.span(ast), String::new()), ty))
    }

    /// Variables are named alike throughout one phrase.
    fn type_of(&self, ast: &Ast, site: Site) -> Option<Type> {
        let (ty, start) = (self.types.get(site)?, site.span(ast).start);
        let phrase = ast.phrases.partition_point(|phrase| phrase.span.start <= start);
        let (world, (named, naming)) =
            (&mut *self.world.borrow_mut(), &mut *self.naming.borrow_mut());
        world.graph.budget = world.graph.work + TYPE_WORK;
        if *named != phrase {
            (*named, *naming) = (phrase, Naming::default());
            let first = self.shown.partition_point(|item| item.0 < phrase);
            if let Some(item) = self.shown.get(first).filter(|item| item.0 == phrase) {
                world.export(item.1, naming);
            }
        }
        Some(world.export(ty, naming))
    }
}
