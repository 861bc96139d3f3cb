//! One pass that tells code from strings and comments, and writes the clean text.

mod enclosed;

use super::typography::{composed, plain, spelling};
use super::{Clean, pasted};
use crate::syntax::Diagnostic;
use crate::syntax::name::is_name_character;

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
        } else if let Some(length) = pasted::colour(self.rest()) {
            (0..length).for_each(|_| self.replace(""));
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
            if c.is_ascii_alphanumeric() {
                self.rest_of_word();
            }
        }
        Ok(())
    }

    /// Letters and digits need no cleaning, so they are copied in one go.
    fn rest_of_word(&mut self) {
        let length = self.rest().bytes().take_while(u8::is_ascii_alphanumeric).count();
        self.clean.text.push_str(&self.rest()[..length]);
        self.at += length;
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
            _ if self.accent(c) => {}
            _ => match spelling(c) {
                Some(text) => self.replace(text),
                None => self.write(c),
            },
        }
        Ok(())
    }

    /// Joins a combining accent to the letter before it, as OCaml does. Some systems save `é` so.
    fn accent(&mut self, accent: char) -> bool {
        let letter = self.clean.text.chars().next_back();
        let Some(joined) = letter.and_then(|letter| composed(letter, accent)) else { return false };
        self.clean.text.pop();
        self.clean.text.push(joined);
        self.at += accent.len_utf8();
        self.clean.anchors.push((self.clean.text.len(), self.at));
        true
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
}
