//! What the checker found, as the marks and the answers that `js/editor-types.ts` shows.

use std::ops::Range;
use std::rc::Rc;

use yew::AttrValue;

use super::editor::editor_offset;
use crate::explain::plain;
use crate::session::Findings;
use crate::syntax::Language;
use crate::types::{Place, Verdict, check};

/// The kinds of mark, numbered as in the script.
const DEFINITION: u32 = 0;
const ERROR: u32 = 1;
const WARNING: u32 = 2;
const SOURCE: u32 = 3;

/// What the editor shows of its text's types.
#[derive(Clone, Default)]
pub struct TypeMarks {
    pub findings: Option<Rc<Findings>>,
    /// Without findings, the text and its language, to be checked when the reader points at it.
    pub on_demand: Option<(AttrValue, Option<Language>)>,
    pub has_definitions: bool,
    /// Which of the problems has its other places marked too.
    pub explained: usize,
    /// Bytes to select, and a count that changes each time that they are asked for.
    pub visited: (Range<usize>, u32),
}

impl PartialEq for TypeMarks {
    fn eq(&self, other: &TypeMarks) -> bool {
        let key = |it: &TypeMarks| {
            let findings = it.findings.as_ref().map(Rc::as_ptr);
            (findings, it.has_definitions, it.explained, it.visited.1)
        };
        key(self) == key(other) && self.on_demand == other.on_demand
    }
}

impl TypeMarks {
    /// For each mark, its kind and its two ends, and then for each its text.
    pub(super) fn marks(&self) -> (Vec<u32>, Vec<String>) {
        let (mut numbers, mut texts) = (Vec::new(), Vec::new());
        let Some(findings) = &self.findings else { return (numbers, texts) };
        let (checked, has_returns) = (&findings.checked, findings.text().contains('\r'));
        let mut add = |kind, place: &Place, text: String| {
            let Range { start, end } = match has_returns {
                true => editor_range(findings.text(), &place.span),
                false => place.range.clone(),
            };
            numbers.extend([kind, start as u32, end as u32]);
            texts.push(text);
        };
        for item in checked.items.iter().filter(|item| self.has_definitions && item.name != "-") {
            add(DEFINITION, &item.place, format!("{} : {}", item.name, item.ty));
        }
        for (index, problem) in findings.problems().enumerate() {
            let Some((own, others)) = problem.places.split_first() else { continue };
            let kind = if index < checked.errors.len() { ERROR } else { WARNING };
            add(kind, own, plain(&problem.message));
            for place in others.iter().filter(|_| index == self.explained) {
                add(SOURCE, place, plain(&place.note));
            }
        }
        (numbers, texts)
    }

    /// The ends and the type of the innermost code around two offsets of the editor.
    pub(super) fn type_at(&self, from: usize, to: usize) -> Option<(Range<usize>, String)> {
        let checked = match &self.findings {
            Some(findings) => &findings.checked,
            None => {
                let (text, language) = self.on_demand.as_ref()?;
                // A term of an untyped language need not have a type, and then its parts have none.
                &check(text, *language).ok().filter(|it| it.verdict == Verdict::Typed)?
            }
        };
        let text = checked.written().source();
        let (place, ty) = checked.type_at(byte_offset(text, from)..byte_offset(text, to))?;
        Some((editor_range(text, &place.span), ty.to_string()))
    }
}

pub(super) fn editor_range(text: &str, bytes: &Range<usize>) -> Range<usize> {
    editor_offset(text, bytes.start)..editor_offset(text, bytes.end)
}

/// The inverse of [`editor_offset`].
fn byte_offset(text: &str, offset: usize) -> usize {
    let mut units = 0;
    for (at, character) in text.char_indices() {
        if units >= offset {
            return at;
        }
        units += if text[at..].starts_with("\r\n") { 0 } else { character.len_utf16() };
    }
    text.len()
}
