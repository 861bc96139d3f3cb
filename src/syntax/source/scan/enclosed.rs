//! Strings, comments and attributes: the stretches that run to a closing mark and are not code.
//!
//! Comments nest without limit, so they are counted here and never reach the recursive grammar.

use super::{Diagnostic, Scanner, plain};

impl Scanner<'_> {
    /// A string that opens with a straight quote may hold curly ones.
    pub(super) fn string(&mut self) -> Result<(), Diagnostic> {
        let (start, curly) = (self.at, !self.rest().starts_with('"'));
        self.write('"');
        let opening = start..self.at;
        loop {
            match self.rest().chars().next() {
                Some(c) if c == '"' || (curly && plain(c) == '"') => break,
                Some('\\') => (0..2).for_each(|_| self.copy()),
                Some(c) => self.write(c),
                None if self.hiding => {
                    let message = "This quote starts a string inside a comment, and it never ends.";
                    return Err(Diagnostic::new("Unclosed string", message, opening)
                        .with_hint("Quotes must come in pairs, even in comments."));
                }
                None => {
                    return Err(Diagnostic::new(
                        "Unclosed string",
                        "This string never ends.",
                        opening,
                    )
                    .with_hint("End it with a straight double quote, `\"`."));
                }
            }
        }
        self.write('"');
        Ok(())
    }

    /// A brace, or a quoted string `{id|…|id}`, which is written as an ordinary string.
    pub(super) fn brace(&mut self) -> Result<(), Diagnostic> {
        let rest = self.rest().strip_prefix('{').unwrap_or("");
        let after = rest.trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '_');
        let Some(contents) = after.strip_prefix('|') else {
            self.write('{');
            return Ok(());
        };
        let closer = format!("|{}}}", &rest[..rest.len() - after.len()]);
        let Some(length) = contents.find(&closer) else {
            let opening = self.at..self.at + closer.len();
            return Err(Diagnostic::new("Unclosed string", "This string never ends.", opening)
                .with_hint(&format!("End it with `{closer}`.")));
        };
        self.hide(closer.len() - 1);
        self.write('"');
        let end = self.at + length;
        while self.at < end {
            match self.rest().as_bytes()[0] {
                b'"' => self.replace("\\\""),
                b'\\' => self.replace("\\\\"),
                _ => self.copy(),
            }
        }
        self.write('"');
        self.hide(closer.len() - 1);
        Ok(())
    }

    pub(super) fn comment(&mut self) -> Result<(), Diagnostic> {
        let (start, was_hiding) = (self.at, std::mem::replace(&mut self.hiding, true));
        (0..2).for_each(|_| self.copy());
        let (opening, mut depth) = (start..self.at, 1);
        let mut times = self.peek(0) == Some(')');
        while depth > 0 {
            match (self.peek(0), self.peek(1)) {
                (Some('('), Some('*')) | (Some('*'), Some(')')) => {
                    depth += if self.peek(0) == Some('(') { 1 } else { -1 };
                    times |= self.rest().starts_with("(*)");
                    (0..2).for_each(|_| self.copy());
                }
                // Curly quotes in a comment are prose, and need not pair up.
                (Some('"'), _) if !self.rest().starts_with('"') => self.copy(),
                (Some(c), _) => self.token(c)?,
                (None, _) => {
                    let hint = match times {
                        true => "`(*)` starts a comment. For multiplication, write `( * )`.",
                        false => "End it with `*)`. A comment inside it needs its own `*)` too.",
                    };
                    let message = "This comment never ends.";
                    return Err(
                        Diagnostic::new("Unclosed comment", message, opening).with_hint(hint)
                    );
                }
            }
        }
        self.hiding = was_hiding;
        Ok(())
    }

    /// `[@tailcall]` and `[@@deriving show]` say nothing about evaluation.
    pub(super) fn attribute(&mut self) -> Result<(), Diagnostic> {
        self.hiding = true;
        let start = self.at;
        (0..2).for_each(|_| self.copy());
        let (opening, mut depth) = (start..self.at, 1);
        while depth > 0 {
            match self.peek(0) {
                Some('(') if self.peek(1) == Some('*') => self.comment()?,
                Some(c) => {
                    depth += i32::from(c == '[') - i32::from(c == ']');
                    self.token(c)?;
                }
                None => {
                    let message = "`[@` starts an attribute, and this one never ends.";
                    return Err(Diagnostic::new("Unclosed attribute", message, opening)
                        .with_hint("End it with `]`."));
                }
            }
        }
        self.hiding = false;
        Ok(())
    }
}
