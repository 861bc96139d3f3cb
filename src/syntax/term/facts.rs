//! The table of forms: what each one binds, evaluates, delays and does.

use super::Form;

/// What a child is to the names that its parent binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It says which names are bound.
    Pattern,
    /// It is in their scope.
    Inside,
    /// It is not.
    Outside,
}

/// What a node of some form is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A value once its children are. It may be a pattern too.
    Data,
    /// A value as it stands.
    Function,
    /// A rule gives its meaning.
    Code,
    /// Only ever a pattern.
    Pattern,
    /// Some other part of a term.
    Part,
}

/// Which children are patterns, and which are in their scope.
#[derive(Clone, Copy)]
enum Binds {
    Nothing,
    /// The first child is a pattern, for all the others.
    First,
    /// The first child is a pattern, for the last.
    FirstForLast,
    /// The last child is a pattern, for the first.
    Last,
    /// Patterns and their bound expressions take turns, and the last child is in scope.
    Pairs,
    /// The same, with the bound expressions in scope too.
    RecursivePairs,
}

/// Which children become values before the form's rule applies, and in what order.
#[derive(Clone, Copy)]
pub(crate) enum Operands {
    None,
    First,
    /// Each, in the order that the run is set to.
    All,
    /// The first, and then the others in the order that the run is set to.
    FirstThenAll,
    /// Each, from left to right whatever the setting.
    FirstToLast,
    /// The bound expressions of a `let`, from left to right whatever the setting.
    Bound,
    /// Those between the first and the last, from left to right whatever the setting.
    Middle,
    /// Like `All`, but a strategy that passes arguments unevaluated may leave them.
    Arguments,
}

/// Which children run only later, if at all.
#[derive(Clone, Copy)]
enum Waits {
    Nothing,
    All,
    AllButFirst,
    /// Those in the scope of its patterns.
    Scope,
}

/// What its step may do besides giving a term. Such a step must never be taken under a binder.
#[derive(Clone, Copy)]
pub(crate) enum Effect {
    None,
    /// Whatever the library function that it calls does.
    OfCallee,
    /// It uses the store, or repeats its body for the sake of that body's effects.
    Imperative,
}

/// A row of the table of forms.
struct Facts {
    /// What explanations call it.
    name: &'static str,
    kind: Kind,
    binds: Binds,
    operands: Operands,
    waits: Waits,
    effect: Effect,
}

macro_rules! row {
    ($name:literal, $kind:ident, $binds:ident, $operands:ident, $waits:ident, $effect:ident) => {
        &Facts {
            name: $name,
            kind: Kind::$kind,
            binds: Binds::$binds,
            operands: Operands::$operands,
            waits: Waits::$waits,
            effect: Effect::$effect,
        }
    };
}

impl Form {
    /// The table of forms. Substitution, free variables, renaming, the context rules, sprints and
    /// big step all follow it.
    #[inline]
    #[rustfmt::skip]
    fn facts(&self) -> &'static Facts {
        use Form::*;
        use crate::syntax::Operator as Op;
        match self {
            //                              name           kind      binds    operands      waits        effect
            Constant(_)             => row!("constant",    Data,     Nothing, None,         Nothing,     None),
            Var(_)                  => row!("variable",    Code,     Nothing, None,         Nothing,     None),
            Named(_) | Library(_)   => row!("function",    Code,     Nothing, None,         Nothing,     None),
            Operator(Op::And | Op::Or)
                                    => row!("operator",    Code,     Nothing, First,        AllButFirst, None),
            // `x |> f` is `f x`, so even from right to left OCaml starts with `x`.
            Operator(Op::Pipe)      => row!("operator",    Code,     Nothing, FirstToLast,  Nothing,     None),
            Operator(_)             => row!("operator",    Code,     Nothing, All,          Nothing,     None),
            Negate | NegateFloat    => row!("operator",    Code,     Nothing, First,        Nothing,     None),
            If                      => row!("if",          Code,     Nothing, First,        AllButFirst, None),
            Fun { .. }              => row!("fun",         Function, First,   None,         Scope,       None),
            Closure(_)              => row!("closure",     Function, Nothing, None,         Nothing,     None),
            Function                => row!("function",    Function, Nothing, None,         All,         None),
            Apply                   => row!("application", Code,     Nothing, All,          Nothing,     OfCallee),
            Let { recursive: false, .. }
                                    => row!("let",         Code,     Pairs,   Bound,        Scope,       None),
            Let { recursive: true, .. }
                                    => row!("let rec",     Code,     RecursivePairs, None,  Scope,       None),
            Rec                     => row!("rec",         Code,     First,   None,         Scope,       None),
            Match                   => row!("match",       Code,     Nothing, First,        AllButFirst, None),
            Try                     => row!("try",         Code,     Nothing, First,        AllButFirst, None),
            Arm                     => row!("arm",         Part,     First,   None,         Scope,       None),
            Sequence                => row!("sequence",    Code,     Nothing, First,        AllButFirst, None),
            Assert                  => row!("assert",      Code,     Nothing, First,        Nothing,     None),
            Tuple                   => row!("tuple",       Data,     Nothing, All,          Nothing,     None),
            Construct(_)            => row!("constructor", Data,     Nothing, All,          Nothing,     None),
            Nil                     => row!("list",        Data,     Nothing, None,         Nothing,     None),
            Cons { .. }             => row!("list",        Data,     Nothing, All,          Nothing,     None),
            Record(_)               => row!("record",      Data,     Nothing, All,          Nothing,     None),
            RecordWith(_)           => row!("record",      Code,     Nothing, FirstThenAll, Nothing,     None),
            Field(_)                => row!("field",       Code,     Nothing, First,        Nothing,     None),
            Location(_)             => row!("location",    Data,     Nothing, None,         Nothing,     None),
            Array                   => row!("array",       Code,     Nothing, All,          Nothing,     Imperative),
            MutableRecord(_)        => row!("record",      Code,     Nothing, All,          Nothing,     Imperative),
            Lazy                    => row!("lazy",        Code,     Nothing, None,         All,         Imperative),
            Deref | Index           => row!("read",        Code,     Nothing, All,          Nothing,     Imperative),
            Assign | SetIndex | SetField(_)
                                    => row!("assignment",  Code,     Nothing, All,          Nothing,     Imperative),
            Fill                    => row!("assignment",  Code,     Nothing, FirstToLast,  Nothing,     Imperative),
            While                   => row!("while",       Code,     Nothing, None,         All,         Imperative),
            For { .. }              => row!("for",         Code,     FirstForLast, Middle,  Scope,       Imperative),
            Label(_)                => row!("label",       Data,     Nothing, All,          Nothing,     None),
            LabelledFun { .. }      => row!("fun",         Function, FirstForLast, None,    AllButFirst, None),
            Call                    => row!("application", Code,     Nothing, Arguments,    Nothing,     None),
            Functor(_)              => row!("functor",     Function, First,   None,         Scope,       None),
            Exports                 => row!("end",         Part,     Nothing, None,         Nothing,     None),
            Instance(_)             => row!("module",      Code,     FirstForLast, Middle,  Scope,       None),
            Collection | Entry      => row!("collection",  Data,     Nothing, All,          Nothing,     None),
            Phrase                  => row!("phrase",      Code,     Nothing, First,        AllButFirst, None),
            Declare(_) | Earlier(_) => row!("phrase",      Code,     Nothing, None,         All,         None),
            End                     => row!("end",         Part,     Nothing, None,         Nothing,     None),
            Substitute              => row!("substitution", Part,    Last,    None,         Scope,       None),
            Binder(_) | Wildcard | Or | Alias | Range(..) | Exception
                                    => row!("pattern",     Pattern,  Nothing, None,         Nothing,     None),
        }
    }

    /// What a child is to the names that this form binds, in a node with this many children.
    #[inline]
    pub fn role(&self, child: usize, children: usize) -> Role {
        let (is_first, is_last) = (child == 0, child + 1 == children);
        match self.facts().binds {
            Binds::Nothing => Role::Outside,
            Binds::First if is_first => Role::Pattern,
            Binds::First => Role::Inside,
            Binds::FirstForLast if is_first => Role::Pattern,
            Binds::FirstForLast if is_last => Role::Inside,
            Binds::FirstForLast => Role::Outside,
            Binds::Last if is_last => Role::Pattern,
            Binds::Last if is_first => Role::Inside,
            Binds::Last => Role::Outside,
            Binds::Pairs | Binds::RecursivePairs if is_last => Role::Inside,
            Binds::Pairs | Binds::RecursivePairs if child.is_multiple_of(2) => Role::Pattern,
            Binds::Pairs => Role::Outside,
            Binds::RecursivePairs => Role::Inside,
        }
    }

    /// Whether it binds names.
    #[inline]
    pub fn binds(&self) -> bool {
        !matches!(self.facts().binds, Binds::Nothing)
    }

    /// Whether it builds data, and so is a value once its children are.
    #[inline]
    pub fn is_data(&self) -> bool {
        self.kind() == Kind::Data
    }

    #[inline]
    pub(super) fn kind(&self) -> Kind {
        self.facts().kind
    }

    #[inline]
    pub(crate) fn operands(&self) -> Operands {
        self.facts().operands
    }

    /// Whether a child runs only later, if at all: a body, a branch or an arm.
    #[inline]
    pub(crate) fn waits(&self, child: usize, children: usize) -> bool {
        match self.facts().waits {
            Waits::Nothing => false,
            Waits::All => true,
            Waits::AllButFirst => child > 0,
            Waits::Scope => self.role(child, children) == Role::Inside,
        }
    }

    #[inline]
    pub(crate) fn effect(&self) -> Effect {
        self.facts().effect
    }

    /// What explanations call it.
    pub(crate) fn name(&self) -> &'static str {
        self.facts().name
    }
}
