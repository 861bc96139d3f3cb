//! Follows a written trace line by line, under one choice of settings and of its first term.

mod as_text;
mod last_line;
mod rejection;

use std::rc::Rc;

use self::as_text::Otherwise;
use super::answer::Answer;
use super::ending::{End, Shown};
use super::moves::{by_counted_steps, by_equality, by_one_step, spelled_out};
use super::search::{Search, Searched};
use super::text_search::TextSearch;
use super::written::{Doubt, Entry, Place, Reading, Relation, Script, Trace};
use super::{Verdict, scope};
use crate::explain;
use crate::limits::{DIAGNOSED_NODES, FIRST_READINGS};
use crate::semantics::{Settings, State, same_up_to_renaming};
use crate::syntax::{Diagnostic, Language, Name, Program, Term};

/// The program that a trace is checked against.
pub enum Context {
    None,
    /// The trace must start with it.
    Assigned(Program),
    /// The trace may use its definitions.
    InScope(Program),
}

impl Context {
    pub fn program(&self) -> Option<&Program> {
        match self {
            Context::None => None,
            Context::Assigned(program) | Context::InScope(program) => Some(program),
        }
    }
}

pub enum Finding {
    Verdict(Verdict),
    Unreadable(Diagnostic),
}

/// How an attempt ended. Its spans are in the clean text.
pub struct Conclusion {
    pub finding: Finding,
    /// The line that the finding is about.
    pub place: Place,
    pub right_lines: usize,
    pub language: Language,
    pub program: Term,
    /// The variable at which the last right term is stuck, in a lambda term that has free ones.
    pub free_variable: Option<Name>,
}

pub struct Attempt {
    trace: Trace,
    program: Term,
    /// The last line that was right, and its term, unless it left a part out.
    entry: Entry,
    state: State,
    answer: Option<Answer>,
    /// That term before its abbreviations were spelt out, if it had any.
    short: Option<Term>,
    /// The state that stepped to `state`, if that line left a part out.
    before_elided: Option<State>,
    /// The line being judged.
    current: Entry,
    task: Task,
    shown: Shown,
    /// Any sign that the first term was misread.
    first_doubt: Option<(Doubt, Place)>,
    right_lines: usize,
    steps: u64,
}

/// What is to be done next about the current line.
enum Task {
    TakeNext,
    Read,
    /// Looking for the term of a `-->*`.
    Search(Box<Search>),
    /// Comparing the line as text.
    Compare(Box<(TextSearch, Otherwise)>),
    /// Finding out whether the run goes on as the end of the trace says.
    LookAhead(Box<Search>),
}

impl Attempt {
    /// One for each reading of the first term.
    pub fn all(
        script: &Rc<Script>,
        settings: &Settings,
        context: &Context,
    ) -> Result<Vec<Attempt>, Diagnostic> {
        let begin = || {
            let mut trace = Trace::new(script.clone(), settings);
            context.program().inspect(|program| trace.set_scope(program));
            (trace.next_entry().unwrap_or_default(), trace)
        };
        let (entry, trace) = begin();
        if let Context::Assigned(program) = context {
            let state = State::start(program, settings);
            let answer = Answer::new(program.term.traced(), settings);
            return Ok(vec![Attempt {
                task: Task::Read,
                ..Attempt::new(trace, entry, program, state, answer)
            }]);
        }
        let attempt = |reading: Reading| {
            let mut trace = begin().1;
            trace.take(&reading);
            // The term may lie past a sign that this reading takes for none.
            let text = entry.text.start..entry.text.end.max(reading.text.end);
            let entry = Entry { at: reading.text.start, text, ..entry.clone() };
            let first_doubt = trace.doubt(&reading).map(|doubt| (doubt, script.place(&entry)));
            let entered =
                context.program().and_then(|it| scope::enter(it, &reading.program, settings));
            let attempt = match entered {
                Some(scope::Entered { program, state, values }) => {
                    let term = super::answer::replace(&reading.program.term, &values);
                    let short = (!term.is(&reading.program.term)).then_some(reading.program.term);
                    trace.set_values(values);
                    let answer = Answer::new(&term, settings);
                    Attempt { short, ..Attempt::new(trace, entry, &program, state, answer) }
                }
                None => {
                    let state = State::start(&reading.program, settings);
                    let attempt =
                        Attempt::new(trace, entry, &reading.program, state, Some(reading.answer));
                    Attempt { short: reading.short, ..attempt }
                }
            };
            Attempt { first_doubt, ..attempt }
        };
        Ok(trace.first_readings(&entry)?.into_iter().take(FIRST_READINGS).map(attempt).collect())
    }

    fn new(
        mut trace: Trace,
        entry: Entry,
        program: &Program,
        state: State,
        answer: Option<Answer>,
    ) -> Attempt {
        trace.set_program(program, &state);
        Attempt {
            trace,
            program: program.term.clone(),
            current: entry.clone(),
            entry,
            state,
            shown: Shown::new(answer.as_ref()),
            answer,
            short: None,
            before_elided: None,
            task: Task::TakeNext,
            first_doubt: None,
            right_lines: 0,
            steps: 0,
        }
    }

    /// Judges one line, or takes one step of a search. With `diagnoses`, a mistake is named.
    pub fn proceed(&mut self, max_steps: u64, diagnoses: bool) -> Option<Conclusion> {
        let finding = match std::mem::replace(&mut self.task, Task::TakeNext) {
            Task::TakeNext => self.judge_cells().or_else(|| match self.trace.next_entry() {
                Some(entry) => {
                    self.current = entry;
                    self.read(diagnoses)
                }
                None => self.end(End::Stop),
            }),
            Task::Read => self.read(diagnoses),
            Task::Search(search) => self.search(search, max_steps, diagnoses),
            Task::Compare(comparison) => self.compare(comparison, diagnoses),
            Task::LookAhead(search) => self.look_ahead(search, max_steps),
        };
        finding.map(|finding| self.conclusion(finding))
    }

    pub fn give_up(&self) -> Conclusion {
        let finding = match self.task {
            Task::LookAhead(_) => self.went_on(Searched::TooFar),
            Task::TakeNext | Task::Read | Task::Search(_) | Task::Compare(_) => self.undecided(
                "Checking the trace past this line takes too much work, so it has no verdict.",
            ),
        };
        self.conclusion(finding)
    }

    fn place(&self) -> Place {
        self.trace.script.place(&self.current)
    }

    /// The last right line, with the names that the student gave its variables.
    fn own_state(&self) -> State {
        let answer = self.answer.as_ref().filter(|_| self.state.size() <= DIAGNOSED_NODES);
        let adopted = answer.map(|answer| answer.adopted_by(&self.state));
        // On paper a program's own `+` looks like OCaml's, so the student's term may step otherwise.
        adopted.filter(|own| own.repeats(&self.state)).unwrap_or_else(|| self.state.clone())
    }

    fn undecided(&self, message: &str) -> Finding {
        Finding::Verdict(Verdict::undecided(self.place(), message))
    }

    /// Judges what the last right line says of the store.
    fn judge_cells(&mut self) -> Option<Finding> {
        let cell = self.trace.take_cells(&self.state)?;
        self.right_lines = self.right_lines.saturating_sub(1);
        Some(match cell.diagnose(&self.state) {
            Ok(diagnosis) => Finding::Verdict(Verdict::wrong(cell.place, diagnosis)),
            Err(error) => Finding::Unreadable(error),
        })
    }

    fn read(&mut self, diagnoses: bool) -> Option<Finding> {
        if let Some(after) = self.trace.after_dots(&self.current) {
            self.leave_out(after);
            return None;
        }
        match self.current.relation {
            Relation::NoStep => return self.halt(),
            Relation::Eta => {
                let message =
                    "η-reduction is not one of the rules here, so this line has no verdict.";
                return Some(Finding::Unreadable(Diagnostic::new(
                    "No η rule",
                    message,
                    self.place().span,
                )));
            }
            Relation::BigStep if self.is_big_step() => {
                let message = "`==>` goes straight to the value, and a trace takes small steps.";
                let error = Diagnostic::new(
                    "Not a small step",
                    message,
                    self.current.at..self.current.text.start,
                );
                let hint = "Write `-->` for one step, or `-->*` for any number.";
                return Some(Finding::Unreadable(error.with_hint(hint)));
            }
            Relation::BigStep => self.current.relation = Relation::Step,
            _ => {}
        }
        let plain = self.trace.plain_reading(&self.current);
        // A `[v/x]` that replaces nothing may be the reason for the line.
        let is_plain = |all: &[Reading]| all.iter().all(|it| it.answer.substitutions().is_empty());
        if plain.as_ref().is_ok_and(|it| is_plain(it) && self.follow(it)) {
            return None;
        }
        let readings = self.trace.readings(&self.current, plain);
        let all = readings.as_deref().unwrap_or_default();
        let is_credible = self.trace.credible(all).is_ok_and(|credible| !credible.is_empty());
        let is_search = self.current.relation == Relation::Steps;
        if (!is_search && (self.follow(all) || self.follow_reason(all)))
            || self.pass_over_words(all)
        {
            return None;
        }
        if is_search && is_credible {
            return self.judge_unfollowed(readings, diagnoses);
        }
        let texts = self.elided_texts().chain(self.verbatim_texts()).collect();
        self.start_comparing(texts, Otherwise::Read(readings), diagnoses)
    }

    fn judge_unfollowed(
        &mut self,
        readings: Result<Vec<Reading>, Diagnostic>,
        diagnoses: bool,
    ) -> Option<Finding> {
        match readings {
            Ok(readings) if self.current.relation == Relation::Steps => {
                let mut search = Search::new(&self.state, readings);
                search.cells = self.trace.stated_cells();
                self.task = Task::Search(Box::new(search));
                None
            }
            Ok(readings) => Some(self.reject(&readings, None, diagnoses)),
            Err(error) => Some(self.unreadable(error)),
        }
    }

    /// A big step is never followed by another, so a chain of `==>` is another course's `-->`.
    fn is_big_step(&self) -> bool {
        let is_alone = self.right_lines == 0 && self.trace.upcoming().next().is_none();
        is_alone && self.state.language() != Language::Lambda
    }

    /// Accepts the first of the readings that is what the sign claims.
    fn follow(&mut self, readings: &[Reading]) -> bool {
        self.follow_as(self.current.relation, readings)
    }

    fn follow_as(&mut self, relation: Relation, readings: &[Reading]) -> bool {
        let state = &self.state;
        let by = |Reading { answer, .. }: &Reading| match relation {
            Relation::Step => Some((relation, by_one_step(state, answer)?)),
            Relation::Exactly(steps) => {
                Some((Relation::Steps, by_counted_steps(state, answer, steps)?))
            }
            Relation::Start | Relation::Equal => {
                Some((Relation::Equal, by_equality(state, answer)?))
            }
            Relation::Unstated => (by_one_step(state, answer).map(|it| (Relation::Step, it)))
                .or_else(|| Some((Relation::Equal, by_equality(state, answer)?))),
            Relation::Steps
            | Relation::NoStep
            | Relation::BigStep
            | Relation::Eta
            | Relation::Dots => None,
        };
        let found = readings.iter().find_map(|reading| Some((reading, by(reading)?)));
        found.map(|(reading, (relation, state))| self.accept(relation, reading, state)).is_some()
    }

    /// Many courses write one arrow for every kind of line, and leave the rest to the reason.
    fn follow_reason(&mut self, readings: &[Reading]) -> bool {
        let claims = self.trace.claims(&self.current);
        let counted =
            claims.steps.map(Relation::counted).filter(|it| matches!(it, Relation::Exactly(_)));
        let relation = self.current.relation;
        match relation {
            Relation::Step | Relation::Unstated
                if counted.is_some_and(|it| self.follow_as(it, readings)) =>
            {
                true
            }
            Relation::Step
                if self.answer.as_ref().is_none_or(|it| it.substitutions().is_empty()) =>
            {
                let unfolds = |reading: &&Reading| match (&self.short, &reading.short) {
                    (Some(before), Some(after)) => !same_up_to_renaming(before, after),
                    (None, None) => spelled_out(&self.state, &reading.answer).is_some(),
                    (Some(_), None) | (None, Some(_)) => true,
                };
                let respelt = readings
                    .iter()
                    .filter(|it| claims.respells || (!claims.reduces && unfolds(it)));
                self.follow_as(Relation::Equal, &respelt.cloned().collect::<Vec<_>>())
            }
            Relation::Equal if claims.reduces => self.follow_as(Relation::Step, readings),
            _ => false,
        }
    }

    /// An entry with no term in it is a remark, or lends its sign to the next term, as in
    /// `--> (apply) ⏎ = 1 + 9`.
    fn pass_over_words(&mut self, readings: &[Reading]) -> bool {
        if !self.trace.is_only_words(&self.current) {
            return false;
        }
        let terms = self.trace.credible(readings).unwrap_or_default();
        let has_term = !terms.is_empty();
        let (relation, next) = (self.current.relation, self.trace.upcoming().next().cloned());
        let is_blank = self.trace.is_blank(&self.current);
        let claim = match (relation, next.as_ref().map(|next| next.relation)) {
            (Relation::Unstated, _) => return true,
            (Relation::Start, _) => return !has_term,
            (_, None) => return !has_term && self.trace.says_it_is_over(&self.current),
            (_, Some(Relation::Equal))
                if terms.iter().all(|it| self.is_quotation(&it.answer.term)) =>
            {
                relation
            }
            (Relation::Equal, Some(next)) => next,
            // An arrow may be at the end of one line and again at the start of the next.
            (_, Some(next)) if is_blank && !self.current.starts_line => next,
            (_, Some(next @ (Relation::NoStep | Relation::Dots))) if !has_term => next,
            (_, Some(_)) => return false,
        };
        if let Some(next) = self.trace.next_entry() {
            self.trace.put_back(Entry { relation: claim, ..next });
        }
        true
    }

    /// Whether a term in a reason only points at the line before, as in `--> add 1 + 2`.
    fn is_quotation(&self, term: &Term) -> bool {
        let is_in_line = || {
            let line = self.state.term();
            line.distinct_subterms().any(|part| part.shape() == term.shape())
        };
        term.size() == 1 || (self.state.size() <= DIAGNOSED_NODES && is_in_line())
    }

    fn accept(&mut self, relation: Relation, reading: &Reading, state: State) {
        self.trace.take(reading);
        self.shown.add(relation, &self.state);
        (self.entry, self.state, self.before_elided) = (self.current.clone(), state, None);
        (self.answer, self.short) = (Some(reading.answer.clone()), reading.short.clone());
        self.right_lines += usize::from(self.current.relation != Relation::Start);
    }

    fn search(
        &mut self,
        mut search: Box<Search>,
        max_steps: u64,
        diagnoses: bool,
    ) -> Option<Finding> {
        match search.advance() {
            Some(Searched::Reached(index, state)) => {
                self.accept(Relation::Steps, &search.readings[index], state);
            }
            Some(Searched::Never(last)) => {
                let (texts, readings) = (self.elided_texts().collect(), search.readings);
                return self.start_comparing(
                    texts,
                    Otherwise::Unreached(readings, last),
                    diagnoses,
                );
            }
            None if self.steps < max_steps => {
                self.steps += 1;
                self.task = Task::Search(search);
            }
            None | Some(Searched::TooFar) => {
                return Some(self.undecided(&format!(
                    "The run had not reached this term when the search stopped, after {}. \
                     The line may be wrong, or only too far ahead.",
                    explain::count(self.steps, "step")
                )));
            }
        }
        None
    }

    /// `...` stands for any number of steps: up to the next term, or for ever.
    fn leave_out(&mut self, after: Entry) {
        let next = match self.trace.is_only_words(&after) {
            true => self.trace.next_entry(),
            false => Some(after),
        };
        match next {
            Some(
                next @ Entry { relation: Relation::NoStep | Relation::Dots | Relation::Eta, .. },
            ) => {
                self.trace.put_back(next);
            }
            Some(next) => self.trace.put_back(Entry { relation: Relation::Steps, ..next }),
            None => {}
        }
    }
}
