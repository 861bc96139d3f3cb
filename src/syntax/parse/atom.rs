//! Operands that are one token: constants, and names with what they refer to.

use std::ops::Range;

use super::declarations::is_built_in;
use super::frame::{Kind, Level, Operand, Shape};
use super::infix::usual_spelling;
use super::reader::Reader;
use super::scope::within_stdlib;
use super::tree::{Node, Rule};
use super::wording::{self, Fallible};
use super::{literal, unsupported};
use crate::syntax::{Constant, Form, Language, Library, Name, Term};

impl<'a> Reader<'a> {
    pub fn atom(&mut self, token: Node<'a>) -> Fallible<Operand> {
        let (span, mut shape) = (token.span(), Shape::Other);
        let term = match token.rule() {
            Rule::variable => self.variable(token)?,
            Rule::constructor if self.names_variable(token) => Term::var(Name::new(token.text())),
            Rule::section if !token.first().is(Rule::cons) => {
                self.require(Language::Ocaml, "An operator in parentheses", token.span());
                self.named(token.first().text())
            }
            Rule::constructor | Rule::section => {
                if !matches!(token.text(), "Left" | "Right") || !self.is_applied() {
                    let construct = "A constructor other than `Left e` and `Right e`";
                    self.require(Language::Ocaml, construct, token.span());
                }
                if token.is(Rule::section) && !self.is_applied() {
                    return Err(wording::CONS_SECTION.at(span));
                }
                shape = Shape::Constructor;
                self.constructor(token)?
            }
            _ => return self.literal(token),
        };
        Ok(Operand { term, span, shape })
    }

    fn names_variable(&self, capital: Node) -> bool {
        self.is_variable(capital) || self.scope.binds(Name::new(capital.text()))
    }

    /// Whether the token just read is at the head of an application.
    fn is_applied(&self) -> bool {
        self.argument_follows() && !matches!(self.innermost(), Some(Kind::Argument(_)))
    }

    fn literal(&mut self, token: Node<'a>) -> Fallible<Operand> {
        let mut span = token.span();
        let sign = self.frames.last().filter(|frame| frame.level == Level::Sign);
        let negated = token.is(Rule::number)
            && match sign.map(|frame| &frame.kind) {
                Some(Kind::Node(Form::Negate)) => true,
                Some(Kind::Node(Form::NegateFloat)) => literal::is_float(token.text()),
                _ => false,
            };
        // `-1 x` is `-(1 x)`.
        let negative = negated && !self.argument_follows();
        if let Some(sign) = self.frames.pop_if(|_| negative) {
            span.start = sign.start;
        } else if negated {
            self.require(Language::Ocaml, "A sign in front of an expression", token.span());
        }
        let term = literal::read(token, negative)?;
        let (smallest, construct) = match term.form() {
            Form::Constant(Constant::Int(_)) => (Language::Simpl, "An integer"),
            Form::Constant(Constant::Bool(_)) => (Language::Simpl, "A boolean"),
            Form::Constant(Constant::Float(_)) => (Language::Ocaml, "A float"),
            Form::Constant(Constant::Char(_)) => (Language::Ocaml, "A character"),
            Form::Constant(Constant::String(_)) => (Language::Ocaml, "A string"),
            Form::Constant(Constant::Unit) => (Language::Ocaml, "The unit value `()`"),
            _ => (Language::Ocaml, "A list"),
        };
        self.require(smallest, construct, span.clone());
        Ok(Operand { term, span, shape: Shape::Literal })
    }

    fn variable(&mut self, token: Node<'a>) -> Fallible<Term> {
        let text = token.text();
        if text.contains('.') {
            self.require(Language::Ocaml, "A function from a module", token.span());
            return self.qualified(text, token.span());
        }
        let name = Name::new(text);
        match (self.language, text) {
            (Language::Core, "fst" | "snd") if !self.scope.binds(name) => {
                if !self.is_applied() {
                    self.require(Language::Ocaml, "`fst` or `snd` with no argument", token.span());
                }
                Ok(self.resolve(name))
            }
            (Language::Ocaml, _) => {
                if !self.scope.binds(name) {
                    unsupported::check_name(text, token.span())?;
                }
                Ok(self.resolve(name))
            }
            _ => Ok(Term::var(name)),
        }
    }

    pub fn named(&self, text: &str) -> Term {
        let (name, usual) = (Name::new(text), usual_spelling(text));
        if usual != text
            && !self.scope.binds(name)
            && let Some(library) = Library::find(usual)
        {
            return Term::leaf(Form::Library(library));
        }
        self.resolve(name)
    }

    fn resolve(&self, name: Name) -> Term {
        let Some(library) = self.scope.library(name) else { return Term::var(name) };
        // These floats have no other spelling, so a line that shows one must read back as itself.
        Term::leaf(match &*name.text() {
            "infinity" => Form::Constant(Constant::Float(f64::INFINITY)),
            "neg_infinity" => Form::Constant(Constant::Float(f64::NEG_INFINITY)),
            "nan" => Form::Constant(Constant::Float(f64::NAN)),
            _ => Form::Library(library),
        })
    }

    /// A name that a library module lacks stays a variable, and is unbound if a run reaches it.
    pub fn qualified(&self, path: &str, span: Range<usize>) -> Fallible<Term> {
        if let Some(library) = Library::find(path) {
            return Ok(Term::leaf(Form::Library(library)));
        }
        unsupported::check_name(path, span.clone())?;
        unsupported::check_module(path.rsplit_once('.').map_or(path, |(module, _)| module), span)?;
        Ok(Term::var(Name::new(path)))
    }

    /// Opens the module of `open M`, `let open M in` or `M.( … )`.
    pub fn open_module(&mut self, token: Node<'a>) -> Fallible<()> {
        let name = token.child(Rule::constructor).unwrap_or(token);
        let module = name.text().trim_end_matches('.');
        unsupported::check_module(module, name.span())?;
        self.require(Language::Ocaml, "Opening a module", token.span());
        self.scope.open(Name::new(within_stdlib(module)));
        Ok(())
    }

    /// A constructor, or `( :: )`, without its argument.
    pub fn constructor(&self, token: Node) -> Fallible<Term> {
        let path = token.first().text();
        if let Some((module, name)) = path.rsplit_once('.') {
            unsupported::check_module(module, token.span())?;
            if !is_built_in(name) && within_stdlib(module) != "Seq" {
                return Err(wording::MODULE_CONSTRUCTOR.about(path, token.span()));
            }
        }
        Ok(Term::leaf(Form::Construct(self.declarations.constructor(path))))
    }

    /// Gives a constructor its argument, in an expression or a pattern.
    pub fn construct(&self, bare: &Term, argument: Term, span: Range<usize>) -> Fallible<Term> {
        if !matches!(bare.form(), Form::Construct(it) if it.name.text() == "::") {
            return Ok(Term::new(bare.form().clone(), [argument]));
        }
        match (argument.form(), argument.children()) {
            (Form::Tuple, [head, tail]) => {
                Ok(Term::new(Form::Cons { bracketed: false }, [head.clone(), tail.clone()]))
            }
            _ => Err(wording::CONS_SECTION.at(span)),
        }
    }
}
