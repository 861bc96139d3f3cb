//! Marked code and sentences, as HTML.

use yew::prelude::*;
use yew::virtual_dom::VTag;

use super::basic::span;
use crate::explain::{self, Code, Look, Marks};
use crate::share::Options;
use crate::syntax::print::{Class, NodeId, Piece};
use crate::syntax::store::location_name;
use crate::syntax::{Form, Term};
use crate::web::handle::SessionHandle;

/// Nodes, each with a class to draw it in.
pub type Accents = [(NodeId, &'static str)];

/// How the page prints terms, within `width` columns or on one line.
pub fn look(options: &Options, width: Option<usize>) -> Look {
    let Options { lambda, abbreviate, church, types, .. } = *options;
    Look { width, lambda, abbreviate, church, types, ..Look::default() }
}

/// A term without marks, in the page's notation.
pub fn term(term: &Term, handle: &SessionHandle) -> Html {
    code(&Code::new(term, look(handle.options(), None)))
}

/// The look of a term in a view that shows many terms at once, where the trace has one in focus.
pub(crate) fn small_look(handle: &SessionHandle) -> Look {
    const NODES: usize = 120;
    Look { budget: NODES, abbreviate: false, ..look(handle.options(), None) }
}

/// Code with its marks.
pub fn code(code: &Code) -> Html {
    draw(code, None, 0)
}

/// Code in which every subterm can be pointed at.
pub fn pointable(code: &Code, accents: &Accents) -> Html {
    draw(code, Some(accents), DEEPEST_SPAN)
}

/// A line beside the current one. If it is long, only its variables and folds can be pointed at,
/// because an element for every subterm of every line makes scrolling slow.
pub fn neighbour(code: &Code) -> Html {
    draw(code, Some(&[]), if code.node_count() <= SHORT_LINE { DEEPEST_SPAN } else { 0 })
}

/// Text in which code stands between backquotes.
pub fn prose(text: &str) -> Html {
    let part = |(is_code, text): (bool, &str)| {
        if is_code {
            html! { <code>{text}</code> }
        } else {
            text.into()
        }
    };
    explain::spans(text).map(part).collect()
}

/// A sentence with the code in it written in the page's notation.
pub fn in_notation(text: &str, handle: &SessionHandle) -> String {
    if handle.options().lambda { explain::in_lambda_notation(text) } else { text.into() }
}

/// The classes of one node.
pub fn classes_of(accents: &Accents, is_node: impl Fn(NodeId) -> bool) -> Classes {
    accents.iter().filter(|accent| is_node(accent.0)).map(|accent| accent.1).collect()
}

/// Browsers and Yew recurse on the depth of elements, so past this depth only marks get one.
const DEEPEST_SPAN: usize = 120;

const SHORT_LINE: usize = 40;

/// An element that is being filled.
struct Open {
    tag: VTag,
    /// Nodes begun inside it that have no element of their own.
    plain_nodes: usize,
    /// Text that has not been added yet.
    text: String,
}

impl Open {
    fn new(tag: VTag) -> Open {
        Open { tag, plain_nodes: 0, text: String::new() }
    }

    fn add(&mut self, child: Html) {
        self.flush();
        self.tag.add_child(child);
    }

    fn flush(&mut self) {
        if !self.text.is_empty() {
            self.tag.add_child(std::mem::take(&mut self.text).into());
        }
    }

    /// Closes this element, and goes on filling the one around it.
    fn return_to(&mut self, parent: Option<Open>) {
        if let Some(parent) = parent {
            let child = std::mem::replace(self, parent).close();
            self.add(child);
        }
    }

    fn close(mut self) -> Html {
        self.flush();
        self.tag.into()
    }
}

fn draw(code: &Code, accents: Option<&Accents>, deepest: usize) -> Html {
    let mut root = VTag::new("code");
    root.add_attribute("class", "code");
    let (mut outer, mut open, mut nodes) = (Vec::new(), Open::new(root), Vec::new());
    for piece in code.pieces() {
        let in_substitution =
            nodes.last().is_some_and(|&id| *code.term(id).form() == Form::Substitute);
        match piece {
            Piece::Open(id) => {
                nodes.push(id);
                match node(code, id, accents, outer.len(), deepest) {
                    Some(tag) => outer.push(std::mem::replace(&mut open, Open::new(tag))),
                    None => open.plain_nodes += 1,
                }
            }
            Piece::Text(
                class @ (Class::Keyword | Class::Constructor | Class::Text | Class::Fold),
                text,
            ) => {
                let fold = nodes.last().filter(|_| class == Class::Fold && accents.is_some());
                let fold = fold.filter(|&&id| code.is_fold(id)).map(usize::to_string);
                open.add(html! { <span class={class.word()} data-fold={fold}>{text}</span> });
            }
            Piece::Text(Class::Punctuation, "{") if in_substitution => {
                let mut braces = Open::new(VTag::new("span"));
                braces.tag.add_attribute("class", "braces");
                braces.text.push('{');
                outer.push(std::mem::replace(&mut open, braces));
            }
            Piece::Text(Class::Punctuation, "}") if in_substitution => {
                open.text.push('}');
                open.return_to(outer.pop());
            }
            // An indent stands apart, so that the marks around it are not painted under it.
            Piece::Text(Class::Space, text) if text.starts_with("\n ") => {
                open.text.push('\n');
                open.add(span("indent", text[1..].into()));
            }
            Piece::Text(_, text) => open.text += text,
            Piece::Close => {
                nodes.pop();
                if open.plain_nodes > 0 {
                    open.plain_nodes -= 1;
                } else {
                    open.return_to(outer.pop());
                }
            }
        }
    }
    open.close()
}

/// The element of a node, if it needs one.
fn node(
    code: &Code,
    id: NodeId,
    accents: Option<&Accents>,
    depth: usize,
    deepest: usize,
) -> Option<VTag> {
    let (marks, is_shallow) = (code.marks(id), depth < deepest);
    let mut classes = classes_of(accents.unwrap_or_default(), |accented| accented == id);
    let is_tall = marks.has(Marks::REDEX) && code.text()[code.range(id)].contains('\n');
    let is_dimmed = code.is_dimmed(id) && depth < DEEPEST_SPAN;
    classes.extend(is_tall.then_some("tall").into_iter().chain(is_dimmed.then_some("dimmed")));
    let is_small = match code.term(id).form() {
        Form::Var(_) | Form::Binder(_) | Form::Location(_) => true,
        _ => deepest > 0 && code.children(id).next().is_none(),
    };
    let is_pointable =
        accents.is_some() && (is_shallow || is_small || is_argument_of_redex(code, id));
    if marks.is_empty() && !is_pointable && !is_dimmed && (classes.is_empty() || !is_shallow) {
        return None;
    }
    let mut tag = VTag::new("span");
    if !marks.is_empty() {
        tag.add_attribute("data-mark", marks.words());
    }
    if !classes.is_empty() {
        tag.add_attribute("class", classes.to_string());
    }
    if accents.is_some() {
        tag.add_attribute("data-node", id.to_string());
        if let &Form::Location(location) = code.term(id).form() {
            tag.add_attribute("data-to", location_name(location));
        }
        if let Some(binder) = code.binder(id) {
            tag.add_attribute("data-binder", binder.to_string());
        }
    }
    Some(tag)
}

/// An argument needs an element in every line, because its value is shown setting out from there.
fn is_argument_of_redex(code: &Code, id: NodeId) -> bool {
    const MOST_ARGUMENTS: usize = 8;
    let calls = std::iter::successors(code.parent(id), |&call| {
        code.parent(call).filter(|&outer| code.children(outer).next() == Some(call))
    });
    calls
        .take(MOST_ARGUMENTS)
        .take_while(|&call| *code.term(call).form() == Form::Apply)
        .any(|call| code.marks(call).has(Marks::REDEX))
}
