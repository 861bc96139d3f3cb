//! The current line, printed once for the trace, the tree and the screen reader.

use std::rc::Rc;

use yew::prelude::*;

use crate::explain::{Code, Look, Marks};
use crate::semantics::calls::Call;
use crate::session::{Action, Run, Session};
use crate::syntax::Path;
use crate::syntax::print::{NodeId, Piece};
use crate::web::browser::dom;
use crate::web::handle::SessionHandle;
use crate::web::widgets::code::look;

#[derive(Clone, PartialEq, Properties)]
pub struct CurrentLine {
    pub handle: SessionHandle,
    pub line: Rc<PrintedLine>,
    pub accents: Rc<[(NodeId, &'static str)]>,
    /// What free mode offers.
    pub redexes: Rc<[Path]>,
}

/// A line's code, with all that it depends on.
pub struct PrintedLine {
    pub run: Rc<Run>,
    pub number: u64,
    pub look: Look,
    pub code: Code,
    pub rule: Option<&'static str>,
    /// The call whose body is all that the line shows.
    pub inside: Option<Call>,
    pub is_excerpt: bool,
    marks: Marks,
    opened: Vec<NodeId>,
}

impl PartialEq for PrintedLine {
    fn eq(&self, other: &PrintedLine) -> bool {
        self.code == other.code
    }
}

impl PrintedLine {
    /// Line `number`. If `old` is still right, it is not printed again.
    pub fn of(
        session: &Session,
        number: u64,
        look: Look,
        old: Option<&Rc<PrintedLine>>,
    ) -> Option<Rc<PrintedLine>> {
        let (run, marks) = (session.run()?, session.marks(number));
        let opened = if number == session.step() { &session.opened[..] } else { &[] };
        let is_excerpt = session.shows_excerpts();
        let is_right = |old: &&Rc<PrintedLine>| {
            Rc::ptr_eq(&old.run, run)
                && old.is_excerpt == is_excerpt
                && (old.number, old.look, old.marks, &old.opened[..])
                    == (number, look, marks, opened)
        };
        old.filter(is_right).cloned().or_else(|| {
            let (line, inside) = if is_excerpt {
                let excerpt = run.excerpt(number, marks, look, opened);
                (excerpt.line, excerpt.inside)
            } else {
                (run.line(number, marks, look, opened), None)
            };
            let (code, rule) = (line.code, line.rule.map(|rule| rule.name()));
            let (run, opened) = (run.clone(), opened.to_vec());
            Some(Rc::new(PrintedLine {
                run,
                number,
                look,
                code,
                rule,
                inside,
                is_excerpt,
                marks,
                opened,
            }))
        })
    }
}

impl CurrentLine {
    pub fn new(
        handle: &SessionHandle,
        columns: usize,
        old: Option<&CurrentLine>,
    ) -> Option<CurrentLine> {
        let session = &handle.session;
        let look = look(handle.options(), Some(columns));
        let line = PrintedLine::of(session, session.step(), look, old.map(|old| &old.line))?;
        let redexes: Rc<[Path]> = session.redexes().into();
        let choices = redexes.iter().map(|path| (path, "choice"));
        let highlights = session.highlights.iter().map(|(path, class)| (path, *class));
        let selection = session.selection.iter().map(|path| (path, "selected"));
        let accents = choices.chain(highlights).chain(selection);
        let accents = accents.filter_map(|(path, class)| Some((line.code.find(path)?, class)));
        Some(CurrentLine { handle: handle.clone(), accents: accents.collect(), line, redexes })
    }

    pub fn code(&self) -> &Code {
        &self.line.code
    }

    pub fn selected(&self) -> Option<NodeId> {
        self.accents.last().filter(|accent| accent.1 == "selected").map(|accent| accent.0)
    }

    /// A click in the current line or in the tree.
    pub fn click(&self, event: &MouseEvent) {
        let node = |attribute| {
            let id = dom::number_at(event, attribute)? as usize;
            (id < self.code().node_count()).then_some(id)
        };
        let picks_once = !self.handle.session.is_practice() && !self.handle.session.is_free();
        self.handle.send.emit(match (node("data-fold"), node("data-node")) {
            (Some(fold), _) => Action::Expand(fold),
            (_, Some(id)) if !(picks_once && self.selected() == Some(id)) => {
                Action::Pick(self.code().path(id))
            }
            _ => Action::Select(None),
        });
    }

    /// The up and down arrows go through the subterms that are `shown`. Enter picks one.
    pub fn key(&self, event: &KeyboardEvent, shown: impl Fn(NodeId) -> bool) {
        let key = event.key();
        let is_ours = matches!(key.as_str(), "ArrowDown" | "ArrowUp" | "Enter" | " ");
        if !is_ours || event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        let open = |piece| if let Piece::Open(id) = piece { Some(id) } else { None };
        let nodes: Vec<_> =
            self.code().pieces().filter_map(open).map(|id| (id, shown(id))).collect();
        let line = self.line.clone();
        if key_action(&key, &line.code, &nodes, self.selected()).is_some() {
            dom::claim(event);
        }
        // On a busy page, a key can arrive before the selection that the last one made is drawn.
        let decide = move |session: &Session| {
            let selected = session.selection.as_ref().and_then(|path| line.code.find(path));
            key_action(&key, &line.code, &nodes, selected).filter(|_| session.step() == line.number)
        };
        self.handle.send.emit(Action::Decide(Rc::new(decide)));
    }
}

/// `nodes` are those of `code` from left to right, each with whether it is shown.
fn key_action(
    key: &str,
    code: &Code,
    nodes: &[(NodeId, bool)],
    selected: Option<NodeId>,
) -> Option<Action> {
    let stops = nodes.iter().filter(|&&(id, is_shown)| is_shown || selected == Some(id));
    let stops: Vec<_> = stops.map(|&(id, _)| id).collect();
    let here = stops.iter().position(|&id| Some(id) == selected);
    let select = |index: usize| {
        Some(Action::Select(Some(code.path(stops[index.checked_rem(stops.len())?]))))
    };
    match key {
        "ArrowDown" => select(here.map_or(0, |index| index + 1)),
        "ArrowUp" => select((here.unwrap_or(0) + stops.len()).saturating_sub(1)),
        _ if code.is_fold(selected?) => Some(Action::Expand(selected?)),
        _ => Some(Action::Pick(code.path(selected?))),
    }
}
