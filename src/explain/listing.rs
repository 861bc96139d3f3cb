//! A whole run as the rows of a written trace, for any format to set out.

use std::collections::VecDeque;

use super::definitions::Entry;
use super::line::Cursor;
use super::{
    Code, Ending, Look, Marks, changed_cells, full_ending, line_type, rewrite, standalone,
    substitution_line,
};
use crate::limits::{PRINT_NODES, SCREEN_NODES, TRACE_BYTES, TRACE_FULL_BYTES, TRACE_NODES};
use crate::semantics::{Definition, Rule, State, Step, Timeline};
use crate::syntax::print::whole_up_to;
use crate::syntax::{Program, Term};

/// What a row costs besides its terms.
const ROW_BYTES: usize = 64;

#[derive(Clone, Copy, Debug, Default)]
pub struct Layout {
    /// Its budget is ignored: terms are whole until they or the trace grow too large.
    pub look: Look,
    /// Write each substitution as `--> e{v/x}`, and then `= e'`.
    pub pairs: bool,
    /// Write each run of arithmetic as one `-->*`.
    pub fold: bool,
    /// Also give each term as a complete OCaml program.
    pub standalone: bool,
}

#[derive(Clone)]
pub struct Row {
    /// `-->`, `-->*` or `=`. The first row has none.
    pub sign: &'static str,
    /// The steps up to here.
    pub index: u64,
    pub code: Code,
    /// The rule, or what an `=` does.
    pub reason: &'static str,
    /// What the step printed, the cells that it changed, the functions that it renamed, Church
    /// labels, the supply and the type.
    pub remarks: Vec<String>,
    pub standalone: Option<String>,
}

/// The bytes written so far, which decide how much of the next term is shown.
#[derive(Default)]
pub(super) struct ByteCount(usize);

impl ByteCount {
    pub fn budget(&self, size: usize) -> usize {
        if self.0 < TRACE_FULL_BYTES { whole_up_to(TRACE_NODES, size) } else { SCREEN_NODES }
    }

    pub fn add(&mut self, bytes: usize) {
        self.0 += bytes + ROW_BYTES;
    }

    pub fn is_at_limit(&self) -> bool {
        self.0 >= TRACE_BYTES
    }
}

pub struct Listing<'a> {
    program: &'a Program,
    timeline: &'a Timeline,
    layout: Layout,
    written: ByteCount,
    /// The last line that has a row.
    cursor: Option<Cursor>,
    ready: VecDeque<Row>,
}

impl<'a> Listing<'a> {
    pub fn new(program: &'a Program, timeline: &'a Timeline, mut layout: Layout) -> Listing<'a> {
        layout.pairs &= !layout.standalone;
        let (cursor, written) = (Cursor::first(&timeline.state(0)), ByteCount::default());
        let mut listing =
            Listing { program, timeline, layout, written, cursor: None, ready: VecDeque::new() };
        let look = Look { budget: whole_up_to(PRINT_NODES, cursor.state.size()), ..layout.look };
        let (mut sign, mut reason) = ("", "");
        if let Some(rewrite) = rewrite(program, cursor.state.settings(), look)
            && !layout.standalone
        {
            listing.add_equation(sign, 0, rewrite.written, reason);
            (sign, reason) = ("=", rewrite.reason);
        }
        listing.add_line(sign, cursor, look, reason);
        listing
    }

    /// How the rows so far end, if they have ended and the run has too.
    pub fn ending(&self) -> Option<Ending> {
        match self.cursor.as_ref()?.state.index() {
            index if index >= self.timeline.len() => full_ending(self.program, self.timeline),
            index => self.written.is_at_limit().then(|| Ending::too_long(index)),
        }
    }

    fn advance(&mut self) -> Option<()> {
        let (end, is_at_limit) = (self.timeline.len(), self.written.is_at_limit());
        let from = self.cursor.take_if(|cursor| cursor.state.index() < end && !is_at_limit)?;
        let (mut cursor, mut sign) = (from.advance()?, "-->");
        let is_arithmetic = |step: &Step| step.rule == Rule::Primitive;
        while self.layout.fold
            && cursor.rule() == Some(Rule::Primitive)
            && cursor.state.index() < end
            && cursor.next.as_ref().is_ok_and(is_arithmetic)
        {
            (cursor, sign) = (cursor.advance()?, "-->*");
        }
        let look = Look { budget: self.written.budget(cursor.state.size()), ..self.layout.look };
        let (before, step) = cursor.arrival.as_ref()?;
        let mut reason = step.rule.name();
        if let Some(code) = self.layout.pairs.then(|| substitution_line(before, look)).flatten() {
            self.add_equation(sign, cursor.state.index(), code, reason);
            (sign, reason) = ("=", "");
        }
        self.add_line(sign, cursor, look, reason);
        Some(())
    }

    fn add_equation(&mut self, sign: &'static str, index: u64, code: Code, reason: &'static str) {
        self.add(Row { sign, index, code, reason, remarks: Vec::new(), standalone: None });
    }

    fn add_line(&mut self, sign: &'static str, cursor: Cursor, look: Look, reason: &'static str) {
        let line = cursor.line(Marks::ALL, look, &[]);
        let mut remarks = remarks(&cursor, &line.code);
        if look.types {
            let ty = line_type(&line.state);
            remarks.push(if look.is_well_typed { ty.of_well_typed() } else { ty }.remark());
        }
        let standalone =
            self.layout.standalone.then(|| standalone(&line.state, look.style(), look.budget));
        self.add(Row { sign, index: line.index, code: line.code, reason, remarks, standalone });
        self.cursor = Some(cursor);
    }

    fn add(&mut self, row: Row) {
        let text = row.standalone.as_deref().unwrap_or(row.code.text());
        self.written.add(text.len() + row.remarks.iter().map(String::len).sum::<usize>());
        self.ready.push_back(row);
    }
}

impl Iterator for Listing<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        if self.ready.is_empty() {
            self.advance();
        }
        self.ready.pop_front()
    }
}

fn remarks(cursor: &Cursor, code: &Code) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some((_, step @ Step { account, .. })) = &cursor.arrival {
        if !account.printed.is_empty() {
            remarks.push(format!("prints {}", Term::string(account.printed.clone())));
        }
        remarks.extend(changed_cells(step).iter().map(|(name, holds)| format!("{name} = {holds}")));
        let is_renamed = |definition: &&Definition| match definition {
            Definition::Functions(group) => group.functions.iter().any(|f| f.serial > 1),
            Definition::Declaration(_) => false,
        };
        let renamed = account.defined.iter().filter(is_renamed);
        remarks.extend(renamed.map(|it| Entry::of(it).code(Look::default()).text().to_string()));
    }
    let labels: Vec<String> = code.labels().into_iter().map(|label| label.1).collect();
    if !labels.is_empty() {
        remarks.push(format!("Church: {}", labels.join(", ")));
    }
    let head = |state: &State| super::supply_head(state);
    let earlier = cursor.arrival.as_ref().and_then(|(before, _)| head(before));
    let new_head = head(&cursor.state).filter(|head| Some(head) != earlier.as_ref());
    remarks.extend(new_head.map(|head| format!("next fresh name: {head}")));
    remarks
}
