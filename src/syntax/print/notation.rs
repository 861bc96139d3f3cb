//! How each form is written. A node is replaced by the tasks that write it, on an explicit stack.

mod binding;
mod data;

use std::borrow::Cow;

use super::layout::Token;
use super::precedence::{self, Follow, Level, Slot, is_operator_byte};
use super::{Class, NodeId, Outline, Parentheses, Show, Style, literal, outline};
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
            return self.enclosed(id);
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
                let (keyword, rest) = declaration.text.split_once(' ').unwrap_or_default();
                w.text(Class::Keyword, keyword.to_string());
                for word in rest.split(' ') {
                    w.space().text(Class::Punctuation, word.to_string());
                }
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

    /// Lines break after an operator, since a written trace reads a leading `=` as its own.
    fn operation(&mut self, left: NodeId, symbol: &'static str, slot: Slot) {
        let level = precedence::infix(symbol).unwrap_or(Level::Or);
        self.group(slot, |w| {
            w.child(left, level.operands().0.before(Follow::Operator));
            w.space().text(Class::Operator, symbol);
            w.right_operand(left + 1, level, slot);
        });
    }

    fn right_operand(&mut self, id: NodeId, level: Level, slot: Slot) {
        let chained = match self.outline.form(id) {
            Some(Form::Operator(next)) => precedence::infix(next.symbol()) == Some(level),
            _ => self.infix_call(id) == Some(level),
        };
        self.token(Token::Fill(0));
        self.last_operand(id, level.operands().1.before(slot.follow).chained(chained));
    }

    fn last_operand(&mut self, id: NodeId, slot: Slot) {
        let sprawls = matches!(
            self.outline.form(id),
            Some(Form::Let { .. } | Form::If | Form::Match | Form::Try | Form::Rec)
        );
        match self.parentheses {
            Parentheses::Readable if sprawls => self.enclosed(id),
            _ => _ = self.child(id, slot),
        }
    }

    fn negation(&mut self, sign: &'static str, operand: NodeId, slot: Slot) {
        self.text(Class::Operator, sign);
        match self.outline.form(operand) {
            // `-3` is a value, and `-(3)` is a step away from it.
            Some(Form::Constant(Constant::Int(_) | Constant::Float(_))) => self.enclosed(operand),
            _ => self.last_operand(operand, Level::Negate.before(slot.follow)),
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

    /// The level of `a op b`, if the node is a call of an operator that the program defines.
    fn infix_call(&self, id: NodeId) -> Option<Level> {
        let function = |id| match self.outline.form(id) {
            Some(Form::Apply) => Some(self.outline.children(id).start),
            _ => None,
        };
        precedence::infix(&self.operator_name(function(function(id)?)?)?.1)
    }

    fn operator_name(&self, id: NodeId) -> Option<(Class, Cow<'static, str>)> {
        match self.outline.form(id)? {
            Form::Var(name) => Some((Class::Variable, name.text())),
            Form::Named(named) => Some((Class::Function, named.label())),
            _ => None,
        }
    }

    fn application(&mut self, id: NodeId, slot: Slot) {
        let function = self.outline.children(id).start;
        let operator = self.outline.children(function).start;
        self.group(slot, |w| {
            if let Some((level, (class, name))) =
                w.infix_call(id).and_then(|level| Some((level, w.operator_name(operator)?)))
            {
                w.open_fragment(function);
                w.child(operator + 1, level.operands().0.before(Follow::Operator)).space();
                w.open_fragment(operator).text(class, name);
                w.token(Token::Close(operator as u32)).token(Token::Close(function as u32));
                return w.right_operand(function + 1, level, slot);
            }
            match w.outline.form(function) {
                // Without parentheses, a constructor would take the argument as its own.
                Some(Form::Construct(_)) => w.enclosed(function),
                _ => _ = w.child(function, Level::Apply.before(Follow::Operator)),
            }
            w.token(Token::Fill(2)).child(function + 1, Slot::ATOM);
        });
    }

    fn fold(&mut self, id: NodeId) {
        match self.outline.term(id).form() {
            Form::Constant(Constant::String(bytes)) if bytes.len() > 40 => {
                self.text(Class::Text, literal::string(&bytes[..40]));
            }
            _ => {}
        }
        self.text(Class::Fold, "…");
    }

    /// `…` for the links left out, on the side of the child where they were.
    fn gap(&mut self, id: NodeId, slot: Slot) {
        let (term, child) = (self.outline.term(id), self.outline.children(id).start);
        let link = outline::link(term).filter(|_| self.outline.show(id) != Show::Gap(0));
        let operands = |symbol| precedence::infix(symbol).unwrap_or(Level::Or).operands();
        self.group(slot, |w| match (term.form(), link) {
            (Form::Operator(operator), Some(0)) => {
                w.child(child, operands(operator.symbol()).0.before(Follow::Operator));
                w.space().text(Class::Operator, operator.symbol());
                w.token(Token::Fill(0)).text(Class::Fold, "…");
            }
            (Form::Apply, Some(0)) => {
                w.child(child, Level::Apply.before(Follow::Operator));
                w.token(Token::Fill(2)).text(Class::Fold, "…");
            }
            (Form::Let { .. } | Form::Sequence | Form::Phrase | Form::Declare(_), Some(_)) => {
                w.text(Class::Fold, "…");
                w.token(Token::Break(0)).rest(child, slot);
            }
            _ => {
                w.text(Class::Fold, "…");
                w.token(Token::Fill(0)).child(child, Slot::ATOM);
                w.space().text(Class::Fold, "…");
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
