//! What the words beside a sign or after the last term claim, comments included.

use super::Trace;
use super::split::Entry;
use super::words::{first_word, is_name_character, last_word};

/// What a reason adds to its sign.
#[derive(Default)]
pub struct Claims {
    /// It names a change of spelling, as `--> (alpha)` does.
    pub respells: bool,
    /// It names β-reduction, as `= (by beta)` does.
    pub reduces: bool,
    /// It counts steps, as `--> (2 steps)` does.
    pub steps: Option<u32>,
}

/// What the words after the last term say of the rest of the run.
#[derive(Clone, Copy, Default)]
pub struct Closing {
    pub is_stuck: bool,
    /// It goes on, in the words of a person or of our own trace at a limit.
    pub never_ends: bool,
    pub was_stopped: bool,
    pub has_dots: bool,
}

impl Trace {
    /// Whether a word that starts in one of these ways is in the text, and is no name.
    fn mentions(&self, text: &str, stems: &[&str]) -> bool {
        let mut places = stems.iter().flat_map(|stem| text.match_indices(stem));
        places.any(|(at, _)| {
            !text[..at].ends_with(is_name_character)
                && !self.vocabulary.is_name(first_word(&text[at..]))
        })
    }

    pub fn claims(&self, entry: &Entry) -> Claims {
        let has_own_lines =
            entry.starts_line && self.upcoming().next().is_none_or(|it| it.starts_line);
        let text = match has_own_lines {
            true => self.script.as_written(entry.at..entry.text.end),
            false => self.script.terms.mask[entry.at..entry.text.end].to_ascii_lowercase(),
        };
        let respellings =
            ["alpha", "α", "renam", "desugar", "sugar", "def", "expan", "unfold", "abbrev"];
        let count = |(at, _)| {
            let word = last_word(text[..at].trim_end());
            let numbers = ["two", "three", "four", "five", "six"];
            let spelt = || numbers.iter().zip(2..).find(|(it, _)| **it == word).map(|it| it.1);
            word.parse().ok().or_else(spelt)
        };
        let twice = self.mentions(&text, &["twice"]).then_some(2);
        let sign = &self.script.terms.mask[entry.at..entry.text.start];
        let reduces = self.mentions(&text, &["beta", "β"]) || sign.contains(['b', 'β']);
        Claims {
            respells: self.mentions(&text, &respellings),
            reduces,
            steps: text.match_indices("steps").take(4).find_map(count).or(twice),
        }
    }

    /// Whether the words after the last arrow say how the run ends, as `--> normal form` does.
    pub fn says_it_is_over(&self, entry: &Entry) -> bool {
        let text = self.script.terms.mask[entry.text.clone()].to_ascii_lowercase();
        let over = [
            "value",
            "done",
            "normal",
            "nf",
            "finish",
            "stop",
            "end",
            "qed",
            "irreducible",
            "no more",
            "nothing",
        ];
        let Closing { is_stuck, never_ends, .. } = self.closing(entry);
        is_stuck || never_ends || self.mentions(&text, &over)
    }

    /// `last` is the entry of the last term.
    pub fn closing(&self, last: &Entry) -> Closing {
        let mask = &self.script.terms.mask;
        let text = self.script.as_written(last.at..mask.len());
        let stuck =
            ["stuck", "no rule", "error", "cannot", "can't", "not step", "no step", "unbound"];
        let endless = [
            "forever",
            "for ever",
            "diverg",
            "never",
            "infinit",
            "loop",
            "no normal form",
            "endless",
            "not terminat",
            "doesn't terminat",
            "nontermin",
            "non-termin",
            "and so on",
            "etc",
            "not have a normal form",
            "keeps growing",
            "ad inf",
        ];
        Closing {
            is_stuck: self.mentions(&text, &stuck),
            never_ends: self.mentions(&text, &endless),
            was_stopped: text.contains("(* stopped after "),
            has_dots: [".. ", "...", ". ."].iter().any(|dots| mask[last.at..].contains(dots)),
        }
    }
}
