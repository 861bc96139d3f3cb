//! Typed views: a term taken apart into its named parts.
//!
//! A node keeps its children in a list. This file says which child is which, so code elsewhere
//! writes `View::If { guard, yes, no }` and never counts. A view only borrows, and allocates nothing.

use std::rc::Rc;

use super::form::{ArgumentLabel, Constant, Constructor, Fields, Form};
use super::{Closure, Declaration, Instance, Named, Term};
use crate::syntax::store::Store;
use crate::syntax::{Library, Name, Operator};

/// One variant for each [`Form`], with the same name.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum View<'a> {
    Constant(&'a Constant),
    Var(Name),
    Named(&'a Named),
    Library(Library),
    Closure(&'a Closure),

    /// `left + right`
    Operator {
        operator: Operator,
        left: &'a Term,
        right: &'a Term,
    },
    /// `-operand`
    Negate {
        operand: &'a Term,
    },
    /// `-.operand`
    NegateFloat {
        operand: &'a Term,
    },
    /// `if guard then yes else no`
    If {
        guard: &'a Term,
        yes: &'a Term,
        no: Option<&'a Term>,
    },
    /// `fun pattern -> body`
    Fun {
        pattern: &'a Term,
        body: &'a Term,
        merged: bool,
    },
    /// `function arms`
    Function {
        arms: ArmList<'a>,
    },
    /// `function argument`
    Apply {
        function: &'a Term,
        argument: &'a Term,
    },
    /// `let bindings in body`
    Let {
        recursive: bool,
        top: bool,
        bindings: BindingList<'a>,
        body: &'a Term,
    },
    /// `rec binder -> body`
    Rec {
        binder: &'a Term,
        body: &'a Term,
    },
    /// `match subject with arms`
    Match {
        subject: &'a Term,
        arms: ArmList<'a>,
    },
    /// `try body with arms`
    Try {
        body: &'a Term,
        arms: ArmList<'a>,
    },
    /// `pattern when guard -> body`
    Arm {
        pattern: &'a Term,
        guard: Option<&'a Term>,
        body: &'a Term,
    },
    /// `first; second`
    Sequence {
        first: &'a Term,
        second: &'a Term,
    },
    /// `assert condition`
    Assert {
        condition: &'a Term,
    },

    /// `(parts)`
    Tuple {
        parts: &'a [Term],
    },
    /// `Constructor argument`
    Construct {
        constructor: Constructor,
        argument: Option<&'a Term>,
    },
    /// `[]`
    Nil,
    /// `head :: tail`
    Cons {
        head: &'a Term,
        tail: &'a Term,
        bracketed: bool,
    },
    /// `{ fields = values }`
    Record {
        fields: &'a Rc<Fields>,
        values: &'a [Term],
    },
    /// `{ record with fields = values }`
    RecordWith {
        record: &'a Term,
        fields: &'a Rc<Fields>,
        values: &'a [Term],
    },
    /// `record.name`
    Field {
        record: &'a Term,
        name: Name,
    },

    Location(u32),
    /// `[|elements|]`
    Array {
        elements: &'a [Term],
    },
    /// `{ fields = values }`
    MutableRecord {
        fields: &'a Rc<Fields>,
        values: &'a [Term],
    },
    /// `lazy body`
    Lazy {
        body: &'a Term,
    },
    /// `!reference`
    Deref {
        reference: &'a Term,
    },
    /// `reference := value`
    Assign {
        reference: &'a Term,
        value: &'a Term,
    },
    /// `array.(index)`
    Index {
        array: &'a Term,
        index: &'a Term,
    },
    /// `array.(index) <- value`
    SetIndex {
        array: &'a Term,
        index: &'a Term,
        value: &'a Term,
    },
    /// `record.name <- value`
    SetField {
        record: &'a Term,
        name: Name,
        value: &'a Term,
    },
    /// `location <- body`
    Fill {
        location: &'a Term,
        body: &'a Term,
    },
    /// `while guard do body done`
    While {
        guard: &'a Term,
        body: &'a Term,
    },
    /// `for binder = first to last do body done`
    For {
        binder: &'a Term,
        first: &'a Term,
        down: bool,
        last: &'a Term,
        body: &'a Term,
    },

    /// `~label:argument`
    Label {
        label: ArgumentLabel,
        argument: &'a Term,
    },
    /// `fun ?label:(pattern = default) -> body`
    LabelledFun {
        label: ArgumentLabel,
        pattern: &'a Term,
        default: Option<&'a Term>,
        body: &'a Term,
        merged: bool,
    },
    /// `function arguments`
    Call {
        function: &'a Term,
        arguments: &'a [Term],
    },

    /// `functor heading -> struct body end`
    Functor {
        heading: &'a Rc<Declaration>,
        parameters: &'a Term,
        body: &'a Term,
    },
    Exports {
        members: &'a [Term],
    },
    /// `module S = functor (arguments) ;; rest`
    Instance {
        written: &'a Rc<Instance>,
        members: &'a Term,
        functor: &'a Term,
        arguments: &'a [Term],
        rest: &'a Term,
    },

    /// `{elements}`
    Collection {
        elements: &'a [Term],
    },
    /// `key -> value`
    Entry {
        key: &'a Term,
        value: &'a Term,
    },

    /// `expression ;; rest`
    Phrase {
        expression: &'a Term,
        rest: &'a Term,
    },
    /// `type … ;; rest`
    Declare {
        declaration: &'a Rc<Declaration>,
        rest: &'a Term,
    },
    End,
    Earlier {
        store: &'a Store,
        rest: &'a Term,
    },
    /// `body{value/binder}`
    Substitute {
        body: &'a Term,
        value: &'a Term,
        binder: &'a Term,
    },

    Binder(Name),
    /// `_`
    Wildcard,
    /// `p | q | …`
    Or {
        alternatives: &'a [Term],
    },
    /// `pattern as binder`
    Alias {
        pattern: &'a Term,
        binder: &'a Term,
    },
    /// `'a' .. 'z'`
    Range(u8, u8),
    /// `exception pattern`
    Exception {
        pattern: &'a Term,
    },
}

impl Term {
    /// This term's parts, by name. The term must have the children that its [`Form`] lists.
    ///
    /// In an optimised build this is inlined and cannot panic, so the compiler merges its `match`
    /// with the caller's, and drops the parts that the caller does not use. With a mere `#[inline]`,
    /// Fibonacci takes nearly a fifth longer in WebAssembly.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn view(&self) -> View<'_> {
        let child = |index| self.part(index);
        let from = |index: usize| self.children().get(index..).unwrap_or_default();
        let last = || self.children().len().saturating_sub(1);
        match self.form() {
            Form::Constant(constant) => View::Constant(constant),
            Form::Var(name) => View::Var(*name),
            Form::Named(named) => View::Named(named),
            Form::Closure(closure) => View::Closure(closure),
            Form::Library(library) => View::Library(*library),
            &Form::Operator(operator) => {
                View::Operator { operator, left: child(0), right: child(1) }
            }
            Form::Negate => View::Negate { operand: child(0) },
            Form::NegateFloat => View::NegateFloat { operand: child(0) },
            Form::If => View::If { guard: child(0), yes: child(1), no: self.children().get(2) },
            &Form::Fun { merged } => View::Fun { pattern: child(0), body: child(1), merged },
            Form::Function => View::Function { arms: ArmList(from(0)) },
            Form::Apply => View::Apply { function: child(0), argument: child(1) },
            &Form::Let { recursive, top } => {
                let bindings = BindingList(self.children().get(..last()).unwrap_or_default());
                View::Let { recursive, top, bindings, body: child(last()) }
            }
            Form::Rec => View::Rec { binder: child(0), body: child(1) },
            Form::Match => View::Match { subject: child(0), arms: ArmList(from(1)) },
            Form::Try => View::Try { body: child(0), arms: ArmList(from(1)) },
            Form::Arm => {
                let Arm { pattern, guard, body, .. } = Arm::of(self);
                View::Arm { pattern, guard, body }
            }
            Form::Sequence => View::Sequence { first: child(0), second: child(1) },
            Form::Assert => View::Assert { condition: child(0) },
            Form::Tuple => View::Tuple { parts: from(0) },
            &Form::Construct(constructor) => {
                View::Construct { constructor, argument: self.children().first() }
            }
            Form::Nil => View::Nil,
            &Form::Cons { bracketed } => View::Cons { head: child(0), tail: child(1), bracketed },
            Form::Record(fields) => View::Record { fields, values: from(0) },
            Form::RecordWith(fields) => {
                View::RecordWith { record: child(0), fields, values: from(1) }
            }
            &Form::Field(name) => View::Field { record: child(0), name },
            &Form::Location(number) => View::Location(number),
            Form::Array => View::Array { elements: from(0) },
            Form::MutableRecord(fields) => View::MutableRecord { fields, values: from(0) },
            Form::Lazy => View::Lazy { body: child(0) },
            Form::Deref => View::Deref { reference: child(0) },
            Form::Assign => View::Assign { reference: child(0), value: child(1) },
            Form::Index => View::Index { array: child(0), index: child(1) },
            Form::SetIndex => View::SetIndex { array: child(0), index: child(1), value: child(2) },
            &Form::SetField(name) => View::SetField { record: child(0), name, value: child(1) },
            Form::Fill => View::Fill { location: child(0), body: child(1) },
            Form::While => View::While { guard: child(0), body: child(1) },
            &Form::For { down } => View::For {
                binder: child(0),
                first: child(1),
                down,
                last: child(2),
                body: child(3),
            },
            &Form::Label(label) => View::Label { label, argument: child(0) },
            &Form::LabelledFun { label, merged } => {
                let default = self.children().get(1).filter(|_| last() == 2);
                View::LabelledFun { label, pattern: child(0), default, body: child(last()), merged }
            }
            Form::Call => View::Call { function: child(0), arguments: from(1) },
            Form::Functor(heading) => {
                View::Functor { heading, parameters: child(0), body: child(1) }
            }
            Form::Exports => View::Exports { members: from(0) },
            Form::Instance(written) => View::Instance {
                written,
                members: child(0),
                functor: child(1),
                arguments: self.children().get(2..last()).unwrap_or_default(),
                rest: child(last()),
            },
            Form::Collection => View::Collection { elements: from(0) },
            Form::Entry => View::Entry { key: child(0), value: child(1) },
            Form::Phrase => View::Phrase { expression: child(0), rest: child(1) },
            Form::Declare(declaration) => View::Declare { declaration, rest: child(0) },
            Form::End => View::End,
            Form::Earlier(store) => View::Earlier { store, rest: child(0) },
            Form::Substitute => {
                View::Substitute { body: child(0), value: child(1), binder: child(2) }
            }
            Form::Binder(name) => View::Binder(*name),
            Form::Wildcard => View::Wildcard,
            Form::Or => View::Or { alternatives: from(0) },
            Form::Alias => View::Alias { pattern: child(0), binder: child(1) },
            &Form::Range(first, last) => View::Range(first, last),
            Form::Exception => View::Exception { pattern: child(0) },
        }
    }

    #[inline]
    fn part(&self, index: usize) -> &Term {
        debug_assert!(index < self.children().len(), "{self:?} lacks a child");
        self.children().get(index).unwrap_or(self)
    }

    /// The child number of a part that a view of this term gave, for building a path.
    ///
    /// It goes by where the reference points, so it tells the two operands of `1 + 1` apart even
    /// though they share a node. A clone of a part has no position.
    #[inline]
    pub fn position_of(&self, part: &Term) -> Option<usize> {
        let children = self.children();
        let offset = std::ptr::from_ref(part).addr().checked_sub(children.as_ptr().addr())?;
        Some(offset / size_of::<Term>()).filter(|&index| index < children.len())
    }
}

/// `pattern when guard -> body`, in a `match`, a `try` or a `function`.
#[derive(Clone, Copy, Debug)]
pub struct Arm<'a> {
    /// The whole arm.
    pub term: &'a Term,
    pub pattern: &'a Term,
    pub guard: Option<&'a Term>,
    pub body: &'a Term,
}

impl<'a> Arm<'a> {
    #[inline]
    fn of(term: &'a Term) -> Arm<'a> {
        match term.children() {
            [pattern, guard, body] => Arm { term, pattern, guard: Some(guard), body },
            _ => Arm { term, pattern: term.part(0), guard: None, body: term.part(1) },
        }
    }
}

/// The arms of a `match`, a `try` or a `function`, in order.
#[derive(Clone, Copy, Debug)]
pub struct ArmList<'a>(&'a [Term]);

impl<'a> ArmList<'a> {
    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = Arm<'a>> + ExactSizeIterator + Clone {
        self.0.iter().map(Arm::of)
    }

    /// Each arm as a whole term.
    #[inline]
    pub fn terms(self) -> &'a [Term] {
        self.0
    }
}

/// `pattern = bound`, in a `let`.
#[derive(Clone, Copy, Debug)]
pub struct Binding<'a> {
    pub pattern: &'a Term,
    pub bound: &'a Term,
}

/// The bindings of a `let … and …`, in order. There is at least one.
#[derive(Clone, Copy, Debug)]
pub struct BindingList<'a>(&'a [Term]);

impl<'a> BindingList<'a> {
    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = Binding<'a>> + ExactSizeIterator + Clone {
        self.0.chunks_exact(2).map(|pair| Binding { pattern: &pair[0], bound: &pair[1] })
    }

    /// The binding of a `let` that has no `and`.
    #[inline]
    pub fn only(self) -> Option<Binding<'a>> {
        match self.0 {
            [pattern, bound] => Some(Binding { pattern, bound }),
            _ => None,
        }
    }

    #[inline]
    pub fn last(self) -> Binding<'a> {
        Binding { pattern: &self.0[self.0.len() - 2], bound: &self.0[self.0.len() - 1] }
    }
}
