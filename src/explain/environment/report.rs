//! The environment model as the JSON that the command line and the JavaScript API both give.

use serde::Serialize;

use super::derivation::Derivation;
use super::ending::{ending, refusal_message, result};
use crate::derivation::ROOT;
use crate::explain::derivation::Part;
use crate::explain::export::{Subject, written_lines};
use crate::explain::report::origin;
use crate::explain::{Look, Report, ReportOutcome};
use crate::limits::{DERIVATION_JUDGEMENTS, KEY_ENTRIES, PRINT_NODES};
use crate::semantics::Outcome;
use crate::semantics::big::{Detail, Premise, Verdict};
use crate::semantics::environment::Evaluation;
use crate::syntax::Term;

/// A finished evaluation, with its derivation if `recorded`. It is cut off after this much `work`.
/// `earlier` has the phrases before a chosen one.
pub fn evaluate(
    subject: Subject,
    earlier: &[Term],
    recorded: bool,
    work: u64,
) -> Result<Evaluation, String> {
    let whole = Detail { judgements: DERIVATION_JUDGEMENTS, depth: usize::MAX };
    let (Subject { program, settings, max_steps }, detail) =
        (subject, if recorded { whole } else { Detail::NONE });
    let evaluation = Evaluation::new(program, earlier, settings, max_steps, detail);
    let mut evaluation = evaluation.map_err(|refusal| refusal_message(&refusal))?;
    evaluation.advance(work);
    evaluation.stop();
    Ok(evaluation)
}

/// What `Report::eval` gives, but in the environment model.
pub fn report(evaluation: &Evaluation) -> Option<Report> {
    let (last, ending) = (evaluation.last()?, ending(evaluation)?);
    let term = result(last, Look::default());
    let outcome = ReportOutcome {
        kind: ending.kind,
        steps: last.reductions,
        message: (ending.kind != "value").then(|| ending.to_string()),
        hints: ending.advice(),
        stuck: (ending.kind == "stuck").then(|| [0, term.encode_utf16().count()]),
        origin: origin(last.focus()).filter(|_| ending.kind == "stuck"),
        exception: match last.outcome()? {
            Outcome::Exception(exception) => {
                Some(last.store().spell_out(&exception, PRINT_NODES).to_string())
            }
            _ => None,
        },
        repeats: None,
        folded: last.focus().size() > PRINT_NODES,
        term,
    };
    Some(Report {
        version: 1,
        language: evaluation.program().language.word(),
        written: None,
        ty: None,
        start: evaluation.judgements().get(ROOT)?.term.to_string(),
        steps: None,
        outcome,
        output: String::from_utf8_lossy(&last.globals.output.bytes()).into_owned(),
    })
}

#[derive(Serialize)]
pub struct DerivationReport {
    version: u32,
    language: &'static str,
    scope: &'static str,
    start: String,
    /// Each conclusion comes before its premises.
    judgements: Vec<Judged>,
    /// What the letters of long environments stand for.
    key: Vec<String>,
    outcome: ReportOutcome,
    #[serde(skip_serializing_if = "String::is_empty")]
    output: String,
}

#[derive(Serialize)]
struct Judged {
    env: String,
    term: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    substituted: Option<String>,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rule: Option<&'static str>,
    /// Indices into `judgements`.
    premises: Vec<usize>,
    conditions: Vec<String>,
    /// The steps of the diagram that enter and finish it.
    steps: [u64; 2],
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
            let Premise::Judgement(id) = line.premise else {
                parent?.conditions.push(Part::join(&parts));
                continue;
            };
            parent.into_iter().for_each(|parent| parent.premises.push(index));
            parents.push(index);
            let (judgement, Part::Formula(pair)) = (derivation.judgement(id), parts.first()?)
            else {
                return None;
            };
            // The pair is `<env, term>`, and its one mark is the environment.
            let (text, env) = (pair.text(), pair.marks.first()?.0.clone());
            let is_concluded = matches!(judgement.verdict, Verdict::Value(_) | Verdict::Raises(_));
            judgements.push(Judged {
                term: text.get(env.end + 2..text.len() - 1)?.into(),
                env: text[env].into(),
                substituted: derivation
                    .substituted(id)
                    .map(|it| derivation.writer.value(&it, Look::default())),
                verdict: judgement.verdict.word(),
                value: parts.get(2).filter(|_| is_concluded).map(|part| part.text().into()),
                rule: judgement.rule.map(|rule| rule.name()),
                premises: Vec::new(),
                conditions: Vec::new(),
                steps: [judgement.steps.start, judgement.steps.end],
                folded: line.is_folded || line.is_cut,
            });
        }
        let Report { version, language, start, outcome, output, .. } =
            report(derivation.evaluation)?;
        let scope = derivation.evaluation.last()?.settings().scope.word();
        let key = derivation.key(Look::default(), KEY_ENTRIES);
        Some(DerivationReport { version, language, scope, start, judgements, key, outcome, output })
    }
}
