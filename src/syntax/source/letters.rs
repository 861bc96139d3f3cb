//! The notation in which each letter is a variable: `λxy.xy` is `λx y.x y`.

use std::collections::HashSet;

use super::Clean;
use crate::syntax::name::is_name_character;

struct Word<'a> {
    start: usize,
    text: &'a str,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It is between a `λ` or `fun` and the dot or arrow.
    Parameters,
    /// It is the name after a `let`.
    Defined,
    Other,
}

impl<'a> Clean<'a> {
    /// The text with a space between the letters of each word. Digits and primes stay with their
    /// letter. A word stays whole if a `let` defines it or it `is_defined` elsewhere. So does one that
    /// `is_known` to OCaml, such as `in`, unless the text binds each of its letters.
    pub(crate) fn with_letters_apart(
        &self,
        is_defined: impl Fn(&str) -> bool,
        is_known: impl Fn(&str) -> bool,
    ) -> Clean<'a> {
        let words = words(&self.text);
        let with_role = |role| words.iter().filter(move |word| word.role == role);
        let defined: HashSet<_> = with_role(Role::Defined).map(|word| word.text).collect();
        let bound: HashSet<_> =
            with_role(Role::Parameters).flat_map(|it| it.text.chars()).collect();
        let has_let = !defined.is_empty();
        let is_whole = |word: &Word| match word.text {
            _ if word.role == Role::Parameters => false,
            "let" | "fun" => true,
            "in" if has_let => true,
            text if defined.contains(text) || is_defined(text) => true,
            text => is_known(text) && !text.chars().all(|letter| bound.contains(&letter)),
        };
        let gaps = words.iter().filter(|word| !is_whole(word)).flat_map(|word| {
            let letters = word.text.char_indices().skip(1).filter(|(_, c)| c.is_alphabetic());
            letters.map(|(at, _)| word.start + at)
        });
        self.with_spaces(gaps)
    }

    /// The text with a space put in at each of these offsets, which are in order.
    fn with_spaces(&self, offsets: impl Iterator<Item = usize>) -> Clean<'a> {
        let mut spaced =
            Clean { original: self.original, text: String::new(), anchors: Vec::new() };
        let (mut copied, mut anchors) = (0, self.anchors.iter().peekable());
        for offset in offsets.map(Some).chain([None]) {
            let (end, added) = (offset.unwrap_or(self.text.len()), spaced.text.len() - copied);
            while let Some(&(clean, original)) = anchors.next_if(|anchor| anchor.0 <= end) {
                spaced.anchors.push((clean + added, original));
            }
            spaced.text.push_str(&self.text[copied..end]);
            copied = end;
            if offset.is_some() {
                spaced.text.push(' ');
                spaced.anchors.push((spaced.text.len(), self.offset(end)));
            }
        }
        spaced
    }
}

fn words(text: &str) -> Vec<Word<'_>> {
    let (mut words, mut role, mut start) = (Vec::new(), Role::Other, 0);
    while let Some(c) = text[start..].chars().next() {
        let rest = &text[start..];
        // A generated name such as `$x1` is one variable.
        let from = usize::from(c == '$');
        let length =
            from + rest[from..].find(|c| !is_name_character(c)).unwrap_or(rest.len() - from);
        let word = &rest[..length];
        if length > 0 && c != '$' {
            words.push(Word { start, text: word, role });
        }
        role = match (role, word, c) {
            (Role::Other, "fun", _) | (_, _, '\\') => Role::Parameters,
            (Role::Other, "let", _) => Role::Defined,
            (Role::Defined, "", _) => Role::Defined,
            (Role::Defined, _, _) | (Role::Parameters, _, '.' | '>') => Role::Other,
            _ => role,
        };
        start += length.max(c.len_utf8());
    }
    words
}
