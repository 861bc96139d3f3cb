//! The built-in binary operators. One that a program defines is an ordinary variable, applied.

macro_rules! operators {
    ($($variant:ident $symbol:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Operator { $($variant),* }

        impl Operator {
            pub const ALL: &[Operator] = &[$(Operator::$variant),*];

            pub fn symbol(self) -> &'static str {
                match self { $(Operator::$variant => $symbol),* }
            }
        }
    };
}

operators! {
    Add "+" Subtract "-" Multiply "*" Divide "/" Modulo "mod"
    BitAnd "land" BitOr "lor" BitXor "lxor" ShiftLeft "lsl" ShiftRight "lsr" ShiftSigned "asr"
    FloatAdd "+." FloatSubtract "-." FloatMultiply "*." FloatDivide "/." Power "**"
    Equal "=" NotEqual "<>" Less "<" LessEqual "<=" Greater ">" GreaterEqual ">="
    Identical "==" NotIdentical "!="
    And "&&" Or "||" Concatenate "^" Append "@" Pipe "|>" ApplyTo "@@"
}

impl Operator {
    pub fn from_symbol(symbol: &str) -> Option<Operator> {
        Operator::ALL.iter().copied().find(|operator| operator.symbol() == symbol)
    }

    /// Like `from_symbol`, but it also knows `or` and `&`, which OCaml 4 has for `||` and `&&`.
    pub(crate) fn written_as(symbol: &str) -> Option<Operator> {
        match symbol {
            "or" => Some(Operator::Or),
            "&" => Some(Operator::And),
            _ => Operator::from_symbol(symbol),
        }
    }

    /// Its place in a set of operators.
    #[inline]
    pub(super) fn bit(self) -> u32 {
        const { assert!(Operator::ALL.len() <= 30) };
        1 << self as u32
    }
}

/// The places of the operators that are forms of their own. Two share each, so a binder of one is
/// also renamed for the sake of the other, which is harmless.
pub(super) const MINUS_BIT: u32 = 1 << 30;
pub(super) const CELL_BIT: u32 = 1 << 31;

/// The symbol of every built-in operator, and its place in a set of operators.
pub(crate) fn symbols() -> impl Iterator<Item = (&'static str, u32)> {
    let others = [("~-", MINUS_BIT), ("~-.", MINUS_BIT), ("!", CELL_BIT), (":=", CELL_BIT)];
    Operator::ALL.iter().map(|operator| (operator.symbol(), operator.bit())).chain(others)
}
