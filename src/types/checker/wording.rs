//! A mismatch in words: the code, both types, and the reason for each.

use super::export::Naming;
use super::expression::unwrapped;
use super::graph::{Head, Site, Ty};
use super::unify::Cause;
use super::{Checker, Fault, Mismatch};
use crate::syntax::ast::{ExprId, ExprKind, PatternKind, Span};

/// Bytes of code that a sentence quotes. Longer code is "this expression".
const QUOTED: usize = 30;

pub fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// Code for a sentence. A polymorphic variant has a backquote of its own, so it needs two.
pub fn code(text: &str) -> String {
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}

pub fn capitalised(mut sentence: String) -> String {
    sentence.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    sentence
}

impl<'a> Checker<'a> {
    /// Types whose variables are named alike.
    pub fn quoted_types<const N: usize>(&mut self, types: [Ty; N]) -> [String; N] {
        let mut naming = Naming::default();
        naming.inside = Some(self.home);
        types.map(|ty| code(&self.world.export(ty, &mut naming).to_string()))
    }

    /// The source of a span, if it is short enough to quote.
    pub fn excerpt(&self, span: Span) -> Option<&'a str> {
        Some(&self.ast.text[span]).filter(|text| text.len() <= QUOTED && !text.contains('\n'))
    }

    /// What a sentence calls some code.
    pub fn subject(&self, site: Site) -> String {
        match (self.excerpt(self.span(site)).map(code), site) {
            (Some(text), Site::Pattern(_)) => format!("the pattern {text}"),
            (None, Site::Pattern(_)) => "this pattern".into(),
            (_, Site::Annotation(_)) => "this annotation".into(),
            (text, _) => text.unwrap_or("this expression".into()),
        }
    }

    /// The error's own place, and then the origin of each type, where that is other code.
    pub fn worded(&mut self, mismatch: &Mismatch) -> Fault {
        let Mismatch { site, found, expected, clash, extra } = *mismatch;
        let site = match site {
            Site::Expression(id) => Site::Expression(unwrapped(self.ast, id)),
            other => other,
        };
        let [has, needs, has_part, needs_part] =
            self.quoted_types([found, expected, clash.found, clash.expected]);
        let subject = capitalised(self.subject(site));
        let mut message = match site {
            _ if extra.is_some() => self.extra_argument(site, found, &has),
            Site::Pattern(id) if self.defines_function(id, found) => {
                let name = code(&self.ast.text[self.span(site)]);
                format!("{name} is a function of type {has}, but {needs} is needed.")
            }
            Site::Pattern(_) => {
                format!("{subject} matches values of type {has}, but the value has type {needs}.")
            }
            Site::Expression(id)
                if matches!(&self.ast[id].kind, ExprKind::Fun { signature, .. }
                    if signature.parameters.len() > 1)
                    && self.arity(expected) == 0 =>
            {
                format!(
                    "{subject} has too many parameters: it makes {has} where {needs} is needed."
                )
            }
            _ => format!("{subject} has type {has}, but {needs} is needed."),
        };
        let is_variable = |ty: Ty| matches!(self.world.graph[ty].head, Head::Variable(_));
        match clash.cause {
            Cause::Occurs => {
                let (inner, outer) = match is_variable(clash.found) {
                    true => (&has_part, &needs_part),
                    false => (&needs_part, &has_part),
                };
                message += &format!(" {inner} would be {outer}, a type that contains itself.");
            }
            Cause::Escapes => message += " That is less general than the annotation says.",
            Cause::Different if has == needs && !has.contains('[') => {
                message += " These are two types with one name, declared in different places.";
            }
            Cause::Different => {}
        }
        let mut fault = Fault::new(&self.span(site), message);
        let is_whole = has == has_part;
        let (before, after) = match site {
            Site::Pattern(_) if needs == needs_part && self.arity(found) == 0 => {
                ("The value has type", "")
            }
            _ => ("", " is needed"),
        };
        let reasons = [
            (clash.found, if is_whole { "It has type" } else { "Its type has" }, has_part, ""),
            (clash.expected, before, needs_part, after),
        ];
        for (ty, before, quoted, after) in reasons {
            let origin = self.world.graph[ty].site;
            let span = self.span(origin);
            if !matches!(self.world.graph[ty].head, Head::Variable(_))
                && !fault.has_place(&span)
                && (extra.is_none() || ty == clash.found)
                && let Some(reason) = self.reason(origin, ty)
            {
                let note = format!("{before} {quoted}{after} because {reason}.");
                fault.places.push((span, note.trim_start().into()));
            }
        }
        if let Some(extra) = extra {
            let call = self.parent(extra).unwrap_or(extra);
            let note = format!("This call gives it {}.", self.subject(Site::Expression(extra)));
            fault.add_place(self.ast[call].span.clone(), note);
        }
        fault.hint = self.slip(mismatch, site);
        fault
    }

    /// Whether a name is blamed for the parameters that follow it, as in `let f x = …`.
    fn defines_function(&mut self, id: crate::syntax::ast::PatternId, found: Ty) -> bool {
        matches!(self.ast[id].kind, PatternKind::Binder(_)) && self.arity(found) > 0
    }

    fn extra_argument(&mut self, function: Site, ty: Ty, quoted: &str) -> String {
        let subject = capitalised(self.subject(function));
        match self.arity(ty) {
            0 => format!("{subject} has type {quoted}. It is not a function, but it is called."),
            arity => {
                let arguments = counted(arity, "argument");
                format!("{subject} has type {quoted}. It takes {arguments}, but is given more.")
            }
        }
    }

    /// The number of parameters that a type is known to have, besides optional ones.
    pub fn arity(&mut self, mut ty: Ty) -> usize {
        let mut arity = 0;
        while let Some((label, _, result)) = self.world.graph.as_arrow(ty) {
            (arity, ty) = (arity + usize::from(!label.is_optional()), result);
        }
        arity
    }

    /// The expression around another, beyond any parentheses. It is always a later node.
    pub fn parent(&self, id: ExprId) -> Option<ExprId> {
        let span = &self.ast[id].span;
        let mut later = self.ast.expressions.iter().skip(super::number(id) + 1);
        let around = later.find(|(_, other)| {
            let is_around = other.span.start <= span.start && span.end <= other.span.end;
            is_around && !matches!(other.kind, ExprKind::Parenthesised(_))
        });
        around.map(|it| it.0)
    }

    /// Why some code makes a type, as the end of a sentence.
    fn reason(&mut self, origin: Site, ty: Ty) -> Option<String> {
        let (subject, is_arrow) = (self.subject(origin), self.arity(ty) > 0);
        let id = match origin {
            Site::Nowhere => return None,
            Site::Annotation(_) => return Some("this annotation says so".into()),
            Site::Pattern(id) if self.defines_function(id, ty) => {
                return Some(format!("{} is a function", code(&self.ast.text[self.span(origin)])));
            }
            Site::Pattern(_) => return Some(format!("of {subject}")),
            Site::Expression(id) => id,
        };
        let fixed = match &self.ast[id].kind {
            ExprKind::Infix { operator, .. } | ExprKind::Prefix { operator, .. }
                if !matches!(&*operator.name.text(), "|>" | "@@") =>
            {
                let ty = self.operator(operator).ok()?;
                let [ty] = self.quoted_types([ty]);
                return Some(format!("`{}` has type {ty}", operator.name));
            }
            ExprKind::Apply { function, .. } if is_arrow => {
                return Some(format!(
                    "{} is called here",
                    self.subject(Site::Expression(*function))
                ));
            }
            ExprKind::Fun { .. } | ExprKind::Function(_) if is_arrow => "this is a function",
            ExprKind::Cons { .. } => "`::` puts an element in front of a list",
            ExprKind::If { no: None, .. }
                if self.world.graph.head_of(ty) == Some(super::declared::UNIT) =>
            {
                "this `if` has no `else`"
            }
            ExprKind::If { .. } => "the guard of an `if` is `true` or `false`",
            ExprKind::Match { .. } | ExprKind::Function(_) => "a `when` guard is `true` or `false`",
            ExprKind::Try { .. } => "the arms of a `try` match exceptions",
            ExprKind::While { .. } => "a `while` tests a `bool` and gives `()`",
            ExprKind::For { .. } => "a `for` counts integers and gives `()`",
            ExprKind::Assert(_) => "`assert` takes a `bool` and gives `()`",
            ExprKind::Signed { .. } => "`-` is for integers, and `-.` for floats",
            ExprKind::Index { .. } => "`s.[i]` takes a `string` and an `int`, and gives a `char`",
            ExprKind::Element { .. } => "`a.(i)` takes an array and an `int`",
            ExprKind::Record { .. } => "this record's type declares the field so",
            ExprKind::Set { .. } => "of this assignment",
            ExprKind::Field { name, .. } => return Some(format!("of the field `{name}`")),
            ExprKind::Construct { name, argument: Some(_) } => {
                return Some(format!("of the constructor {}", code(&name.to_string())));
            }
            ExprKind::Tuple(_) => return Some(format!("{subject} is a tuple")),
            ExprKind::List(_) => return Some(format!("{subject} is a list")),
            ExprKind::Variable(_) | ExprKind::Section(_) => {
                let [ty] = self.quoted_types([self.types.get(origin)?]);
                return Some(format!("{subject} has type {ty}"));
            }
            _ => return Some(format!("of {subject}")),
        };
        Some(fixed.into())
    }
}
