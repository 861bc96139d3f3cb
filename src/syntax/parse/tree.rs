//! Runs the grammar, and keeps its matches in one flat array that is cheap to look around in.

use std::ops::Range;

use pest::Parser;

use crate::limits::MODULE_NESTING;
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
        let mut tree = Tree { text, entries: Vec::new(), failure: None, lines: Vec::new() };
        tree.read(0..text.len(), 0)?;
        let mut start = 0;
        let lines = text.split_inclusive('\n').map(|line| {
            start += line.len();
            (start - line.len(), start - line.trim_start_matches(' ').len())
        });
        Ok(Tree { lines: lines.collect(), ..tree })
    }

    /// Adds the matches of the chain in `range`, which is inside `depth` others.
    fn read(&mut self, range: Range<usize>, depth: usize) -> Fallible<()> {
        if depth > MODULE_NESTING {
            return Err(wording::modules_too_deep(range.start..range.start));
        }
        // The grammar accepts everything, so pest fails only if it finds the stack nearly full.
        let pairs = Grammar::parse(Rule::program, &self.text[range.clone()]);
        let mut open = Vec::new();
        for token in pairs.map_err(|_| wording::NO_STACK.at(0..0))?.tokens() {
            match token {
                pest::Token::Start { rule: Rule::EOI, .. } => break,
                pest::Token::Start { rule, pos } => {
                    let (index, start) = (self.entries.len(), (range.start + pos.pos()) as u32);
                    self.failure = self.failure.or(is_failure(rule).then_some(index));
                    open.push(index);
                    self.entries.push(Entry { rule, start, end: 0, next: 0 });
                }
                pest::Token::End { rule, pos } => {
                    let Some(index) = open.pop() else { break };
                    let (start, end) =
                        (self.entries[index].start as usize, range.start + pos.pos());
                    if is_chain(rule) {
                        self.read(start..end, depth + 1)?;
                    }
                    let end = start + self.text[start..end].trim_ascii_end().len();
                    (self.entries[index].end, self.entries[index].next) =
                        (end as u32, self.entries.len() as u32);
                }
            }
        }
        Ok(())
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

/// Whether the grammar only measures this match, whose inside is a chain of its own.
fn is_chain(rule: Rule) -> bool {
    matches!(rule, Rule::structure_text | Rule::default_text)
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

    /// The outermost chain inside it in which the grammar gave up.
    pub fn failed_chain(self) -> Option<Node<'a>> {
        self.descendants().find(|node| is_chain(node.rule()) && node.has_failed())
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
