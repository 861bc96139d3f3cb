//! A derivation in the making. Its stack of tasks takes the place of recursion on the term.

use std::collections::HashMap;

use super::lower::{Annotations, Calls};
use super::typing::{Constraint, Entry};
use super::{Ending, Env, Judgement, Limit, Note, Premise, Relation, Scheme, Subject, Typing};
use super::{Work, variables};
use crate::derivation::JudgementId;
use crate::limits::TYPING_JUDGEMENTS;
use crate::syntax::{Diagnostic, Name, NameSet, Term, View};
use crate::types::Type;

/// Entries of an environment that can be searched for the cost of one node of a type.
const ENTRIES_A_NODE: usize = 32;

pub(super) enum Task {
    /// Begins a premise.
    Judge(Term),
    /// The same, for a term of which this many annotations have been dealt with.
    JudgeInside(Term, usize),
    /// Gives each name in a pattern a fresh variable, for the premises that follow.
    Bind(Term),
    /// Goes back to the environment of the conclusion.
    Unbind,
    /// Gives the names of a `let` their schemes.
    Generalize,
    Conclude,
}

pub(super) enum Stop {
    Unbound,
    Limit(Limit),
    Refused(Box<Diagnostic>),
}

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

pub(super) struct Inferring<'a> {
    pub subject: &'a Subject,
    pub typing: Typing,
    pub work: Work,
    pub annotations: Annotations,
    calls: Calls,
    /// The judgement whose premises are being derived, and the environment of the next one.
    pub current: JudgementId,
    pub env: Env,
    /// The variables that annotations name, which last to the end of their top-level phrase.
    pub named: Vec<(Name, Type)>,
    /// What the checker has said of each name or constructor, by its phrase and the question.
    pub answers: HashMap<String, usize>,
    fresh: usize,
    likenesses: HashMap<String, usize>,
}

impl Subject {
    /// Fails on a construct that has no rule.
    pub fn derive(&self, relation: Relation) -> Result<Typing, Diagnostic> {
        let (term, annotations, calls) = self.term(relation)?;
        let (judgements, constraints, entries, moments, outside, defined, solved) =
            Default::default();
        let typing = Typing {
            relation,
            generalize: self.settings.generalize,
            judgements,
            constraints,
            entries,
            moments,
            outside,
            defined,
            solved,
            unification: None,
            ending: Ending::Limit(Limit::Work),
            is_accepted: self.is_accepted(),
            compares_integers: false,
        };
        let (work, current, env, named, answers, fresh, likenesses) = Default::default();
        let mut inferring = Inferring {
            subject: self,
            typing,
            work,
            annotations,
            calls,
            current,
            env,
            named,
            answers,
            fresh,
            likenesses,
        };
        let stopped = match inferring.run(term) {
            Ok(()) => None,
            Err(Stop::Unbound) => Some(Ending::Unbound(inferring.current)),
            Err(Stop::Limit(limit)) => Some(Ending::Limit(limit)),
            Err(Stop::Refused(problem)) => return Err(*problem),
        };
        let Inferring { mut typing, mut work, .. } = inferring;
        typing.ending = typing.solve(stopped, &mut work).unwrap_or_else(Ending::Limit);
        Ok(typing)
    }
}

impl Inferring<'_> {
    fn run(&mut self, term: Term) -> Result<(), Stop> {
        let mut tasks = vec![Task::Judge(term)];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Judge(term) => tasks.push(Task::JudgeInside(term, 0)),
                Task::JudgeInside(term, annotations) => {
                    tasks.push(Task::Conclude);
                    tasks.extend(self.begin(term, annotations)?.into_iter().rev());
                }
                Task::Bind(pattern) => {
                    for name in binders(&pattern) {
                        let ty = self.fresh();
                        self.extend(name, Scheme { quantified: Vec::new(), ty });
                    }
                }
                Task::Unbind => self.env = self.judgement().env,
                Task::Generalize => self.generalize()?,
                Task::Conclude => self.conclude()?,
            }
        }
        Ok(())
    }

    /// Adds a judgement, and gives the tasks that derive its premises.
    fn begin(&mut self, term: Term, outer_annotations: usize) -> Result<Vec<Task>, Stop> {
        let id = self.typing.judgements.len();
        if id == TYPING_JUDGEMENTS {
            return Err(Limit::Judgements.into());
        }
        let written = self.annotations.get(&term.address());
        let written = written.and_then(|all| all.iter().rev().nth(outer_annotations)).copied();
        let call = self.calls.get(&term.address()).filter(|_| written.is_none());
        let term = call.map_or(term, |[_, call]| call.clone());
        let (rule, tasks) = match written {
            Some(_) => ("annotation", vec![Task::JudgeInside(term.clone(), outer_annotations + 1)]),
            None => self.premises(&term),
        };
        let parent = (id > 0).then_some(self.current);
        if let Some(parent) = parent {
            self.typing.judgements[parent].premises.push(Premise::Judgement(id));
        }
        self.typing.judgements.push(Judgement {
            env: self.env,
            term,
            annotation: None,
            ty: None,
            constraints: Vec::new(),
            rule,
            premises: Vec::new(),
            parent,
            end: id + 1,
            appears: self.typing.moments.len(),
            concluded: usize::MAX,
            fails: false,
        });
        self.typing.moments.push((id, None));
        self.current = id;
        if let Some(written) = written {
            self.typing.judgements[id].annotation = Some(self.annotation(written)?);
        }
        Ok(tasks)
    }

    fn conclude(&mut self) -> Result<(), Stop> {
        let (ty, id) = (self.conclusion()?, self.current);
        self.work.measure(&ty)?;
        let Typing { judgements, moments, .. } = &mut self.typing;
        let end = judgements.len();
        // An axiom is concluded in the moment that begins it, or that instantiates its scheme.
        if end > id + 1 {
            moments.push((id, None));
        }
        let judgement = &mut judgements[id];
        (judgement.ty, judgement.end, judgement.concluded) = (Some(ty), end, moments.len() - 1);
        (self.env, self.current) = (judgement.env, judgement.parent.unwrap_or(id));
        Ok(())
    }

    pub fn judgement(&self) -> &Judgement {
        &self.typing.judgements[self.current]
    }

    pub fn fresh(&mut self) -> Type {
        self.fresh += 1;
        Type::nth_variable(self.fresh - 1)
    }

    pub fn extend(&mut self, name: Name, scheme: Scheme) -> usize {
        let entries = &mut self.typing.entries;
        let is_closed = self.env.is_none_or(|outer| entries[outer].is_closed)
            && variables(&scheme.ty).len() == scheme.quantified.len();
        entries.push(Entry { name, scheme, outer: self.env, is_closed });
        self.env = Some(entries.len() - 1);
        entries.len() - 1
    }

    /// The scheme of a name that the term itself binds.
    pub fn find(&mut self, env: Env, name: Name) -> Result<Option<Scheme>, Limit> {
        let mut passed = 0;
        let found = self.typing.entries_of(env).find(|entry| {
            passed += 1;
            entry.name == name
        });
        self.work.spend(passed / ENTRIES_A_NODE)?;
        Ok(found.map(|entry| entry.scheme.clone()))
    }

    /// Adds `left = right` to the current judgement's own constraints.
    pub fn require(
        &mut self,
        [left, right]: [&Type; 2],
        about: JudgementId,
        reason: &'static str,
    ) -> Result<(), Limit> {
        self.work.measure(left)?;
        self.work.measure(right)?;
        let Typing { judgements, constraints, .. } = &mut self.typing;
        let likeness =
            *self.likenesses.entry(format!("{left}={right}")).or_insert(constraints.len());
        let (sides, judgement, after) =
            ([left.clone(), right.clone()], self.current, judgements.len());
        judgements[judgement].constraints.push(constraints.len());
        constraints.push(Constraint { sides, likeness, judgement, about, reason, after });
        Ok(())
    }

    /// Checking shows no notes, since it takes its types as found.
    pub fn note(&mut self, note: Note) {
        let Typing { relation, judgements, moments, .. } = &mut self.typing;
        if *relation == Relation::Inference {
            judgements[self.current].premises.push(Premise::Note(moments.len()));
            moments.push((self.current, Some(note)));
        }
    }
}

/// The names that a pattern binds, from left to right.
pub(super) fn binders(pattern: &Term) -> Vec<Name> {
    let (mut names, mut seen) = (Vec::new(), NameSet::default());
    for part in pattern.distinct_subterms() {
        if let View::Binder(name) = part.view()
            && !seen.contains(name)
        {
            seen.insert(name);
            names.push(name);
        }
    }
    names
}
