//! How `type` and `exception` phrases are written. A line breaks between two types, constructors
//! or fields, and never inside one.

use super::{Class, Token, Writer};

impl Writer<'_> {
    pub(super) fn declaration(&mut self, text: &str) {
        let words = words(text);
        self.token(Token::Begin);
        for (index, definition) in words.chunk_by(|_, next| !next.is("and")).enumerate() {
            if index > 0 {
                self.token(Token::Break(0));
            }
            self.type_definition(definition, index == 0);
        }
        self.token(Token::End);
    }

    /// `type t = …`, `and u = …` or `exception E of …`
    fn type_definition(&mut self, words: &[Word], is_first: bool) {
        let Some((keyword, words)) = words.split_first() else { return };
        // In `type t = u = A | B`, the constructors follow the last `=`.
        let head =
            words.iter().rposition(|word| word.is("=") || word.is("+=") || word.is("private"));
        let (head, body) = words.split_at(head.map_or(words.len(), |last| last + 1));
        let is_record = body.first().is_some_and(|word| word.text.starts_with('{'));
        let is_polymorphic = body.first().is_some_and(|word| word.is_polymorphic_variant());
        let starts_constructor =
            |word: &Word| word.text.starts_with('|') && word.depth == usize::from(is_polymorphic);

        let class = if is_first { Class::Keyword } else { Class::Punctuation };
        self.token(Token::Begin).text(class, keyword.text.to_string());
        head.iter().for_each(|word| self.space().text(Class::Punctuation, word.text.to_string()));
        for (index, word) in body.iter().enumerate() {
            match index.checked_sub(1).map(|index| &body[index]) {
                None if !is_polymorphic && body[1..].iter().any(starts_constructor) => {
                    self.token(Token::Break(2)).token(Token::FirstBar)
                }
                None => self.token(Token::Break(2)),
                Some(previous) if starts_constructor(word) && previous.text != "[" => {
                    self.token(Token::Break(2))
                }
                Some(previous) if is_record && previous.text.ends_with(';') && word.text != "}" => {
                    self.token(Token::Break(4))
                }
                Some(_) => self.space(),
            };
            self.text(Class::Punctuation, word.text.to_string());
        }
        self.token(Token::End);
    }
}

struct Word<'a> {
    text: &'a str,
    /// The brackets that are open where it starts.
    depth: usize,
}

impl Word<'_> {
    /// Whether it is this word, outside all brackets.
    fn is(&self, text: &str) -> bool {
        self.depth == 0 && self.text == text
    }

    fn is_polymorphic_variant(&self) -> bool {
        self.text.starts_with('[') && !self.text.starts_with("[]")
    }
}

/// The text cut at its spaces. A string in an attribute is part of one word.
fn words(text: &str) -> Vec<Word<'_>> {
    let (mut words, mut start, mut depth_at_start) = (Vec::new(), 0, 0);
    let (mut depth, mut in_string, mut is_escaped) = (0usize, false, false);
    for (at, c) in text.char_indices() {
        match c {
            '"' if !is_escaped => in_string = !in_string,
            _ if in_string => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            ' ' => {
                words.push(Word { text: &text[start..at], depth: depth_at_start });
                (start, depth_at_start) = (at + 1, depth);
            }
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    words.push(Word { text: &text[start..], depth: depth_at_start });
    words
}
