//! The names of the rules, as the student sees them.

/// Declares an enum of rules, each with its name.
macro_rules! rules {
    ($(#[$about:meta])* $type:ident: $($(#[$doc:meta])* $variant:ident $name:literal)*) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $type { $($(#[$doc])* $variant),* }

        impl $type {
            pub const ALL: &[$type] = &[$($type::$variant),*];

            pub fn name(self) -> &'static str {
                match self { $($type::$variant => $name),* }
            }
        }
    };
}
pub(in crate::semantics) use rules;

rules! {
    /// An axiom of `-->`.
    Rule:

    /// `v1 bop v2 --> v`, and `-v`. It may give `raise Division_by_zero`.
    Primitive "primitive"
    IfTrue "if-true"
    /// Without an `else`, it gives `()`.
    IfFalse "if-false"
    Let "let"
    /// Also a full call of a defined or prelude function. `(function arms) v --> match v with arms`.
    Apply "apply"
    Fst "fst"
    Snd "snd"
    Match "match"
    /// `rec f -> e --> e{(rec f -> e)/f}`, and `let rec B in e --> e{(let rec B in e_i)/f_i}`.
    Rec "rec"
    /// Functions and declarations move to the list of definitions.
    Define "define"
    /// The first arm does not match, and is dropped.
    MatchNext "match-next"
    /// The arm's pattern matches: `--> if guard then body else match v with the later arms`.
    MatchGuard "match-guard"
    /// Nothing matches: `--> raise (Match_failure …)`.
    MatchFailure "match-failure"
    /// `true && e --> e`, `false && e --> false`, and likewise for `||`.
    ShortCircuit "short-circuit"
    /// `v |> f --> f v`, `f @@ v --> f v`
    Pipe "pipe"
    /// A library function that takes one step, or a library constant.
    Library "library"
    /// `{ …; f = v; … }.f --> v`
    Field "field"
    /// `{ r with f = v } --> r'`
    RecordWith "record-with"
    /// `v; e --> e`
    Sequence "sequence"
    /// `v ;; rest --> rest`
    NextPhrase "next-phrase"
    Assert "assert"
    /// `E[raise v] --> raise v`, where `E` reaches up to the nearest handler.
    Raise "raise"
    /// `try v with … --> v`
    TryValue "try-value"
    /// An arm of `try`, or an `exception` arm of `match`, takes the exception.
    Catch "catch"
    /// No arm takes the exception: `try raise v with … --> raise v`.
    Reraise "reraise"
}

/// A context rule: a term steps because its child does.
#[derive(Clone, Debug)]
pub struct Context {
    /// The enclosing term. Its child number `hole` is out of date: only the others mean anything.
    pub parent: crate::syntax::Term,
    pub hole: usize,
}
