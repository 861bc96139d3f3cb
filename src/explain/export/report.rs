//! The views as the JSON that the command line and the JavaScript API both give.
//!
//! A derivation is a flat list, since JSON nested as deep as a recursion cannot be read back.

use serde::Serialize;

use super::document::written_lines;
use crate::explain::comparison::{
    parting_sentence, run_title, verdict_sentence, wrong_substitution,
};
use crate::explain::derivation::{Part, big_ending};
use crate::explain::report::origin;
use crate::explain::sheet::SheetRule;
use crate::explain::unfolding::unfolded_lines;
use crate::explain::why::Why;
use crate::explain::{Look, Report, ReportOutcome, plain};
use crate::limits::PRINT_NODES;
use crate::semantics::Outcome;
use crate::semantics::big::Derivation;
use crate::semantics::compare::{Comparison, Parting};
use crate::semantics::unfold::Unfolding;
use crate::syntax::{Language, Program};

const VERSION: u32 = 1;

#[derive(Serialize)]
pub struct UnfoldingReport {
    version: u32,
    language: &'static str,
    start: String,
    lines: Vec<UnfoldedCase>,
    result: String,
}

#[derive(Serialize)]
struct UnfoldedCase {
    case: String,
    term: String,
    conditions: Vec<String>,
}

impl UnfoldingReport {
    pub fn new(unfolding: Unfolding, language: Language, look: Look) -> UnfoldingReport {
        let (start, result) = (unfolding.term().to_string(), unfolding.result().to_string());
        let lines = unfolded_lines(unfolding, look, look.budget).skip(1).map(|line| UnfoldedCase {
            case: line.case,
            term: line.code.text().into(),
            conditions: line.conditions.iter().map(|condition| plain(condition)).collect(),
        });
        let lines = lines.collect();
        UnfoldingReport { version: VERSION, language: language.word(), start, lines, result }
    }
}

#[derive(Serialize)]
pub struct WhyReport {
    version: u32,
    /// The axiom first.
    inferences: Vec<Inferred>,
    /// How many outer context rules are left out.
    hidden: usize,
}

#[derive(Serialize)]
struct Inferred {
    rule: &'static str,
    from: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<String>,
}

impl WhyReport {
    pub fn new(why: &Why) -> WhyReport {
        let inferences = why.inferences.iter().map(|inference| Inferred {
            rule: inference.rule_name(),
            from: inference.from.text().into(),
            to: inference.to.as_ref().map(|to| to.text().into()),
        });
        WhyReport { version: VERSION, inferences: inferences.collect(), hidden: why.hidden }
    }
}

#[derive(Serialize)]
pub struct SheetReport {
    version: u32,
    language: &'static str,
    rules: Vec<SheetRule>,
}

impl SheetReport {
    pub fn new(rules: Vec<SheetRule>, language: Language) -> SheetReport {
        SheetReport { version: VERSION, language: language.word(), rules }
    }
}

#[derive(Serialize)]
pub struct DerivationReport {
    version: u32,
    language: &'static str,
    start: String,
    /// Each conclusion comes before its premises.
    judgements: Vec<Judged>,
    outcome: ReportOutcome,
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
}

#[derive(Serialize)]
struct Judged {
    term: String,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'static str>,
    /// Indices into `judgements`.
    premises: Vec<usize>,
    conditions: Vec<String>,
    /// The first and last lines of the trace that it covers.
    lines: [u64; 2],
    /// Whether premises are left out.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    folded: bool,
}

impl DerivationReport {
    pub fn new(derivation: &Derivation, look: Look) -> Option<DerivationReport> {
        let (mut judgements, mut parents) = (Vec::<Judged>::new(), Vec::<usize>::new());
        for (line, parts) in written_lines(derivation, look) {
            parents.truncate(line.depth);
            let index = judgements.len();
            let parent = parents.last().map(|&parent| &mut judgements[parent]);
            let Some(judgement) = line.judgement().map(|id| derivation.judgement(id)) else {
                parent?.conditions.push(Part::join(&parts));
                continue;
            };
            parent.into_iter().for_each(|parent| parent.premises.push(index));
            let code = |part: &Part| matches!(part, Part::Code(_)).then(|| part.text().into());
            parents.push(index);
            judgements.push(Judged {
                term: parts.first().and_then(code)?,
                verdict: judgement.verdict.word(),
                value: parts.get(2).and_then(code),
                rule: judgement.rule.map(|rule| rule.name()),
                premises: Vec::new(),
                conditions: Vec::new(),
                lines: [judgement.steps.start, judgement.steps.end],
                folded: line.is_folded || line.is_cut,
            });
        }
        let Report { version, language, start, outcome, output, .. } = big_report(derivation)?;
        Some(DerivationReport { version, language, start, judgements, outcome, output })
    }
}

/// What `Report::eval` gives, but by `==>`. An evaluation that fails has no whole last term, so
/// its outcome gives the term at which it stopped.
pub fn big_report(derivation: &Derivation) -> Option<Report> {
    let (conclusion, ending) = (derivation.conclusion()?, big_ending(derivation)?);
    let (program, start) = (derivation.program(), &derivation.judgement(Derivation::ROOT).term);
    let shown = |term| conclusion.store.spell_out(term, PRINT_NODES).to_string();
    let term = match conclusion.outcome {
        Outcome::Value => shown(&conclusion.term),
        _ => conclusion.term.to_string(),
    };
    let outcome = ReportOutcome {
        kind: ending.kind,
        steps: conclusion.steps,
        message: (ending.kind != "value").then(|| ending.to_string()),
        hints: ending.advice(),
        stuck: (ending.kind == "stuck").then(|| [0, term.encode_utf16().count()]),
        origin: origin(&conclusion.term).filter(|_| ending.kind == "stuck"),
        exception: match &conclusion.outcome {
            Outcome::Exception(exception) => Some(shown(exception)),
            _ => None,
        },
        repeats: None,
        folded: conclusion.term.size() > PRINT_NODES,
        term,
    };
    let (written, start) = (program.term.traced().to_string(), start.to_string());
    // The values of earlier phrases take the place of their names, which is no rewriting.
    let is_rewritten =
        crate::explain::rewrite(program, derivation.settings(), Look::default()).is_some();
    Some(Report {
        ty: None,
        version: VERSION,
        language: program.language.word(),
        written: (is_rewritten && written != start).then_some(written),
        start,
        steps: None,
        outcome,
        output: String::from_utf8_lossy(&conclusion.output.bytes()).into_owned(),
    })
}

#[derive(Serialize)]
pub struct ComparisonReport {
    version: u32,
    runs: [ComparedRun; 2],
    /// The first line that differs, or that only one run has.
    #[serde(skip_serializing_if = "Option::is_none")]
    parts: Option<u64>,
    message: String,
}

#[derive(Serialize)]
struct ComparedRun {
    title: String,
    /// Whether it uses one of the wrong substitutions.
    wrong: bool,
    /// Its term at the line where the runs part.
    #[serde(skip_serializing_if = "Option::is_none")]
    term: Option<String>,
    outcome: ReportOutcome,
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
}

impl ComparisonReport {
    pub fn new(comparison: &Comparison, program: &Program) -> ComparisonReport {
        let (runs, parting) = (comparison.runs(), comparison.parting());
        let parts = match parting {
            Some(Parting::At(line)) => Some(line),
            Some(Parting::After(line)) => Some(line + 1),
            _ => None,
        };
        let compared = |side: usize| {
            let (run, settings) = (&runs[side], runs[side].last().settings());
            let Report { outcome, output, .. } = Report::without_steps(program, run);
            ComparedRun {
                title: run_title(settings, runs[1 - side].last().settings()),
                wrong: wrong_substitution(settings).is_some(),
                term: parts
                    .filter(|&line| line <= run.len())
                    .map(|l| run.state(l).term().to_string()),
                outcome,
                output,
            }
        };
        let parting = parting.map(parting_sentence).unwrap_or_default();
        let message = format!("{parting} {}", verdict_sentence(runs));
        ComparisonReport { version: VERSION, runs: [0, 1].map(compared), parts, message }
    }
}
