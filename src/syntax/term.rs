//! Immutable, shared terms. Nothing here recurses on a term's depth, not even `Drop`.

use std::cell::Cell;
use std::collections::HashSet;
use std::fmt;
use std::rc::Rc;

use smallvec::SmallVec;

use super::{Census, Constant, Constructor, Form, Library, Name, NameSet, Operator, Role};

pub type Children = SmallVec<[Term; 3]>;

/// The way from a term down to one of its subterms, as child numbers.
pub type Path = Vec<usize>;

/// A term no taller than this may be freed by recursion.
const SHORT: u8 = 48;

/// A string weighs as one more node for each this many bytes.
const NODE_BYTES: usize = 64;

thread_local! {
    static HOLE: Term = Term::leaf(Form::Wildcard);
}

#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    form: Form,
    children: Children,
    names: NameSet,
    size: u32,
    shape: u32,
    height: u8,
    missing: u8,
    value: bool,
    normal: Cell<bool>,
}

impl Term {
    pub fn new(form: Form, children: impl IntoIterator<Item = Term>) -> Term {
        Term::from_parts(form, children.into_iter().collect())
    }

    pub fn leaf(form: Form) -> Term {
        Term::from_parts(form, Children::new())
    }

    pub fn from_parts(form: Form, children: Children) -> Term {
        Census::record_built(weight(&form));
        let mut node = Node {
            form,
            children,
            names: NameSet::EMPTY,
            size: 0,
            shape: 0,
            height: 0,
            missing: 0,
            value: false,
            normal: Cell::new(false),
        };
        node.summarise();
        Term(Rc::new(node))
    }

    #[inline]
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    #[inline]
    pub fn children(&self) -> &[Term] {
        &self.0.children
    }

    #[inline]
    pub fn child(&self, index: usize) -> &Term {
        &self.0.children[index]
    }

    #[inline]
    pub fn role(&self, child: usize) -> Role {
        self.form().role(child, self.children().len())
    }

    /// The names that a binder around this term could capture: its free variables, and the names
    /// of the defined and library functions in it. For a pattern, the names that it binds.
    #[inline]
    pub fn free_names(&self) -> &NameSet {
        &self.0.names
    }

    /// The names that this node's own patterns bind.
    pub fn bound_names(&self) -> NameSet {
        self.0.names_in(Role::Pattern)
    }

    /// The names free in the children that are in the scope of this node's patterns.
    pub fn scope_names(&self) -> NameSet {
        self.0.names_in(Role::Inside)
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

    /// Identifies the node for as long as it lives.
    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0) as usize
    }

    pub fn with_children(&self, children: Children) -> Term {
        Term::from_parts(self.form().clone(), children)
    }

    pub fn with_child(mut self, index: usize, child: Term) -> Term {
        self.set_child(index, child);
        self
    }

    /// Replaces a child. Other holders of the node never see it: they keep the old one.
    #[inline]
    pub fn set_child(&mut self, index: usize, child: Term) {
        if let Some(node) = Rc::get_mut(&mut self.0) {
            node.children[index] = child;
            node.summarise();
        } else if !self.child(index).is(&child) {
            let mut children: Children = self.children().iter().cloned().collect();
            children[index] = child;
            *self = self.with_children(children);
        }
    }

    /// Gives a child that `set_child` will replace. If nothing else holds this node, it lets go of
    /// the child, which can then be changed in place and freed.
    #[inline]
    pub(crate) fn take_child(&mut self, index: usize) -> Term {
        match Rc::get_mut(&mut self.0) {
            Some(node) => std::mem::replace(&mut node.children[index], HOLE.with(Term::clone)),
            None => self.child(index).clone(),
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
                if term.size() < 16 || Rc::strong_count(&term.0) == 1 || seen.insert(term.address())
                {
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
        Term::constant(Constant::Int(n << 1 >> 1))
    }

    pub fn bool(b: bool) -> Term {
        Term::constant(Constant::Bool(b))
    }

    pub fn unit() -> Term {
        Term::constant(Constant::Unit)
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

    pub fn fun(pattern: Term, body: Term) -> Term {
        Term::new(Form::Fun { merged: false }, [pattern, body])
    }

    pub fn apply(function: Term, argument: Term) -> Term {
        Term::new(Form::Apply, [function, argument])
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
        while let Form::Apply = head.form() {
            arguments.push(head.child(1));
            head = head.child(0);
        }
        arguments.reverse();
        (head, arguments)
    }
}

impl Node {
    /// Computes everything that is cached from the form and the children.
    #[inline]
    fn summarise(&mut self) {
        let (mut size, mut shape, mut height, mut values) = (1u32, seed(&self.form), 0, true);
        let (mut names, binds) = (NameSet::EMPTY, self.form.binds());
        for child in &self.children {
            size = size.saturating_add(child.0.size);
            shape = (shape.rotate_left(13) ^ child.0.shape).wrapping_mul(0x9e37_79b1);
            height = height.max(child.0.height);
            values &= child.0.value;
            if !binds {
                names.add(&child.0.names);
            }
        }
        let mut missing = 0;
        match &self.form {
            Form::Var(name) | Form::Binder(name) => names = NameSet::of(*name),
            Form::Library(library) => {
                (names, missing) = (NameSet::of(library.name()), library.arity())
            }
            Form::Named(named) => {
                let function = named.function();
                (names, missing) = (named.group.reserved.clone(), function.arity);
                if function.serial == 1 {
                    names.insert(function.name);
                }
                // Definitions can chain as deep as terms do.
                height = SHORT;
            }
            Form::Apply => missing = self.children[0].0.missing.saturating_sub(1),
            _ if binds => {
                names = self.names_in(Role::Inside).without(&self.names_in(Role::Pattern));
                names.add(&self.names_in(Role::Outside));
            }
            _ => {}
        }
        let function = matches!(self.form, Form::Fun { .. } | Form::Function);
        self.value = function || (values && (missing > 0 || self.form.is_data()));
        (self.names, self.size, self.shape, self.missing) = (names, size, shape, missing);
        self.height = height.saturating_add(1);
        self.normal.set(false);
    }

    #[inline]
    fn names_in(&self, role: Role) -> NameSet {
        let mut names = NameSet::EMPTY;
        for (index, child) in self.children.iter().enumerate() {
            if self.form.role(index, self.children.len()) == role {
                names.add(&child.0.names);
            }
        }
        names
    }

    /// Moves out the tall subterms that only this node keeps alive.
    fn release(&mut self, orphans: &mut SmallVec<[Term; 8]>) {
        let mut adopt = |term: Term| {
            if term.0.height > SHORT && Rc::strong_count(&term.0) == 1 {
                orphans.push(term);
            }
        };
        while let Some(child) = self.children.pop() {
            adopt(child);
        }
        if let Form::Named(named) = &mut self.form
            && let Some(group) = Rc::get_mut(&mut named.group)
        {
            group.functions.drain(..).for_each(|function| adopt(function.body));
        }
        self.height = 0;
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        Census::record_freed(weight(&self.form));
        if self.height > SHORT {
            let mut orphans = SmallVec::new();
            self.release(&mut orphans);
            while let Some(mut orphan) = orphans.pop() {
                if let Some(node) = Rc::get_mut(&mut orphan.0) {
                    node.release(&mut orphans);
                }
            }
        }
    }
}

#[inline]
fn weight(form: &Form) -> usize {
    match form {
        Form::Constant(Constant::String(bytes)) => 1 + bytes.len() / NODE_BYTES,
        _ => 1,
    }
}

/// The part of a node's shape that comes from its form.
#[inline]
fn seed(form: &Form) -> u32 {
    let fold = |n: u64| (n ^ n >> 32) as u32;
    match form {
        Form::Constant(Constant::Int(n)) => fold(*n as u64).wrapping_add(0x100),
        Form::Constant(Constant::Float(x)) if !x.is_nan() => fold(x.to_bits()),
        Form::Constant(Constant::Bool(b)) => 1 + u32::from(*b),
        Form::Constant(Constant::Char(c)) => u32::from(*c),
        Form::Constant(Constant::String(bytes)) => {
            let ends = bytes.iter().take(16).chain(bytes.iter().rev().take(16));
            ends.fold(bytes.len() as u32, |hash, &b| hash.wrapping_mul(31).wrapping_add(b.into()))
        }
        Form::Operator(operator) => 0x40 + *operator as u32,
        Form::Construct(Constructor { name, .. }) => name.0,
        Form::Named(named) => named.function().name.0 ^ named.function().serial << 16,
        Form::Apply => 3,
        Form::Fun { .. } => 4,
        _ => 5,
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
