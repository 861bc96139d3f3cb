//! Judges a student's type for a term.

use super::{Marked, is_instance};
use crate::explain::{count, quoted};
use crate::types::Type;
use crate::types::book::{Reader, Renaming, Typing};

pub(super) fn mark(typing: &Typing, answer: &str) -> Marked {
    let given = match Reader::new(answer).map_err(Box::new).and_then(Reader::only_type) {
        Ok(given) => given,
        Err(problem) => return Marked::unreadable(&problem, answer),
    };
    let Some(wanted) = typing.solved_type() else {
        let code = typing.fault().map(|id| quoted(&typing.judgements[id].term)).unwrap_or_default();
        return Marked::wrong("Not its type", format!("Check what {code} asks of its types."));
    };
    let [mut specialised, mut generalised] = [Vec::new(), Vec::new()];
    match (
        is_instance(wanted, &given, &mut specialised),
        is_instance(&given, wanted, &mut generalised),
    ) {
        (true, true) => Marked::right("That is its most general type."),
        (true, false) => {
            let remark = match specialised.iter().find(|[_, ty]| !matches!(ty, Type::Variable(_))) {
                Some([_, ty]) => format!("nothing in the term forces every `{ty}` that you wrote"),
                None => "one of your variables stands for two types that may differ".into(),
            };
            Marked::wrong("Too specific", format!("The term has that type, but {remark}."))
        }
        (false, true) => {
            let remark = match generalised.iter().find(|[_, ty]| !matches!(ty, Type::Variable(_))) {
                Some([variable, _]) => format!("Your `{variable}` cannot be just any type"),
                None => "Two of your variables must be the same type".into(),
            };
            Marked::wrong("Too general", format!("{remark}. See how the term uses its names."))
        }
        (false, false) => Marked::wrong("Not its type", difference(wanted, &given)),
    }
}

/// The first argument or result that is wrong, whatever the variables are called.
fn difference(wanted: &Type, given: &Type) -> String {
    let [wanted, given] = [wanted, given].map(|ty| {
        let (mut parts, mut rest) = (Vec::new(), Renaming::default().rename(ty));
        while let Type::Arrow(arrow) = rest {
            parts.push(arrow[0].clone());
            rest = arrow[1].clone();
        }
        parts.push(rest);
        parts
    });
    if wanted.len() != given.len() {
        return format!(
            "The term takes {}, and your type takes {}. `->` groups to the right, so an argument \
             that is a function needs parentheses.",
            count(wanted.len() as u64 - 1, "argument"),
            given.len() - 1
        );
    }
    match wanted.iter().zip(&given).position(|(wanted, given)| wanted != given) {
        Some(index) if index + 1 < wanted.len() => {
            format!("Look again at the type of argument {}.", index + 1)
        }
        _ if wanted.len() == 1 => "Look again at what the term gives.".into(),
        _ => "The arguments are right. Look again at the type of the result.".into(),
    }
}
