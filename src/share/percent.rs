//! Percent-encoding for readable links. A `+` is a plus sign, never a space.

use super::LinkError;

/// Escapes everything that chat, Markdown or HTML might take for its own syntax.
pub(super) fn encode(text: &str, into: &mut String) {
    const HEX: &[u8; 16] = b"0123456789ABCDEF";
    let bytes = text.as_bytes();
    for (index, &byte) in bytes.iter().enumerate() {
        // Punctuation stays only before a letter or digit, so that it never ends a link
        // and typographers find no `--` or `...` to improve.
        let joins =
            b"-.,:".contains(&byte) && bytes.get(index + 1).is_some_and(u8::is_ascii_alphanumeric);
        if byte.is_ascii_alphanumeric() || joins {
            into.push(char::from(byte));
        } else {
            let digits = [byte >> 4, byte & 15].map(|digit| char::from(HEX[usize::from(digit)]));
            into.push('%');
            into.extend(digits);
        }
    }
}

/// Undoes `encode`, and takes what people write by hand: a `%` that starts no escape is itself.
/// `last` says that the link ends with this text, so that an unfinished escape means a cut.
pub(super) fn decode(text: &str, last: bool) -> Result<String, LinkError> {
    let hex = |digit: &u8| char::from(*digit).to_digit(16).map(|value| value as u8);
    let mut bytes = Vec::with_capacity(text.len());
    let mut rest = text.as_bytes();
    while let [byte, after @ ..] = rest {
        rest = after;
        match (byte, after.first().and_then(hex), after.get(1).and_then(hex)) {
            (b'%', Some(high), Some(low)) => {
                bytes.push(high << 4 | low);
                rest = &after[2..];
            }
            (b'%', high, _) if last && after.len() == usize::from(high.is_some()) => {
                return Err(LinkError::Cut);
            }
            _ => bytes.push(*byte),
        }
    }
    String::from_utf8(bytes).map_err(|error| match error.utf8_error().error_len() {
        None if last => LinkError::Cut,
        _ => LinkError::Damaged,
    })
}
