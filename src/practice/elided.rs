//! Lines that leave a part of their term out with `…`. What they do show is compared as text.

use super::written::{Text, Trace, tokens};
use crate::explain::{Line, Look, Marks, substitution_line};
use crate::limits::{SCREEN_NODES, TRACE_NODES, WRITTEN_NODES};
use crate::semantics::State;
use crate::syntax::print::{self, Style};
use crate::syntax::{Census, source};

/// The stretches of a term between its gaps, as [`spelt`] writes them. With no gap, the one
/// stretch is as [`every_token`] writes it.
pub struct Elided(Vec<String>);

impl Elided {
    /// An abbreviation is a gap too.
    pub fn new(code: &str, trace: &Trace) -> Elided {
        Elided(
            spelt(code, |word| trace.is_abbreviation(word)).split('…').map(String::from).collect(),
        )
    }

    /// A line that leaves nothing out.
    pub fn verbatim(code: &str) -> Elided {
        Elided(vec![every_token(code)])
    }

    /// Whether the gaps can be filled to give the term of `state`. `before` is the state that
    /// stepped to it: a term too large to write out is compared with the line that we would print.
    pub fn fits(&self, state: &State, before: Option<&State>) -> bool {
        // A line that leaves nothing out has a character for every few nodes.
        if matches!(&self.0[..], [only] if state.size() > 4 * only.len()) {
            return false;
        }
        if state.size() <= WRITTEN_NODES {
            Census::charge(state.size());
            if self.fits_text(&print::text(&state.term(), Style::default(), WRITTEN_NODES)) {
                return true;
            }
        }
        let printed = |abbreviate| {
            let budget = print::whole_up_to(TRACE_NODES, state.size());
            Census::charge(2 * state.size().min(budget));
            let look = Look { budget, abbreviate, ..Look::default() };
            let line = before.and_then(|before| Line::after(before, Marks::ALL, look, &[]));
            let line = line.unwrap_or_else(|| Line::first(state, Marks::ALL, look, &[]));
            let pair = before.and_then(|before| substitution_line(before, look));
            [line.code].into_iter().chain(pair.filter(|_| self.0.len() > 1))
        };
        let standalone = || print::text(&state.term(), Style::default(), SCREEN_NODES);
        // Marks can keep `let f = fun x ->` from being printed as `let f x =`.
        let is_verbatim = self.0.len() == 1;
        (is_verbatim || state.size().max(before.map_or(0, State::size)) > SCREEN_NODES)
            && ([false, true].into_iter().flat_map(printed).any(|code| self.fits_text(code.text()))
                || self.fits_text(&standalone()))
    }

    fn fits_text(&self, code: &str) -> bool {
        let Ok(clean) = source::clean(code) else { return false };
        if let [only] = &self.0[..] {
            return *only == every_token(clean.text());
        }
        let whole = spelt(clean.text(), |_| false);
        let [first, between @ .., last] = &self.0[..] else { return false };
        let inner = whole.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
        let after = |rest: &'_ str, part: &String| rest.find(part).map(|at| at + part.len());
        inner.is_some_and(|inner| {
            between.iter().try_fold(0, |at, part| Some(at + after(&inner[at..], part)?)).is_some()
        })
    }
}

/// The tokens that no change of layout or notation affects, each between spaces, and `…` for a gap.
fn spelt(code: &str, is_gap: impl Fn(&str) -> bool) -> String {
    let Text { clean, mask } = Text::new(code);
    let (mut text, mut done) = (String::new(), 0);
    for (at, token) in tokens(&mask) {
        let rest = &mask[at..];
        if at < done {
            continue;
        }
        let string = rest.strip_prefix('"').and_then(|inside| inside.find('"')).map(|end| end + 2);
        done = at + string.unwrap_or(token.len());
        // A long string shows its start, and then dots.
        if rest.starts_with("...")
            || is_gap(token)
            || (string.is_some() && mask[done..].starts_with("..."))
        {
            text.push('…');
        } else if !["(", ")", "fun", "\\", ".", "->", "|"].contains(&token) {
            text.extend([" ", &clean[at..done].replace('…', "..."), " "]);
        }
    }
    text
}

/// The tokens of the code, each with a space after it.
fn every_token(code: &str) -> String {
    let Text { clean, mask } = Text::new(code);
    // A line that is broken gives its first arm or constructor a bar.
    let mut previous = "";
    let kept = tokens(&mask).filter(|&(_, token)| {
        let is_first_bar = token == "|" && ["with", "function", "="].contains(&previous);
        previous = token;
        !is_first_bar
    });
    kept.flat_map(|(at, token)| [&clean[at..at + token.len()], " "]).collect()
}
