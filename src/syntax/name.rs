//! Interned names of variables, constructors and fields.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt;

/// Names from here up are `$x0`, `$x1`, …: a long run makes many, so they are never stored.
const GENERATED: u32 = 1 << 31;

#[derive(Default)]
struct Interner {
    ids: HashMap<&'static str, u32>,
    texts: Vec<&'static str>,
}

thread_local! {
    static INTERNER: RefCell<Interner> = RefCell::default();
}

/// A name. It has no order, because its number depends on what was parsed earlier.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(pub(super) u32);

impl Name {
    pub fn new(text: &str) -> Name {
        let number = text.strip_prefix("$x").filter(|digits| !digits.starts_with(['0', '+']));
        if let Some(number) = number.and_then(|n| n.parse().ok()).filter(|&n| n < GENERATED) {
            return Name::generated(number);
        }
        INTERNER.with_borrow_mut(|interner| {
            if let Some(&id) = interner.ids.get(text) {
                return Name(id);
            }
            let (id, text) = (interner.texts.len() as u32, &*String::from(text).leak());
            interner.ids.insert(text, id);
            interner.texts.push(text);
            Name(id)
        })
    }

    /// The name with this text, if anything has used it.
    pub fn existing(text: &str) -> Option<Name> {
        INTERNER.with_borrow(|interner| interner.ids.get(text).map(|&id| Name(id)))
    }

    /// `$x1`, `$x2`, …
    pub fn generated(number: u32) -> Name {
        Name(GENERATED | number)
    }

    pub fn text(self) -> Cow<'static, str> {
        match self.0.checked_sub(GENERATED) {
            Some(number) => format!("$x{number}").into(),
            None => INTERNER.with_borrow(|interner| interner.texts[self.0 as usize].into()),
        }
    }

    /// Whether it ends in an operator character, like `+`, `>>=` or `let*`.
    pub fn is_symbolic(self) -> bool {
        !self.text().ends_with(is_name_character)
    }
}

/// Whether it can be in a name. OCaml's letters are those of Latin-9, as the grammar has them.
pub(crate) fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || matches!(c, '_' | '\'' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ')
        || matches!(c, 'Œ' | 'œ' | 'Š' | 'š' | 'Ÿ' | 'Ž' | 'ž' | 'ẞ')
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
