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
            let base = loop {
                match bytes.next() {
                    Some(b'0'..=b'9' | b'-' | b'+' | b' ' | b'#' | b'.') => {}
                    Some(b'*') => parameters.push(graph.named(INT, &[])),
                    Some(b'd' | b'i' | b'u' | b'x' | b'X' | b'o') => break Some(INT),
                    Some(b'f' | b'F' | b'e' | b'E' | b'g' | b'G' | b'h' | b'H') => {
                        break Some(FLOAT);
                    }
                    Some(b's' | b'S') => break Some(STRING),
                    Some(b'c' | b'C') => break Some(CHAR),
                    Some(b'b' | b'B') => break Some(BOOL),
                    Some(b'%' | b'!' | b'@' | b',') => break None,
                    Some(b'a') => {
                        let value = graph.fresh();
                        let prints = graph.arrow(value, printed);
                        parameters.extend([graph.arrow(channel, prints), value]);
                        break None;
                    }
                    Some(b't') => {
                        parameters.push(graph.arrow(channel, printed));
                        break None;
                    }
                    Some(b'l' | b'L' | b'n' | b'N' | b'r' | b'_' | b'[' | b'(' | b'{') => {
                        return unchecked("this format string");
                    }
                    None if text.ends_with(b"@%") => break None,
                    _ => {
                        let message = "A `%` in a format string needs a letter such as `d` or `s` \
                                       after it. Write `%%` for the sign itself.";
                        return fault(span, message.into());
                    }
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
