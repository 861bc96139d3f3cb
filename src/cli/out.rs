//! Standard output, with marks in colour on a terminal.

use std::fmt;
use std::io::{self, BufWriter, Write};

use annotate_snippets::{Level, Renderer};
use anstream::{AutoStream, ColorChoice};
use clap::builder::styling::{AnsiColor, Style};
use serde::Serialize;

use super::failure::excerpt;
use super::{Failure, Source};
use crate::explain::{
    Class, Code, Ending, Listing, Marks, Page, Piece, comment, indented, write_trace,
};
use crate::syntax::Diagnostic;

pub struct Out {
    writer: BufWriter<Box<dyn Write>>,
    colour: bool,
    /// Why the last write of a trace failed.
    failure: Option<Failure>,
}

impl Out {
    pub fn new() -> Out {
        let colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // Without colour nothing is filtered, so a program's own output passes byte for byte.
        let writer: Box<dyn Write> = if colour {
            Box::new(AutoStream::always(io::stdout()))
        } else {
            Box::new(io::stdout())
        };
        Out { writer: BufWriter::new(writer), colour, failure: None }
    }

    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        Ok(self.writer.write_all(bytes)?)
    }

    pub fn text(&mut self, text: &str) -> Result<(), Failure> {
        self.bytes(text.as_bytes())
    }

    pub fn line(&mut self, text: &str) -> Result<(), Failure> {
        Ok(writeln!(self.writer, "{text}")?)
    }

    pub fn json(&mut self, value: &impl Serialize) -> Result<(), Failure> {
        serde_json::to_writer(&mut self.writer, value).map_err(io::Error::from)?;
        self.line("")
    }

    pub fn diagnostic(
        &mut self,
        level: Level,
        source: &Source,
        diagnostic: &Diagnostic,
    ) -> Result<(), Failure> {
        let renderer = if self.colour { Renderer::styled() } else { Renderer::plain() };
        self.line(&excerpt(renderer, level, source, diagnostic))
    }

    /// Every line after the first is indented.
    pub fn code(&mut self, code: &Code, indent: usize) -> Result<(), Failure> {
        if !self.colour {
            return self.text(&indented(code.text(), indent));
        }
        let mut around = vec![Marks::NONE];
        for piece in code.pieces() {
            let marks = around.last().copied().unwrap_or_default();
            match piece {
                Piece::Open(id) => around.push(marks | code.marks(id)),
                Piece::Close => _ = around.pop(),
                Piece::Text(_, text) if text.starts_with('\n') => {
                    self.text(&indented(text, indent))?;
                }
                Piece::Text(class, text) => self.styled(style(class, marks), text)?,
            }
        }
        Ok(())
    }

    /// Writes a text trace, and gives its ending.
    pub fn trace(&mut self, listing: Listing) -> Result<Option<Ending>, Failure> {
        let ending = write_trace(listing, self);
        self.failure.take().map_or(Ok(ending.unwrap_or_default()), Err)
    }

    /// Lets `write` use it as a page, and gives the reason if that fails.
    pub fn page(
        &mut self,
        write: impl FnOnce(&mut dyn Page) -> fmt::Result,
    ) -> Result<(), Failure> {
        _ = write(self);
        self.failure.take().map_or(Ok(()), Err)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        Ok(self.writer.flush()?)
    }

    fn styled(&mut self, style: Style, text: &str) -> Result<(), Failure> {
        let style = if self.colour { style } else { Style::new() };
        Ok(write!(self.writer, "{style}{text}{style:#}")?)
    }

    fn remember(&mut self, written: Result<(), Failure>) -> fmt::Result {
        self.failure = written.err();
        if self.failure.is_some() { Err(fmt::Error) } else { Ok(()) }
    }
}

impl Page for Out {
    fn plain(&mut self, text: &str) -> fmt::Result {
        let written = self.text(text);
        self.remember(written)
    }

    fn comment(&mut self, text: &str) -> fmt::Result {
        let written = self.styled(Style::new().dimmed(), &comment(text));
        self.remember(written)
    }

    fn code(&mut self, code: &Code, indent: usize) -> fmt::Result {
        let written = Out::code(self, code, indent);
        self.remember(written)
    }
}

fn style(class: Class, marks: Marks) -> Style {
    let style = if marks.has(Marks::STUCK) {
        AnsiColor::Red.on_default().bold()
    } else if marks.has(Marks::SUBSTITUTED) {
        AnsiColor::Blue.on_default().bold()
    } else if marks.has(Marks::RENAMED) {
        AnsiColor::Green.on_default().italic()
    } else if marks.has(Marks::BINDER | Marks::OCCURRENCE) {
        Style::new().bold()
    } else if class == Class::Keyword {
        AnsiColor::Magenta.on_default()
    } else {
        Style::new()
    };
    if marks.has(Marks::REDEX | Marks::STUCK) { style.underline() } else { style }
}
