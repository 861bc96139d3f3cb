//! What `notation` writes and `layout` breaks into lines.

/// What a piece of text is, for highlighting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Keyword,
    Variable,
    /// A defined or library function.
    Function,
    Constructor,
    Number,
    /// A string or a character.
    Text,
    Operator,
    Punctuation,
    Space,
    Fold,
    Location,
}

impl Class {
    pub fn word(self) -> &'static str {
        match self {
            Class::Keyword => "keyword",
            Class::Variable => "variable",
            Class::Function => "function",
            Class::Constructor => "constructor",
            Class::Number => "number",
            Class::Text => "text",
            Class::Operator => "operator",
            Class::Punctuation => "punctuation",
            Class::Space => "space",
            Class::Fold => "fold",
            Class::Location => "location",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// This many bytes of the text.
    Text(Class, u32),
    Open(u32),
    Close(u32),
    /// A group stays on one line if it fits. Its later lines are indented from where it starts.
    Begin,
    End,
    /// A space, which becomes a new line with this indent if its group does not fit.
    Break(u8),
    /// A space, which becomes a new line only if what comes next does not fit.
    Fill(u8),
    /// The `|` before a first arm, written only when the arms have lines of their own.
    FirstBar,
}

impl Token {
    pub(super) fn bytes(self) -> usize {
        match self {
            Token::Text(_, bytes) => bytes as usize,
            Token::Break(_) | Token::Fill(_) => 1,
            Token::Open(_) | Token::Close(_) | Token::Begin | Token::End | Token::FirstBar => 0,
        }
    }
}
