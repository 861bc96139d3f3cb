//! The phrases that must come before a term: its types, functions and cells, each after those it uses.

use std::rc::Rc;

use super::Unwritable;
use super::cells::{Cells, suits_let_rec};
use super::spelling::{declared_names, is_signature, words};
use crate::semantics::definitions::code_of;
use crate::semantics::{Definition, State};
use crate::syntax::store::location_name;
use crate::syntax::{Children, Form, Group, Name, NameSet, Named, Term};

/// A top-level node without its last child, which is the rest of the program.
type Phrase = (Form, Children);

/// The term with those phrases in front, unless that has more than `budget` nodes.
pub fn around(term: &Term, state: &State, budget: usize) -> Result<Term, Unwritable> {
    let nodes_left = budget.checked_sub(term.size()).ok_or(Unwritable::TooLarge)?;
    // No phrase can put back the boxes and the text that `Format` holds.
    if !state.store().unflushed.0.is_empty() {
        return Err(Unwritable::Library);
    }
    let cells = Cells::new(term, state.store());
    let mut used = Phrases::new(&cells, nodes_left);
    used.define_all_in(term)?;

    // A constructor means its latest declaration, so the top level keeps its order. But an early
    // function's cell may hold a later function, so with cells every type comes first.
    let (mut ordered, mut phrases) = (Phrases::new(&cells, budget), Vec::new());
    for definition in state.definitions() {
        match definition {
            Definition::Declaration(declaration) if is_signature(declaration) => {}
            Definition::Declaration(declaration) => {
                let list = if used.has_cells { &mut phrases } else { &mut ordered.list };
                list.push((Form::Declare(declaration.clone()), Children::new()));
            }
            Definition::Functions(group) => {
                let function = first_of(group);
                if key(&function).is_some_and(|key| used.defined.contains(key)) {
                    ordered.define_all_in(&function)?;
                }
            }
        }
    }
    ordered.define_all_in(term)?;
    phrases.append(&mut ordered.list);

    let (mut program, mut mentioned) = (term.clone(), NameSet::EMPTY);
    add_mentions(term, &mut mentioned);
    for (form, mut children) in phrases.into_iter().rev() {
        if let Form::Declare(declaration) = &form {
            if !declared_names(declaration).intersects(&mentioned) {
                continue;
            }
            mentioned.add(&words(declaration));
        }
        children.iter().for_each(|child| add_mentions(child, &mut mentioned));
        children.push(program);
        program = Term::from_parts(form, children);
    }
    Ok(program)
}

/// A search, depth first, that joins the definitions on a cycle into one `let rec`. This is the
/// path-based algorithm for strongly connected components.
struct Phrases<'a> {
    cells: &'a Cells<'a>,
    list: Vec<Phrase>,
    /// The keys that the search has met, and those of them that are in the list.
    defined: NameSet,
    listed: NameSet,
    /// The others, in the order that they were met.
    waiting: Vec<Waiting>,
    /// Where in `waiting` each run of definitions that need one another starts.
    starts: Vec<usize>,
    nodes_left: usize,
    has_cells: bool,
}

struct Waiting {
    key: Name,
    recursive: bool,
    /// A binder and its code, for each function of a group or for one cell.
    bindings: Children,
    finish: Option<Term>,
}

enum Task {
    /// A function or a location.
    Define(Term),
    /// All that this one of `waiting` uses has been met.
    Leave(usize),
}

impl<'a> Phrases<'a> {
    fn new(cells: &'a Cells<'a>, nodes_left: usize) -> Phrases<'a> {
        let (list, defined, listed, waiting, starts) = Default::default();
        Phrases { cells, list, defined, listed, waiting, starts, nodes_left, has_cells: false }
    }

    /// Adds the definition of each function and location in the term that has none yet.
    fn define_all_in(&mut self, term: &Term) -> Result<(), Unwritable> {
        let mut tasks = Vec::new();
        add_tasks(term, &mut tasks);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Define(used) => self.define(&used, &mut tasks)?,
                Task::Leave(index) if self.starts.last() == Some(&index) => {
                    self.list_from(index)?
                }
                Task::Leave(_) => {}
            }
        }
        Ok(())
    }

    fn define(&mut self, used: &Term, tasks: &mut Vec<Task>) -> Result<(), Unwritable> {
        let Some(key) = key(used).filter(|&key| !self.listed.contains(key)) else { return Ok(()) };
        if self.defined.contains(key) {
            let index = self.waiting.iter().rposition(|it| it.key == key).unwrap_or(0);
            self.waiting[index].recursive = true;
            while self.starts.pop_if(|start| *start > index).is_some() {}
            return Ok(());
        }
        self.defined.insert(key);
        let (mut bindings, mut recursive) = (Children::new(), false);
        match used.form() {
            Form::Named(Named { group, .. }) => {
                for index in 0..group.functions.len() as u32 {
                    let named = Named { group: group.clone(), index };
                    bindings.extend([Term::binder(Name::new(&named.label())), code_of(&named)]);
                }
                recursive = group.recursive;
            }
            Form::Library(library) => {
                let code = library.code().ok_or(Unwritable::Library)?;
                recursive = code.free_names().contains(key);
                bindings.extend([Term::binder(key), code]);
            }
            _ => {
                self.has_cells = true;
                bindings.extend([Term::binder(key), self.cells.code(used, self.nodes_left)?]);
            }
        }
        self.starts.push(self.waiting.len());
        tasks.push(Task::Leave(self.waiting.len()));
        for part in bindings.iter().rev() {
            self.nodes_left =
                self.nodes_left.checked_sub(part.size()).ok_or(Unwritable::TooLarge)?;
            add_tasks(part, tasks);
        }
        self.waiting.push(Waiting { key, recursive, bindings, finish: self.cells.finish(used) });
        Ok(())
    }

    /// Makes one phrase of the definitions that wait from `start` on.
    fn list_from(&mut self, start: usize) -> Result<(), Unwritable> {
        self.starts.pop();
        let (mut bindings, mut recursive, mut after) = (Children::new(), false, Vec::new());
        for waiting in self.waiting.drain(start..) {
            self.listed.insert(waiting.key);
            recursive |= waiting.recursive;
            bindings.extend(waiting.bindings);
            if let Some(finish) = waiting.finish {
                let parts = [Term::leaf(Form::Wildcard), finish];
                after
                    .push((Form::Let { recursive: false, top: true }, parts.into_iter().collect()));
            }
        }
        if recursive && !bindings.iter().all(suits_let_rec) {
            return Err(Unwritable::Cycle);
        }
        self.list.push((Form::Let { recursive, top: true }, bindings));
        self.list.append(&mut after);
        Ok(())
    }
}

/// The stack then gives the term's functions and locations from left to right.
fn add_tasks(term: &Term, tasks: &mut Vec<Task>) {
    let start = tasks.len();
    let used = term.distinct_subterms().filter(|part| key(part).is_some());
    tasks.extend(used.cloned().map(Task::Define));
    tasks[start..].reverse();
}

fn first_of(group: &Rc<Group>) -> Term {
    Term::leaf(Form::Named(Named { group: group.clone(), index: 0 }))
}

/// The first name that a definition binds, for a location or a function that OCaml lacks.
fn key(used: &Term) -> Option<Name> {
    match used.form() {
        Form::Named(named) => Some(Name::new(&Named { index: 0, ..named.clone() }.label())),
        Form::Library(library) if library.is_internal() => library.code().map(|_| library.name()),
        Form::Location(number) => Some(Name::new(&location_name(*number))),
        _ => None,
    }
}

/// Adds the constructors, fields and types that a term names.
fn add_mentions(term: &Term, names: &mut NameSet) {
    for part in term.distinct_subterms() {
        match part.form() {
            Form::Construct(constructor) => names.insert(constructor.name),
            Form::Field(field) | Form::SetField(field) => names.insert(*field),
            Form::Record(fields) | Form::MutableRecord(fields) | Form::RecordWith(fields) => {
                fields.names.iter().for_each(|&field| names.insert(field));
            }
            Form::Declare(declaration) => names.add(&words(declaration)),
            _ => {}
        }
    }
}
