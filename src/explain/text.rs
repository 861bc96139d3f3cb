//! A trace as plain text in the textbook's layout. The trace checker reads it back.

use std::fmt;

use super::{Code, Ending, Layout, Listing, Row};
use crate::semantics::Timeline;
use crate::syntax::{Program, source};

/// The columns that a sign takes, with the space after it.
pub const SIGN_COLUMNS: usize = 4;

/// The reasons start in one column, which the first rows decide.
const ROWS_MEASURED: usize = 60;
const WIDEST_ALIGNED: usize = 64;

/// Where text goes. A terminal draws the parts differently.
pub trait Page {
    fn plain(&mut self, text: &str) -> fmt::Result;

    fn comment(&mut self, text: &str) -> fmt::Result {
        self.plain(&comment(text))
    }

    /// Every line after the first is indented.
    fn code(&mut self, code: &Code, indent: usize) -> fmt::Result {
        self.plain(&indented(code.text(), indent))
    }
}

impl Page for String {
    fn plain(&mut self, text: &str) -> fmt::Result {
        self.push_str(text);
        Ok(())
    }
}

pub fn trace_text(program: &Program, timeline: &Timeline, layout: Layout) -> String {
    let mut text = String::new();
    _ = write_trace(Listing::new(program, timeline, layout), &mut text);
    text
}

/// Writes every row, and gives the ending that follows them.
pub fn write_trace(
    mut listing: Listing,
    page: &mut dyn Page,
) -> Result<Option<Ending>, fmt::Error> {
    let (mut first_rows, mut column) = (Vec::new(), 0);
    for row in listing.by_ref().take(ROWS_MEASURED) {
        let (width, is_huge) = (last_line_width(&row), row.code.node_count() > 1000);
        column = if width <= WIDEST_ALIGNED { column.max(width) } else { column };
        first_rows.push(row);
        if is_huge {
            break;
        }
    }
    let mut key = Vec::new();
    for row in first_rows.into_iter().chain(listing.by_ref()) {
        write_row(&row, column, page)?;
        for (letter, code) in row.code.key().into_iter().filter(|_| row.standalone.is_none()) {
            if !key.contains(&(letter.clone(), code.text().to_string())) {
                page.plain(&format!("    where {letter} = "))?;
                page.code(&code, 2 * SIGN_COLUMNS)?;
                page.plain("\n")?;
                key.retain(|(known, _)| *known != letter);
                key.push((letter, code.text().to_string()));
            }
        }
    }
    let Some(ending) = listing.ending() else { return Ok(None) };
    if ending.kind == "stuck" {
        page.plain("-/->\n")?;
    }
    let message = (ending.kind != "value").then(|| ending.message.clone());
    for text in message.into_iter().chain(ending.advice()) {
        page.comment(&text)?;
        page.plain("\n")?;
    }
    Ok(Some(ending))
}

fn write_row(row: &Row, column: usize, page: &mut dyn Page) -> fmt::Result {
    page.plain(&format!("{:>1$} ", row.sign, SIGN_COLUMNS - 1))?;
    match &row.standalone {
        Some(program) => page.plain(&indented(program, SIGN_COLUMNS))?,
        None => page.code(&row.code, SIGN_COLUMNS)?,
    }
    let reason = (!row.reason.is_empty()).then_some(row.reason);
    let notes: Vec<&str> = reason.into_iter().chain(row.remarks.iter().map(|r| &r[..])).collect();
    if !notes.is_empty() {
        page.plain(&" ".repeat(column.saturating_sub(last_line_width(row)) + 3))?;
        page.comment(&notes.join("; "))?;
    }
    page.plain("\n")
}

/// Not counting the columns of the sign.
fn last_line_width(row: &Row) -> usize {
    let text = row.standalone.as_deref().unwrap_or(row.code.text());
    let overhang = if text.contains('\n') { 0 } else { row.sign.len().saturating_sub(3) };
    overhang + text.rsplit('\n').next().unwrap_or_default().chars().count()
}

pub fn indented(text: &str, indent: usize) -> String {
    text.replace('\n', &format!("\n{}", " ".repeat(indent)))
}

/// `(* text *)`. Whatever in the text would end the comment early or leave it open is defused.
pub fn comment(text: &str) -> String {
    let whole = format!("(* {text} *)");
    if source::clean(&whole).is_ok_and(|clean| clean.text().trim().is_empty()) {
        return whole;
    }
    let text = text.replace("(*", "( *").replace("*)", "* )").replace('{', "{ ");
    format!("(* {} *)", text.replace(['"', '“', '”'], "''"))
}
