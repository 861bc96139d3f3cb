//! Whether a module has all that a signature asks for.

use super::declared::{Declared, DeclaredId, Kind, Member, Role};
use super::graph::{GENERIC, Head, Ty};
use super::scope::{Entry, Meaning, Module, Shape, Space};
use super::{Checker, Fault, Outcome, fault, unchecked};
use crate::syntax::ast::Span;

/// An item of the module, the item of the signature, and a type's declaration there.
type Pair = (Entry, Entry, Option<Declared>);

impl Checker<'_> {
    /// `wanted` must be a copy of its own, because its types become names for those of `actual`.
    pub fn include(&mut self, actual: &Module, wanted: &Module, span: &Span) -> Outcome {
        self.descend()?;
        match (&actual.shape, &wanted.shape) {
            (Shape::Functor(..), Shape::Functor(parameter, result)) => {
                let home = self.world.graph.add_home(None, self.home, Role::Hidden);
                let given = self.applied_functor(actual, parameter.as_deref(), home, span)?;
                self.include(&given, result, span)?;
            }
            _ => {
                let mut pairs = Vec::new();
                self.pair_up(actual, wanted, span, &mut pairs)?;
                pairs.iter().try_for_each(|pair| self.compare(pair, span))?;
            }
        }
        self.depth -= 1;
        Ok(())
    }

    /// Finds the module's item for each of the signature's. All types are linked before any is
    /// compared, since they may refer to each other.
    fn pair_up(
        &mut self,
        actual: &Module,
        wanted: &Module,
        span: &Span,
        pairs: &mut Vec<Pair>,
    ) -> Outcome {
        let (Some(actual), Some(wanted)) = (actual.scope(), wanted.scope()) else {
            return fault(span, "Only one of this module and its signature is a functor.".into());
        };
        self.descend()?;
        for asked in wanted.visible(0) {
            let (graph, mut declared) = (&mut self.world.graph, None);
            if matches!(asked.meaning, Meaning::Member(id, _) if graph[id].kind != Kind::Extension)
            {
                continue;
            }
            let (name, noun) = (asked.name, asked.space.noun());
            let Some(given) = actual.get(asked.space, name) else {
                if actual.is_partial && asked.space != Space::Value {
                    return unchecked(&format!(
                        "code that needs the {noun} `{name}` of this module"
                    ));
                }
                let message =
                    format!("This module lacks the {noun} `{name}`, which its signature asks for.");
                return with_request(Fault::new(span, message), asked);
            };
            match (&given.meaning, &asked.meaning) {
                (Meaning::Type(own), &Meaning::Type(id)) => {
                    let parameters = graph[id].parameters.clone();
                    if graph[*own].parameters.len() != parameters.len() {
                        let message = format!(
                            "The type `{name}` has another number of parameters in the signature."
                        );
                        return with_request(Fault::new(place(given, span), message), asked);
                    }
                    let manifest = graph.named(*own, &parameters);
                    graph.change(manifest).level = GENERIC;
                    let link = Declared {
                        manifest: Some(manifest),
                        is_weak: graph[*own].is_weak.clone(),
                        is_hidden: true,
                        ..Declared::new(name, graph[id].home, parameters)
                    };
                    declared = Some(std::mem::replace(&mut graph[id], link));
                }
                (Meaning::Module(given), Meaning::Module(inner))
                    if asked.space == Space::Module && inner.scope().is_some() =>
                {
                    self.pair_up(given, inner, span, pairs)?;
                    continue;
                }
                _ => {}
            }
            pairs.push((given.clone(), asked.clone(), declared));
        }
        self.depth -= 1;
        Ok(())
    }

    fn compare(&mut self, (given, asked, declared): &Pair, span: &Span) -> Outcome {
        let name = asked.name;
        let agrees = match (&given.meaning, &asked.meaning, declared) {
            (&Meaning::Value(own), &Meaning::Value(ty), _) => {
                if self.covers(&[own], &[ty]) {
                    return Ok(());
                }
                let ([own], [ty]) = (self.quoted_types([own]), self.quoted_types([ty]));
                let message = format!("`{name}` has type {own}, but the signature asks for {ty}.");
                return with_request(Fault::new(place(given, span), message), asked);
            }
            (&Meaning::Type(own), _, Some(declared)) => self.is_declared_as(own, declared),
            (&Meaning::Member(own, index), &Meaning::Member(id, _), _) => {
                let graph = &self.world.graph;
                let members = [graph[own].members[index].clone(), graph[id].members[0].clone()];
                self.is_same_member(&members[0], &members[1])
            }
            (Meaning::Module(own), Meaning::Module(wanted), _) if asked.space == Space::Module => {
                return self.include(own, wanted, span);
            }
            (Meaning::Unknown, Meaning::Value(_), _) => return unchecked(&format!("`{name}`")),
            _ => true,
        };
        if agrees {
            return Ok(());
        }
        let message =
            format!("The {} `{name}` is declared otherwise in the signature.", asked.space.noun());
        with_request(Fault::new(place(given, span), message), asked)
    }

    /// Whether the types are at least as general as those that are asked for.
    fn covers(&mut self, given: &[Ty], asked: &[Ty]) -> bool {
        let (graph, mut given, mut asked) = (&mut self.world.graph, given.to_vec(), asked.to_vec());
        let level = graph.level;
        graph.level = level.saturating_add(1).min(GENERIC - 1);
        graph.instantiate(&mut given, (&[], &[]), false);
        graph.instantiate(&mut asked, (&[], &[]), true);
        let (given, asked) = (graph.add(Head::Tuple, &given), graph.add(Head::Tuple, &asked));
        let outcome = graph.unify(given, asked);
        graph.level = level;
        outcome.inspect_err(|clash| self.doubt_clash(clash)).is_ok()
    }

    fn is_same_member(&mut self, own: &Member, asked: &Member) -> bool {
        // Two inline records are two types, which only their constructors can reach.
        let graph = &self.world.graph;
        let is_inline = asked.types.iter().any(
            |&ty| matches!(graph[ty].head, Head::Named(id) if graph[id].name.text().contains('.')),
        );
        (own.name, own.is_mutable) == (asked.name, asked.is_mutable)
            && (is_inline || self.covers(&own.types, &asked.types))
    }

    fn is_declared_as(&mut self, own: DeclaredId, asked: &Declared) -> bool {
        let graph = &mut self.world.graph;
        let itself = graph.named(own, &asked.parameters);
        graph.change(itself).level = GENERIC;
        let concrete = graph.concrete(itself).map(|id| graph[id].clone());
        let with = |ty| [&asked.parameters[..], &[ty]].concat();
        asked.manifest.is_none_or(|manifest| self.covers(&with(itself), &with(manifest)))
            && (asked.kind == Kind::Abstract
                || concrete.is_some_and(|own| {
                    (own.kind, own.members.len()) == (asked.kind, asked.members.len())
                        && own
                            .members
                            .iter()
                            .zip(&asked.members)
                            .all(|it| self.is_same_member(it.0, it.1))
                }))
    }
}

/// Where an item is defined, if that is in the module at `span`.
fn place<'a>(entry: &'a Entry, span: &'a Span) -> &'a Span {
    if span.contains(&entry.span.start) && !entry.span.is_empty() { &entry.span } else { span }
}

fn with_request(mut fault: Fault, asked: &Entry) -> Outcome {
    if !asked.span.is_empty() {
        fault.places.push((asked.span.clone(), "The signature asks for it here.".into()));
    }
    fault.stop()
}
