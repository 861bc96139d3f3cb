//! Where `Format` breaks lines: Oppen's algorithm, with OCaml's kinds of box and default margin.

pub const MARGIN: i64 = 78;
const MOST_INDENT: i64 = 68;

/// The size of what is known not to fit.
const HUGE: i64 = 1 << 40;

pub enum Token<'a> {
    Text(&'a [u8]),
    /// So many spaces, or else a new line with `offset` more indentation than its box.
    Break {
        spaces: i64,
        offset: i64,
    },
    Newline,
    Open(Kind, i64),
    Close,
}

/// Which breaks of a box start a new line.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// None.
    Horizontal,
    /// All.
    Vertical,
    /// All, unless the whole box fits.
    Either,
    /// Those after which the next piece does not fit.
    Packing,
    /// Those, and any that lessen the indentation.
    Structural,
}

/// The line that is being written.
struct Page {
    text: Vec<u8>,
    room: i64,
    indent: i64,
    is_fresh: bool,
    /// Each open box, with the column that its lines start at.
    boxes: Vec<(Kind, i64)>,
}

/// The text for the tokens, as after a flush, or nothing if it is longer than `most` bytes.
pub fn lay_out(tokens: &[Token], most: usize) -> Option<Vec<u8>> {
    let boxes = vec![(Kind::Packing, 0)];
    let mut page = Page { text: Vec::new(), room: MARGIN, indent: 0, is_fresh: true, boxes };
    // `sizes` has the width of a box, or from a break to the next, once the scan has come that far.
    let (mut starts, mut sizes, mut unmeasured) = (Vec::new(), Vec::new(), Vec::new());
    let (mut total, mut written, mut depth) = (0, 0, 0);
    // The outermost box is never closed, so nothing is written before the first line is full.
    let mut is_waiting = true;
    let unclosed = tokens.iter().fold(0usize, |depth, token| match token {
        Token::Open(..) => depth + 1,
        Token::Close => depth.saturating_sub(1),
        _ => depth,
    });
    let tokens: Vec<_> =
        tokens.iter().chain(std::iter::repeat_n(&Token::Close, unclosed)).collect();
    for (index, token) in tokens.iter().enumerate() {
        starts.push(total);
        total += match token {
            Token::Text(text) => text.len() as i64,
            Token::Break { spaces, .. } => *spaces,
            _ => 0,
        };
        let has_extent = matches!(token, Token::Break { .. } | Token::Open(..));
        sizes.push((!has_extent).then_some(0));
        let mut measure = |is_break: bool| {
            let is_due = |it: &mut usize| matches!(tokens[*it], Token::Break { .. }) == is_break;
            if let Some(earlier) = unmeasured.pop_if(is_due) {
                sizes[earlier] = Some(total - starts[earlier]);
            }
        };
        match token {
            Token::Open(..) => depth += 1,
            Token::Break { .. } => measure(true),
            Token::Close if depth > 0 => {
                depth -= 1;
                measure(true);
                measure(false);
            }
            _ => {}
        }
        unmeasured.extend(has_extent.then_some(index));
        let is_last = index + 1 == tokens.len();
        is_waiting &= total < MARGIN;
        while written <= index
            && (is_last || (!is_waiting && matches!(token, Token::Text(_) | Token::Newline)))
        {
            if sizes[written].is_none() && total - starts[written] < page.room && !is_last {
                break;
            }
            page.write(tokens[written], sizes[written].unwrap_or(HUGE), most)?;
            written += 1;
        }
    }
    Some(page.text)
}

impl Page {
    fn write(&mut self, token: &Token, size: i64, most: usize) -> Option<()> {
        let (kind, column) = *self.boxes.last()?;
        match *token {
            Token::Text(text) => {
                self.text.extend_from_slice(text);
                (self.room, self.is_fresh) = (self.room - text.len() as i64, false);
            }
            Token::Newline => self.new_line(column),
            Token::Break { spaces, offset } => {
                let breaks = match kind {
                    Kind::Horizontal => false,
                    Kind::Vertical | Kind::Either => true,
                    Kind::Packing => size > self.room,
                    Kind::Structural => {
                        !self.is_fresh && (size > self.room || self.indent > column + offset)
                    }
                };
                if breaks { self.new_line(column + offset) } else { self.spaces(spaces) }
            }
            Token::Open(inner, indent) => {
                let here = MARGIN - self.room;
                if here > MOST_INDENT && here > column && kind != Kind::Horizontal {
                    self.new_line(column);
                }
                let fits = inner != Kind::Vertical && size <= self.room;
                self.boxes.push((
                    if fits { Kind::Horizontal } else { inner },
                    MARGIN - self.room + indent,
                ));
            }
            Token::Close if self.boxes.len() > 1 => _ = self.boxes.pop(),
            Token::Close => {}
        }
        (self.text.len() <= most).then_some(())
    }

    fn new_line(&mut self, indent: i64) {
        self.text.push(b'\n');
        (self.room, self.indent, self.is_fresh) = (MARGIN, indent.min(MOST_INDENT), true);
        self.spaces(self.indent);
    }

    fn spaces(&mut self, count: i64) {
        self.text.resize(self.text.len() + count.max(0) as usize, b' ');
        self.room -= count;
    }
}
