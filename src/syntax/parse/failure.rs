//! Where the grammar gave up, this works out what the writer probably meant.

use std::ops::Range;

use super::tree::{Node, Rule};
use crate::limits::PATTERN_NESTING;
use crate::syntax::name::is_name_character;
use crate::syntax::wording::{self, Wording};
use crate::syntax::{Diagnostic, unsupported};

/// The place at which the grammar gave up.
struct Spot<'a> {
    /// What it wanted there.
    wanted: Rule,
    /// The text up to it, without the spaces on the end, and the text from it on.
    before: &'a str,
    rest: &'a str,
    /// The word or symbol there, which is empty at the end of the text, and the one before.
    found: &'a str,
    previous: &'a str,
    start: usize,
}

fn is_symbol(c: char) -> bool {
    "!$%&*+-./:<=>?@^|~;".contains(c)
}

/// Words that a beginner may not know to be reserved.
fn is_of_loop_or_module(word: &str) -> bool {
    matches!(word, "for" | "while" | "do" | "done" | "to" | "downto")
        || matches!(word, "struct" | "sig" | "functor" | "include")
}

/// The length of the word, the run of symbols or the one other character that comes first.
fn word_length(characters: &mut dyn Iterator<Item = char>) -> usize {
    match characters.next() {
        Some(c) if is_name_character(c) => {
            let rest = characters.take_while(|&c| is_name_character(c));
            c.len_utf8() + rest.map(char::len_utf8).sum::<usize>()
        }
        Some(c) if is_symbol(c) => 1 + characters.take_while(|&c| is_symbol(c)).count(),
        other => other.map_or(0, char::len_utf8),
    }
}

impl<'a> Spot<'a> {
    fn new(failure: Node<'a>) -> Spot<'a> {
        let (before, rest) = failure.sides();
        let before = before.trim_ascii_end();
        let found = &rest[..word_length(&mut rest.chars())];
        let previous = &before[before.len() - word_length(&mut before.chars().rev())..];
        Spot { wanted: failure.rule(), before, rest, found, previous, start: failure.start() }
    }

    /// What was found or, at the end of the text, what came last.
    fn span(&self) -> Range<usize> {
        match self.found {
            "" => self.before.len() - self.previous.len()..self.before.len(),
            found => self.start..self.start + found.len(),
        }
    }

    fn after(&self) -> &'a str {
        self.rest[self.found.len()..].trim_ascii_start()
    }

    fn is_keyword(&self) -> bool {
        super::is_keyword(self.found) && self.found != "_"
    }

    /// Whether a keyword stands where a name was meant.
    fn misuses_keyword(&self) -> bool {
        let named = match self.wanted {
            Rule::missing_name | Rule::missing_type_name | Rule::missing_field => true,
            Rule::missing_pattern if matches!(self.previous, "let" | "rec" | "and" | "fun") => true,
            Rule::missing_pattern
            | Rule::missing_equals
            | Rule::missing_arrow
            | Rule::missing_closer => {
                let after = self.after();
                unsupported::keyword(self.found).is_some()
                    || is_of_loop_or_module(self.found)
                    || after.starts_with('=')
                    || after.starts_with("->")
            }
            _ => false,
        };
        let construct = self.found == "module" && !self.after().starts_with('=');
        named && self.is_keyword() && !construct
    }
}

/// Explains the failure inside `token`, which comes after `earlier`.
pub fn diagnose(token: Node, earlier: Option<Node>) -> Box<Diagnostic> {
    let (mut parent, mut failure) = (token, token);
    while let Some(child) = failure.children().find(|child| child.has_failed()) {
        (parent, failure) = (failure, child);
    }
    let spot = Spot::new(failure);
    if failure.is(Rule::too_deep) {
        let bracket = parent.start()..parent.start() + 1;
        return wording::TOO_DEEP.about(&PATTERN_NESTING.to_string(), bracket);
    }
    let is_block = matches!(parent.rule(), Rule::structure | Rule::signature);
    if spot.misuses_keyword() && !is_block && !(token.is(Rule::for_head) && spot.found == "to") {
        return wording::KEYWORD_AS_NAME.about(spot.found, spot.span());
    }
    if failure.is(Rule::unexpected) && earlier.is_some_and(|earlier| earlier.is(Rule::declaration))
    {
        match spot.found.as_bytes() {
            b"|" => return wording::NO_CONSTRUCTOR.at(spot.span()),
            b"," => return wording::TYPE_COMMA.at(spot.span()),
            [b'\'', ..] => return wording::TYPE_PARAMETER.at(spot.span()),
            _ => {}
        }
    }
    if let Some(diagnostic) = unsupported_construct(&spot).or_else(|| foreign(&spot)) {
        return diagnostic;
    }
    let wording = match spot.wanted {
        Rule::missing_expression => return missing_expression(&spot),
        Rule::missing_closer if is_block && spot.found.is_empty() => {
            return wording::unclosed(parent.first().text(), parent.first().span());
        }
        Rule::missing_closer if is_block => wording::NOT_IN_SIGNATURE,
        Rule::missing_closer if parent.is(Rule::array_pattern) && spot.found.is_empty() => {
            return wording::unclosed("[|", parent.start()..parent.start() + 2);
        }
        Rule::missing_closer
            if matches!(spot.found, "" | "->" | "=" | ";;") || spot.is_keyword() =>
        {
            let opener = parent.text().get(..1).filter(|c| matches!(*c, "(" | "[" | "{"));
            return wording::unclosed(opener.unwrap_or("("), parent.start()..parent.start() + 1);
        }
        Rule::missing_closer if parent.is(Rule::record_type) => wording::FIELD_SEPARATOR,
        Rule::missing_closer if token.is(Rule::declaration) => wording::AFTER_TYPE,
        Rule::missing_closer if spot.found == "," && parent.child(Rule::annotation).is_some() => {
            wording::ANNOTATION_COMMA
        }
        Rule::missing_closer => wording::NOT_IN_PATTERN,
        Rule::missing_arrow => match spot.found {
            "=>" | "=" | "." | ":" | "-->" | "-" => wording::WRONG_ARROW,
            "," if token.is(Rule::fun_head) => wording::PARAMETER_COMMA,
            found if found.starts_with(is_symbol) && found != ";;" => wording::NOT_IN_PATTERN,
            _ if token.is(Rule::lambda_head) => wording::NO_DOT,
            _ => wording::NO_ARROW,
        },
        Rule::missing_equals if token.is(Rule::and_head) => {
            return wording::LONE_AND.at(token.first().span());
        }
        Rule::missing_equals => wording::NO_EQUALS,
        Rule::missing_pattern if matches!(spot.previous, "let" | "rec" | "and") => wording::NO_NAME,
        Rule::missing_pattern if (spot.previous, spot.found) == ("fun", "|") => {
            wording::FUN_WITH_ARMS
        }
        Rule::missing_pattern if matches!(spot.previous, "fun" | "\\") => wording::NO_PARAMETER,
        Rule::missing_pattern => return wording::NO_PATTERN.about(spot.previous, spot.span()),
        Rule::missing_name => wording::NO_NAME,
        Rule::missing_type if token.is(Rule::annotation) => {
            return wording::NO_TYPE_AFTER_COLON.at(token.start()..token.start() + 1);
        }
        Rule::missing_type => wording::NO_TYPE,
        Rule::missing_type_name => wording::NO_TYPE_NAME,
        Rule::missing_constructor => wording::NO_CONSTRUCTOR,
        Rule::missing_field => wording::NO_FIELD_NAME,
        Rule::missing_colon if parent.is(Rule::value_type) => wording::NO_VALUE_TYPE,
        Rule::missing_colon => wording::NO_FIELD_TYPE,
        Rule::missing_module => wording::NO_MODULE,
        Rule::missing_module_name => wording::NO_MODULE_NAME,
        Rule::missing_module_type => wording::NO_MODULE_TYPE,
        Rule::missing_in => return wording::NO_IN.at(token.first().span()),
        _ => return wording::stray(spot.found, spot.span()),
    };
    wording.about(spot.found, spot.span())
}

fn missing_expression(spot: &Spot) -> Box<Diagnostic> {
    let wording = match (spot.previous, spot.found) {
        (_, "_") => wording::WILDCARD_VALUE,
        ("{", "}") => wording::BRACES,
        ("==", _) => wording::NO_EXPRESSION,
        ("=", "=") if spot.before.len() == spot.start => wording::DOUBLE_EQUALS,
        ("(" | "[" | "{" | "begin", "") => return wording::unclosed(spot.previous, spot.span()),
        _ => wording::NO_EXPRESSION,
    };
    wording.about(spot.previous, spot.span())
}

/// Notation from other languages, and characters that are in none.
fn foreign(spot: &Spot) -> Option<Box<Diagnostic>> {
    let in_expression = matches!(spot.wanted, Rule::missing_expression | Rule::unexpected);
    let wording: Wording = match spot.found.chars().next()? {
        '\'' if spot.wanted != Rule::missing_type_name => wording::SINGLE_QUOTES,
        '/' if in_expression && (spot.rest.starts_with("//") || spot.rest.starts_with("/*")) => {
            wording::FOREIGN_COMMENT
        }
        '.' if spot.found.starts_with("..") || spot.before.ends_with('.') => wording::RANGE,
        '.' if spot.after().starts_with(|c: char| c.is_ascii_digit()) && in_expression => {
            wording::LEADING_POINT
        }
        c if c.is_uppercase() && is_name_character(c) && spot.after().starts_with('.') => {
            wording::NO_MEMBER
        }
        '*' if spot.rest.starts_with("*)") => wording::STRAY_COMMENT_END,
        ')' if spot.previous == "*" && spot.before.len() == spot.start => {
            return Some(wording::STRAY_COMMENT_END.at(spot.start - 1..spot.start + 1));
        }
        c if !(c.is_ascii() || is_name_character(c)) || c.is_ascii_control() => {
            let shown = format!("`{c}` (U+{:04X})", u32::from(c));
            let shown = if c.is_ascii() { &shown[4..] } else { &shown };
            return Some(wording::STRANGE_CHARACTER.about(shown, spot.span()));
        }
        _ => return None,
    };
    Some(wording.at(spot.span()))
}

/// The unsupported construct at the place where the grammar gave up.
fn unsupported_construct(spot: &Spot) -> Option<Box<Diagnostic>> {
    use unsupported::{BIGARRAY, EXTENSION, FIRST_CLASS_MODULE, OBJECT, RECURSIVE_MODULE};
    let touches = spot.before.len() == spot.start;
    let wording = match (spot.previous, spot.found) {
        ("[" | "let" | "match" | "fun" | "module", found) if touches && found.starts_with('%') => {
            EXTENSION
        }
        (_, ".") if spot.after().starts_with('{') && spot.wanted == Rule::unexpected => BIGARRAY,
        ("(", "module" | "val") => FIRST_CLASS_MODULE,
        ("module", "rec") => RECURSIVE_MODULE,
        ("->", ".") => unsupported::REFUTATION,
        ("(", found)
            if found.len() > 1
                && found.starts_with('.')
                && spot.after().starts_with(['(', '[', '{']) =>
        {
            unsupported::INDEX_OPERATOR
        }
        (_, "#") if spot.wanted == Rule::missing_pattern => unsupported::VARIANT_TYPE_PATTERN,
        (_, "#") => OBJECT,
        (_, "<") if spot.wanted == Rule::missing_type => OBJECT,
        (_, word) => unsupported::keyword(word)?,
    };
    Some(wording.about(spot.found, spot.span()))
}
