//! How each form is written. A node is replaced by the tasks that write it, on an explicit stack.

mod binding;
mod data;
mod declaration;
mod folds;
mod imperative;
mod labels;
mod modules;
mod operators;

use std::borrow::Cow;
use std::ops::Range;

use super::precedence::{self, Follow, Level, Slot, is_operator_byte};
use super::token::Token;
use super::{Class, NodeId, Outline, Parentheses, Show, Style, literal};
use crate::syntax::store::location_name;
use crate::syntax::{Constant, Form, View};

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
                    && !text.ends_with("[|")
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
        let outline = self.outline;
        let node = |part| outline.part(id, part);
        let nodes = |parts| outline.parts(id, parts);
        match outline.term(id).view() {
            View::Constant(constant) => {
                let class = match constant {
                    Constant::Int(_) | Constant::Float(_) => Class::Number,
                    Constant::Bool(_) | Constant::Unit => Class::Constructor,
                    Constant::Char(_) | Constant::String(_) => Class::Text,
                };
                self.text(class, literal::constant(constant));
            }
            View::Var(name) | View::Binder(name) => self.name(Class::Variable, name.text()),
            View::Named(named) => self.name(Class::Function, named.label()),
            View::Closure(_) => self.text(Class::Function, "<fun>"),
            View::Library(library) => self.name(Class::Function, library.name().text()),
            View::Operator { operator, left, right } => {
                self.operation(node(left), operator.symbol(), node(right), slot);
            }
            View::Negate { operand } => self.negation("-", node(operand), slot),
            View::NegateFloat { operand } => self.negation("-.", node(operand), slot),
            View::If { guard, yes, no } => {
                self.conditional(node(guard), node(yes), no.map(node), slot);
            }
            View::Fun { pattern, body, .. } | View::LabelledFun { pattern, body, .. } => {
                self.function(id, "fun", node(pattern), node(body), slot)
            }
            View::Rec { binder, body } => self.function(id, "rec", node(binder), node(body), slot),
            View::Function { arms } => self.cases("function", None, nodes(arms.terms()), slot),
            View::Match { subject, arms } => {
                self.cases("match", Some(node(subject)), nodes(arms.terms()), slot);
            }
            View::Try { body, arms } => {
                self.cases("try", Some(node(body)), nodes(arms.terms()), slot);
            }
            View::Arm { pattern, guard, body } => {
                self.fragments[id] = true;
                self.arm(node(pattern), guard.map(node), node(body), slot);
            }
            View::Apply { function, argument } => {
                self.application(id, node(function), node(argument), slot);
            }
            View::Let { recursive, top, bindings, body } => self.group(slot, |w| {
                w.definition(&outline.bindings(id, bindings), recursive, top);
                match top {
                    true => w.next_phrase(node(body)),
                    false => w.token(Token::Break(0)).rest(node(body), slot),
                }
            }),
            View::Sequence { first, second } => self.group(slot, |w| {
                w.child(node(first), Level::Element.before(Follow::Semicolon));
                w.punctuation(";").token(Token::Break(0));
                w.rest(node(second), slot);
            }),
            View::Assert { condition } => {
                self.keyword("assert").space().child(node(condition), Slot::ATOM);
            }
            View::Tuple { parts } => self.tuple(nodes(parts)),
            View::Construct { constructor, argument } => {
                self.construction(constructor.name.text(), argument.map(node));
            }
            View::Nil => self.text(Class::Punctuation, "[]"),
            View::Cons { .. } => self.list(id, slot),
            View::Record { fields, values } | View::MutableRecord { fields, values } => {
                self.record(None, fields, nodes(values));
            }
            View::RecordWith { record, fields, values } => {
                self.record(Some(node(record)), fields, nodes(values));
            }
            View::Field { record, name } => self.field(node(record), name.text()),
            View::Location(number) => self.text(Class::Location, location_name(number)),
            View::Array { elements } => self.elements("[|", nodes(elements), "|]"),
            View::Lazy { body } => _ = self.keyword("lazy").space().child(node(body), Slot::ATOM),
            View::Deref { reference } => {
                self.text(Class::Operator, "!");
                self.child(node(reference), Level::Prefixed.before(Follow::Operator));
            }
            View::Assign { reference, value } => self.assignment(":=", node(value), slot, &|w| {
                w.child(node(reference), Level::Or.before(Follow::Operator));
            }),
            View::Index { array, index } => self.index(node(array), node(index)),
            View::SetIndex { array, index, value } => {
                self.assignment("<-", node(value), slot, &|w| w.index(node(array), node(index)));
            }
            View::SetField { record, name, value } => {
                self.assignment("<-", node(value), slot, &|w| w.field(node(record), name.text()));
            }
            View::Fill { location, body } => {
                self.assignment("<-", node(body), slot, &|w| {
                    _ = w.child(node(location), Slot::ATOM)
                });
            }
            View::While { guard, body } => self.repetition(node(body), &|w| {
                w.keyword("while").space().child(node(guard), Slot::FREE);
            }),
            View::For { binder, first, down, last, body } => self.repetition(node(body), &|w| {
                w.keyword("for").space().child(node(binder), Slot::ATOM).space().punctuation("=");
                w.space().child(node(first), Slot::FREE).space();
                w.keyword(if down { "downto" } else { "to" }).space().child(node(last), Slot::FREE);
            }),
            View::Label { label, argument } => {
                self.fragments[id] = true;
                self.labelled_argument(label, node(argument));
            }
            View::Call { function, arguments } => self.call(node(function), nodes(arguments), slot),
            View::Functor { heading, body, .. } => self.functor(&heading.text, node(body)),
            View::Exports { .. } => self.fragments[id] = true,
            View::Instance { written, functor, rest, .. } => {
                self.instance(written, node(functor), node(rest), slot);
            }
            View::Collection { elements } => self.elements("{", nodes(elements), "}"),
            View::Entry { key, value } => {
                self.fragments[id] = true;
                self.token(Token::Begin).child(node(key), Level::Or.before(Follow::Operator));
                self.space().punctuation("->").token(Token::Break(2));
                self.child(node(value), Level::Or.before(slot.follow)).token(Token::End);
            }
            View::Phrase { expression, rest } => self.group(slot, |w| {
                w.child(node(expression), Slot::FREE);
                w.next_phrase(node(rest));
            }),
            View::Declare { declaration, rest } => self.group(slot, |w| {
                w.declaration(&declaration.normalised());
                w.next_phrase(node(rest));
            }),
            View::Earlier { rest, .. } => _ = self.child(node(rest), slot),
            View::End => self.text(Class::Constructor, "()"),
            View::Substitute { body, value, binder } => {
                self.child(node(body), Slot::ATOM).punctuation("{");
                self.child(node(value), Level::Negate.before(Follow::Operator)).punctuation("/");
                self.child(node(binder), Slot::ATOM).punctuation("}");
            }
            View::Wildcard => self.text(Class::Variable, "_"),
            View::Or { alternatives } => self.alternatives(nodes(alternatives)),
            View::Alias { pattern, binder } => {
                self.child(node(pattern), Level::Element.before(Follow::Operator));
                self.space().keyword("as").space().child(node(binder), Slot::ATOM);
            }
            View::Range(low, high) => {
                self.text(Class::Text, literal::character(low));
                self.punctuation("..").text(Class::Text, literal::character(high));
            }
            View::Exception { pattern } => {
                self.keyword("exception").space();
                self.child(node(pattern), Level::Construct.before(slot.follow));
            }
        }
    }

    fn conditional(&mut self, guard: NodeId, yes: NodeId, no: Option<NodeId>, slot: Slot) {
        let follow = if no.is_some() { Follow::Else } else { slot.follow };
        self.group(slot, |w| {
            w.token(Token::Begin).keyword("if").space().child(guard, Slot::FREE);
            w.space().keyword("then").token(Token::Break(2));
            w.child(yes, Level::Element.before(follow)).token(Token::End);
            let Some(no) = no else { return };
            let branch = Level::Element.before(slot.follow);
            w.token(Token::Break(0)).keyword("else");
            if let Some(Form::If) = w.outline.form(no) {
                w.space().child(no, branch.chained(true));
            } else {
                w.token(Token::Fill(2)).child(no, branch);
            }
        });
    }

    /// What follows `;` or `in`. A chain of these breaks after every link or after none.
    fn rest(&mut self, id: NodeId, slot: Slot) {
        let chained = precedence::is_sequential(self.outline.term(id).form());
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
        let (modules, short) = precedence::split_path(&name);
        match precedence::is_operator(short) {
            true => self.text(class, format!("{modules}( {short} )")),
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

    /// The nodes of a run that are written, each with whether it is the last.
    fn shown(&self, nodes: Range<NodeId>) -> Vec<(NodeId, bool)> {
        let shown = nodes.clone().filter(|&id| self.outline.show(id) != Show::Hidden);
        shown.map(|id| (id, id + 1 == nodes.end)).collect()
    }
}
