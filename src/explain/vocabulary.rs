//! What each form is called in explanations. This is the one place in `explain` that lists them all.

use crate::syntax::{Constant, Fields, Operator, Term, View};

/// Fields that the label of a record names. A label has no room for more.
const LABELLED_FIELDS: usize = 28;

pub struct Vocabulary {
    /// The form's name, as in the cases of substitution.
    pub name: &'static str,
    pub label: Label,
    /// The context rules, as the sheet names them, by which its first part and its later ones step.
    /// `None` if no part of it is evaluated.
    pub contexts: Option<[&'static str; 2]>,
    /// What sort of value it builds, or is a pattern for, such as "an integer".
    pub sort: Option<&'static str>,
}

/// What a node of the syntax tree says.
pub enum Label {
    /// The term itself, as it is printed.
    Code,
    Text(String),
    /// The node's patterns, between these two texts.
    Patterns(&'static str, &'static str),
}

pub fn vocabulary(term: &Term) -> Vocabulary {
    let form = |label| Vocabulary { name: term.form().name(), label, contexts: None, sort: None };
    let text = |text: &str| Label::Text(text.into());
    let keyword = |word| form(text(word));
    match term.view() {
        View::Constant(constant) => form(Label::Code).of_sort(sort_of(constant)),
        View::Var(_) | View::Named(_) | View::Library(_) => form(Label::Code),

        View::Operator { operator, .. } => {
            let words = form(text(operator.symbol()));
            match operator {
                Operator::And | Operator::Or => words.contexts("first operand", "right operand"),
                Operator::Pipe => words.contexts("first operand", "piped function"),
                _ => words.contexts("left operand", "right operand"),
            }
        }
        View::Negate { .. } => form(text("-")).context("only operand"),
        View::NegateFloat { .. } => form(text("-.")).context("only operand"),
        View::If { .. } => keyword("if").context("guard"),
        View::Fun { .. } => form(Label::Patterns("fun ", "")),
        View::Function { .. } => keyword("function"),
        View::Closure(_) => form(Label::Code),
        View::Apply { function, .. } => match function.view() {
            View::Library(library) if library.is_fst() || library.is_snd() => {
                form(text("apply")).named("projection").contexts("function", "projection")
            }
            _ => form(text("apply")).contexts("function", "argument"),
        },
        View::Let { recursive: false, .. } => {
            form(Label::Patterns("let ", "")).context("bound expression")
        }
        View::Let { recursive: true, .. } => {
            form(Label::Patterns("let rec ", "")).context("bound expression")
        }
        View::Rec { .. } => form(Label::Patterns("rec ", "")),
        View::Match { .. } => keyword("match").context("subject"),
        View::Try { .. } => keyword("try").context("try body"),
        View::Arm { guard: None, .. } => form(Label::Patterns("", " ->")),
        View::Arm { guard: Some(_), .. } => form(Label::Patterns("", " when")),
        View::Sequence { .. } => form(text(";")).context("first part"),
        View::Assert { .. } => keyword("assert").context("only operand"),

        View::Tuple { parts: [_, _] } => keyword("pair")
            .named("pair")
            .contexts("first component", "second component")
            .of_sort("a pair"),
        View::Tuple { parts: [_, _, _] } => keyword("tuple").context("part").of_sort("a triple"),
        View::Tuple { .. } => keyword("tuple").context("part").of_sort("a tuple"),
        View::Construct { constructor, .. } => {
            let label = text(&constructor.name.text());
            form(label).context("constructor").of_sort("a variant")
        }
        View::Nil => form(text("[]")).of_sort("a list"),
        View::Cons { .. } => form(text("::")).context("part").of_sort("a list"),
        View::Record { fields, .. } => {
            form(record_label("", fields)).context("part").of_sort("a record")
        }
        View::RecordWith { fields, .. } => form(record_label("_ with ", fields)).context("part"),
        View::Field { name, .. } => form(Label::Text(format!(".{name}"))).context("only operand"),

        View::Location(_) => form(Label::Code).of_sort("a location"),
        View::Array { .. } => form(text("[| |]")).context("part").of_sort("an array"),
        View::MutableRecord { fields, .. } => form(record_label("", fields)).context("part"),
        View::Lazy { .. } => keyword("lazy").of_sort("a lazy value"),
        View::Deref { .. } => form(text("!")).context("store operand"),
        View::Assign { .. } => form(text(":=")).context("store operand"),
        View::Index { .. } => form(text(".( )")).context("store operand"),
        View::SetIndex { .. } => form(text(".( ) <-")).context("store operand"),
        View::SetField { name, .. } => {
            form(Label::Text(format!(".{name} <-"))).context("store operand")
        }
        View::Fill { .. } => form(text("<-")).context("store operand"),
        View::While { .. } => keyword("while"),
        View::For { down: false, .. } => form(Label::Patterns("for ", " to")).context("bounds"),
        View::For { down: true, .. } => form(Label::Patterns("for ", " downto")).context("bounds"),

        View::Label { label, .. } => {
            form(Label::Text(format!("{label}:"))).context("labelled argument")
        }
        View::LabelledFun { label, .. } => form(Label::Text(format!("fun {label}"))),
        View::Call { .. } => form(text("apply")).context("labelled argument"),
        View::Functor { heading, .. } => form(Label::Text(format!("functor {}", heading.text))),
        View::Instance { written, .. } => {
            form(Label::Text(format!("module {}", written.name))).context("functor argument")
        }
        View::Collection { .. } => form(text("{ }")).context("part").of_sort("a map or a set"),
        View::Entry { .. } => form(text("->")).context("part"),

        View::Phrase { .. } => form(text(";;")).context("first part"),
        View::Declare { declaration, .. } => form(text(declaration.heading())),
        View::End | View::Exports { .. } | View::Earlier { .. } => keyword("end"),
        View::Substitute { .. } => form(Label::Patterns("{_/", "}")),

        View::Binder(_) | View::Wildcard => form(Label::Code),
        View::Range(..) => form(Label::Code).of_sort("a character"),
        View::Or { .. } => form(text("|")),
        View::Alias { .. } => form(text("as")),
        View::Exception { .. } => form(text("exception")),
    }
}

impl Vocabulary {
    /// For a special case that the book has a name of its own for.
    fn named(self, name: &'static str) -> Vocabulary {
        Vocabulary { name, ..self }
    }

    fn context(self, of_any_part: &'static str) -> Vocabulary {
        self.contexts(of_any_part, of_any_part)
    }

    fn contexts(self, first: &'static str, later: &'static str) -> Vocabulary {
        Vocabulary { contexts: Some([first, later]), ..self }
    }

    fn of_sort(self, sort: &'static str) -> Vocabulary {
        Vocabulary { sort: Some(sort), ..self }
    }
}

fn sort_of(constant: &Constant) -> &'static str {
    match constant {
        Constant::Int(_) => "an integer",
        Constant::Bool(_) => "a boolean",
        Constant::Unit => "the unit value",
        Constant::Float(_) => "a float",
        Constant::Char(_) => "a character",
        Constant::String(_) => "a string",
    }
}

fn record_label(start: &str, fields: &Fields) -> Label {
    let names: Vec<_> = fields.names.iter().take(LABELLED_FIELDS).map(|name| name.text()).collect();
    Label::Text(format!("{{{start}{}}}", names.join("; ")))
}
