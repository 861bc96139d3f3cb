//! Runs the grammar, and keeps its matches in one flat array that is cheap to look around in.

use std::ops::Range;

use pest::Parser;

use crate::syntax::wording::{self, Fallible};

#[derive(pest_derive::Parser)]
#[grammar = "syntax/grammar.pest"]
struct Grammar;

struct Entry {
    rule: Rule,
    start: u32,
    end: u32,
    /// The index of the first entry that is not inside this one.
    next: u32,
}

pub struct Tree<'a> {
    pub text: &'a str,
    /// Parents first.
    entries: Vec<Entry>,
    /// The entry at which the grammar gave up.
    failure: Option<usize>,
    /// Where each line starts, and where its code does.
    lines: Vec<(usize, usize)>,
}

/// One match of a rule.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree<'a>,
    index: usize,
}

impl<'a> Tree<'a> {
    pub fn new(text: &'a str) -> Fallible<Tree<'a>> {
        // The grammar accepts everything, so pest fails only if it finds the stack nearly full.
        let pairs = Grammar::parse(Rule::program, text).map_err(|_| wording::NO_STACK.at(0..0))?;
        let (mut entries, mut open, mut failure) = (Vec::<Entry>::new(), Vec::new(), None);
        for token in pairs.tokens() {
            match token {
                pest::Token::Start { rule: Rule::EOI, .. } => break,
                pest::Token::Start { rule, pos } => {
                    failure = failure.or(is_failure(rule).then_some(entries.len()));
                    open.push(entries.len());
                    entries.push(Entry { rule, start: pos.pos() as u32, end: 0, next: 0 });
                }
                pest::Token::End { pos, .. } => {
                    let Some(index) = open.pop() else { break };
                    let (start, next) = (entries[index].start, entries.len() as u32);
                    let length = text[start as usize..pos.pos()].trim_ascii_end().len() as u32;
                    (entries[index].end, entries[index].next) = (start + length, next);
                }
            }
        }
        let mut start = 0;
        let lines = text.split_inclusive('\n').map(|line| {
            start += line.len();
            (start - line.len(), start - line.trim_start_matches(' ').len())
        });
        Ok(Tree { text, entries, failure, lines: lines.collect() })
    }

    /// The outermost matches, in order: the links of the program's chain.
    pub fn tokens(&'a self) -> Siblings<'a> {
        Siblings { tree: self, indices: 0..self.entries.len() }
    }

    fn line(&self, offset: usize) -> (usize, usize) {
        let after = self.lines.partition_point(|&(start, _)| start <= offset);
        self.lines[..after].last().copied().unwrap_or((0, 0))
    }
}

/// Whether OCaml reserves this word.
pub fn is_keyword(word: &str) -> bool {
    Grammar::parse(Rule::keyword, word).is_ok()
}

fn is_failure(rule: Rule) -> bool {
    (Rule::unexpected..=Rule::missing_type_name).contains(&rule) || rule == Rule::too_deep
}

impl<'a> Node<'a> {
    fn entry(self) -> &'a Entry {
        &self.tree.entries[self.index]
    }

    pub fn rule(self) -> Rule {
        self.entry().rule
    }

    pub fn is(self, rule: Rule) -> bool {
        self.rule() == rule
    }

    pub fn start(self) -> usize {
        self.entry().start as usize
    }

    pub fn end(self) -> usize {
        self.entry().end as usize
    }

    pub fn span(self) -> Range<usize> {
        self.start()..self.end()
    }

    pub fn text(self) -> &'a str {
        &self.tree.text[self.span()]
    }

    /// The text before it, and the text from its start on.
    pub fn sides(self) -> (&'a str, &'a str) {
        self.tree.text.split_at(self.start())
    }

    pub fn children(self) -> Siblings<'a> {
        Siblings { tree: self.tree, indices: self.index + 1..self.entry().next as usize }
    }

    pub fn child(self, rule: Rule) -> Option<Node<'a>> {
        self.children().find(|child| child.is(rule))
    }

    /// Its first child, or itself if it has none. For `let x =`, that is the `let`.
    pub fn first(self) -> Node<'a> {
        self.children().next().unwrap_or(self)
    }

    pub fn last(self) -> Node<'a> {
        self.children().last().unwrap_or(self)
    }

    pub fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        self.children().indices.map(move |index| Node { index, ..self })
    }

    /// Whether the grammar gave up here, or inside.
    pub fn has_failed(self) -> bool {
        self.tree.failure.is_some_and(|at| (self.index..self.entry().next as usize).contains(&at))
    }

    pub fn starts_line(self) -> bool {
        self.tree.line(self.start()).1 == self.start()
    }

    /// Whether the line before its own has no code, or is indented further.
    pub fn follows_gap(self) -> bool {
        let (line, code) = self.tree.line(self.start());
        let (above, above_code) = self.tree.line(line.saturating_sub(1));
        above_code + 1 == line || above_code - above > code - line
    }

    /// Whether it starts a line that is indented no further than the line of `earlier`.
    pub fn is_level_with(self, earlier: Node) -> bool {
        let indentation = |node: Node| {
            let (line, code) = self.tree.line(node.start());
            code - line
        };
        self.starts_line() && indentation(self) <= indentation(earlier)
    }
}

pub struct Siblings<'a> {
    tree: &'a Tree<'a>,
    indices: Range<usize>,
}

impl<'a> Iterator for Siblings<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let node = Node { tree: self.tree, index: self.indices.next()? };
        self.indices.start = node.entry().next as usize;
        Some(node)
    }
}
