//! An unfolded substitution for a reader: marked lines, the names of the cases, and their reasons.

use super::vocabulary::vocabulary;
use super::{Code, Look, Marks, quote};
use crate::semantics::unfold::{Case, Crossing, Equation, Tag, Tags, Unfolding};
use crate::syntax::{Name, Path, Term, View, print};

/// Binders of one case that are explained. A large `match` can have thousands.
const BINDERS: usize = 6;

pub struct UnfoldedLine {
    pub code: Code,
    /// The case that led here, in words alone. It is empty on the first line.
    pub case: String,
    /// The side conditions, with code in backquotes.
    pub conditions: Vec<String>,
}

/// The first line, and then one for each case. The last may have a larger budget than the others.
pub fn unfolded_lines(
    mut unfolding: Unfolding,
    look: Look,
    last_budget: usize,
) -> impl Iterator<Item = UnfoldedLine> {
    let look = Look { abbreviate: false, ..look };
    let code = Code::new(unfolding.term(), look);
    let first = UnfoldedLine { code, case: String::new(), conditions: Vec::new() };
    std::iter::once(first).chain(std::iter::from_fn(move || {
        let equation = unfolding.next()?;
        let budget = if unfolding.is_finished() { last_budget } else { look.budget };
        Some(UnfoldedLine {
            code: marked(&equation, unfolding.tags(), Look { budget, ..look }),
            case: case_name(&equation),
            conditions: conditions(&equation),
        })
    }))
}

/// Only the nodes that survive folding are looked up, however large the term is.
fn marked(equation: &Equation, tags: &Tags, look: Look) -> Code {
    let mut marks: Vec<(Path, Marks)> = vec![(equation.path.clone(), Marks::NONE)];
    let plain = Code::marked(&equation.term, &marks, look, &[]);
    for id in (0..plain.node_count()).filter(|&id| !plain.is_fold(id)) {
        let mark = match tags.get(plain.term(id)) {
            Some(Tag::Substituted) => Marks::SUBSTITUTED,
            Some(Tag::Shadowed) => Marks::SHADOWED,
            Some(Tag::Renamed) => Marks::RENAMED,
            None => continue,
        };
        marks.push((plain.path(id), mark));
    }
    if marks.len() == 1 { plain } else { Code::marked(&equation.term, &marks, look, &[]) }
}

fn case_name(equation: &Equation) -> String {
    let body = match equation.unfolded.view() {
        View::Substitute { body, .. } => body,
        _ => &equation.unfolded,
    };
    match &equation.case {
        Case::SameVariable => "same variable".into(),
        Case::OtherVariable => "different variable".into(),
        Case::Constant => "constant".into(),
        Case::Parts => vocabulary(body).name.into(),
        Case::Binders(crossings) => {
            let has = |wanted| crossings.iter().any(|(_, crossing)| *crossing == wanted);
            let has_arms = !body.form().binds();
            let what = match crossings.len() {
                0 => "",
                _ if has(Crossing::IgnoresShadowing) => ", wrong: ignores shadowing",
                _ if has(Crossing::Captures) => ", wrong: captures",
                _ if has(Crossing::Stops) && has_arms => ", same name: stops in that arm",
                _ if has(Crossing::Stops) => ", same name: stops",
                1 => ", different name",
                _ => ", different names",
            };
            format!("{}{what}", vocabulary(body).name)
        }
        Case::Rename(_) => "rename the binder".into(),
        Case::NotFree => "variable not free".into(),
        Case::Rest => "other cases, all at once".into(),
    }
}

fn conditions(equation: &Equation) -> Vec<String> {
    let View::Substitute { value, binder: replaced, .. } = equation.unfolded.view() else {
        return Vec::new();
    };
    let name = |name: &Name| quote(&name.text());
    let membership = |variable: &Name, sign: char| {
        let variable = print::brief(&Term::var(*variable));
        quote(&format!("{variable} {sign} FV({})", print::brief(value)))
    };
    let replaced = || quote(&print::brief(replaced));
    match &equation.case {
        Case::Rename(renamed) => {
            let reason = |(old, new): &(Name, Name)| {
                let (clash, old, new) = (membership(old, '∈'), name(old), name(new));
                format!("{clash}, so {old} would capture it and becomes {new}")
            };
            renamed.iter().take(BINDERS).map(reason).collect()
        }
        Case::Binders(crossings) => {
            let reason = |(binder, crossing): &(Name, Crossing)| match crossing {
                Crossing::Enters => Some(membership(binder, '∉')),
                Crossing::Stops => None,
                Crossing::Harmless => Some(format!(
                    "{}, but {} is not free under this binder",
                    membership(binder, '∈'),
                    replaced()
                )),
                Crossing::IgnoresShadowing => {
                    Some(format!("this binds a new {}, so it should stop here", name(binder)))
                }
                Crossing::Captures => {
                    Some(format!("{}, so it should be renamed first", membership(binder, '∈')))
                }
            };
            crossings.iter().filter_map(reason).take(BINDERS).collect()
        }
        Case::NotFree => vec![format!("{} is not free in it, so nothing changes", replaced())],
        Case::SameVariable | Case::OtherVariable | Case::Constant | Case::Parts | Case::Rest => {
            Vec::new()
        }
    }
}
