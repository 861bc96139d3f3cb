//! The names of the rules of `==>`, as the student sees them.

crate::semantics::small::rule::rules! {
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
}
