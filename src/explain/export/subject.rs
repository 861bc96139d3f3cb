//! Makes each view of a program in one go, for front ends that can wait. An error is a sentence.

use crate::explain::comparison::rival_for;
use crate::explain::derivation::refusal_message;
use crate::explain::why::Why;
use crate::explain::{Line, Look, Marks, Tree, count, number, run};
use crate::limits::{
    DERIVATION_JUDGEMENTS, EXPORT_NODES, SCREEN_NODES, STEP_WORK, TRACE_NODES, WHY_CONTEXTS,
};
use crate::semantics::big::{Derivation, Detail};
use crate::semantics::compare::Comparison;
use crate::semantics::unfold::Unfolding;
use crate::semantics::{Settings, State};
use crate::syntax::{Census, Program};

#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub program: &'a Program,
    pub settings: &'a Settings,
    pub max_steps: u64,
}

impl Subject<'_> {
    /// The same, with no more steps than can be written out without keeping a page waiting.
    pub fn affordable(self) -> Self {
        let (start, mut nodes) = (Census::now(), 0);
        let mut state = State::start(self.program, self.settings);
        while state.index() < self.max_steps && state.step().is_ok() {
            nodes += state.size().min(TRACE_NODES) as u64;
            if nodes + start.work_since() > EXPORT_NODES {
                return Subject { max_steps: state.index(), ..self };
            }
        }
        self
    }

    /// The substitutions that step number `step` makes, or else those written in the program.
    pub fn unfolding(self, step: Option<u64>) -> Result<Unfolding, String> {
        if let Some(step) = step {
            let state = self.before(step)?;
            let recorded = state.record().map_err(|_| self.too_short(&state))?;
            let (step, rule) = (number(step), recorded.rule.name());
            return Unfolding::of_step(&recorded)
                .ok_or_else(|| format!("Step {step} substitutes nothing: its rule is `{rule}`."));
        }
        match Unfolding::of_term(self.program.term.traced(), self.settings) {
            Ok(unfolding) if !unfolding.is_finished() => Ok(unfolding),
            Ok(_) => {
                Err("The program holds no substitution. Write one as `(x + 1){2/x}`, or give \
                          the number of a step that substitutes."
                    .into())
            }
            Err(_) => Err(format!(
                "The substitution would build more than {} nodes.",
                number(STEP_WORK as u64)
            )),
        }
    }

    /// Why step number `step` is a step, or why a stuck run has no such step.
    pub fn why(self, step: u64, look: Look) -> Result<Why, String> {
        let state = self.before(step)?;
        Why::new(&state, look, WHY_CONTEXTS, SCREEN_NODES).ok_or_else(|| self.too_short(&state))
    }

    /// A finished big-step evaluation, with its derivation if `recorded`.
    pub fn derivation(self, recorded: bool) -> Result<Derivation, String> {
        self.derivation_within(u64::MAX, recorded)
    }

    /// The same, but cut off after this much work, as `Derivation::advance` counts it.
    pub fn derivation_within(self, work: u64, recorded: bool) -> Result<Derivation, String> {
        let whole = Detail { judgements: DERIVATION_JUDGEMENTS, depth: usize::MAX };
        let detail = if recorded { whole } else { Detail::NONE };
        let mut derivation = Derivation::new(self.program, self.settings, self.max_steps, detail)
            .map_err(refusal_message)?;
        derivation.advance(work);
        derivation.stop();
        derivation.finish();
        Ok(derivation)
    }

    pub fn comparison(self, asked: &Settings) -> Comparison {
        let rival = rival_for(self.program, self.settings, asked);
        let starts = [self.settings, &rival].map(|settings| State::start(self.program, settings));
        let mut comparison = Comparison::new(starts, self.max_steps);
        comparison.finish();
        comparison
    }

    /// The syntax tree of a line of the trace, with its marks.
    pub fn tree(self, line: u64, look: Look) -> Result<Tree, String> {
        let timeline = run(self.program, self.settings, line.min(self.max_steps));
        if timeline.len() < line {
            return Err(self.too_short(timeline.last()));
        }
        let look = Look { budget: SCREEN_NODES, ..look };
        Ok(Tree::new(&Line::at(&timeline, line, Marks::ALL, look, &[]).code))
    }

    fn before(self, step: u64) -> Result<State, String> {
        let line = step.checked_sub(1).ok_or("Steps are numbered from 1.")?;
        let last = run(self.program, self.settings, line.min(self.max_steps)).last().clone();
        if last.index() == line { Ok(last) } else { Err(self.too_short(&last)) }
    }

    fn too_short(self, last: &State) -> String {
        let verb = if last.index() == self.max_steps { "is limited to" } else { "has only" };
        format!("The run {verb} {}.", count(last.index(), "step"))
    }
}
