//! How the forms that bind names are written: functions, `let`, arms and phrases.

use super::{Class, Follow, Form, Level, NodeId, Show, Slot, Token, Writer};

impl Writer<'_> {
    /// `fun` and `rec`.
    pub(super) fn function(&mut self, id: NodeId, keyword: &'static str, slot: Slot) {
        let pattern = self.outline.children(id).start;
        let simple = matches!(self.outline.form(pattern), Some(Form::Binder(_)));
        // In `fun x -> fun y -> e`, the parameters share a line and `e` is indented once.
        let curried = |w: &Self, body| matches!(w.outline.form(body), Some(Form::Fun { .. }));
        let inner = Level::Sequence.before(slot.follow);
        self.group(slot, |w| {
            if w.style.lambda && simple && keyword == "fun" {
                w.keyword("λ").child(pattern, Slot::ATOM).punctuation(".");
                w.child(pattern + 1, inner);
                return;
            }
            w.keyword(keyword).space().child(pattern, Slot::ATOM);
            let (parameters, body) = w.parameters(pattern + 1, keyword == "fun", Some(id));
            let inner = if w.must_stand_apart(Some(id), &parameters) { Slot::ATOM } else { inner };
            let chained = curried(w, body);
            w.space().punctuation("->");
            w.token(if chained { Token::Fill(2) } else { Token::Break(2) });
            w.child(body, inner.chained(chained)).close_all(&parameters);
        });
    }

    /// Writes the patterns of the functions that were written as parameters, and leaves those
    /// functions open. Returns them, and the body. `first` is a `fun` whose pattern is written already.
    fn parameters(
        &mut self,
        mut body: NodeId,
        allowed: bool,
        first: Option<NodeId>,
    ) -> (Vec<NodeId>, NodeId) {
        let mut functions = Vec::new();
        // A function that is marked is written whole, so that the mark covers a term.
        while allowed
            && matches!(self.outline.form(body), Some(Form::Fun { merged: true }))
            && self.outline.flags(body) == 0
            && !self.ends_fallible_list(first, &functions)
        {
            let pattern = self.outline.children(body).start;
            self.token(Token::Fill(2)).open_fragment(body).child(pattern, Slot::ATOM);
            functions.push(body);
            body = pattern + 1;
        }
        (functions, body)
    }

    /// Whether these functions are a whole list of parameters, with a pattern that may not match.
    /// OCaml matches when the list ends, so a function in its body must not read as more of it.
    fn ends_fallible_list(&self, first: Option<NodeId>, later: &[NodeId]) -> bool {
        let mut functions = first.iter().chain(later).rev().map(|&id| self.outline.term(id));
        functions.clone().next().is_some_and(|last| last.next_parameter().is_none())
            && functions.any(|function| function.has_fallible_parameter())
    }

    /// Whether the body after these parameters is a `function` that needs parentheses.
    fn must_stand_apart(&self, first: Option<NodeId>, later: &[NodeId]) -> bool {
        let body = later.last().copied().or(first).map(|last| self.outline.children(last).end - 1);
        body.is_some_and(|body| matches!(self.outline.form(body), Some(Form::Function)))
            && self.ends_fallible_list(first, later)
    }

    pub(super) fn close_all(&mut self, opened: &[NodeId]) -> &mut Self {
        opened.iter().rev().fold(self, |w, &id| w.token(Token::Close(id as u32)))
    }

    pub(super) fn definition(&mut self, id: NodeId, recursive: bool, top: bool, slot: Slot) {
        let children = self.outline.children(id);
        let body = children.end - 1;
        self.group(slot, |w| {
            for pattern in (children.start..body).step_by(2) {
                let hidden = |id| w.outline.show(id) == Show::Hidden;
                let (no_pattern, no_bound) = (hidden(pattern), hidden(pattern + 1));
                if no_pattern && no_bound {
                    continue;
                }
                if pattern > children.start {
                    w.token(Token::Break(0));
                }
                w.token(Token::Begin).keyword(if pattern == children.start {
                    "let"
                } else {
                    "and"
                });
                if recursive && pattern == children.start {
                    w.space().keyword("rec");
                }
                w.space().child(pattern, Slot::FREE);
                if !no_bound {
                    let named = matches!(w.outline.form(pattern), Some(Form::Binder(_)));
                    let (parameters, bound) = w.parameters(pattern + 1, named, None);
                    let apart = w.must_stand_apart(None, &parameters);
                    // `function` stays on the line of its `=`, with its arms under the `let`.
                    let hangs = !apart && matches!(w.outline.form(bound), Some(Form::Function));
                    w.space().punctuation("=");
                    w.token(if hangs { Token::Text(Class::Space, 1) } else { Token::Break(2) });
                    let place = if apart { Slot::ATOM } else { Slot::FREE.chained(hangs) };
                    w.child(bound, place).close_all(&parameters);
                }
                if !top && pattern + 2 == body {
                    w.token(Token::Break(0)).keyword("in");
                }
                w.token(Token::End);
            }
            match top {
                true => w.next_phrase(body),
                false => w.token(Token::Break(0)).rest(body, slot),
            }
        });
    }

    pub(super) fn next_phrase(&mut self, rest: NodeId) {
        if let Some(Form::End) = self.outline.form(rest) {
            self.open_fragment(rest).close_all(&[rest]);
        } else {
            self.space().punctuation(";;").token(Token::Break(0)).rest(rest, Slot::FREE);
        }
    }

    /// `function`, `match` and `try`.
    pub(super) fn cases(&mut self, id: NodeId, slot: Slot) {
        let (form, first) = (self.outline.term(id).form(), self.outline.children(id).start);
        self.group(slot, |w| {
            if let Form::Function = form {
                w.keyword("function");
            } else {
                w.token(Token::Begin).keyword(if let Form::Try = form { "try" } else { "match" });
                w.token(Token::Break(2)).child(first, Slot::FREE);
                w.token(Token::Break(0)).keyword("with").token(Token::End);
            }
            let arms = w.shown_children(id, usize::from(!matches!(form, Form::Function)));
            for (count, (arm, last)) in arms.into_iter().enumerate() {
                w.token(Token::Break(if slot.chained { 2 } else { 0 }));
                match count {
                    0 => w.token(Token::FirstBar),
                    _ => w.punctuation("|").space(),
                };
                w.child(arm, Level::Sequence.before(if last { slot.follow } else { Follow::Bar }));
            }
        });
    }

    pub(super) fn arm(&mut self, id: NodeId, slot: Slot) {
        let parts = self.outline.children(id);
        self.fragments[id] = true;
        self.group(slot, |w| {
            w.child(parts.start, Slot::FREE);
            if parts.len() == 3 {
                w.token(Token::Fill(2)).text(Class::Keyword, "when");
                w.space().child(parts.start + 1, Slot::FREE);
            }
            w.space().punctuation("->").token(Token::Break(2));
            w.child(parts.end - 1, Level::Sequence.before(slot.follow));
        });
    }
}
