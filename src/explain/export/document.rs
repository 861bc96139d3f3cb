//! What every written export is made of: lines of code with labels, and some closing sentences.

use std::ops::Range;

use crate::derivation::{Folds, Line, ROOT};
use crate::explain::comparison::{
    parted_terms, parting_sentence, run_summary, run_title, verdict_sentence, wrong_substitution,
};
use crate::explain::derivation::{Notation, Part};
use crate::explain::sheet::SheetRule;
use crate::explain::unfolding::unfolded_lines;
use crate::explain::why::Why;
use crate::explain::{Code, Layout, Listing, Look, Marks, quote};
use crate::limits::{
    BRIEF_NODES, DERIVATION_JUDGEMENTS, DERIVATION_NODES, TRACE_FULL_BYTES, TRACE_NODES,
};
use crate::semantics::Timeline;
use crate::semantics::compare::{Comparison, Parting};
use crate::semantics::unfold::Unfolding;
use crate::syntax::{Program, print};

#[derive(Default)]
pub struct Document {
    pub entries: Vec<Entry>,
    /// Whether the entries form a nested list. Otherwise they form one chain.
    pub is_nested: bool,
    /// Sentences, with code in backquotes.
    pub closing: Vec<String>,
}

#[derive(Default)]
pub struct Entry {
    pub depth: usize,
    /// A sign such as `-->` in a chain, or a word such as "because" in a list.
    pub lead: &'static str,
    pub code: String,
    /// The bytes of `code` that step next.
    pub redex: Option<Range<usize>>,
    /// The rule or the case.
    pub label: String,
    /// Phrases, with code in backquotes.
    pub remarks: Vec<String>,
}

impl Entry {
    /// The title of the entries that follow, in a nested document.
    pub(crate) fn heading(title: &str) -> Entry {
        Entry { label: title.into(), ..Entry::default() }
    }

    pub(super) fn is_heading(&self) -> bool {
        self.code.is_empty()
    }
}

impl Document {
    pub fn trace(program: &Program, timeline: &Timeline, layout: Layout) -> Document {
        let (mut listing, mut document) =
            (Listing::new(program, timeline, layout), Document::default());
        let mut key = Vec::new();
        for mut row in listing.by_ref() {
            if row.code.node_count() > layout.look.budget && !row.code.is_folded() {
                row.code = refolded(&row.code, layout.look);
            }
            let redex = row.code.marked_with(Marks::REDEX).next().map(|id| row.code.range(id));
            document.entries.push(Entry {
                lead: row.sign,
                redex: redex.filter(|_| row.standalone.is_none()),
                code: row.standalone.unwrap_or_else(|| row.code.text().into()),
                label: row.reason.into(),
                remarks: row.remarks.iter().map(|remark| quote(remark)).collect(),
                depth: 0,
            });
            for (letter, code) in row.code.key().into_iter().filter(|_| !layout.standalone) {
                let code = format!("where {letter} = {}", code.text());
                if !key.contains(&code) {
                    key.push(code.clone());
                    document.entries.push(Entry { depth: 2, code, ..Entry::default() });
                }
            }
        }
        if let Some(ending) = listing.ending() {
            document.closing.extend((ending.kind != "value").then(|| ending.message.clone()));
            document.closing.extend(ending.advice());
        }
        document
    }

    pub fn unfolding(unfolding: Unfolding, look: Look, last_budget: usize) -> Document {
        let entries = unfolded_lines(unfolding, look, last_budget).map(|line| Entry {
            lead: if line.case.is_empty() { "" } else { "=" },
            code: line.code.text().into(),
            label: line.case,
            remarks: line.conditions,
            ..Entry::default()
        });
        Document { entries: entries.collect(), ..Document::default() }
    }

    /// The whole step first, as in a big-step derivation.
    pub fn why(why: &Why) -> Document {
        Document::derivation(&why.derivation(), Look::default())
    }

    /// A derivation as a "because / and" list.
    pub fn derivation(derivation: &impl Notation, look: Look) -> Document {
        let entries = written_lines(derivation, look).map(|(line, parts)| Entry {
            depth: line.depth,
            lead: line.lead,
            code: Part::join(&parts),
            redex: None,
            label: line.rule(derivation).into(),
            remarks: Vec::from_iter(
                (line.is_folded || line.is_cut).then(|| "premises left out".into()),
            ),
        });
        Document { entries: entries.collect(), is_nested: true, closing: derivation.closing() }
    }

    /// The last line that the runs share, the two that differ, and how each run ends.
    pub fn comparison(comparison: &Comparison, look: Look) -> Document {
        let (runs, mut document) = (comparison.runs(), Document::default());
        let settings = runs.each_ref().map(|run| run.last().settings());
        let titles = [run_title(settings[0], settings[1]), run_title(settings[1], settings[0])];
        if let (Some(Parting::At(line)), Some(terms)) =
            (comparison.parting(), parted_terms(comparison, look))
        {
            if let Some(before) = line.checked_sub(1) {
                let code = print::text(&runs[0].state(before).term(), look.style(), look.budget);
                document.entries.push(Entry {
                    code,
                    label: "both runs".into(),
                    ..Entry::default()
                });
            }
            for (code, title) in terms.iter().zip(&titles) {
                let (lead, code) = (if line == 0 { "" } else { "-->" }, code.text().into());
                document.entries.push(Entry {
                    lead,
                    code,
                    label: title.clone(),
                    ..Entry::default()
                });
            }
        }
        let parting = comparison.parting().map(parting_sentence).unwrap_or_default();
        document.closing.push(format!("{parting} {}", verdict_sentence(runs)));
        for (run, title) in runs.iter().zip(&titles) {
            document.closing.push(format!("{title}: {}.", run_summary(run)));
            document.closing.extend(wrong_substitution(run.last().settings()).map(String::from));
        }
        document
    }

    pub fn sheet(rules: &[SheetRule]) -> Document {
        let mut entries = Vec::new();
        for rule in rules {
            let conclusions = rule.conclusions.iter();
            entries.extend(conclusions.map(|conclusion| Entry {
                code: conclusion.clone(),
                label: rule.name.into(),
                ..Entry::default()
            }));
            for (index, &premise) in rule.premises.iter().enumerate() {
                let lead = if index == 0 { "if" } else { "and" };
                entries.push(Entry { depth: 1, lead, code: premise.into(), ..Entry::default() });
            }
        }
        Document { entries, is_nested: true, closing: Vec::new() }
    }
}

/// The same term within the budget of `look`, with its redex in view.
fn refolded(code: &Code, look: Look) -> Code {
    let redex = code.marked_with(Marks::REDEX).map(|id| (code.path(id), Marks::REDEX));
    Code::marked(code.term(code.root()), &Vec::from_iter(redex), look, &[])
}

/// Every recorded line with its parts. After many bytes, terms are cut to what a sentence quotes.
pub(crate) fn written_lines<T: Notation>(
    derivation: &T,
    mut look: Look,
) -> impl Iterator<Item = (Line<T::Premise>, Vec<Part>)> {
    // The page writes with a smaller budget than the command line, and cannot wait as long.
    let share = if look.budget < TRACE_NODES { 16 } else { 1 };
    let (mut room, mut nodes) = (TRACE_FULL_BYTES / share, 0);
    let folds = Folds::none(ROOT, usize::MAX);
    let mut lines = folds.lines(derivation, 3 * DERIVATION_JUDGEMENTS);
    // Even a folded term is searched for the far end of its chains, so size counts as well as text.
    let is_past_limit = |line: &Line<T::Premise>| {
        nodes += line.judgement().map_or(0, |id| derivation.size(id).min(TRACE_NODES));
        nodes > DERIVATION_NODES / share
    };
    if let Some(most) = lines.iter().position(is_past_limit) {
        lines = folds.lines(derivation, most);
    }
    lines.into_iter().map(move |line| {
        if room == 0 {
            look.budget = BRIEF_NODES;
        }
        let parts = line.parts(derivation, Look { width: None, ..look }, true);
        room = room.saturating_sub(parts.iter().map(|part| part.text().len()).sum());
        (line, parts)
    })
}
