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
    /// Nothing matches: `--> raise (Match_failure …)`. If more parameters follow the one that
    /// fails, `--> fun _ -> raise (Match_failure …)`.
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
    /// `ref v`, an array, a record with a mutable field or `lazy e` steps to a new location.
    Allocate "allocate"
    /// `!l`, `l.(i)` or `l.f` steps to what the cell holds.
    Read "read"
    /// `l := v`, `l.(i) <- v`, `l.f <- v`, `incr l` or `decr l` steps to `()`, and changes the cell.
    Write "write"
    /// `while e1 do e2 done --> if e1 then (e2; while e1 do e2 done) else ()`
    While "while"
    /// `for x = i to j do e done --> e{i/x}; for x = i + 1 to j do e done`, or `()`
    For "for"
    /// `Lazy.force l --> l <- e` the first time, and `Lazy.force l --> v` afterwards.
    Force "force"
    /// `l <- v` keeps the value of a lazy expression, or of a `let rec`, in its cell.
    Fill "fill"
    /// `let rec x = e1 in e2 --> let x = l <- e1{l/x} in e2`, for a value that refers to itself.
    RecValue "rec-value"
    /// A call in which labels say which argument goes to which parameter.
    ApplyLabels "apply-labels"
    /// `module S = F (M)` steps to the definitions in `F`, with `M` in place of its parameter.
    ApplyFunctor "apply-functor"
}

impl Rule {
    /// Whether it enters the body of a function.
    #[inline]
    pub fn is_call(self) -> bool {
        matches!(self, Rule::Apply | Rule::ApplyLabels)
    }
}

rules! {
    /// A rule of `==>`.
    BigRule:

    Constant "constant"
    Function "function"
    /// Any other value, such as a list, or a term already in normal form.
    Value "value"
    Operator "operator"
    IfTrue "if-true"
    IfFalse "if-false"
    Let "let"
    Apply "apply"
    Pair "pair"
    Fst "fst"
    Snd "snd"
    Constructor "constructor"
    Match "match"
    Rec "rec"
    /// A tuple, a list or a record evaluates its parts.
    Data "data"
    /// A named function that still lacks arguments evaluates those that it has.
    Partial "partial"
    Define "define"
    MatchFailure "match-failure"
    ShortCircuit "short-circuit"
    Pipe "pipe"
    Library "library"
    Field "field"
    RecordWith "record-with"
    Sequence "sequence"
    NextPhrase "next-phrase"
    Assert "assert"
    Raise "raise"
    /// A premise raised an exception, so the conclusion does.
    Propagate "propagate"
    TryValue "try-value"
    Catch "catch"
    Reraise "reraise"
    /// In normal and applicative order, a variable is its own normal form.
    Variable "variable"
    /// In normal and applicative order, a function's body is reduced.
    UnderFun "under-fun"
    /// In normal and applicative order, an application of something that is no function.
    Neutral "neutral"
    Allocate "allocate"
    Read "read"
    Write "write"
    While "while"
    For "for"
    Force "force"
    Fill "fill"
    RecValue "rec-value"
    ApplyLabels "apply-labels"
    ApplyFunctor "apply-functor"
}
