//! Functions that have moved to the list of definitions, and go by their names in a term.

use std::borrow::Cow;
use std::rc::Rc;

use super::{NameSet, Term};
use crate::syntax::Name;

/// One function of a group.
#[derive(Clone, Debug)]
pub struct Named {
    pub group: Rc<Group>,
    pub index: u32,
}

/// The functions of one `let … and …`.
#[derive(Debug)]
pub struct Group {
    pub recursive: bool,
    pub functions: Vec<Function>,
    /// Names used by the bodies, which no binder around a use of these functions may take.
    pub reserved: NameSet,
    /// The same for the symbols of built-in operators, as [`Term::operators`] gives them.
    pub operators: u32,
    /// What [`Term::is_imperative`] and [`Term::holds_locations`] say of the bodies together.
    pub(super) imperative: u8,
    /// Whether a functor of the library, such as `Map.Make`, defined them.
    pub(crate) is_from_library: bool,
}

impl Group {
    pub fn new(recursive: bool) -> Group {
        let (functions, reserved) = Default::default();
        Group {
            recursive,
            functions,
            reserved,
            operators: 0,
            imperative: 0,
            is_from_library: false,
        }
    }

    pub fn add(&mut self, function: Function) {
        // The library's code has no place in the user's text, and only a module qualifies a name.
        self.is_from_library = function.body.written_at().is_none()
            && function.name.text().starts_with(char::is_uppercase)
            && function.name.text().contains('.');
        self.imperative |= function.body.0.imperative;
        self.functions.push(function);
    }
}

#[derive(Debug)]
pub struct Function {
    /// The name in the program. Recursive calls in the group's bodies are variables of this name.
    pub name: Name,
    /// 1 for the first function of this name. A later one shows as `name_2`, `name_3`, …
    pub serial: u32,
    pub arity: u8,
    pub body: Term,
}

impl Named {
    #[inline]
    pub fn function(&self) -> &Function {
        &self.group.functions[self.index as usize]
    }

    /// Within one run, no two different functions have the same identity.
    pub fn identity(&self) -> (Name, u32) {
        (self.function().name, self.function().serial)
    }

    /// The name that it shows under.
    pub fn label(&self) -> Cow<'static, str> {
        Function::label(self.function().name, self.function().serial)
    }
}

impl Function {
    /// An operator cannot take digits, so its serial number is spelled with operator characters.
    pub fn label(name: Name, serial: u32) -> Cow<'static, str> {
        match serial {
            1 => name.text(),
            _ if name.is_symbolic() => {
                let marks = format!("{serial:b}")[1..].replace('0', "!").replace('1', "?");
                format!("{name}{marks}").into()
            }
            _ => format!("{name}_{serial}").into(),
        }
    }
}
