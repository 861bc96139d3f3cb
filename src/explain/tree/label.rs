//! What a node of the tree says. A binder's patterns are part of its label.

use super::is_pattern;
use crate::explain::Code;
use crate::syntax::Form;
use crate::syntax::print::{NodeId, Show};

const LONGEST: usize = 28;

pub fn label(code: &Code, id: NodeId) -> String {
    let label = match code.outline().show(id) {
        Show::Node => of_form(code, id),
        Show::Letter(_) => text(code, id),
        Show::Folded | Show::Hidden | Show::Gap(_) => "…".into(),
    };
    let label = match label.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    };
    match code.label(id) {
        Some(meaning) => format!("{label} ({meaning})"),
        None => label,
    }
}

/// East Asian characters and emoji take about two columns.
pub fn columns(label: &str) -> i32 {
    label.chars().map(|c| if c >= '\u{2e80}' { 2 } else { 1 }).sum()
}

fn of_form(code: &Code, id: NodeId) -> String {
    let patterns = || {
        let patterns = code.children(id).filter(|&child| is_pattern(code, child));
        patterns.map(|pattern| text(code, pattern)).collect::<Vec<_>>().join(" and ")
    };
    let names = |fields: &crate::syntax::Fields| {
        fields.names.iter().take(LONGEST).map(|name| name.text()).collect::<Vec<_>>().join("; ")
    };
    let word = match code.term(id).form() {
        Form::Constant(_) | Form::Var(_) | Form::Named(_) | Form::Library(_) => {
            return text(code, id);
        }
        Form::Binder(_) | Form::Wildcard | Form::Range(..) => return text(code, id),
        Form::Fun { .. } if code.look().lambda => return format!("λ{}", patterns()),
        Form::Fun { .. } => return format!("fun {}", patterns()),
        Form::Rec => return format!("rec {}", patterns()),
        Form::Let { recursive: false, .. } => return format!("let {}", patterns()),
        Form::Let { recursive: true, .. } => return format!("let rec {}", patterns()),
        Form::Arm if code.term(id).children().len() == 3 => return format!("{} when", patterns()),
        Form::Arm => return format!("{} ->", patterns()),
        Form::Substitute => return format!("{{_/{}}}", patterns()),
        Form::Construct(constructor) => return constructor.name.to_string(),
        Form::Record(fields) => return format!("{{{}}}", names(fields)),
        Form::RecordWith(fields) => return format!("{{_ with {}}}", names(fields)),
        Form::Field(name) => return format!(".{name}"),
        Form::Declare(declaration) => declaration.text.split(" =").next().unwrap_or_default(),
        Form::Operator(operator) => operator.symbol(),
        Form::Negate => "-",
        Form::NegateFloat => "-.",
        Form::If => "if",
        Form::Function => "function",
        Form::Apply => "apply",
        Form::Match => "match",
        Form::Try => "try",
        Form::Sequence => ";",
        Form::Assert => "assert",
        Form::Tuple if code.term(id).children().len() == 2 => "pair",
        Form::Tuple => "tuple",
        Form::Nil => "[]",
        Form::Cons { .. } if code.children(id).any(|child| code.is_fragment(child)) => "list",
        Form::Cons { .. } => "::",
        Form::Phrase => ";;",
        Form::End => "end",
        Form::Or => "|",
        Form::Alias => "as",
        Form::Exception => "exception",
    };
    word.into()
}

/// A node's text on one line.
fn text(code: &Code, id: NodeId) -> String {
    let lines = code.text()[code.range(id)].lines();
    lines.map(str::trim_start).collect::<Vec<_>>().join(" ")
}
