//! Tells the words of a remark from the names in a trace.
//!
//! `english.txt` lists words that people write beside their terms. Any of them may be a name too,
//! so a word counts as English only while the trace has no such name.

use std::collections::HashSet;
use std::rc::Rc;

use super::words::{first_word, is_keyword, last_word, tokens};
use crate::syntax::{Census, Library, Name, Term, View, is_built_in};

/// Tokens between a word such as `fun` and the sign that ends its parameters.
const MOST_PARAMETERS: usize = 40;

/// Keywords that are English too, or look it. A trace that has the first and the last of a row
/// has the construct, and then means each of them as code.
const CONSTRUCTS: [&[&str]; 6] = [
    &["do", "while", "for", "to", "downto", "done"],
    &["Lazy", "lazy", "force"],
    &["module", "functor", "val", "include", "struct"],
    &["module", "val", "include", "sig"],
    &["mutable"],
    &["ref", "contents", "ref"],
];

thread_local! {
    static ENGLISH: HashSet<&'static str> =
        include_str!("english.txt").split_whitespace().collect();
}

#[derive(Clone, Default)]
pub struct Vocabulary {
    /// The names that a binder or a definition anywhere in the text gives.
    bound: Rc<HashSet<String>>,
    /// The names in the program.
    learnt: HashSet<String>,
    /// Whether the first term is known. Until then, any word may be one of its free variables.
    pub is_complete: bool,
}

impl Vocabulary {
    pub fn of(mask: &str) -> Vocabulary {
        let mut bound = HashSet::new();
        let (mut closers, mut names): (&[&str], Vec<&str>) = (&[], Vec::new());
        for line in mask.lines() {
            for (at, token) in tokens(line) {
                if closers.iter().any(|closer| token.starts_with(closer)) {
                    bound.extend(names.drain(..).map(String::from));
                    closers = &[];
                }
                let opened: &[&str] = match token {
                    "\\" | "lambda" => &[".", "->"],
                    "|" if line[..at].ends_with('[') || line[at..].starts_with("|]") => &[],
                    "fun" | "function" | "with" | "|" => &["->"],
                    "let" | "rec" => &["=", "->"],
                    _ => &[],
                };
                if !opened.is_empty() || names.len() == MOST_PARAMETERS || token.contains("-->") {
                    (closers, names) = (opened, Vec::new());
                } else if !closers.is_empty() && !first_word(token).is_empty() {
                    names.push(token);
                }
            }
            (closers, names) = (&[], Vec::new());
        }
        let has = |word: &&str| mask.contains(word) && tokens(mask).any(|it| it.1 == *word);
        for words in CONSTRUCTS.iter().filter(|it| it.first().into_iter().chain(it.last()).all(has))
        {
            bound.extend(words.iter().map(|&word| word.into()));
        }
        Vocabulary { bound: Rc::new(bound), ..Vocabulary::default() }
    }

    pub fn add(&mut self, name: &str) {
        self.learnt.insert(name.into());
    }

    pub fn learn(&mut self, program: &Term) {
        for term in program.distinct_subterms() {
            Census::charge(1);
            let mut add = |name: Name| self.add(last_word(&name.text()));
            if let View::Var(name) | View::Binder(name) | View::Field { name, .. } = term.view() {
                add(name);
            } else if let View::Construct { constructor, .. } = term.view() {
                add(constructor.name);
            } else if let View::Library(library) = term.view() {
                add(library.name());
            } else if let View::Record { fields, .. } = term.view() {
                fields.names.iter().copied().for_each(add);
            }
        }
    }

    pub fn is_name(&self, word: &str) -> bool {
        self.bound.contains(word) || self.learnt.contains(word)
    }

    /// Whether it may be several variables with no space between them, as `xyz` may.
    pub fn is_letters(&self, word: &str) -> bool {
        let is_variable = |at| word.get(at..=at).is_some_and(|letter| self.is_name(letter));
        word.len() > 1 && (0..word.len()).all(is_variable)
    }

    /// Whether it is on the list of English words, whatever the trace means by it.
    pub fn is_listed(word: &str) -> bool {
        let stem = word.split('\'').next().filter(|_| !word.ends_with('\'')).unwrap_or(word);
        ENGLISH.with(|english| {
            (2..20).contains(&stem.len()) && english.contains(&stem.to_ascii_lowercase()[..])
        })
    }

    pub fn is_english(&self, word: &str) -> bool {
        let opens_sentence =
            ["Then", "And", "If", "In", "With", "When", "Let", "As", "Or", "Of", "End"]
                .contains(&word);
        // `PAIR` and `ADD` are combinators that a course may take as known.
        let is_combinator = word != "QED" && word.bytes().all(|byte| byte.is_ascii_uppercase());
        (opens_sentence || Self::is_listed(word))
            && !(is_combinator || self.is_name(word) || is_built_in(word))
    }

    /// Whether it is English, or else a word that no term of this trace would have in it.
    pub fn is_foreign(&self, word: &str) -> bool {
        let shortest = if word.starts_with(char::is_uppercase) { 2 } else { 3 };
        let is_word = word.len() >= shortest && word.bytes().all(|b| b.is_ascii_alphabetic());
        self.is_english(word)
            || (self.is_complete
                && is_word
                && !(self.is_name(word)
                    || is_keyword(word)
                    || is_built_in(word)
                    || self.is_letters(word))
                && Library::find(word).is_none())
    }
}
