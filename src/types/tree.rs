//! A type as a tree, printed as OCaml prints it.

use std::fmt::{self, Write};
use std::rc::Rc;

use crate::syntax::Name;

/// A clone is cheap. Printing, comparing and dropping recurse, so whoever builds a type keeps it
/// within [`crate::limits::TYPE_DEPTH`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Type {
    /// `'a` or `'_weak1`, with its quote.
    Variable(Name),
    /// `int`, `'a list`, `('k, 'v) Hashtbl.t`
    Constructor(Name, Rc<[Type]>),
    /// The parameter and the result.
    Arrow(Rc<[Type; 2]>),
    Tuple(Rc<[Type]>),
    /// `key:t` or `?key:t`, which is only ever the parameter of an arrow.
    Labelled(Name, Rc<Type>),
    /// ``[> `A | `B of t ]``: a constructor for each tag, with its argument if it has one.
    Tags(TagRange, Rc<[Type]>),
    /// `t as 'a`
    Alias(Rc<Type>, Name),
    /// `'a 'b. t`
    Forall(Rc<[Name]>, Rc<Type>),
    /// `…`, for a part that is too large to show.
    Folded,
}

/// Which tags a polymorphic variant type has, given those that it lists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TagRange {
    Exactly,
    AtLeast,
    /// With the tags that it must have.
    AtMost(Rc<[Name]>),
}

/// How tightly a type holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Alias,
    Arrow,
    Tuple,
    Atom,
}

impl Type {
    /// `name` has its quote.
    pub fn variable(name: &str) -> Type {
        Type::Variable(Name::new(name))
    }

    /// The variable `'a` for 0, `'z` for 25, `'a1` for 26, and so on.
    pub fn nth_variable(number: usize) -> Type {
        Type::Variable(nth_name(number))
    }

    pub fn constructor(name: &str, arguments: &[Type]) -> Type {
        Type::Constructor(Name::new(name), arguments.into())
    }

    pub fn arrow(parameter: Type, result: Type) -> Type {
        Type::Arrow(Rc::new([parameter, result]))
    }

    /// The types directly inside it, from left to right.
    pub fn parts(&self) -> &[Type] {
        match self {
            Type::Variable(_) | Type::Folded => &[],
            Type::Constructor(_, parts) | Type::Tuple(parts) | Type::Tags(_, parts) => parts,
            Type::Arrow(parts) => &parts[..],
            Type::Labelled(_, inner) | Type::Alias(inner, _) | Type::Forall(_, inner) => {
                std::slice::from_ref(inner)
            }
        }
    }

    /// The same form around other parts, which are as many as [`Type::parts`] gives.
    pub fn with_parts(&self, parts: Vec<Type>) -> Type {
        let part = |index: usize| parts.get(index).cloned().unwrap_or(Type::Folded);
        match self {
            Type::Variable(_) | Type::Folded => self.clone(),
            Type::Constructor(name, _) => Type::Constructor(*name, parts.into()),
            Type::Tuple(_) => Type::Tuple(parts.into()),
            Type::Tags(range, _) => Type::Tags(range.clone(), parts.into()),
            Type::Arrow(_) => Type::arrow(part(0), part(1)),
            Type::Labelled(label, _) => Type::Labelled(*label, part(0).into()),
            Type::Alias(_, name) => Type::Alias(part(0).into(), *name),
            Type::Forall(names, _) => Type::Forall(names.clone(), part(0).into()),
        }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, needed: Tightness) -> fmt::Result {
        let tightness = match self {
            Type::Alias(..) | Type::Forall(..) => Tightness::Alias,
            Type::Arrow(_) => Tightness::Arrow,
            Type::Tuple(_) => Tightness::Tuple,
            _ => Tightness::Atom,
        };
        if tightness < needed {
            return write!(f, "({self})");
        }
        match self {
            Type::Variable(name) => write!(f, "{name}"),
            Type::Constructor(name, arguments) => {
                match &arguments[..] {
                    [] => return write!(f, "{name}"),
                    [only] => only.write(f, Tightness::Atom)?,
                    several => {
                        f.write_char('(')?;
                        write_all(f, several, ", ", Tightness::Alias)?;
                        f.write_char(')')?;
                    }
                }
                write!(f, " {name}")
            }
            Type::Arrow(parts) => {
                parts[0].write(f, Tightness::Tuple)?;
                f.write_str(" -> ")?;
                parts[1].write(f, Tightness::Arrow)
            }
            Type::Tuple(parts) => write_all(f, parts, " * ", Tightness::Atom),
            Type::Labelled(label, inner) => {
                write!(f, "{label}:")?;
                inner.write(f, needed)
            }
            Type::Tags(range, tags) => write_tags(f, range, tags),
            Type::Alias(inner, name) => write!(f, "{inner} as {name}"),
            Type::Forall(names, body) => {
                for (index, name) in names.iter().enumerate() {
                    write!(f, "{}{name}", if index == 0 { "" } else { " " })?;
                }
                write!(f, ". {body}")
            }
            Type::Folded => f.write_char('…'),
        }
    }
}

pub(super) fn nth_name(number: usize) -> Name {
    let letter = char::from(b'a' + (number % 26) as u8);
    Name::new(&match number / 26 {
        0 => format!("'{letter}"),
        round => format!("'{letter}{round}"),
    })
}

fn write_all(
    f: &mut fmt::Formatter<'_>,
    types: &[Type],
    separator: &str,
    needed: Tightness,
) -> fmt::Result {
    for (index, part) in types.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { separator })?;
        part.write(f, needed)?;
    }
    Ok(())
}

fn write_tags(f: &mut fmt::Formatter<'_>, range: &TagRange, tags: &[Type]) -> fmt::Result {
    f.write_str(match range {
        TagRange::Exactly => "[ ",
        TagRange::AtLeast => "[> ",
        TagRange::AtMost(_) => "[< ",
    })?;
    for (index, tag) in tags.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { " | " })?;
        match tag {
            Type::Constructor(name, arguments) if name.text().starts_with('`') => {
                write!(f, "{name}{}", if arguments.is_empty() { "" } else { " of " })?;
                write_all(f, arguments, " & ", Tightness::Alias)?;
            }
            inherited => inherited.write(f, Tightness::Atom)?,
        }
    }
    if let TagRange::AtMost(required) = range {
        for (index, name) in required.iter().enumerate() {
            write!(f, "{} {name}", if index == 0 { " >" } else { "" })?;
        }
    }
    f.write_str(" ]")
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Tightness::Alias)
    }
}
