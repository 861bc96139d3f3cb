//! Other courses' notation inside a term, spelt as the parser knows it.

use super::words::{
    Text, end_of_group, first_word, is_keyword, is_name_character, last_word, start_of, tokens,
};
use crate::limits::RETRIED_BYTES;
use crate::syntax::Name;

/// Substitutions in other notations that one term may have.
const MOST_SUBSTITUTIONS: usize = 50;

/// The variable that stands for an abbreviation. `true`, `2` and `Ω` are no names in OCaml.
pub fn variable(name: &str) -> Name {
    let is_reserved = (is_keyword(name) && name != "not") || name.starts_with(char::is_numeric);
    Name::new(&if is_reserved { format!("${}", in_ascii(name)) } else { in_ascii(name) })
}

/// `x₁` as `x1`, and `Ω` as `Omega`.
fn in_ascii(word: &str) -> String {
    const GREEK: [(char, &str); 10] = [
        ('Ω', "Omega"),
        ('\u{2126}', "Omega"),
        ('ω', "omega"),
        ('Θ', "Theta"),
        ('θ', "theta"),
        ('Δ', "Delta"),
        ('δ', "delta"),
        ('Φ', "Phi"),
        ('φ', "phi"),
        ('π', "pi"),
    ];
    let spelt = |c: char| match GREEK.iter().find(|(letter, _)| *letter == c) {
        Some((_, name)) => name.to_string(),
        None if ('₀'..='₉').contains(&c) => (c as u32 - '₀' as u32).to_string(),
        None => c.to_string(),
    };
    word.chars().map(spelt).collect()
}

/// The code with `\` for `lambda`, and with names that the parser can read.
pub fn names(clean: &str, mask: &str, is_abbreviation: impl Fn(&str) -> bool) -> String {
    let (mut code, mut copied) = (String::new(), 0);
    for (at, token) in tokens(mask).filter(|(_, token)| !first_word(token).is_empty()) {
        let after = start_of(&mask[at + token.len()..], 60);
        let binds = || {
            let parameters = after.trim_start_matches(|c| is_name_character(c) || c == ' ');
            after.starts_with(' ')
                && parameters.starts_with('.')
                && parameters.len() + 1 < after.len()
        };
        let spelling = match token {
            "lambda" if binds() => if mask[..at].ends_with('\\') { "" } else { "\\" }.into(),
            _ if mask[..at].ends_with('"') => continue,
            _ if is_abbreviation(token) => variable(token).to_string(),
            _ if !token.is_ascii() => in_ascii(token),
            _ => continue,
        };
        code += &clean[copied..at];
        code += &spelling;
        copied = at + token.len();
    }
    code + &clean[copied..]
}

/// The code with `e{v/x}` for `e[v/x]`, `e[x := v]`, `[x -> v]e` and the like. In a lambda term,
/// the other square brackets become parentheses. `None` if that changes nothing.
pub fn brackets(code: &str, is_lambda: bool) -> Option<String> {
    if code.len() > RETRIED_BYTES || !code.contains(['[', '{']) {
        return None;
    }
    let mut text = Text::new(code);
    for _ in 0..MOST_SUBSTITUTIONS {
        // From the right, so that in `[a/x][b/y]e` the inner one has found its term already.
        let mut openers = text.mask.rmatch_indices(['[', '{']);
        match openers.find_map(|(at, _)| substitution(&text, at, is_lambda)) {
            Some(next) => text = Text::new(&next),
            None => break,
        }
    }
    if is_lambda && !text.mask.contains([';', '"']) {
        text.clean = text.clean.replace('[', "(").replace(']', ")");
    }
    (text.clean != code).then_some(text.clean)
}

/// The text with the substitution that opens at `at` respelt, if there is one.
fn substitution(Text { clean, mask }: &Text, at: usize, is_lambda: bool) -> Option<String> {
    let end = at + end_of_group(&mask[at..], RETRIED_BYTES)?;
    let inside = clean[at + 1..end - 1].trim();
    let name_first = || {
        let (name, rest) = inside.split_at(first_word(inside).len());
        let signs = [":=", "->", "|->", "<-"];
        Some((name, signs.iter().find_map(|sign| rest.trim_start().strip_prefix(sign))?))
    };
    let name_last = || inside.rsplit_once('/').map(|(value, name)| (name.trim(), value));
    let (name, value) =
        name_first().or_else(|| name_last().filter(|_| mask[at..].starts_with('[')))?;
    if first_word(name) != name || !name.starts_with(char::is_alphabetic) {
        return None;
    }
    let before = mask[..at].trim_end();
    let follows_term = before.ends_with(|c| is_name_character(c) || ")]}".contains(c))
        && !is_keyword(last_word(before));
    let after = mask[end..].trim_start();
    let operand = end_of_group(after, RETRIED_BYTES).unwrap_or(first_word(after).len());
    let is_attached = before.len() == at;
    let leads = operand > 0
        && !after.starts_with(['[', '{'])
        && !is_keyword(first_word(after))
        && (!follows_term || (!is_attached && !mask[end..].starts_with(' ')));
    let braces = format!("{{{value}/{name}}}");
    if leads {
        let mut stop = mask.len() - after.len() + operand;
        while let Some(more) =
            end_of_group(&mask[stop..], RETRIED_BYTES).filter(|_| mask[stop..].starts_with('{'))
        {
            stop += more;
        }
        return Some(format!("{} {}{braces} {}", &clean[..at], &clean[end..stop], &clean[stop..]));
    }
    // With a space before it, `f [a/b]` passes a list.
    let is_list = !is_attached && !is_lambda && name_first().is_none() && !before.ends_with(')');
    (follows_term && !is_list)
        .then(|| format!("{}{braces}{}", &clean[..before.len()], &clean[end..]))
}
