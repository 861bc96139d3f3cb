//! Immutable, shared terms. Nothing here recurses on a term's depth.

mod build;
mod census;
mod chosen;
mod closure;
mod declaration;
mod facts;
mod form;
mod matching;
mod name_set;
mod named;
mod node;
mod occurrences;
mod parameters;
mod slots;
mod view;

use std::collections::HashSet;
use std::fmt;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Library, Name, Operator, Origin};
pub use census::Census;
pub(crate) use chosen::Legacy;
pub use closure::{Closure, Env, Frame, FrameKind};
pub use declaration::{Declaration, Instance};
pub use facts::Role;
pub(crate) use facts::{Effect, Operands};
pub use form::{ArgumentLabel, Constant, Constructor, Fields, Form};
pub(crate) use matching::Clash;
pub use matching::Mismatch;
pub use name_set::NameSet;
pub use named::{Function, Group, Named};
use node::Node;
use slots::Slots;
pub use view::{Arm, ArmList, Binding, BindingList, View};

pub type Children = SmallVec<[Term; 3]>;

/// The way from a term down to one of its subterms, as child numbers.
pub type Path = Vec<usize>;

/// `()`, the booleans, and the integers from zero up to this, are made once and shared.
const SHARED_INTS: i64 = 256;

thread_local! {
    static SHARED: Vec<Term> = {
        let first = [Constant::Bool(false), Constant::Bool(true), Constant::Unit].into_iter();
        first.chain((0..SHARED_INTS).map(Constant::Int)).map(Term::constant).collect()
    };
}

fn shared(index: usize) -> Term {
    SHARED.with(|constants| constants.as_slice()[index].clone())
}

fn symbols_of(operators: u32) -> NameSet {
    let present = super::operator::symbols().filter(|(_, bit)| operators & bit != 0);
    present.map(|(symbol, _)| Name::new(symbol)).collect()
}

#[derive(Clone)]
pub struct Term(Rc<Node>);

impl Term {
    pub fn new(form: Form, children: impl IntoIterator<Item = Term>) -> Term {
        Term::from_parts(form, children.into_iter().collect())
    }

    pub fn leaf(form: Form) -> Term {
        Term(Node::new(form, Slots::None, false, None))
    }

    pub fn from_parts(form: Form, children: Children) -> Term {
        let more_parameters = parameters::list_continues(&form, &children);
        Term(Node::new(form, children.into(), more_parameters, None))
    }

    /// A node that takes this one's place, and keeps what was fixed when this one was first built.
    /// Every node that is made from another is made here.
    #[inline]
    fn rebuild(&self, form: Form, children: Slots) -> Term {
        Term(Node::new(form, children, self.0.more_parameters, self.0.origin.clone()))
    }

    #[inline]
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    #[inline]
    pub fn children(&self) -> &[Term] {
        self.0.children.get()
    }

    #[inline]
    pub fn child(&self, index: usize) -> &Term {
        &self.children()[index]
    }

    #[inline]
    pub fn role(&self, child: usize) -> Role {
        self.form().role(child, self.children().len())
    }

    /// Each child, with what it is to the names that this node binds.
    #[inline]
    pub(crate) fn parts(&self) -> impl Iterator<Item = (Role, &Term)> {
        self.children().iter().enumerate().map(|(index, child)| (self.role(index), child))
    }

    /// This rest of a program, unless the program has ended.
    #[inline]
    pub(crate) fn unless_end(&self) -> Option<&Term> {
        (!matches!(self.form(), Form::End)).then_some(self)
    }

    /// The rest of the program or the structure, if this is one of its phrases.
    pub(crate) fn next_phrase(&self) -> Option<&Term> {
        match self.view() {
            View::Let { top: true, body: rest, .. }
            | View::Phrase { rest, .. }
            | View::Declare { rest, .. }
            | View::Earlier { rest, .. } => Some(rest),
            View::Instance { written, rest, .. } if written.top => Some(rest),
            _ => None,
        }
    }

    /// The names that a binder around this term could capture: its free variables, and the names
    /// of the defined and library functions in it. For a pattern, the names that it binds.
    #[inline]
    pub fn free_names(&self) -> &NameSet {
        &self.0.names
    }

    /// The built-in operators in it, one bit for each.
    pub fn operators(&self) -> u32 {
        self.0.operators
    }

    /// The names that this node's own patterns bind.
    pub fn bound_names(&self) -> NameSet {
        self.0.names_in(Role::Pattern)
    }

    /// The names free in the children that are in the scope of this node's patterns.
    pub fn scope_names(&self) -> NameSet {
        self.0.names_in(Role::Inside)
    }

    /// The free names of `value`, and the symbols of its built-in operators that this node's
    /// patterns bind. Under those binders, such an operator would read as the program's own.
    pub fn capturable_in(&self, value: &Term) -> NameSet {
        let mut names = symbols_of(self.redefined_in(value));
        names.add(value.free_names());
        names
    }

    /// The symbols of the built-in operators in it.
    pub(crate) fn operator_symbols(&self) -> NameSet {
        symbols_of(self.0.operators)
    }

    /// Whether this node's patterns bind the symbol of a built-in operator in `value`.
    #[inline]
    pub fn redefines_operator_of(&self, value: &Term) -> bool {
        value.0.operators != 0 && self.redefined_in(value) != 0
    }

    fn redefined_in(&self, value: &Term) -> u32 {
        let patterns = self.parts().filter(|(role, _)| *role == Role::Pattern);
        patterns.fold(0, |bits, (_, pattern)| bits | pattern.0.operators) & value.0.operators
    }

    /// Nodes when written out, saturating: sharing can make this astronomical.
    #[inline]
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    /// A hash that ignores the names of variables, so renaming keeps it.
    #[inline]
    pub fn shape(&self) -> u32 {
        self.0.shape
    }

    #[inline]
    pub fn is_value(&self) -> bool {
        self.0.value
    }

    /// How many more arguments make this a full call of a defined or library function; else 0.
    #[inline]
    pub fn missing_arguments(&self) -> usize {
        self.0.missing.into()
    }

    /// Whether it is a value that can be applied.
    pub fn is_function(&self) -> bool {
        self.is_value() && !self.form().is_data()
    }

    /// Whether it is a library function, or one that a functor of the library has defined.
    pub(crate) fn is_from_library(&self) -> bool {
        match self.form() {
            Form::Named(named) => named.group.is_from_library,
            form => matches!(form, Form::Library(_)),
        }
    }

    /// Whether there is a location in it, or in the code of a function that it names.
    #[inline]
    pub fn holds_locations(&self) -> bool {
        self.0.imperative & node::HOLDS_LOCATIONS != 0
    }

    /// Whether it, or a function that it names, has a loop or uses the store.
    #[inline]
    pub fn is_imperative(&self) -> bool {
        self.0.imperative != 0
    }

    /// Whether a search has already found no redex anywhere in it.
    pub fn is_known_normal(&self) -> bool {
        self.0.normal.get()
    }

    pub fn remember_normal(&self) {
        self.0.normal.set(true);
    }

    /// Whether the two are the same node in memory.
    #[inline]
    pub fn is(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether anything else holds this node, so that a walk might meet it again.
    pub fn is_shared(&self) -> bool {
        Rc::strong_count(&self.0) > 1
    }

    /// Identifies the node for as long as it lives.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0) as usize
    }

    /// The code in the program that it came from. A node that is made from another keeps it, so it
    /// lasts through substitution and calls. It plays no part in equality, shapes or sharing.
    pub fn origin(&self) -> Option<&Origin> {
        self.written_at().filter(|origin| !origin.is_aside)
    }

    /// The same, in whichever of the user's texts it was written. The library's code has none.
    pub(crate) fn written_at(&self) -> Option<&Origin> {
        self.0.origin.as_deref()
    }

    pub(crate) fn with_origin(self, origin: Origin) -> Term {
        self.with_shared_origin(Some(Rc::new(origin)))
    }

    /// Gives a term that a rule has made the origin of the code that it stands for.
    pub(crate) fn standing_for(self, code: &Term) -> Term {
        self.with_shared_origin(code.0.origin.clone())
    }

    fn with_shared_origin(mut self, origin: Option<Rc<Origin>>) -> Term {
        if Rc::get_mut(&mut self.0).is_none() {
            self = self.map_children(|_, child| child.clone());
        }
        if let Some(node) = Rc::get_mut(&mut self.0) {
            node.origin = origin;
        }
        self
    }

    pub fn with_children(&self, children: Children) -> Term {
        self.rebuild(self.form().clone(), children.into())
    }

    pub fn with_child(mut self, index: usize, child: Term) -> Term {
        self.set_child(index, child);
        self
    }

    /// The same form around changed children. `change` is given each child's number.
    #[inline]
    pub fn map_children(&self, change: impl FnMut(usize, &Term) -> Term) -> Term {
        self.rebuild(self.form().clone(), self.0.children.map(change))
    }

    /// Replaces a child. Other holders of the node never see it: they keep the old one.
    pub fn set_child(&mut self, index: usize, mut child: Term) {
        self.put_child(index, &mut child);
    }

    /// Like `set_child`, but leaves some term that is of no further use in `child`.
    pub(crate) fn put_child(&mut self, index: usize, child: &mut Term) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            std::mem::swap(&mut node.children.get_mut()[index], child);
            node.resummarise();
        } else if !self.child(index).is(child) {
            *self = self.map_children(|i, old| if i == index { &*child } else { old }.clone());
        }
    }

    /// Gives a child that `put_child` will replace. If nothing else holds this node, it takes
    /// `spare`, a wildcard, in exchange, so that the child can be changed in place and freed.
    pub(crate) fn take_child(&mut self, index: usize, spare: &mut Term) {
        match Rc::get_mut(&mut self.0) {
            Some(node) => std::mem::swap(&mut node.children.get_mut()[index], spare),
            None => *spare = self.child(index).clone(),
        }
    }

    pub fn at(&self, path: &[usize]) -> Option<&Term> {
        path.iter().try_fold(self, |term, &index| term.children().get(index))
    }

    /// This term with the subterm at `path` replaced, if there is one.
    pub fn replace_at(&self, path: &[usize], replacement: Term) -> Option<Term> {
        let (mut parents, mut term) = (Vec::with_capacity(path.len()), self);
        for &index in path {
            parents.push((term, index));
            term = term.children().get(index)?;
        }
        let plug = |child, (parent, index): (&Term, usize)| parent.clone().with_child(index, child);
        Some(parents.into_iter().rev().fold(replacement, plug))
    }

    /// Every node, parents first and left to right. A large shared subterm comes only once.
    pub fn distinct_subterms(&self) -> impl Iterator<Item = &Term> {
        self.distinct_subterms_where(|_| true)
    }

    /// The same, but entering only the children that are `wanted`.
    pub fn distinct_subterms_where(
        &self,
        wanted: impl Fn(&Term) -> bool,
    ) -> impl Iterator<Item = &Term> {
        let (mut pending, mut seen) = (vec![self], HashSet::new());
        std::iter::from_fn(move || {
            loop {
                let term = pending.pop()?;
                if term.size() < 16 || !term.is_shared() || seen.insert(term.address()) {
                    pending.extend(term.children().iter().rev().filter(|child| wanted(child)));
                    return Some(term);
                }
            }
        })
    }

    /// Rebuilds the term from the leaves up, passing each rebuilt node through `change`.
    /// It visits the term as written out, so it is for programs, not for what a run has shared.
    pub fn rewrite<E>(&self, mut change: impl FnMut(Term) -> Result<Term, E>) -> Result<Term, E> {
        let (mut parents, mut term, mut done) = (Vec::new(), self, Children::new());
        loop {
            if let Some(child) = term.children().get(done.len()) {
                parents.push((term, std::mem::take(&mut done)));
                term = child;
                continue;
            }
            let same = done.iter().zip(term.children()).all(|(new, old)| new.is(old));
            let changed = change(if same { term.clone() } else { term.with_children(done) })?;
            let Some(parent) = parents.pop() else { return Ok(changed) };
            (term, done) = parent;
            done.push(changed);
        }
    }
}

/// Shorthands for common terms.
impl Term {
    pub fn constant(constant: Constant) -> Term {
        Term::leaf(Form::Constant(constant))
    }

    /// Wraps to 63 bits, as OCaml does.
    pub fn int(n: i64) -> Term {
        match n {
            0..SHARED_INTS => shared(3 + n as usize),
            _ => Term::constant(Constant::Int(n << 1 >> 1)),
        }
    }

    pub fn bool(b: bool) -> Term {
        shared(b.into())
    }

    pub fn unit() -> Term {
        shared(2)
    }

    pub fn string(bytes: impl Into<Vec<u8>>) -> Term {
        Term::constant(Constant::String(Rc::new(bytes.into())))
    }

    pub fn var(name: Name) -> Term {
        Term::leaf(Form::Var(name))
    }

    pub fn binder(name: Name) -> Term {
        Term::leaf(Form::Binder(name))
    }

    pub fn location(number: u32) -> Term {
        Term::leaf(Form::Location(number))
    }

    pub fn fun(pattern: Term, body: Term) -> Term {
        Term::new(Form::Fun { merged: false }, [pattern, body])
    }

    pub fn apply(function: Term, argument: Term) -> Term {
        Term(Node::new(Form::Apply, Slots::Two([function, argument]), false, None))
    }

    pub fn operator(operator: Operator, left: Term, right: Term) -> Term {
        Term::new(Form::Operator(operator), [left, right])
    }

    /// A constructor that no declaration ranks, such as an exception.
    pub fn construct(name: &str, argument: Option<Term>) -> Term {
        Term::new(Form::Construct(Constructor { name: Name::new(name), rank: None }), argument)
    }

    pub fn raise(exception: Term) -> Term {
        Term::apply(Term::leaf(Form::Library(Library::raise())), exception)
    }

    /// The elements in front of `tail`, which is `[]` for a whole list.
    pub fn list(elements: impl DoubleEndedIterator<Item = Term>, tail: Term) -> Term {
        elements.rfold(tail, |tail, head| Term::new(Form::Cons { bracketed: true }, [head, tail]))
    }

    /// `f a b` as `f` and `[a, b]`.
    pub fn spine(&self) -> (&Term, SmallVec<[&Term; 4]>) {
        let (mut head, mut arguments) = (self, SmallVec::new());
        while let View::Apply { function, argument } = head.view() {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        (head, arguments)
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.children() {
            [] => write!(f, "{:?}", self.form()),
            _ if self.size() > 200 => write!(f, "{:?}[…]", self.form()),
            children => write!(f, "{:?}{children:?}", self.form()),
        }
    }
}
