//! What a term keeps in memory: the facts cached in each node, and how deep terms are freed.

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use super::facts::{Effect, Kind};
use super::occurrences::Occurrences;
use super::parameters::fails_early;
use super::slots::Slots;
use super::{Census, Constant, Constructor, Form, Group, NameSet, Role, Term};
use crate::syntax::Origin;
use crate::syntax::operator::{CELL_BIT, MINUS_BIT, symbols};

/// A term no taller than this may be freed by recursion.
const SHORT: u8 = 48;

/// A string weighs as one more node for each this many bytes.
const NODE_BYTES: usize = 64;

/// A map or a set weighs as one more node for each this many elements.
const NODE_CHILDREN: usize = 12;

/// The bits of `Node::imperative`.
pub(super) const HOLDS_LOCATIONS: u8 = 1;
const HAS_EFFECTS: u8 = 2;

thread_local! {
    /// While a tall term is being freed, the parts of it that wait their turn.
    static ORPHANS: RefCell<Option<Vec<Term>>> = const { RefCell::new(None) };
}

/// The methods of `Term` say what each field means.
pub(super) struct Node {
    pub form: Form,
    pub children: Slots,
    pub origin: Option<Rc<Origin>>,
    pub names: NameSet,
    pub occurrences: OnceCell<Box<Occurrences>>,
    /// The built-in operators in it. For a pattern, those whose symbols it binds.
    pub operators: u32,
    pub size: u32,
    pub shape: u32,
    height: u8,
    pub missing: u8,
    pub value: bool,
    pub imperative: u8,
    pub normal: Cell<bool>,
    /// For a `fun`: whether its body holds more parameters of the same list.
    pub more_parameters: bool,
}

impl Node {
    pub fn new(
        form: Form,
        children: Slots,
        more_parameters: bool,
        origin: Option<Rc<Origin>>,
    ) -> Rc<Node> {
        Census::record_built(weight(&form, &children));
        // It is summarised where it will stay, because WebAssembly copies a whole node slowly.
        let mut node = Rc::new(Node {
            form,
            children,
            origin,
            names: NameSet::EMPTY,
            occurrences: OnceCell::new(),
            operators: 0,
            size: 0,
            shape: 0,
            height: 0,
            missing: 0,
            value: false,
            imperative: 0,
            normal: Cell::new(false),
            more_parameters,
        });
        if let Some(node) = Rc::get_mut(&mut node) {
            node.summarise();
        }
        node
    }

    /// Forgets what was cached, after a child has changed, and computes it again.
    pub fn resummarise(&mut self) {
        (self.names, self.operators, self.normal) = (NameSet::EMPTY, 0, Cell::new(false));
        self.occurrences.take();
        self.summarise();
    }

    /// Computes everything that is cached from the form and the children.
    #[inline]
    fn summarise(&mut self) {
        let (mut size, mut shape, mut height, mut values) = (1u32, 0u32, 0, true);
        let (binds, mut imperative) = (self.form.binds(), 0);
        for Term(child) in self.children.get() {
            size = size.saturating_add(child.size);
            shape = (shape.rotate_left(13) ^ child.shape).wrapping_mul(0x9e37_79b1);
            height = height.max(child.height);
            values &= child.value;
            imperative |= child.imperative;
            if !binds {
                self.names.add(&child.names);
                self.operators |= child.operators;
            }
        }
        (self.size, self.shape, self.height) = (size, shape, height.saturating_add(1));
        self.imperative = imperative;
        match (&self.form, &self.children) {
            (Form::Operator(operator), _) => {
                self.shape ^= 0x40 + *operator as u32;
                self.operators |= operator.bit();
            }
            (Form::If, _) => {}
            (Form::Apply, Slots::Two([function, argument])) => {
                self.missing = function.0.missing.saturating_sub(1);
                if values && self.missing > 0 && fails_early(function, argument) {
                    self.missing = 0;
                }
                self.value = values && self.missing > 0;
            }
            _ => self.summarise_form(values),
        }
    }

    /// The rest of the summary, for all but the commonest forms.
    fn summarise_form(&mut self, has_only_values: bool) {
        match &self.form {
            Form::Var(name) => self.names = NameSet::of(*name),
            Form::Binder(name) => {
                self.names = NameSet::of(*name);
                let text = name.text();
                self.operators = symbols().find(|it| it.0 == text).map_or(0, |it| it.1);
            }
            Form::Negate | Form::NegateFloat => self.operators |= MINUS_BIT,
            Form::Deref | Form::Assign => self.operators |= CELL_BIT,
            Form::Location(_) => self.imperative = HOLDS_LOCATIONS,
            Form::Closure(it) if it.env.holds_locations() || it.code.holds_locations() => {
                self.imperative = HOLDS_LOCATIONS;
            }
            Form::Library(library) => {
                (self.names, self.missing) = (NameSet::of(library.name()), library.arity());
                self.imperative = if library.uses_store() { HAS_EFFECTS } else { 0 };
            }
            Form::Named(named) => {
                let function = named.function();
                (self.names, self.missing) = (named.group.reserved.clone(), function.arity);
                self.operators = named.group.operators;
                self.imperative = named.group.imperative;
                if function.serial == 1 {
                    self.names.insert(function.name);
                }
            }
            form if form.binds() => self.summarise_binding(),
            _ => {}
        }
        if let Effect::Imperative = self.form.effect() {
            self.imperative |= HAS_EFFECTS;
        }
        let function = self.form.kind() == Kind::Function;
        self.value = function || (has_only_values && (self.missing > 0 || self.form.is_data()));
        self.shape ^= seed(&self.form);
    }

    fn summarise_binding(&mut self) {
        let (mut bound, mut inside, mut outside) = (NameSet::EMPTY, NameSet::EMPTY, NameSet::EMPTY);
        let children = self.children.get();
        for (index, Term(child)) in children.iter().enumerate() {
            let role = self.form.role(index, children.len());
            match role {
                Role::Pattern => bound.add(&child.names),
                Role::Inside => inside.add(&child.names),
                Role::Outside => outside.add(&child.names),
            }
            if role != Role::Pattern {
                self.operators |= child.operators;
            }
        }
        outside.add(&inside.without(&bound));
        self.names = outside;
    }

    pub fn names_in(&self, role: Role) -> NameSet {
        let (mut names, children) = (NameSet::EMPTY, self.children.get());
        for (index, Term(child)) in children.iter().enumerate() {
            if self.form.role(index, children.len()) == role {
                names.add(&child.names);
            }
        }
        names
    }

    #[cold]
    fn release_children(&mut self) {
        let children = self.children.get();
        // A node may hold one child several times, and still be its only holder.
        let may_be_orphan =
            |Term(child): &&Term| child.height > SHORT && Rc::strong_count(child) <= children.len();
        let orphans = children.iter().filter(may_be_orphan).cloned().collect();
        self.children = Slots::None;
        free_in_turn(orphans);
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        Census::record_freed(weight(&self.form, &self.children));
        if self.height > SHORT {
            self.release_children();
        }
    }
}

/// Definitions that use one another can chain as deep as terms do.
impl Drop for Group {
    fn drop(&mut self) {
        free_in_turn(self.functions.drain(..).map(|function| function.body).collect());
    }
}

/// The outermost call frees the terms in a loop, and the calls that this causes add to its list.
pub(super) fn free_in_turn(terms: Vec<Term>) {
    // While the thread ends, the list may be gone. What is freed then is the library, which is short.
    let is_outermost = ORPHANS.try_with(|orphans| match &mut *orphans.borrow_mut() {
        Some(waiting) => {
            waiting.extend(terms);
            false
        }
        none => none.replace(terms).is_none(),
    });
    if is_outermost == Ok(true) {
        while let Some(term) = ORPHANS.with_borrow_mut(|orphans| orphans.as_mut()?.pop()) {
            drop(term);
        }
        ORPHANS.set(None);
    }
}

#[inline]
fn weight(form: &Form, children: &Slots) -> usize {
    match (form, children) {
        (Form::Constant(Constant::String(bytes)), _) => 1 + bytes.len() / NODE_BYTES,
        (Form::Collection, Slots::Many(elements)) => 1 + elements.len() / NODE_CHILDREN,
        _ => 1,
    }
}

/// The part of a node's shape that comes from its form. A location's number is no part of it, as a
/// run that comes back to the same term with other locations is still in a loop.
#[inline]
fn seed(form: &Form) -> u32 {
    let fold = |n: u64| (n ^ n >> 32) as u32;
    match form {
        Form::Constant(Constant::Int(n)) => fold(*n as u64).wrapping_add(0x100),
        Form::Constant(Constant::Float(x)) if !x.is_nan() => fold(x.to_bits()),
        Form::Constant(Constant::Bool(b)) => 1 + u32::from(*b),
        Form::Constant(Constant::Char(c)) => u32::from(*c),
        Form::Constant(Constant::String(bytes)) => string_seed(bytes),
        Form::Construct(Constructor { name, .. }) => name.0,
        Form::Named(named) => named.function().name.0 ^ named.function().serial << 16,
        Form::Fun { .. } => 4,
        _ => 5,
    }
}

fn string_seed(bytes: &[u8]) -> u32 {
    let ends = bytes.iter().take(16).chain(bytes.iter().rev().take(16));
    ends.fold(bytes.len() as u32, |hash, &b| hash.wrapping_mul(31).wrapping_add(b.into()))
}
