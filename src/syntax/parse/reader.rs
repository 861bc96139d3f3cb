//! The state of one reading of a program, and the restrictions of the language that it is read in.

use std::ops::Range;

use super::declarations::Declarations;
use super::foresight::Foresight;
use super::frame::{Frame, Kind};
use super::phrase::Phrases;
use super::scope::Scope;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible, Wording};
use super::{Program, Surroundings, declarations, failure, unsupported};
use crate::syntax::{Diagnostic, Form, Language, Library, Name, Note, Slip, Term};

/// Notes of one kind after this many would only repeat the advice.
const NOTES_OF_A_KIND: usize = 20;

pub struct Reader<'a> {
    pub tokens: &'a [Node<'a>],
    /// The index of the next token.
    pub position: usize,
    pub language: Language,
    pub scope: Scope,
    pub declarations: Declarations,
    /// The constructs that are waiting for the operand being read, innermost last.
    pub frames: Vec<Frame<'a>>,
    pub phrases: Phrases<'a>,
    pub foresight: &'a Foresight,
    /// See [`crate::limits::REBOUND_NODES`].
    pub rebound_nodes: usize,
    notes: Vec<Note>,
    /// The first construct that the language does not have.
    outside: Option<Diagnostic>,
    /// Whether there is a larger language to fall back on, so that `outside` ends the reading.
    attempting: bool,
}

impl<'a> Reader<'a> {
    pub fn new(
        tokens: &'a [Node<'a>],
        foresight: &'a Foresight,
        language: Language,
        around: &Surroundings,
    ) -> Reader<'a> {
        Reader {
            tokens,
            position: 0,
            language,
            scope: around.scope.clone(),
            declarations: around.declarations.clone(),
            frames: Vec::new(),
            phrases: Phrases::default(),
            foresight,
            rebound_nodes: 0,
            notes: Vec::new(),
            outside: None,
            attempting: false,
        }
    }

    /// The program, unless it needs a larger language.
    pub fn attempt(mut self) -> Fallible<Option<Program>> {
        self.attempting = true;
        let (scope, term) = (self.scope.clone(), self.program());
        if self.outside.is_some() {
            return Ok(None);
        }
        let term = term?;
        let larger = |name| !scope.binds(name) && self.means_larger_language(name);
        Ok((!term.free_names().names().into_iter().any(larger)).then(|| self.finish(term)))
    }

    /// The program. A slip of syntax is reported before a construct outside the language.
    pub fn insist(mut self) -> Fallible<Program> {
        let term = self.program()?;
        self.outside.take().map_or(Ok(self.finish(term)), |outside| Err(outside.into()))
    }

    fn finish(self, term: Term) -> Program {
        Program { term, language: self.language, notes: self.notes }
    }

    fn means_larger_language(&self, free: Name) -> bool {
        match &*free.text() {
            "fst" | "snd" => self.language != Language::Core,
            text if unsupported::is_for_references(text) => true,
            text => declarations::is_built_in(text) || Library::find(text).is_some(),
        }
    }

    /// Takes the next token, or says why the grammar could not make one.
    pub fn next(&mut self) -> Fallible<Option<Node<'a>>> {
        if let Some(outside) = self.outside.as_ref().filter(|_| self.attempting) {
            return Err(outside.clone().into());
        }
        let Some(token) = self.peek(0) else { return Ok(None) };
        if token.has_failed() {
            let is_arm = |frame: &Frame| matches!(frame.kind, Kind::Node(Form::Arm));
            if token.is(Rule::arm_head) && !self.frames.iter().any(is_arm) {
                return Err(wording::stray("|", token.first().span()));
            }
            return Err(failure::diagnose(token, self.tokens[..self.position].last().copied()));
        }
        self.position += 1;
        Ok(Some(token))
    }

    pub fn peek(&self, ahead: usize) -> Option<Node<'a>> {
        self.tokens.get(self.position + ahead).copied()
    }

    /// Whether a capitalised name is a variable. Past a construct of a larger language it is not,
    /// so that `match … with Some x` in SimPL is refused for its `match` alone.
    pub fn is_variable(&self, capital: Node) -> bool {
        let plain = capital.is(Rule::capital) || !capital.text().contains(['.', '`']);
        self.language < Language::Core && self.outside.is_none() && plain
    }

    /// Records that `construct` is used. `smallest` is the smallest language that has it.
    pub fn require(&mut self, smallest: Language, construct: &str, span: Range<usize>) {
        self.require_or(smallest, construct, "", span);
    }

    /// Like [`Self::require`], with a way to stay in the language.
    pub fn require_or(&mut self, smallest: Language, construct: &str, fix: &str, at: Range<usize>) {
        let has = self.language == smallest || self.language >= smallest.max(Language::Core);
        if has || self.outside.is_some() {
            return;
        }
        if self.attempting {
            // A larger language is tried next, so nobody would read the message.
            self.outside = Some(Diagnostic::new("", "", at));
            return;
        }
        let larger = smallest.max(Language::Core);
        let (ours, theirs, word) = (self.language.title(), larger.title(), larger.word());
        let also = match smallest {
            Language::Simpl => "SimPL and ",
            Language::Lambda => "the lambda calculus and ",
            Language::Core | Language::Ocaml => "",
        };
        let ours = if self.language == Language::Lambda { "the lambda calculus" } else { ours };
        let message = format!("{construct} is not part of {ours}. It belongs to {also}{theirs}.");
        let set = if fix.is_empty() { "Set" } else { ", or set" };
        let hint = format!("{fix}{set} the language to `{word}` or `auto`.");
        self.outside =
            Some(Diagnostic::new(&format!("Not in {ours}"), &message, at).with_hint(&hint));
    }

    /// Withdraws the latest note if it is of this kind and inside the construct at `start`.
    pub fn withdraw_note(&mut self, slip: Slip, start: usize) {
        self.notes.pop_if(|note| note.slip == slip && note.diagnostic.span.start > start);
    }

    pub fn note(&mut self, slip: Slip, wording: &Wording, word: &str, span: Range<usize>) {
        if self.notes.iter().filter(|note| note.slip == slip).count() < NOTES_OF_A_KIND {
            self.notes.push(Note { slip, diagnostic: *wording.about(word, span) });
        }
    }
}
