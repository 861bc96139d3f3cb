//! How the value of an option is read from text and written back.

/// A value that links, attributes and flags can all carry. `read` undoes `write`.
pub(super) trait Field: Sized {
    /// The words that it takes, the default first, if it is a choice of words.
    const WORDS: &[&str] = &[];
    /// What it takes otherwise, to finish the sentence "It takes …".
    const TAKES: &str = "";

    fn read(text: &str) -> Option<Self>;
    fn write(&self) -> String;
}

impl Field for bool {
    const WORDS: &[&str] = &["off", "on"];

    fn read(text: &str) -> Option<bool> {
        match text {
            "" | "on" | "true" | "1" => Some(true),
            "off" | "false" | "0" => Some(false),
            _ => None,
        }
    }

    fn write(&self) -> String {
        Self::WORDS[usize::from(*self)].into()
    }
}

impl Field for u64 {
    const TAKES: &str = "a whole number, 0 or more";

    fn read(text: &str) -> Option<u64> {
        text.parse().ok()
    }

    fn write(&self) -> String {
        self.to_string()
    }
}

impl Field for Option<u64> {
    const TAKES: &str = u64::TAKES;

    fn read(text: &str) -> Option<Self> {
        if text.is_empty() { Some(None) } else { u64::read(text).map(Some) }
    }

    fn write(&self) -> String {
        self.as_ref().map(u64::write).unwrap_or_default()
    }
}

impl Field for String {
    fn read(text: &str) -> Option<String> {
        Some(text.into())
    }

    fn write(&self) -> String {
        self.clone()
    }
}

/// A `choice!` that is the value of an option.
macro_rules! field_choice {
    ($(#[$doc:meta])* $name:ident $variants:tt) => {
        crate::semantics::choice! { $(#[$doc])* $name $variants }

        impl Field for $name {
            const WORDS: &[&str] = $name::WORDS;

            fn read(text: &str) -> Option<Self> {
                Self::WORDS.iter().position(|&word| word == text).map(|index| Self::ALL[index])
            }

            fn write(&self) -> String {
                self.word().into()
            }
        }
    };
}
pub(super) use field_choice;
