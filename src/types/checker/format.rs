//! The type of a format string, such as `"%d: %s"`.

use super::declared::{BOOL, CHAR, FLOAT, FORMAT, INT, STRING};
use super::{Checker, Outcome, Ty, fault, unchecked};
use crate::syntax::ast::Span;

impl Checker<'_> {
    pub fn format(&mut self, text: &[u8], span: &Span) -> Outcome<Ty> {
        let graph = &mut self.world.graph;
        let [channel, printed, reader, result] = [(); 4].map(|()| graph.fresh());
        let (mut bytes, mut parameters) = (text.iter(), Vec::new());
        while bytes.any(|&byte| byte == b'%') {
            let misshapen = || {
                let message = "After a `%` come any flags such as `-`, then a width, then a `.` with \
                               its digits, and then the letter, as in `%-8.2f`.";
                fault(span, message.into())
            };
            let Some((stars, rest)) = past_sizes(bytes.as_slice()) else { return misshapen() };
            parameters.extend((0..stars).map(|_| graph.named(INT, &[])));
            bytes = rest.iter();
            let base = match bytes.next() {
                Some(b'd' | b'i' | b'u' | b'x' | b'X' | b'o') => Some(INT),
                Some(b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'h' | b'H') => Some(FLOAT),
                Some(b's' | b'S') => Some(STRING),
                Some(b'c' | b'C') => Some(CHAR),
                Some(b'b' | b'B') => Some(BOOL),
                Some(b'%' | b'!' | b'@' | b',') => None,
                Some(b'a') => {
                    let value = graph.fresh();
                    let prints = graph.arrow(value, printed);
                    parameters.extend([graph.arrow(channel, prints), value]);
                    None
                }
                Some(b't') => {
                    parameters.push(graph.arrow(channel, printed));
                    None
                }
                Some(b'l' | b'L' | b'n' | b'N' | b'r' | b'_' | b'[' | b'(' | b'{') => {
                    return unchecked("this format string");
                }
                Some(b'0'..=b'9' | b'-' | b'+' | b' ' | b'#' | b'.' | b'*') => return misshapen(),
                None if text.ends_with(b"@%") => None,
                _ => {
                    let message = "A `%` in a format string needs a letter such as `d` or `s` \
                                   after it. Write `%%` for the sign itself.";
                    return fault(span, message.into());
                }
            };
            parameters.extend(base.map(|base| graph.named(base, &[])));
        }
        let mut function = result;
        while let Some(parameter) = parameters.pop() {
            function = graph.arrow(parameter, function);
        }
        Ok(graph.named(FORMAT, &[function, channel, printed, reader, reader, result]))
    }
}

/// Passes a directive's flags, width and precision. Gives how many of those are `*`, and the rest.
fn past_sizes(text: &[u8]) -> Option<(usize, &[u8])> {
    let flags = text.iter().take_while(|byte| b"0-+ #".contains(byte)).count();
    let mut rest = past_size(&text[flags..]);
    if let Some(precision) = rest.strip_prefix(b".") {
        rest = Some(past_size(precision)).filter(|rest| rest.len() < precision.len())?;
    }
    let passed = &text[..text.len() - rest.len()];
    Some((passed.iter().filter(|&&byte| byte == b'*').count(), rest))
}

/// What follows a `*`, or any digits.
fn past_size(text: &[u8]) -> &[u8] {
    let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    text.strip_prefix(b"*").unwrap_or(&text[digits..])
}
