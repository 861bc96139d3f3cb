//! From the bytes of a file to its text, in any encoding that an editor is likely to save.

use crate::limits::SOURCE_BYTES;
use crate::syntax::Diagnostic;

/// What Windows-1252 puts at 0x80 to 0x9F, where Latin-1 has only control codes.
const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 with or without a byte-order mark, UTF-32 with one, and Latin-1.
pub fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    // No encoding takes more than four bytes for a byte of UTF-8, after its mark.
    check_length((bytes.len() / 4).saturating_sub(1))?;
    let text = match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => Some(narrow(rest)),
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => unmarked(bytes),
    };
    let text =
        text.filter(|text| !text.trim_end_matches('\0').contains('\0')).ok_or_else(|| {
            Diagnostic::new("Not a text file", "This file is damaged, or is not plain text.", 0..0)
                .with_hint("Save the program as plain text, in UTF-8.")
        })?;
    check_length(text.len())?;
    Ok(text)
}

pub(super) fn check_length(bytes: usize) -> Result<(), Diagnostic> {
    if bytes <= SOURCE_BYTES {
        return Ok(());
    }
    let message = format!("This text is longer than the limit of {} MB.", SOURCE_BYTES >> 20);
    Err(Diagnostic::new("Program too long", &message, 0..0)
        .with_hint("Keep only the part that you want to step through."))
}

/// Code is mostly ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked(bytes: &[u8]) -> Option<String> {
    let zeros = |side| bytes.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > 2 * even && odd * 8 > bytes.len() => utf16(bytes, u16::from_le_bytes),
        (even, odd) if even > 2 * odd && even * 8 > bytes.len() => utf16(bytes, u16::from_be_bytes),
        _ => Some(narrow(bytes)),
    }
}

/// UTF-8, with each byte that is not UTF-8 read as Windows-1252.
fn narrow(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            text.push(WINDOWS.chars().nth(usize::from(byte & 0x7f)).unwrap_or(byte.into()));
        }
    }
    text
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().map(|&pair| unit(pair))).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&four| char::from_u32(unit(four))).collect()
}
