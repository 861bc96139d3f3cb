//! The library, seen as modules.

use std::rc::Rc;

use super::Referent;
use super::members::{Member, Module, Space};
use crate::syntax::library::{standard, within_stdlib};
use crate::syntax::{Constructor, Library, Name};

/// The exceptions that belong to a module, and so are known by its name.
const EXCEPTIONS: [&str; 4] =
    ["Fun.Finally_raised", "Lazy.Undefined", "Queue.Empty", "Stack.Empty"];

/// A member of the library's module at `path`. A functor is only a name here, until it is applied.
pub fn member(path: Name, space: Space, name: Name) -> Option<Member> {
    let full = format!("{path}.{name}");
    let full = within_stdlib(&full);
    Some(match space {
        Space::Value => Member::Term(match Library::find(full) {
            Some(library) => Referent::Library(library),
            None if standard::is_missing(full) => Referent::Variable(Name::new(full)),
            None => return None,
        }),
        Space::Constructor | Space::Exception if EXCEPTIONS.contains(&full) => {
            Member::Term(Referent::Constructor(Constructor { name: Name::new(full), rank: None }))
        }
        Space::Module => Member::Module(module(full)?),
        Space::ModuleType => {
            let values = match &*name.text() {
                "OrderedType" if matches!(&*path.text(), "Map" | "Set") => {
                    vec![Name::new("compare")]
                }
                "HashedType" if path.text() == "Hashtbl" => {
                    vec![Name::new("equal"), Name::new("hash")]
                }
                "S" => Library::functor(&format!("{path}.Make"))?.members,
                _ => return None,
            };
            Member::Module(Rc::new(signature(&values)))
        }
        Space::Constructor | Space::Exception | Space::Field => return None,
    })
}

pub fn module(path: &str) -> Option<Rc<Module>> {
    let labelled = path.strip_prefix("StdLabels.").map(|module| format!("{module}Labels"));
    let path = labelled.as_deref().unwrap_or(path);
    let exists = Library::has_module(path)
        || path == "StdLabels"
        || Library::functor(path).is_some()
        || Library::functor(&format!("{path}.Make")).is_some();
    exists.then(|| Rc::new(Module::of_library(path)))
}

/// `module type of List`
pub fn signature_of(path: Name) -> Module {
    let (prefix, mut values) = (format!("{path}."), Vec::new());
    for name in Library::names() {
        values.extend(name.strip_prefix(&prefix).map(Name::new));
    }
    signature(&values)
}

pub fn signature(values: &[Name]) -> Module {
    let mut signature = Module::default();
    for &name in values {
        signature.define(Space::Value, name, Member::Term(Referent::Variable(name)));
    }
    signature
}
