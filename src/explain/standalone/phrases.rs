//! The phrases that must come before a term: its functions and types, each after those it uses.

use std::rc::Rc;

use super::spelling::{declared_names, words};
use crate::semantics::Definition;
use crate::semantics::definitions::code_of;
use crate::syntax::{Children, Form, Group, Name, NameSet, Named, Term};

/// A top-level node without its last child, which is the rest of the program.
type Phrase = (Form, Children);

/// The term with those phrases in front, unless that has more than `budget` nodes.
pub fn around(term: &Term, top_level: &[Definition], budget: usize) -> Option<Term> {
    let mut used = Phrases::new(budget.checked_sub(term.size())?);
    used.define_all_in(term)?;

    // A constructor means its latest declaration, so the top level keeps its order.
    let mut ordered = Phrases::new(budget);
    for definition in top_level {
        match definition {
            Definition::Declaration(declaration) => {
                ordered.list.push((Form::Declare(declaration.clone()), Children::new()));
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

    let (mut program, mut mentioned) = (term.clone(), NameSet::EMPTY);
    add_mentions(term, &mut mentioned);
    for (form, mut children) in ordered.list.into_iter().rev() {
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
    Some(program)
}

struct Phrases {
    list: Vec<Phrase>,
    defined: NameSet,
    nodes_left: usize,
}

enum Task {
    Define(Term),
    Add(Phrase),
}

impl Phrases {
    fn new(nodes_left: usize) -> Phrases {
        Phrases { list: Vec::new(), defined: NameSet::EMPTY, nodes_left }
    }

    /// Adds the definition of each function in the term that has none yet.
    fn define_all_in(&mut self, term: &Term) -> Option<()> {
        let mut tasks = Vec::new();
        add_tasks(term, &mut tasks);
        while let Some(task) = tasks.pop() {
            match task {
                Task::Add(phrase) => self.list.push(phrase),
                Task::Define(function) if self.defined.contains(key(&function)?) => {}
                Task::Define(function) => {
                    self.defined.insert(key(&function)?);
                    let (form, children) = definition(&function)?;
                    tasks.push(Task::Add((form, children.clone())));
                    for child in children.iter().rev() {
                        self.nodes_left = self.nodes_left.checked_sub(child.size())?;
                        add_tasks(child, &mut tasks);
                    }
                }
            }
        }
        Some(())
    }
}

/// The stack then gives the term's functions from left to right.
fn add_tasks(term: &Term, tasks: &mut Vec<Task>) {
    let start = tasks.len();
    let functions = term.distinct_subterms().filter(|part| key(part).is_some());
    tasks.extend(functions.cloned().map(Task::Define));
    tasks[start..].reverse();
}

fn first_of(group: &Rc<Group>) -> Term {
    Term::leaf(Form::Named(Named { group: group.clone(), index: 0 }))
}

/// The first name that a function's definition binds, if OCaml lacks the function.
fn key(function: &Term) -> Option<Name> {
    match function.form() {
        Form::Named(named) => Some(Name::new(&Named { index: 0, ..named.clone() }.label())),
        Form::Library(library) if library.is_internal() => library.code().map(|_| library.name()),
        _ => None,
    }
}

fn definition(function: &Term) -> Option<Phrase> {
    let mut children = Children::new();
    let recursive = match function.form() {
        Form::Named(Named { group, .. }) => {
            for index in 0..group.functions.len() as u32 {
                let named = Named { group: group.clone(), index };
                children.extend([Term::binder(Name::new(&named.label())), code_of(&named)]);
            }
            group.recursive
        }
        Form::Library(library) => {
            let code = library.code()?;
            let recursive = code.free_names().contains(library.name());
            children.extend([Term::binder(library.name()), code]);
            recursive
        }
        _ => return None,
    };
    Some((Form::Let { recursive, top: true }, children))
}

/// Adds the constructors, fields and types that a term names.
fn add_mentions(term: &Term, names: &mut NameSet) {
    for part in term.distinct_subterms() {
        match part.form() {
            Form::Construct(constructor) => names.insert(constructor.name),
            Form::Field(field) => names.insert(*field),
            Form::Record(fields) | Form::RecordWith(fields) => {
                fields.names.iter().for_each(|&field| names.insert(field));
            }
            Form::Declare(declaration) => names.add(&words(declaration)),
            _ => {}
        }
    }
}
