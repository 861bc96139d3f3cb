//! The types of the library, each module read when a program first names it.
//!
//! `library.txt` has a signature for each module, after a line `== Name`. To keep it short, a line
//! `a b : t` stands for `val a : t` and `val b : t`. The type `_` means that it is not known.

use std::cell::RefCell;
use std::mem::take;

use super::declared::{Home, HomeId, Role, STDLIB, TOP};
use super::scope::{Meaning, Module, Scope, Shape, Space};
use super::{Checker, World};
use crate::syntax::ast::{Ast, ModuleTypeBinding, PhraseKind};
use crate::syntax::library::standard;
use crate::syntax::{Language, Name, Written};

const TEXT: &str = include_str!("library.txt");

fn sections() -> impl Iterator<Item = (&'static str, &'static str)> {
    TEXT.split("\n== ").skip(1).filter_map(|section| section.split_once('\n'))
}

pub fn modules() -> impl Iterator<Item = &'static str> {
    sections().map(|section| section.0)
}

/// A section as OCaml.
fn signature(section: &str) -> String {
    let mut text = String::from("module type S = sig\n");
    for line in section.lines().map(str::trim) {
        let is_verbatim = ["type ", "module ", "exception "].iter().any(|it| line.starts_with(it));
        match line.split_once(" : ").filter(|_| !is_verbatim) {
            None => text.extend([line, "\n"]),
            Some((names, ty)) => {
                for name in names.split(' ') {
                    // An operator is written `(+)`, which would open a comment for `*`.
                    let name = name.replace('(', "( ").replace(')', " )");
                    text.extend(["val ", &name, " : ", ty, "\n"]);
                }
            }
        }
    }
    text + "end"
}

fn parsed(module: &str) -> Option<&'static Ast> {
    thread_local! {
        static PARSED: RefCell<Vec<(&'static str, &'static Ast)>> = RefCell::default();
    }
    PARSED.with_borrow_mut(|parsed| {
        if let Some(known) = parsed.iter().find(|known| known.0 == module) {
            return Some(known.1);
        }
        let (name, section) = sections().find(|section| section.0 == module)?;
        let written = Written::read(&signature(section), Some(Language::Ocaml));
        debug_assert!(written.is_ok(), "{name}: {:?}", written.err());
        let ast = &*Box::leak(Box::new(written.ok()?.ast));
        parsed.push((name, ast));
        Some(ast)
    })
}

impl World {
    pub fn with_library() -> World {
        let mut world = World::default();
        world.graph.homes = vec![Home { name: None, parent: TOP, role: Role::Module }; 2];
        world.library = world.read("Stdlib", STDLIB);
        world.library.is_partial = false;
        let stdlib = Module { home: STDLIB, shape: Shape::Structure(Scope::default()) };
        let stdlib = Meaning::Module(stdlib.into());
        for name in ["Stdlib", "Pervasives"] {
            world.library.add(Space::Module, Name::new(name), stdlib.clone(), 0..0);
        }
        world
    }

    /// A module's items. Those that OCaml has and the text lacks are there too, as unknown.
    fn read(&mut self, name: &str, home: HomeId) -> Scope {
        let mut scope = Scope::default();
        if let Some(ast) = parsed(name)
            && let [phrase] = &ast.phrases[..]
            && let PhraseKind::ModuleType(ModuleTypeBinding { module_type: Some(id), .. }) =
                phrase.kind
        {
            let (users, graph) = (take(&mut self.scope), &mut self.graph);
            let outer = (graph.work, graph.budget, graph.level, take(&mut graph.site));
            (graph.budget, graph.level) = (u64::MAX, 0);
            let mut checker = Checker { is_library: true, ..Checker::new(ast, take(self)) };
            let module = checker.module_type(id, home);
            debug_assert!(module.is_ok() || checker.world.graph.is_exhausted(), "{name}");
            if let Ok(Module { shape: Shape::Structure(own), .. }) = module {
                scope = own;
            }
            *self = World { scope: users, ..checker.world };
            let graph = &mut self.graph;
            (graph.work, graph.budget, graph.level, graph.site) = outer;
        }
        for text in standard::values(name).into_iter().flatten() {
            let is_constructor = text.starts_with(char::is_uppercase);
            let space = if is_constructor { Space::Constructor } else { Space::Value };
            if scope.get(space, Name::new(text)).is_none() {
                scope.add(space, Name::new(text), Meaning::Unknown, 0..0);
            }
        }
        scope.is_partial = true;
        scope
    }
}

impl Checker<'_> {
    pub fn read_library_module(&mut self, name: Name) {
        let (world, text) = (&mut self.world, name.text());
        if world.library.get(Space::Module, name).is_none()
            && (standard::is_module(&text) || modules().any(|module| module == text))
        {
            let home = world.graph.add_home(Some(name), STDLIB, Role::Module);
            let module = Module { home, shape: Shape::Structure(world.read(&text, home)) };
            world.library.add(Space::Module, name, Meaning::Module(module.into()), 0..0);
        }
    }
}
