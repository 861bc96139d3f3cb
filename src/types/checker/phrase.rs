//! A program, one phrase after another, as the toplevel takes it.

use super::declared::{BOOL, INT, TOP};
use super::export::Naming;
use super::expression::{as_path, unwrapped};
use super::graph::{GENERIC, Head, Site, Ty};
use super::query::{Findings, place};
use super::scope::{Entry, Meaning, Scope, Space};
use super::unify::Clash;
use super::{Checker, Doubt, Fault, Outcome, Stop, World};
use crate::limits::{TYPE_PROBLEMS, TYPE_WORK, TYPE_WORK_A_BYTE, TYPE_WORK_PHRASES};
use crate::syntax::ast::{
    Ast, Binding, DeclarationKind, ExprKind, ModuleKind, PatternKind, Phrase, PhraseKind,
    Representation, Span,
};
use crate::syntax::source::Locator;
use crate::syntax::{Language, Name, Position, Written};
use crate::types::{Checked, Item, Problem, Verdict};

/// `is_simpl`: whether SimPL was asked for, whose `<=` takes only integers.
pub fn check_program(written: Written, is_simpl: bool) -> Checked {
    let (ast, clean) = (&written.ast, written.anchors.clean());
    let locator = Locator::new(&clean);
    let mut checker = Checker::new(ast, World::with_library());
    if written.language == Language::Core {
        checker.open_either();
    }
    if is_simpl {
        let World { graph, library, .. } = &mut checker.world;
        let (int, bool) = (graph.named(INT, &[]), graph.named(BOOL, &[]));
        let partial = graph.arrow(int, bool);
        library.add(Space::Value, Name::new("<="), Meaning::Value(graph.arrow(int, partial)), 0..0);
    }
    let (mut items, mut errors, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    let (mut marks, mut shown) = (Vec::new(), Vec::new());
    // The first reason for `unchecked`, and the reason to trust no more errors.
    let (mut reason, mut lost) = (None, None);
    let whole = TYPE_WORK_PHRASES * TYPE_WORK + TYPE_WORK_A_BYTE * ast.text.len() as u64;
    for (number, phrase) in (1..).zip(&ast.phrases) {
        let problem = |Fault { message, hint, places }, trials| {
            let places: Vec<_> =
                places.into_iter().map(|(span, note)| place(&locator, span, note)).collect();
            let Position { line, column } = Position::of(written.source(), places[0].span.start);
            Problem { phrase: number, message, hint, places, line, column, trials }
        };
        let mark = checker.world.scope.mark();
        marks.push(mark);
        let stop = match checker.attempt(phrase, whole) {
            Ok(result) => {
                if checker.doubt.is_none() && warnings.len() < TYPE_PROBLEMS {
                    let found = checker.warnings().into_iter().take(TYPE_PROBLEMS - warnings.len());
                    warnings.extend(found.map(|fault| problem(fault, Vec::new())));
                }
                for (name, ty, span) in checker.answers(phrase, mark, result) {
                    let mut naming = Naming::default();
                    naming.numbers_weak = true;
                    let (tree, place) = (
                        checker.world.export(ty, &mut naming),
                        place(&locator, span, String::new()),
                    );
                    items.push(Item { phrase: number, name, ty: tree, place });
                    shown.push((number, ty));
                }
                checker.doubt.take().map(Stop::Doubt)
            }
            Err(stop) => {
                let stop = checker.trusted(*stop, &lost);
                let found = match &stop {
                    _ if errors.len() >= TYPE_PROBLEMS => None,
                    Stop::Mismatch(mismatch) => {
                        Some((checker.worded(mismatch), checker.trials(phrase, mismatch)))
                    }
                    Stop::Fault(fault) => Some((fault.clone(), Vec::new())),
                    Stop::Doubt(_) => None,
                };
                checker.abandon(mark);
                if let Some((mut fault, trials)) = found {
                    if matches!(stop, Stop::Mismatch(_)) {
                        checker.blame_other_code(phrase, mark, &mut fault);
                    }
                    errors.push(problem(fault, trials));
                }
                let is_unchecked = matches!(stop, Stop::Doubt(Doubt::Unchecked(_)));
                checker.add_undefined(
                    phrase,
                    if is_unchecked { Meaning::Unknown } else { Meaning::Failed },
                );
                if let PhraseKind::Open(_) | PhraseKind::Include(_) = phrase.kind {
                    lost = Some(Doubt::about("code that follows this `open` or `include`"));
                }
                Some(stop)
            }
        };
        if let Some(Stop::Doubt(Doubt::Unchecked(why))) = stop {
            reason.get_or_insert(why);
        }
        if matches!(phrase.kind, PhraseKind::Directive)
            && reads_a_file(&ast.text[phrase.span.clone()])
        {
            lost = Some(Doubt::about("code that uses the definitions of another file"));
        }
    }
    let verdict = match errors.is_empty() {
        true => reason.map_or(Verdict::Typed, Verdict::Unchecked),
        false => Verdict::IllTyped,
    };
    let findings = Findings::new(checker, marks, shown);
    drop(clean);
    Checked { verdict, items, errors, warnings, written, findings }
}

fn reads_a_file(directive: &str) -> bool {
    directive.trim_start_matches(['#', ' ']).starts_with("use")
}

/// The binding of a definition that a place is in, with its span.
pub fn binding_at<'a>(ast: &Ast, phrase: &'a Phrase, at: usize) -> Option<(&'a Binding, Span)> {
    let PhraseKind::Definition { definition, .. } = &phrase.kind else { return None };
    let bindings = &definition.bindings;
    let after = bindings.partition_point(|binding| ast[binding.pattern].span.start <= at);
    let binding = bindings.get(after.saturating_sub(1))?;
    let own = ast[binding.pattern].span.start..ast[binding.value].span.end;
    Some((binding, if bindings.len() == 1 { phrase.span.clone() } else { own }))
}

/// A value's name as a program would refer to it.
pub fn spelled(name: Name) -> String {
    let is_infix =
        ["mod", "land", "lor", "lxor", "lsl", "lsr", "asr", "or"].contains(&&*name.text());
    if name.is_symbolic() || is_infix { format!("( {name} )") } else { name.to_string() }
}

impl<'a> Checker<'a> {
    /// Core OCaml has `Left` and `Right` built in.
    fn open_either(&mut self) {
        self.read_library_module(Name::new("Either"));
        let World { library, scope, .. } = &mut self.world;
        if let Some(Entry { meaning: Meaning::Module(either), .. }) = library.entries.last() {
            let entries = either.scope().into_iter().flat_map(|scope| &scope.entries);
            for entry in entries.filter(|entry| entry.space == Space::Constructor) {
                scope.add_entry(entry.clone(), true);
            }
        }
    }

    /// Checks a phrase of the top level, unless the work so far comes to `most`.
    pub fn attempt(&mut self, phrase: &'a Phrase, most: u64) -> Outcome<Option<Ty>> {
        let graph = &mut self.world.graph;
        graph.settle();
        graph.has_guessed = false;
        graph.budget =
            most.min(graph.work + TYPE_WORK + TYPE_WORK_A_BYTE * phrase.span.len() as u64);
        (self.top, self.doubt, self.coverage) = (Some(phrase), None, Default::default());
        self.phrase(phrase)
    }

    /// Takes back all that a phrase did.
    pub fn abandon(&mut self, mark: usize) {
        self.world.graph.undo();
        self.world.scope.leave(mark);
        self.tasks.clear();
        self.binders.clear();
        (self.world.graph.level, self.depth, self.home) = (0, 0, TOP);
    }

    pub fn doubt_clash(&mut self, clash: &Clash) {
        let graph = &mut self.world.graph;
        if let (Some(one), Some(other)) =
            (graph.head_of(clash.found), graph.head_of(clash.expected))
        {
            let is_doubtful = graph[one].is_doubtful || graph[other].is_doubtful;
            graph.has_guessed |= is_doubtful && graph[one].name == graph[other].name;
        }
    }

    /// An error is only reported if OCaml is sure to find one too.
    fn trusted(&mut self, stop: Stop, lost: &Option<Doubt>) -> Stop {
        match &stop {
            Stop::Doubt(_) => return stop,
            Stop::Mismatch(mismatch) => self.doubt_clash(&mismatch.clash),
            Stop::Fault(_) => {}
        }
        let own = self.doubt.take().filter(|doubt| matches!(doubt, Doubt::Unchecked(_)));
        let guess = self
            .world
            .graph
            .has_guessed
            .then(|| Doubt::about("this use of subtyping, polymorphic variants or functors"));
        match self.afford() {
            Err(exhausted) => *exhausted,
            Ok(()) => own.or(lost.clone()).or(guess).map_or(stop, Stop::Doubt),
        }
    }

    /// The names that the toplevel would answer a phrase with. Where the phrase used a name of
    /// unknown type, only a type without variables is sure to be right.
    fn answers(
        &mut self,
        phrase: &Phrase,
        mark: usize,
        mut result: Option<Ty>,
    ) -> Vec<(String, Ty, Span)> {
        let ast = self.ast;
        if let PhraseKind::Definition { definition, .. } = &phrase.kind
            && let [only] = &definition.bindings[..]
            && let PatternKind::Wildcard = ast.bare_pattern(only.pattern).kind
        {
            result = self.types.get(Site::Pattern(only.pattern));
        }
        // A name alone is shown with the variables that its definition has, such as `'acc`.
        if let PhraseKind::Expression(id) = phrase.kind
            && let Some(path) = match &ast[unwrapped(ast, id)].kind {
                ExprKind::Variable(path) => Some(path.clone()),
                ExprKind::Section(operator) => Some(as_path(operator)),
                _ => None,
            }
            && let Ok(Meaning::Value(ty)) = self.meaning(Space::Value, &path)
        {
            result = Some(ty);
        }
        let shows_opened = matches!(phrase.kind, PhraseKind::Open(id)
            if !matches!(ast[id].kind, ModuleKind::Named(_)));
        let mut answers = Vec::new();
        if let Some(ty) = result.filter(|&ty| self.is_sure(ty)) {
            answers.push(("-".into(), ty, phrase.span.clone()));
        }
        let entries: Vec<_> = self
            .world
            .scope
            .visible(mark)
            .filter(|it| shows_opened || !it.is_opened)
            .cloned()
            .collect();
        for Entry { space, name, meaning, span, .. } in entries {
            match (meaning, &self.doubt.clone()) {
                (Meaning::Value(ty), _) if self.is_sure(ty) => {
                    let binding = binding_at(ast, phrase, span.start);
                    answers.push((
                        spelled(name),
                        ty,
                        binding.map_or(phrase.span.clone(), |it| it.1),
                    ));
                }
                (Meaning::Value(_) | Meaning::Module(_), Some(doubt)) => {
                    let meaning =
                        if let Doubt::Failed = doubt { Meaning::Failed } else { Meaning::Unknown };
                    self.add(space, name, meaning, &span);
                }
                (Meaning::Module(module), None) => {
                    module.scope().into_iter().for_each(|it| self.number_weak(it))
                }
                _ => {}
            }
        }
        answers
    }

    fn is_sure(&mut self, ty: Ty) -> bool {
        let graph = &mut self.world.graph;
        self.doubt.is_none() || !graph.nodes_of(ty).into_iter().any(|it| graph.is_flexible(it))
    }

    /// The toplevel prints a module's signature, which uses up numbers for weak variables.
    fn number_weak(&mut self, scope: &Scope) {
        let mut rest: Vec<_> = scope.visible(0).collect();
        rest.reverse();
        while let Some(entry) = rest.pop() {
            match &entry.meaning {
                Meaning::Value(ty) => {
                    let World { graph, weak, .. } = &mut self.world;
                    for ty in graph.nodes_of(*ty) {
                        let is_weak =
                            graph[ty].head == Head::Variable(None) && graph[ty].level != GENERIC;
                        weak.extend((is_weak && !weak.contains(&ty)).then_some(ty));
                    }
                }
                Meaning::Module(inner) => {
                    rest.extend(inner.scope().iter().flat_map(|it| it.entries.iter().rev()))
                }
                _ => {}
            }
        }
    }

    /// Defines the names of a phrase that has no type, so that their uses are not errors too.
    fn add_undefined(&mut self, phrase: &Phrase, meaning: Meaning) {
        let (ast, mut names) = (self.ast, Vec::new());
        match &phrase.kind {
            PhraseKind::Definition { definition, .. } => {
                let mut rest: Vec<_> = definition.bindings.iter().map(|it| it.pattern).collect();
                while let Some(id) = rest.pop() {
                    rest.extend(ast[id].kind.parts());
                    if let PatternKind::Binder(name) = ast[id].kind {
                        names.push((Space::Value, name));
                    }
                }
            }
            PhraseKind::Declaration(declaration) => match &declaration.kind {
                DeclarationKind::Exception { constructor, .. } => {
                    names.push((Space::Constructor, constructor.name.name))
                }
                DeclarationKind::Types { definitions, .. } => {
                    for definition in definitions {
                        names.push((Space::Type, definition.name.name));
                        match &definition.representation {
                            Representation::Variants(all) => all
                                .iter()
                                .for_each(|it| names.push((Space::Constructor, it.name.name))),
                            Representation::Record(all) => {
                                all.iter().for_each(|it| names.push((Space::Field, it.name.name)))
                            }
                            Representation::Abstract | Representation::Extensible => {}
                        }
                    }
                }
            },
            PhraseKind::Module(binding) => names.push((Space::Module, binding.name.name)),
            PhraseKind::ModuleType(binding) => names.push((Space::ModuleType, binding.name.name)),
            PhraseKind::Expression(_)
            | PhraseKind::Open(_)
            | PhraseKind::Include(_)
            | PhraseKind::Directive => {}
        }
        for (space, name) in names {
            self.add(space, name, meaning.clone(), &phrase.span);
        }
    }
}
