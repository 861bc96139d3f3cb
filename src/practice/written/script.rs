//! A written trace cut into its parts. That depends on no setting, so it is done once.

use std::ops::Range;

use super::cells::{self, WrittenCell};
use super::definitions::{Definition, with_commented_definitions};
use super::margins::margins;
use super::marker::Relation;
use super::reasons::Reasons;
use super::split::{Entry, Lets, MARGIN, Parts, split, states_goal};
use super::vocabulary::Vocabulary;
use super::words::{
    Text, column, continues, first_word, line_before, lines, needs_more, possible_starts, trimmed,
};
use crate::limits::{ABBREVIATIONS, RETRIED_BYTES, SOURCE_BYTES};
use crate::syntax::{Census, Diagnostic, Form, Name, Program, source};

/// Offsets are into the clean text until `Script::locate` moves them.
pub struct Script {
    original: String,
    /// Where each line starts in the clean text, and in the original.
    line_starts: Vec<(usize, usize)>,
    /// Everything but the margins and the cells.
    pub(super) text: Text,
    /// The same without the definitions, and without remarks in the middle of a term.
    pub(super) terms: Text,
    pub(super) entries: Vec<Entry>,
    /// What it says of the store, in order, and the text that this is in.
    pub(super) cells: Vec<WrittenCell>,
    pub(super) with_cells: Option<Text>,
    /// The definitions of each name, in order.
    pub(super) abbreviations: Vec<Vec<Definition>>,
    pub(super) vocabulary: Vocabulary,
    /// If no term comes before the first sign: the term of the last definition there.
    pub(super) defined_first: Option<Name>,
    /// Whether a `let` with no `in` was read as an abbreviation, and could be read otherwise.
    pub has_lets: bool,
    /// Whether the text was too long, so that only its start is here.
    pub is_cut: bool,
}

/// Where an entry is in the text.
#[derive(Clone)]
pub struct Place {
    /// The line that it starts on, counted from 1.
    pub line: usize,
    pub span: Range<usize>,
}

impl Script {
    /// The names of `program`, which is the one assigned or the one in scope, are never English.
    pub fn new(text: &str, lets: Lets, program: Option<&Program>) -> Result<Script, Diagnostic> {
        let kept = within_limit(text);
        Census::charge(kept.len());
        let original = with_commented_definitions(&without_prompt(kept));
        let clean = source::clean(&original)?;
        let whole = Text::new(clean.text());
        let mut vocabulary = Vocabulary::of(&whole.mask);
        program.inspect(|program| vocabulary.learn(&program.term));
        let own = own_operators(&whole.mask, program);
        let is_operator = |symbol: &str| own.iter().any(|own| own == symbol);
        let without_margins = whole.without(&margins(&whole.mask, &is_operator));
        let (cells, places) = cells::find(&without_margins.mask, &vocabulary);
        let with_cells = (!cells.is_empty()).then(|| without_margins.clone());
        let without_margins = without_margins.without(&places);
        let mut parts = split(&without_margins.mask, &vocabulary, lets, &is_operator);
        parts.definitions.iter().for_each(|definition| vocabulary.add(&definition.name));
        let defined_first = find_first_term(&mut parts, &without_margins, &vocabulary);
        let places: Vec<_> = parts.definitions.iter().map(|it| it.whole.clone()).collect();
        let terms = without_margins.without(&places);
        let reasons = Reasons { mask: &terms.mask, vocabulary: &vocabulary };
        let inner: Vec<_> =
            parts.entries.iter().flat_map(|it| inner_remarks(&reasons, it)).collect();
        let abbreviations = by_name(parts.definitions).map_err(|error| clean.locate(error))?;
        let starts = std::iter::once(0).chain(whole.mask.match_indices('\n').map(|it| it.0 + 1));
        Ok(Script {
            line_starts: starts.map(|at| (at, clean.origin(at..at).start)).collect(),
            terms: terms.without(&inner),
            text: without_margins,
            entries: parts.entries,
            cells,
            with_cells,
            abbreviations,
            vocabulary,
            defined_first,
            has_lets: parts.has_lets,
            is_cut: kept.len() < text.len(),
            original,
        })
    }

    pub fn bytes(&self) -> usize {
        self.original.len()
    }

    pub fn has_lambdas(&self) -> bool {
        self.text.mask.contains('\\')
    }

    pub fn has_signs(&self) -> bool {
        self.entries.iter().any(|entry| !matches!(entry.relation, Relation::Start | Relation::Dots))
    }

    pub(super) fn line_of(&self, at: usize) -> usize {
        self.line_starts.partition_point(|&(start, _)| start <= at)
    }

    pub fn place(&self, entry: &Entry) -> Place {
        let span = trimmed(&self.terms.mask, entry.at..entry.text.end);
        Place { line: self.line_of(span.start), span }
    }

    /// The lines that hold this range as they were written, comments and all, in lower case.
    pub fn as_written(&self, range: Range<usize>) -> String {
        let start = self.line_starts[self.line_of(range.start) - 1].1;
        let last = self.line_of(range.end.saturating_sub(1).max(range.start));
        let end = self.line_starts.get(last).map_or(self.original.len(), |line| line.1);
        Census::charge(end - start);
        let is_odd_space = |c: char| c.is_whitespace() && !c.is_ascii();
        self.original[start..end].to_ascii_lowercase().replace(is_odd_space, " ")
    }

    /// The bytes of the text as it was given that a span of the clean text came from.
    pub fn locate(&self, span: Range<usize>) -> Range<usize> {
        source::clean(&self.original).map_or(span.clone(), |clean| clean.origin(span))
    }
}

/// Remarks in the middle of a term: in the margin of a line that goes on, and between the
/// program's definitions and the call that is traced. Also a goal such as "Show that a -->* b",
/// which would pass for the trace's first step.
fn inner_remarks(reasons: &Reasons, entry: &Entry) -> Vec<Range<usize>> {
    let (mask, mut places, mut has_definition) = (reasons.mask, Vec::new(), false);
    let mut all = lines(mask, entry.text.clone()).peekable();
    while let Some(line) = all.next().filter(|_| entry.text.len() <= RETRIED_BYTES) {
        let (text, next) = (&mask[line.clone()], all.peek().map(|next| &mask[next.clone()]));
        let is_sentence =
            || text.starts_with(char::is_uppercase) && reasons.starts_in_words(line.clone());
        let is_goal = || {
            let word = first_word(text);
            let is_stated = entry.relation == Relation::Start
                && states_goal(word)
                && reasons.vocabulary.is_english(word);
            is_stated && lines(mask, line.end..entry.text.end).any(|later| !reasons.is_title(later))
        };
        if is_goal() {
            places.push(line);
        } else if has_definition && is_sentence() {
            let call = reasons.ends_of_lead(line.clone()).pop().filter(|_| next.is_none());
            places.extend(call.or(next.map(|_| line.end)).map(|end| line.start..end));
        } else if let (Some(next), Some(&end)) =
            (next, reasons.starts_of_note(line.clone()).first())
        {
            let goes_on = needs_more(&mask[line.start..end]) || continues(next);
            places.extend((goes_on && mask[end..].starts_with(MARGIN)).then_some(end..line.end));
        }
        has_definition |= entry.relation == Relation::Start && first_word(text) == "let";
    }
    places
}

/// The text without the toplevel's prompt before its first term. After a prompt and `;;`, the lines
/// of the trace would be hidden as the toplevel's answer.
fn without_prompt(text: &str) -> String {
    let mut text = text.to_string();
    if let Some((before, after)) = text.split_once(";;").filter(|it| !it.1.contains(";;"))
        && let Some(at) = before.find('#').filter(|&at| before[..at].trim().is_empty())
        && after.trim_start().starts_with(['-', '⟶', '→', '='])
        && !after.trim_start().starts_with("- :")
    {
        text.replace_range(at..=at, " ");
    }
    text
}

/// As many whole entries as fit in the longest text that can be read.
fn within_limit(text: &str) -> &str {
    let start = text.as_bytes().get(..SOURCE_BYTES).filter(|_| text.len() > SOURCE_BYTES);
    let end = start.and_then(|start| start.windows(4).rposition(|bytes| bytes == b"\n-->"));
    &text[..end.unwrap_or(text.len())]
}

/// The operators that the program defines and that would otherwise be signs or start comments.
fn own_operators(mask: &str, program: Option<&Program>) -> Vec<String> {
    let symbols = ["-->", "--", "//", "/*", "%", "<--", "=>", "==>", "~>", "|->", "->>", "-->*"];
    let is_own = |symbol: &&str| {
        let binder = Form::Binder(Name::new(symbol));
        let is_bound =
            |it: &Program| it.term.distinct_subterms().any(|term| *term.form() == binder);
        let is_defined = |(at, _)| {
            let before = mask[..at].trim_end_matches(' ').strip_suffix('(');
            let is_named = before.is_some_and(|it| {
                ["let", "rec", "and", "fun"].iter().any(|word| it.trim_end().ends_with(word))
            });
            is_named && mask[at + symbol.len()..].trim_start_matches(' ').starts_with(')')
        };
        mask.match_indices(symbol).any(is_defined) || program.is_some_and(is_bound)
    };
    symbols.into_iter().filter(is_own).map(String::from).collect()
}

fn by_name(definitions: Vec<Definition>) -> Result<Vec<Vec<Definition>>, Diagnostic> {
    let mut abbreviations: Vec<Vec<Definition>> = Vec::new();
    for definition in definitions {
        match abbreviations.iter().position(|known| known[0].name == definition.name) {
            Some(index) => abbreviations[index].push(definition),
            None if abbreviations.len() < ABBREVIATIONS => abbreviations.push(vec![definition]),
            None => {
                let message =
                    format!("A trace may define at most {ABBREVIATIONS} different abbreviations.");
                let at = definition.whole.start;
                return Err(Diagnostic::new("Too many abbreviations", &message, at..at));
            }
        }
    }
    Ok(abbreviations)
}

/// When definitions come first, an indented first term looks like more of the last one. If there
/// is no first term at all, as in `Ω = ω ω → ω ω`, this gives the name that serves as it.
fn find_first_term(parts: &mut Parts, text: &Text, vocabulary: &Vocabulary) -> Option<Name> {
    let (mask, first) = (&text.mask[..], parts.entries[0].text.clone());
    let leading = parts.definitions.partition_point(|it| it.whole.start < first.end);
    let definitions = &mut parts.definitions[..leading];
    let starts = std::iter::once(0).chain(definitions.iter().map(|it| it.whole.end));
    let ends = definitions.iter().map(|it| it.whole.start).chain([first.end]);
    let reasons = Reasons { mask, vocabulary };
    let mut between = starts.zip(ends).flat_map(|(start, end)| lines(mask, start..end));
    // Below a definition, `SKK` is more likely a term than a title.
    let is_words = |line: Range<usize>| match definitions.first() {
        Some(it) if it.whole.start < line.start => {
            mask[line.clone()].ends_with(':') || reasons.is_remark(line)
        }
        _ => reasons.is_title(line),
    };
    if !between.all(is_words) {
        return None;
    }
    for definition in definitions.iter_mut().rev().filter(|it| it.text.end == it.whole.end) {
        if let Some(start) = start_of_term(mask, definition.text.clone()) {
            (definition.text.end, definition.whole.end) = (start, start);
            return None;
        }
    }
    match &parts.definitions[..leading] {
        [only] if only.may_compare && !mask[only.text.clone()].contains('\\') => {
            parts.definitions.remove(0);
            None
        }
        all => all.last().map(|last| super::respell::variable(&last.name)),
    }
}

/// The line that most likely starts a second term: the last that is not indented more.
fn start_of_term(text: &str, range: Range<usize>) -> Option<usize> {
    let starts: Vec<usize> = possible_starts(text, range).collect();
    let indent = |line: &str| line.len() - line.trim_start().len();
    let level = starts.iter().rfind(|&&at| column(text, at) <= indent(line_before(text, at)));
    level.or(starts.first()).copied()
}
