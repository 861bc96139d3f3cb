//! The definitions that a line's names stand for.

use std::rc::Rc;

use super::code::MarkedTerm;
use super::line::mark_binders;
use super::sites::Sites;
use super::{Code, Look, Marks};
use crate::limits::{PRINT_NODES, SCREEN_NODES};
use crate::semantics::definitions::{code_of, code_of_function};
use crate::semantics::{Definition, Rule, State};
use crate::syntax::print::Guide;
use crate::syntax::{Declaration, Form, Group, Name, Named, Term, View};

/// Nodes around the redex that are searched for local functions.
const SEARCHED_NODES: usize = 5 * SCREEN_NODES;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// Functions defined at the top level.
    Program,
    /// Functions defined inside an expression, which are listed while the term uses them.
    Local,
    Library,
    /// A type or an exception.
    Declaration,
}

/// One `let … and …`, or one declaration.
#[derive(Clone)]
pub struct Entry {
    pub name: String,
    /// Whether the next step calls it.
    pub in_use: bool,
    pub origin: Origin,
    /// Its functions, as they stand in terms.
    pub functions: Vec<Term>,
    declaration: Option<Rc<Declaration>>,
    /// The state that is about to call it.
    caller: Option<State>,
}

/// The top-level definitions, the local ones near the redex, and a library function being called.
pub fn definitions(state: &State) -> Vec<Entry> {
    // What a functor of the library defines is listed only while the term uses it.
    let is_own = |it: &&Definition| !matches!(it, Definition::Functions(it) if it.is_from_library);
    let mut entries: Vec<Entry> =
        state.definitions().iter().filter(is_own).map(Entry::of).collect();
    let mut groups: Vec<Rc<Group>> = Vec::new();
    let mut pending = vec![state.window(SCREEN_NODES).term, state.focus().clone()];
    while let Some(term) = pending.pop().filter(|_| groups.len() < SCREEN_NODES) {
        for part in term.distinct_subterms().take(SEARCHED_NODES) {
            if let Form::Named(Named { group, .. }) = part.form()
                && !groups.iter().any(|seen| Rc::ptr_eq(seen, group))
            {
                groups.push(group.clone());
                if group.is_from_library {
                    entries.push(Entry::of_group(group, Origin::Library));
                } else if !is_top_level(state, group) {
                    entries.push(Entry::of_group(group, Origin::Local));
                    pending.extend(group.functions.iter().map(|function| function.body.clone()));
                }
            }
        }
    }
    if let Some(called) = state.next_call() {
        if let Form::Library(library) = called.form() {
            entries.push(Entry::new(
                library.name().to_string(),
                Origin::Library,
                vec![called.clone()],
            ));
        }
        for entry in &mut entries {
            entry.in_use = entry.functions.iter().any(|function| function.form() == called.form());
            entry.caller = entry.in_use.then(|| state.clone());
        }
    }
    entries
}

fn is_top_level(state: &State, group: &Rc<Group>) -> bool {
    let is_it = |it: &Definition| matches!(it, Definition::Functions(it) if Rc::ptr_eq(it, group));
    state.definitions().iter().any(is_it)
}

impl Entry {
    /// The definition as a phrase, such as `let rec fact n = …`. If it is in use, its parameters
    /// and their occurrences are marked.
    pub fn code(&self, look: Look) -> Code {
        let end = Term::leaf(Form::End);
        if let Some(declaration) = &self.declaration {
            return Code::new(&Term::new(Form::Declare(declaration.clone()), [end]), look);
        }
        let (mut parts, mut recursive) = (Vec::new(), false);
        for (function, code) in
            self.functions.iter().filter_map(|f| Some((f, code_of_function(f)?)))
        {
            let name = match function.form() {
                Form::Named(named) => {
                    recursive = named.group.recursive;
                    Name::new(&named.label())
                }
                _ => {
                    recursive = code.free_names().intersects(function.free_names());
                    Name::new(&self.name)
                }
            };
            parts.extend([Term::binder(name), code]);
        }
        parts.push(end);
        let mut marked = MarkedTerm::new(Term::new(Form::Let { recursive, top: true }, parts));
        self.mark_call(&mut marked);
        marked.print(look, &[])
    }

    fn mark_call(&self, marked: &mut MarkedTerm) -> Option<()> {
        let (caller, guide) = (self.caller.as_ref().filter(|_| self.in_use)?, &mut marked.guide);
        let step = caller.record().ok()?;
        let (called, first) = (step.account.called.as_ref()?, step.account.substitutions.first()?);
        let View::Let { bindings, .. } = marked.term.view() else { return None };
        let index = self.functions.iter().position(|function| function.form() == called.form())?;
        let mut code = bindings.iter().nth(index)?.bound;
        let mut place = guide.enter(Guide::ROOT, marked.term.position_of(code)?);
        while let View::Fun { pattern, body, .. } | View::LabelledFun { pattern, body, .. } =
            code.view()
            && code.size() > first.body.size()
        {
            let parameter = guide.enter(place, code.position_of(pattern)?);
            mark_binders(guide, parameter, pattern);
            (place, code) = (guide.enter(place, code.position_of(body)?), body);
        }
        // A call with labels may substitute into a body that it has rearranged.
        if step.rule == Rule::ApplyLabels && code.shape() != first.body.shape() {
            return None;
        }
        for (arm, each) in step.account.substitutions.iter().enumerate() {
            let body = if *each.body.form() == Form::Arm { guide.enter(place, arm) } else { place };
            let sites = Sites::new(each, &step.result, caller.settings().substitution);
            sites.mark(guide, body, Marks::NEXT);
        }
        Some(())
    }

    pub(super) fn of(definition: &Definition) -> Entry {
        match definition {
            Definition::Functions(group) => Entry::of_group(group, Origin::Program),
            Definition::Declaration(declaration) => {
                let entry =
                    Entry::new(declaration.heading().into(), Origin::Declaration, Vec::new());
                Entry { declaration: Some(declaration.clone()), ..entry }
            }
        }
    }

    fn of_group(group: &Rc<Group>, origin: Origin) -> Entry {
        let named =
            (0..group.functions.len() as u32).map(|index| Named { group: group.clone(), index });
        let name = named.clone().map(|named| named.label()).collect::<Vec<_>>().join(", ");
        Entry::new(name, origin, named.map(|named| Term::leaf(Form::Named(named))).collect())
    }

    fn new(name: String, origin: Origin, functions: Vec<Term>) -> Entry {
        Entry { name, in_use: false, origin, functions, declaration: None, caller: None }
    }
}

/// A value for a reader who has no list of definitions: a defined function shows its code.
pub fn spelled_out(value: &Term) -> Term {
    let is_named = |term: &Term| matches!(term.form(), Form::Named(_));
    let is_code = matches!(value.form(), Form::Fun { .. } | Form::Function);
    if is_code || value.size() > PRINT_NODES || !value.distinct_subterms().any(is_named) {
        return value.clone();
    }
    let mut left = PRINT_NODES;
    let spell = |term: Term| match term.form() {
        Form::Named(named) => {
            left = left.checked_sub(named.function().body.size()).ok_or(())?;
            Ok(code_of(named))
        }
        _ => Ok(term),
    };
    value.rewrite(spell).unwrap_or_else(|()| value.clone())
}
