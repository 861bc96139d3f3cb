//! What the checker found, as the JSON of `substep type`.

use serde::Serialize;

use super::{Checked, Place, Problem, Verdict};

#[derive(Serialize)]
pub struct Report {
    version: u32,
    verdict: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    items: Vec<ItemReport>,
    errors: Vec<ProblemReport>,
    warnings: Vec<ProblemReport>,
}

#[derive(Serialize)]
struct ItemReport {
    phrase: usize,
    name: String,
    r#type: String,
    range: [usize; 2],
}

#[derive(Serialize)]
struct ProblemReport {
    phrase: usize,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    hint: Option<String>,
    range: [usize; 2],
    line: usize,
    column: usize,
    places: Vec<PlaceReport>,
}

#[derive(Serialize)]
struct PlaceReport {
    range: [usize; 2],
    note: String,
}

impl Report {
    pub fn new(checked: &Checked) -> Report {
        let items = checked.items.iter().map(|item| ItemReport {
            phrase: item.phrase,
            name: item.name.clone(),
            r#type: item.ty.to_string(),
            range: range(&item.place),
        });
        Report {
            version: 1,
            verdict: checked.verdict.word(),
            reason: match &checked.verdict {
                Verdict::Unchecked(reason) => Some(reason.clone()),
                Verdict::Typed | Verdict::IllTyped => None,
            },
            items: items.collect(),
            errors: problems(&checked.errors),
            warnings: problems(&checked.warnings),
        }
    }
}

fn range(place: &Place) -> [usize; 2] {
    [place.range.start, place.range.end]
}

fn problems(problems: &[Problem]) -> Vec<ProblemReport> {
    let place = |place: &Place| PlaceReport { range: range(place), note: place.note.clone() };
    let report = |problem: &Problem| ProblemReport {
        phrase: problem.phrase,
        message: problem.message.clone(),
        hint: problem.hint.clone(),
        range: problem.places.first().map_or([0, 0], range),
        line: problem.line,
        column: problem.column,
        places: problem.places.iter().map(place).collect(),
    };
    problems.iter().map(report).collect()
}
