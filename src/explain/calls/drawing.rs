//! A value seen as a list or as a tree, and what a call did to it.

use std::collections::{HashMap, VecDeque};

use crate::limits::{DRAWN_ELEMENTS, DRAWN_NODES};
use crate::semantics::Definition;
use crate::syntax::print::{self, Style};
use crate::syntax::{Form, Name, Term, View};

/// Nodes of a term that one label prints.
const LABEL_NODES: usize = 8;
const LABEL_CHARACTERS: usize = 18;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drawing {
    pub shape: Shape,
    /// A list's elements in order, or a tree's nodes level by level.
    pub nodes: Vec<DrawnNode>,
    /// Whether a part is left out, as `…`.
    pub is_cut: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    List,
    Tree,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DrawnNode {
    pub label: String,
    pub parent: Option<usize>,
    /// Whether it is the empty tree, which is drawn as a dot.
    pub is_empty: bool,
    pub change: Option<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// It is in an argument, and not in the result.
    Lost,
    /// It is in the result, and in no argument of that shape.
    New,
}

/// The constructors that each `type` phrase declares. They tell a subtree from other data in a
/// node, such as the colour of a red-black tree.
#[derive(Default)]
pub struct Variants(HashMap<String, Variant>);

#[derive(Clone, Copy)]
struct Variant {
    declaration: usize,
    /// Whether the type has one constructor for nodes and one for the empty tree, so that their
    /// names say nothing.
    is_plain_tree: bool,
}

impl Variants {
    pub fn new(definitions: &[Definition]) -> Variants {
        let mut variants = HashMap::new();
        for (declaration, definition) in definitions.iter().enumerate() {
            let Definition::Declaration(phrase) = definition else { continue };
            // Types that are joined by `and` hold one another, so they are drawn as one.
            let cases = phrase.text.split(['=', '|']).skip(1).map(str::trim_start);
            let cases: Vec<_> = cases.filter(|case| case.starts_with(char::is_uppercase)).collect();
            let with_data = cases.iter().filter(|case| case.contains(" of")).count();
            let is_plain_tree = with_data == 1 && cases.len() <= 2;
            for name in cases.iter().filter_map(|case| case.split([' ', ':']).next()) {
                variants.insert(name.to_string(), Variant { declaration, is_plain_tree });
            }
        }
        Variants(variants)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn of(&self, constructor: Name) -> Option<Variant> {
        self.0.get(&*constructor.text()).copied()
    }

    fn is_subtree(&self, part: &Term, of: Name) -> bool {
        let View::Construct { constructor, .. } = part.view() else { return false };
        match (self.of(constructor.name), self.of(of)) {
            (Some(part), Some(whole)) => part.declaration == whole.declaration,
            _ => [constructor.name, of].iter().all(|name| name.text().starts_with('`')),
        }
    }

    /// A constructor's node, and its subtrees. Those in a list are children too, as in a rose tree.
    fn open<'a>(&self, value: &'a Term) -> Option<(DrawnNode, Vec<&'a Term>)> {
        let View::Construct { constructor, argument } = value.view() else { return None };
        let parts = match argument.map(Term::view) {
            Some(View::Tuple { parts } | View::Record { values: parts, .. }) => parts,
            _ => argument.map(std::slice::from_ref).unwrap_or_default(),
        };
        let is_subtree = |part: &Term| self.is_subtree(part, constructor.name);
        let (mut data, mut children) = (Vec::new(), Vec::new());
        for part in parts {
            if is_subtree(part) {
                children.push(part);
            } else if elements(part).next().is_some_and(is_subtree) {
                children.extend(elements(part).take(DRAWN_NODES));
            } else {
                data.push(part);
            }
        }
        let is_plain = self.of(constructor.name).is_some_and(|variant| variant.is_plain_tree);
        // A rose tree's leaf has an empty list of children, which is not a part of its label.
        if is_plain && children.is_empty() && data.len() > 1 {
            data.pop_if(|last| matches!(last.view(), View::Nil));
        }
        let data = data.into_iter().take(LABEL_NODES).map(label).collect::<Vec<_>>().join(", ");
        let label = match constructor.name {
            name if data.is_empty() => name.to_string(),
            _ if is_plain => data,
            name => format!("{name} {data}"),
        };
        let is_empty = is_plain && argument.is_none();
        Some((DrawnNode { is_empty, ..DrawnNode::new(label) }, children))
    }
}

impl DrawnNode {
    fn new(label: String) -> DrawnNode {
        DrawnNode { label, parent: None, is_empty: false, change: None }
    }
}

impl Drawing {
    /// The drawing of a list that has elements, or of a tree that has subtrees.
    pub fn new(value: &Term, variants: &Variants) -> Option<Drawing> {
        let value =
            if let Form::Label(_) = value.form() { value.children().first()? } else { value };
        Drawing::list(value).or_else(|| Drawing::tree(value, variants))
    }

    fn list(value: &Term) -> Option<Drawing> {
        let mut nodes = Vec::new();
        let mut rest = value;
        while let View::Cons { head, tail, .. } = rest.view()
            && nodes.len() < DRAWN_ELEMENTS
        {
            nodes.push(DrawnNode::new(label(head)));
            rest = tail;
        }
        let is_cut = !matches!(rest.view(), View::Nil);
        nodes.first()?;
        nodes.extend(is_cut.then(|| DrawnNode::new("…".into())));
        Some(Drawing { shape: Shape::List, nodes, is_cut })
    }

    fn tree(value: &Term, variants: &Variants) -> Option<Drawing> {
        let (mut nodes, mut is_cut) = (Vec::new(), false);
        let mut waiting = VecDeque::from([(value, None)]);
        while let Some((value, parent)) = waiting.pop_front() {
            let room = DRAWN_NODES.saturating_sub(nodes.len() + 1 + waiting.len());
            let node = match variants.open(value) {
                Some((node, children)) if children.len() <= room => {
                    waiting.extend(children.into_iter().map(|child| (child, Some(nodes.len()))));
                    node
                }
                Some(_) => {
                    is_cut = true;
                    DrawnNode::new("…".into())
                }
                None => DrawnNode::new(label(value)),
            };
            nodes.push(DrawnNode { parent, ..node });
        }
        (nodes.len() > 1).then_some(Drawing { shape: Shape::Tree, nodes, is_cut })
    }

    /// Marks what a result has lost from the arguments of its shape, and what it has gained.
    ///
    /// Nothing is marked unless some labels are kept, or if any are left out or shortened.
    pub fn compare<'a>(&mut self, arguments: impl Iterator<Item = &'a mut Drawing>) {
        let mut arguments: Vec<_> = arguments.filter(|it| it.shape == self.shape).collect();
        let is_whole = |drawing: &Drawing| !drawing.nodes.iter().any(|it| it.label.contains('…'));
        if !is_whole(self) || !arguments.iter().all(|argument| is_whole(argument)) {
            return;
        }
        let given = arguments.iter_mut().flat_map(|argument| &mut argument.nodes);
        let mut lost: Vec<_> = given.filter(|node| !node.is_empty).collect();
        let (count, mut new) = (lost.len(), Vec::new());
        for node in self.nodes.iter_mut().filter(|node| !node.is_empty) {
            match lost.iter().position(|old| old.label == node.label) {
                Some(kept) => drop(lost.remove(kept)),
                None => new.push(node),
            }
        }
        if lost.len() < count {
            lost.into_iter().for_each(|node| node.change = Some(Change::Lost));
            new.into_iter().for_each(|node| node.change = Some(Change::New));
        }
    }

    /// The labels that are marked so, as a list for a sentence.
    pub fn changed(&self, change: Change) -> Option<String> {
        let nodes = self.nodes.iter().filter(|node| node.change == Some(change));
        Some(join(nodes)).filter(|labels| !labels.is_empty())
    }

    /// The drawing in words.
    pub fn description(&self) -> String {
        if self.shape == Shape::List {
            return format!("A list: {}.", join(self.nodes.iter()));
        }
        let mut text = String::from("A tree.");
        for (place, node) in self.nodes.iter().enumerate() {
            let children = join(self.nodes.iter().filter(|child| child.parent == Some(place)));
            if !children.is_empty() {
                text += &format!(" Under {}: {children}.", node.label);
            }
        }
        text
    }
}

fn join<'a>(nodes: impl Iterator<Item = &'a DrawnNode>) -> String {
    nodes.map(|node| node.label.as_str()).collect::<Vec<_>>().join(", ")
}

fn elements(mut list: &Term) -> impl Iterator<Item = &Term> {
    std::iter::from_fn(move || {
        let View::Cons { head, tail, .. } = list.view() else { return None };
        list = tail;
        Some(head)
    })
}

fn label(value: &Term) -> String {
    let text = print::text(value, Style::default(), LABEL_NODES);
    match text.char_indices().nth(LABEL_CHARACTERS) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}
