//! How the forms that bind names are written: functions, `let`, arms and phrases.

use std::ops::Range;

use super::{Class, Follow, Form, Level, NodeId, Show, Slot, Token, View, Writer};

impl Writer<'_> {
    /// `fun` and `rec`.
    pub(super) fn function(
        &mut self,
        id: NodeId,
        keyword: &'static str,
        pattern: NodeId,
        body: NodeId,
        slot: Slot,
    ) {
        let simple = matches!(self.outline.form(pattern), Some(Form::Binder(_)))
            && matches!(self.outline.form(id), Some(Form::Fun { .. }));
        // In `fun x -> fun y -> e`, the parameters share a line and `e` is indented once.
        let curried = |w: &Self, body| matches!(w.outline.form(body), Some(Form::Fun { .. }));
        let inner = Level::Sequence.before(slot.follow);
        self.group(slot, |w| {
            if w.style.lambda && simple {
                w.keyword("λ").child(pattern, Slot::ATOM).punctuation(".");
                w.child(body, inner);
                return;
            }
            w.keyword(keyword).space().parameter(id, pattern);
            let (parameters, body) = w.parameters(body, keyword == "fun", Some(id));
            let inner =
                if w.must_stand_apart(body, Some(id), &parameters) { Slot::ATOM } else { inner };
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
            && let Some(
                View::Fun { pattern, body: inner, merged: true }
                | View::LabelledFun { pattern, body: inner, merged: true, .. },
            ) = self.outline.view(body)
            && self.outline.flags(body) == 0
            && !self.ends_fallible_list(first, &functions)
        {
            let pattern = self.outline.part(body, pattern);
            self.token(Token::Fill(2)).open_fragment(body).parameter(body, pattern);
            functions.push(body);
            body = self.outline.part(body, inner);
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
    fn must_stand_apart(&self, body: NodeId, first: Option<NodeId>, later: &[NodeId]) -> bool {
        matches!(self.outline.form(body), Some(Form::Function))
            && self.ends_fallible_list(first, later)
    }

    pub(super) fn close_all(&mut self, opened: &[NodeId]) -> &mut Self {
        opened.iter().rev().fold(self, |w, &id| w.token(Token::Close(id as u32)))
    }

    /// A `let` up to its body.
    pub(super) fn definition(&mut self, bindings: &[(NodeId, NodeId)], recursive: bool, top: bool) {
        for (index, &(pattern, bound)) in bindings.iter().enumerate() {
            let hidden = |id| self.outline.show(id) == Show::Hidden;
            let (no_pattern, no_bound) = (hidden(pattern), hidden(bound));
            if no_pattern && no_bound {
                continue;
            }
            let is_functor = matches!(self.outline.term(bound).form(), Form::Functor(_));
            match index {
                0 if is_functor && top => self.token(Token::Begin).keyword("module"),
                0 if is_functor => {
                    self.token(Token::Begin).keyword("let").space().keyword("module")
                }
                0 if recursive => self.token(Token::Begin).keyword("let").space().keyword("rec"),
                0 => self.token(Token::Begin).keyword("let"),
                _ => self.token(Token::Break(0)).token(Token::Begin).keyword("and"),
            };
            self.space().child(pattern, Slot::FREE);
            if !no_bound {
                let named = matches!(self.outline.form(pattern), Some(Form::Binder(_)));
                let (parameters, bound) = self.parameters(bound, named, None);
                let apart = self.must_stand_apart(bound, None, &parameters);
                // `function` stays on the line of its `=`, with its arms under the `let`.
                let hangs = !apart && matches!(self.outline.form(bound), Some(Form::Function));
                self.space().punctuation("=");
                self.token(if hangs { Token::Text(Class::Space, 1) } else { Token::Break(2) });
                let place = if apart { Slot::ATOM } else { Slot::FREE.chained(hangs) };
                self.child(bound, place).close_all(&parameters);
            }
            if !top && index + 1 == bindings.len() {
                self.token(Token::Break(0)).keyword("in");
            }
            self.token(Token::End);
        }
    }

    pub(super) fn next_phrase(&mut self, rest: NodeId) {
        if let Some(Form::End | Form::Exports) = self.outline.form(rest) {
            self.open_fragment(rest).close_all(&[rest]);
        } else {
            self.space().punctuation(";;").token(Token::Break(0)).rest(rest, Slot::FREE);
        }
    }

    /// `function`, `match` and `try`.
    pub(super) fn cases(
        &mut self,
        keyword: &'static str,
        subject: Option<NodeId>,
        arms: Range<NodeId>,
        slot: Slot,
    ) {
        self.group(slot, |w| {
            if let Some(subject) = subject {
                w.token(Token::Begin).keyword(keyword);
                w.token(Token::Break(2)).child(subject, Slot::FREE);
                w.token(Token::Break(0)).keyword("with").token(Token::End);
            } else {
                w.keyword(keyword);
            }
            for (count, (arm, last)) in w.shown(arms).into_iter().enumerate() {
                w.token(Token::Break(if slot.chained { 2 } else { 0 }));
                match count {
                    0 => w.token(Token::FirstBar),
                    _ => w.punctuation("|").space(),
                };
                w.child(arm, Level::Sequence.before(if last { slot.follow } else { Follow::Bar }));
            }
        });
    }

    pub(super) fn arm(&mut self, pattern: NodeId, guard: Option<NodeId>, body: NodeId, slot: Slot) {
        self.group(slot, |w| {
            w.child(pattern, Slot::FREE);
            if let Some(guard) = guard {
                w.token(Token::Fill(2)).keyword("when").space().child(guard, Slot::FREE);
            }
            w.space().punctuation("->").token(Token::Break(2));
            w.child(body, Level::Sequence.before(slot.follow));
        });
    }
}
