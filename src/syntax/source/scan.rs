//! One pass that tells code from strings and comments, and writes the clean text.
//!
//! Comments nest without limit, so they are counted here and never reach the recursive grammar.

use super::typography::{plain, spelling};
use super::{Clean, pasted};
use crate::syntax::Diagnostic;

struct Scanner<'a> {
    clean: Clean<'a>,
    /// How much of the original has been read.
    at: usize,
    /// Whether everything is being written as spaces.
    hiding: bool,
    /// Whether the line has had no code yet.
    starts_line: bool,
    /// Whether there has been no code since a `;;`.
    between_phrases: bool,
    /// Whether there has been a prompt, and no reply to it yet.
    prompted: bool,
}

pub(super) fn scan(original: &str) -> Result<Clean<'_>, Diagnostic> {
    let clean = Clean { original, text: String::with_capacity(original.len()), anchors: vec![] };
    let mut scanner = Scanner {
        clean,
        at: 0,
        hiding: false,
        starts_line: true,
        between_phrases: false,
        prompted: false,
    };
    // No program ends with a backquote, so these are Markdown's.
    let words = original.trim();
    if words.starts_with('`') && words.ends_with('`') && !words.starts_with("```") {
        scanner.hide(original.len() - original.trim_start().trim_start_matches('`').len());
    }
    while let Some(c) = scanner.peek(0) {
        scanner.code(c)?;
    }
    Ok(scanner.clean)
}

fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '\''
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.clean.original[self.at..]
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        self.rest().chars().nth(ahead).map(plain)
    }

    /// Reads one character and writes `text` for it.
    fn replace(&mut self, text: &str) {
        let rest = self.rest();
        let first = rest.chars().next();
        let length = if rest.starts_with("\r\n") { 2 } else { first.map_or(0, char::len_utf8) };
        let text = match first {
            Some('\r' | '\n') => "\n",
            _ if self.hiding => " ",
            _ => text,
        };
        self.at += length;
        self.clean.text.push_str(text);
        if text.len() != length {
            self.clean.anchors.push((self.clean.text.len(), self.at));
        }
    }

    fn write(&mut self, c: char) {
        self.replace(c.encode_utf8(&mut [0; 4]));
    }

    fn copy(&mut self) {
        if let Some(c) = self.rest().chars().next() {
            self.write(c);
        }
    }

    fn hide(&mut self, bytes: usize) {
        let end = self.at + bytes;
        while self.at < end {
            self.replace(" ");
        }
    }

    /// Reads the next piece of code, which starts with `c`.
    fn code(&mut self, c: char) -> Result<(), Diagnostic> {
        if c == ' ' || c == '\n' {
            self.starts_line |= c == '\n';
            self.write(c);
        } else if let Some("") = spelling(c) {
            self.replace("");
        } else if let Some(length) = self.pasted(c) {
            self.hide(length);
        } else if c == '(' && self.peek(1) == Some('*') {
            self.starts_line = false;
            self.comment()?;
        } else if c == '[' && self.peek(1) == Some('@') {
            self.starts_line = false;
            self.attribute()?;
        } else {
            self.starts_line = false;
            self.between_phrases = c == ';' && self.clean.text.ends_with(';');
            self.token(c)?;
        }
        Ok(())
    }

    fn pasted(&mut self, c: char) -> Option<usize> {
        let rest = self.rest();
        if rest.strip_prefix('`').is_some_and(|after| after.trim_start().is_empty()) {
            return Some(1);
        }
        if (c == '`' || c == '~')
            && let Some(length) = pasted::fence(rest, self.starts_line)
        {
            self.starts_line = false;
            return Some(length);
        }
        if !self.starts_line {
            return None;
        }
        self.starts_line = false;
        if let Some(length) = pasted::prompt(rest) {
            (self.prompted, self.between_phrases) = (true, false);
            return Some(length);
        }
        let answer = match self.between_phrases {
            true if std::mem::take(&mut self.prompted) => pasted::reply(rest),
            true => pasted::answer(rest),
            false => None,
        };
        let answer = answer.or_else(|| pasted::ruler(rest));
        self.starts_line = answer.is_none();
        answer
    }

    /// Reads a whole string or character literal if one starts here, and else one character.
    fn token(&mut self, c: char) -> Result<(), Diagnostic> {
        match c {
            '"' => return self.string(),
            '{' => return self.brace(),
            '\'' => self.quote(),
            _ => match spelling(c) {
                Some(text) => self.replace(text),
                None => self.write(c),
            },
        }
        Ok(())
    }

    /// A prime, a type variable's quote, or a character literal whose character must be kept.
    fn quote(&mut self) {
        let before = self.clean.original[..self.at].chars().next_back().map(plain);
        let prime = before.is_some_and(is_name_character);
        let inside = match (self.peek(1), self.peek(2), self.peek(3)) {
            _ if prime => 0,
            (Some('\\'), _, Some('\'')) => 2,
            (_, Some('\''), _) => 1,
            _ => 0,
        };
        self.write('\'');
        if inside > 0 {
            (0..inside).for_each(|_| self.copy());
            self.write('\'');
        }
    }

    /// A string that opens with a straight quote may hold curly ones.
    fn string(&mut self) -> Result<(), Diagnostic> {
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
    fn brace(&mut self) -> Result<(), Diagnostic> {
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

    fn comment(&mut self) -> Result<(), Diagnostic> {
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
    fn attribute(&mut self) -> Result<(), Diagnostic> {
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
