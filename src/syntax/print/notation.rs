//! How each form is written. A node is replaced by the tasks that write it, on an explicit stack.

mod binding;
mod data;
mod declaration;
mod folds;
mod operators;

use std::borrow::Cow;

use super::layout::Token;
use super::precedence::{self, Follow, Level, Slot, is_operator_byte};
use super::{Class, NodeId, Outline, Parentheses, Show, Style, literal};
use crate::syntax::{Constant, Form};

enum Task {
    Node(NodeId, Slot),
    Text(Class, Cow<'static, str>),
    Token(Token),
}

struct Writer<'a> {
    outline: &'a Outline,
    style: Style,
    parentheses: Parentheses,
    tasks: Vec<Task>,
    fragments: Vec<bool>,
}

/// The text on one line, its tokens, and for each node whether it is a fragment.
pub(super) fn write(
    outline: &Outline,
    style: Style,
    parentheses: Parentheses,
) -> (String, Vec<Token>, Vec<bool>) {
    let (tasks, fragments) = (vec![Task::Node(0, Slot::FREE)], vec![false; outline.node_count()]);
    let mut writer = Writer { outline, style, parentheses, tasks, fragments };
    let (mut text, mut tokens) = (String::new(), Vec::with_capacity(outline.node_count() * 4));
    while let Some(task) = writer.tasks.pop() {
        match task {
            Task::Node(id, slot) => {
                let start = writer.tasks.len();
                writer.node(id, slot);
                writer.tasks[start..].reverse();
            }
            Task::Text(class, piece) => {
                // Two signs in a row, as in `- -x`, would be read as one operator.
                let sign = |byte: Option<&u8>| byte.copied().is_some_and(is_operator_byte);
                if class != Class::Punctuation
                    && sign(piece.as_bytes().first())
                    && sign(text.as_bytes().last())
                {
                    text.push(' ');
                    tokens.push(Token::Text(Class::Space, 1));
                }
                text.push_str(&piece);
                tokens.push(Token::Text(class, piece.len() as u32));
            }
            Task::Token(token) => {
                if token.bytes() > 0 {
                    text.push(' ');
                }
                tokens.push(token);
            }
        }
    }
    (text, tokens, writer.fragments)
}

impl Writer<'_> {
    fn node(&mut self, id: NodeId, slot: Slot) {
        let enclosed = match self.outline.show(id) {
            Show::Node | Show::Gap(1..) => match (self.infix_call(id), self.outline.form(id)) {
                (Some(level), _) => level < slot.level,
                (None, Some(Form::Cons { .. })) if self.cells_before_bracket(id) == 0 => false,
                (None, _) => slot.encloses(self.outline.term(id)),
            },
            Show::Gap(0) | Show::Folded | Show::Hidden | Show::Letter(_) => false,
        };
        if enclosed {
            self.punctuation("(").child(id, Slot::FREE.chained(slot.chained)).punctuation(")");
            return;
        }
        self.token(Token::Open(id as u32));
        match self.outline.show(id) {
            Show::Node => self.form(id, slot),
            Show::Gap(_) => self.gap(id, slot),
            Show::Letter(entry) => {
                self.text(Class::Function, self.outline.key()[entry as usize].0.clone());
            }
            Show::Folded | Show::Hidden => self.fold(id),
        }
        self.token(Token::Close(id as u32));
    }

    fn form(&mut self, id: NodeId, slot: Slot) {
        let first = self.outline.children(id).start;
        match self.outline.term(id).form() {
            Form::Constant(constant) => {
                let class = match constant {
                    Constant::Int(_) | Constant::Float(_) => Class::Number,
                    Constant::Bool(_) | Constant::Unit => Class::Constructor,
                    Constant::Char(_) | Constant::String(_) => Class::Text,
                };
                self.text(class, literal::constant(constant));
            }
            Form::Var(name) | Form::Binder(name) => self.name(Class::Variable, name.text()),
            Form::Named(named) => self.name(Class::Function, named.label()),
            Form::Library(library) => self.name(Class::Function, library.name().text()),
            Form::Operator(operator) => self.operation(first, operator.symbol(), slot),
            Form::Negate => self.negation("-", first, slot),
            Form::NegateFloat => self.negation("-.", first, slot),
            Form::If => self.conditional(id, slot),
            Form::Fun { .. } => self.function(id, "fun", slot),
            Form::Rec => self.function(id, "rec", slot),
            Form::Function | Form::Match | Form::Try => self.cases(id, slot),
            Form::Arm => self.arm(id, slot),
            Form::Apply => self.application(id, slot),
            &Form::Let { recursive, top } => self.definition(id, recursive, top, slot),
            Form::Sequence => self.group(slot, |w| {
                w.child(first, Level::Element.before(Follow::Semicolon));
                w.punctuation(";").token(Token::Break(0));
                w.rest(first + 1, slot);
            }),
            Form::Assert => {
                self.keyword("assert").space().child(first, Slot::ATOM);
            }
            Form::Tuple => self.tuple(id),
            Form::Construct(constructor) => self.construction(id, constructor.name.text()),
            Form::Nil => self.text(Class::Punctuation, "[]"),
            Form::Cons { .. } => self.list(id, slot),
            Form::Record(fields) => self.record(id, fields, false),
            Form::RecordWith(fields) => self.record(id, fields, true),
            Form::Field(name) => self.field(first, name.text()),
            Form::Phrase => self.group(slot, |w| {
                w.child(first, Slot::FREE);
                w.next_phrase(first + 1);
            }),
            Form::Declare(declaration) => self.group(slot, |w| {
                w.declaration(&declaration.normalised());
                w.next_phrase(first);
            }),
            Form::End => self.text(Class::Constructor, "()"),
            Form::Substitute => {
                self.child(first, Slot::ATOM).punctuation("{");
                self.child(first + 1, Level::Negate.before(Follow::Operator)).punctuation("/");
                self.child(first + 2, Slot::ATOM).punctuation("}");
            }
            Form::Wildcard => self.text(Class::Variable, "_"),
            Form::Or => self.alternatives(id),
            Form::Alias => {
                self.child(first, Level::Element.before(Follow::Operator));
                self.space().keyword("as").space().child(first + 1, Slot::ATOM);
            }
            &Form::Range(low, high) => {
                self.text(Class::Text, literal::character(low));
                self.punctuation("..").text(Class::Text, literal::character(high));
            }
            Form::Exception => {
                self.keyword("exception")
                    .space()
                    .child(first, Level::Construct.before(slot.follow));
            }
        }
    }

    fn conditional(&mut self, id: NodeId, slot: Slot) {
        let parts = self.outline.children(id);
        let (guard, otherwise) = (parts.start, parts.clone().nth(2));
        let follow = if otherwise.is_some() { Follow::Else } else { slot.follow };
        self.group(slot, |w| {
            w.token(Token::Begin).keyword("if").space().child(guard, Slot::FREE);
            w.space().keyword("then").token(Token::Break(2));
            w.child(guard + 1, Level::Element.before(follow)).token(Token::End);
            let Some(otherwise) = otherwise else { return };
            let branch = Level::Element.before(slot.follow);
            w.token(Token::Break(0)).keyword("else");
            if let Some(Form::If) = w.outline.form(otherwise) {
                w.space().child(otherwise, branch.chained(true));
            } else {
                w.token(Token::Fill(2)).child(otherwise, branch);
            }
        });
    }

    /// What follows `;` or `in`. A chain of these breaks after every link or after none.
    fn rest(&mut self, id: NodeId, slot: Slot) {
        let form = self.outline.term(id).form();
        let chained =
            matches!(form, Form::Let { .. } | Form::Sequence | Form::Phrase | Form::Declare(_));
        self.child(id, Level::Sequence.before(slot.follow).chained(chained));
    }
}

/// The words that the forms above are written in.
impl Writer<'_> {
    fn group(&mut self, slot: Slot, write: impl FnOnce(&mut Self)) {
        if !slot.chained {
            self.token(Token::Begin);
        }
        write(self);
        if !slot.chained {
            self.token(Token::End);
        }
    }

    fn child(&mut self, id: NodeId, slot: Slot) -> &mut Self {
        self.tasks.push(Task::Node(id, slot));
        self
    }

    fn enclosed(&mut self, id: NodeId) {
        self.punctuation("(").child(id, Slot::FREE).punctuation(")");
    }

    fn open_fragment(&mut self, id: NodeId) -> &mut Self {
        self.fragments[id] = true;
        self.token(Token::Open(id as u32))
    }

    fn name(&mut self, class: Class, name: Cow<'static, str>) {
        match precedence::is_operator(&name) {
            true => self.text(class, format!("( {name} )")),
            false => self.text(class, name),
        }
    }

    fn text(&mut self, class: Class, text: impl Into<Cow<'static, str>>) {
        self.tasks.push(Task::Text(class, text.into()));
    }

    fn keyword(&mut self, word: &'static str) -> &mut Self {
        self.text(Class::Keyword, word);
        self
    }

    fn punctuation(&mut self, text: &'static str) -> &mut Self {
        self.text(Class::Punctuation, text);
        self
    }

    fn space(&mut self) -> &mut Self {
        self.token(Token::Text(Class::Space, 1))
    }

    fn token(&mut self, token: Token) -> &mut Self {
        // One line needs no groups.
        if self.style.width.is_some() || !matches!(token, Token::Begin | Token::End) {
            self.tasks.push(Task::Token(token));
        }
        self
    }

    /// The children that are written, each with whether it is the last.
    fn shown_children(&self, id: NodeId, skip: usize) -> Vec<(NodeId, bool)> {
        let children = self.outline.children(id);
        let shown = children.clone().skip(skip).filter(|&c| self.outline.show(c) != Show::Hidden);
        shown.map(|child| (child, child + 1 == children.end)).collect()
    }
}
