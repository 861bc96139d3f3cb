//! The list of definitions: functions that keep a name, and the program's declarations.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::earlier::earlier_groups;
use crate::semantics::settings::{Fresh, Recursion, Settings, Substitution};
use crate::semantics::substitution::{Bindings, Supply, same_up_to_renaming, substitute};
use crate::syntax::{
    Binding, Declaration, Form, Function, Group, Library, Name, NameSet, Named, Term, View,
};

/// How many functions of one name are remembered, so that defining one again reuses its name.
const REMEMBERED: usize = 4;

#[derive(Clone, Debug)]
pub enum Definition {
    Functions(Rc<Group>),
    Declaration(Rc<Declaration>),
}

/// Shared between states, and copied only by a step that defines something.
#[derive(Clone)]
pub struct Definitions(Rc<Register>);

#[derive(Clone)]
struct Register {
    top_level: Vec<Definition>,
    namesakes: HashMap<Name, Namesakes>,
    program: Term,
    reserved: OnceCell<NameSet>,
}

#[derive(Clone, Default)]
struct Namesakes {
    last_serial: u32,
    recent: Vec<Rc<Group>>,
}

impl Definitions {
    pub fn new(program: &Term) -> Definitions {
        Definitions(Rc::new(Register {
            top_level: Vec::new(),
            namesakes: HashMap::new(),
            program: program.clone(),
            reserved: OnceCell::new(),
        }))
    }

    /// The top-level definitions so far, in order. A local function lives only in the term.
    pub fn top_level(&self) -> &[Definition] {
        &self.0.top_level
    }

    pub(in crate::semantics) fn program(&self) -> &Term {
        &self.0.program
    }

    pub fn record(&mut self, definition: Definition) {
        Rc::make_mut(&mut self.0).top_level.push(definition);
    }

    /// Takes note of functions that another run has named, so that no others get their names.
    pub(crate) fn adopt(&mut self, group: &Rc<Group>) {
        let register = Rc::make_mut(&mut self.0);
        for (index, function) in group.functions.iter().enumerate() {
            let namesakes = register.namesakes.entry(function.name).or_default();
            namesakes.last_serial = namesakes.last_serial.max(function.serial);
            if index == 0 && !namesakes.recent.iter().any(|known| Rc::ptr_eq(known, group)) {
                namesakes.recent.truncate(REMEMBERED - 1);
                namesakes.recent.insert(0, group.clone());
            }
        }
    }

    /// Gives names to the functions of a `let`. Where steps happen under binders, a body may be
    /// unfolded anywhere, so `guard_names` keeps binders from taking the names that it uses.
    pub fn name_functions(
        &mut self,
        binding: &Term,
        guard_names: bool,
        supply: &Supply,
    ) -> Rc<Group> {
        let recursive = matches!(binding.form(), Form::Let { recursive: true, .. });
        let functions: Vec<(Name, &Term)> = named_bindings(binding).collect();
        let is_same = |group: &&Rc<Group>| {
            let alike = |(old, (name, body)): (&Function, &(Name, &Term))| {
                old.name == *name && same_up_to_renaming(&old.body, body)
            };
            group.recursive == recursive
                && group.functions.len() == functions.len()
                && group.functions.iter().zip(&functions).all(alike)
        };
        let first = functions.first().and_then(|(name, _)| self.0.namesakes.get(name));
        if let Some(group) = first.and_then(|namesakes| namesakes.recent.iter().find(is_same)) {
            return group.clone();
        }

        let register = Rc::make_mut(&mut self.0);
        let mut group = Group::new(recursive);
        for &(name, body) in &functions {
            let serial = register.next_serial(name, supply);
            group.add(Function { name, serial, arity: arity(body), body: body.clone() });
            if guard_names {
                group.reserved.add(body.free_names());
                group.operators |= body.operators();
            }
        }
        let group = Rc::new(group);
        if let Some(namesakes) = functions.first().and_then(|f| register.namesakes.get_mut(&f.0)) {
            namesakes.recent.truncate(REMEMBERED - 1);
            namesakes.recent.insert(0, group.clone());
        }
        group
    }
}

impl Register {
    fn next_serial(&mut self, name: Name, supply: &Supply) -> u32 {
        let serial = &mut self.namesakes.entry(name).or_default().last_serial;
        loop {
            *serial += 1;
            let in_use = match *serial {
                1 => self.reserved.get_or_init(|| reserved_names(&self.program)).contains(name),
                _ => Name::existing(&Function::label(name, *serial))
                    .is_some_and(|label| supply.is_in_program(label)),
            };
            if !in_use {
                return *serial;
            }
        }
    }
}

/// The program's free variables, operators and library functions: no definition shows as one.
fn reserved_names(program: &Term) -> NameSet {
    let mut reserved = program.free_names().clone();
    let mut pending = vec![program.traced().clone()];
    for group in earlier_groups(program) {
        pending.extend(group.functions.iter().map(|function| function.body.clone()));
    }
    for code in &pending {
        reserved.add(&code.operator_symbols());
        reserved.add(&libraries(code).map(Library::name).collect());
    }
    reserved.add(&brought_by_library(pending));
    reserved
}

/// The names and operators that calling the library functions in this code may put in the term.
pub(crate) fn brought_by_library(mut pending: Vec<Term>) -> NameSet {
    let (mut brought, mut read) = (NameSet::EMPTY, NameSet::EMPTY);
    while let Some(code) = pending.pop() {
        for library in libraries(&code) {
            if !read.contains(library.name()) {
                read.insert(library.name());
                library.brings().iter().for_each(|name| brought.insert(Name::new(name)));
                let Some(code) = library.code() else { continue };
                brought.add(code.free_names());
                brought.add(&code.operator_symbols());
                pending.push(code);
            }
        }
    }
    brought
}

fn libraries(code: &Term) -> impl Iterator<Item = Library> {
    code.distinct_subterms().filter_map(|term| match term.form() {
        Form::Library(library) => Some(*library),
        _ => None,
    })
}

/// Whether a term moves to the list of definitions: a declaration, or recursive or top-level
/// functions that keep their names.
#[inline]
pub(crate) fn is_definition(term: &Term, settings: &Settings) -> bool {
    match *term.form() {
        Form::Declare(_) => true,
        Form::Let { recursive, top } => {
            (recursive || top)
                && settings.recursion == Recursion::Named
                && binds_only_functions(term)
        }
        _ => false,
    }
}

/// Whether it is a `let … in`, as opposed to a top-level phrase.
pub(crate) fn is_local(definition: &Term) -> bool {
    matches!(definition.form(), Form::Let { top: false, .. })
}

/// The bindings of a `let` whose pattern is a plain variable.
pub fn named_bindings(binding: &Term) -> impl Iterator<Item = (Name, &Term)> {
    let bindings = match binding.view() {
        View::Let { bindings, .. } => Some(bindings.iter()),
        _ => None,
    };
    bindings.into_iter().flatten().filter_map(|Binding { pattern, bound }| match pattern.view() {
        View::Binder(name) => Some((name, bound)),
        _ => None,
    })
}

/// Whether every binding of a `let` gives a plain variable a function.
pub fn binds_only_functions(binding: &Term) -> bool {
    let View::Let { recursive, bindings, .. } = binding.view() else { return false };
    bindings.iter().all(|Binding { pattern, bound }| {
        let is_written_out =
            matches!(bound.form(), Form::Fun { .. } | Form::LabelledFun { .. } | Form::Function);
        matches!(pattern.form(), Form::Binder(_))
            && (is_written_out || (!recursive && bound.is_function()))
    })
}

/// Each name of the group, bound to its function.
pub fn references(group: &Rc<Group>) -> Bindings {
    let named = |index| Term::leaf(Form::Named(Named { group: group.clone(), index }));
    (0..).zip(&group.functions).map(|(index, function)| (function.name, named(index))).collect()
}

/// A function's code as the list of definitions shows it: recursive calls are to named functions.
pub fn code_of(named: &Named) -> Term {
    let body = &named.function().body;
    if !named.group.recursive {
        return body.clone();
    }
    let mut supply = Supply::new(Fresh::Prime, &Term::unit());
    substitute(body, &references(&named.group), Substitution::Capture, &mut supply)
        .unwrap_or_else(|_| body.clone())
}

/// The code that a defined function, or one of the prelude, stands for.
pub(crate) fn code_of_function(function: &Term) -> Option<Term> {
    match function.form() {
        Form::Named(named) => Some(code_of(named)),
        Form::Library(library) => library.code(),
        _ => None,
    }
}

/// The parameters written before the body, or before the first label. A function with none, such as
/// `add 1`, takes one.
fn arity(mut code: &Term) -> u8 {
    let mut count = 0;
    while count < u8::MAX - 1
        && let View::Fun { body, .. } = code.view()
    {
        (count, code) = (count + 1, body);
    }
    (count + u8::from(*code.form() == Form::Function)).max(1)
}
