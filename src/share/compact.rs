//! The compact form of a link: the value of `z`.
//!
//! It is a version digit, then URL-safe Base64 without padding, then `z`. The bytes are the
//! length of the DEFLATE stream (3 bytes), the Adler-32 of the text (4 bytes), both big-endian,
//! and the stream. The length tells a cut link from a damaged one. The final `z` keeps a `-` or
//! `_` from ending the link.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};
use miniz_oxide::{deflate::compress_to_vec, mz_adler32_oxide};

use super::LinkError;
use crate::limits;

const VERSION: u8 = b'1';
const END: char = 'z';
const HEADER_BYTES: usize = 7;

fn checksum(bytes: &[u8]) -> [u8; 4] {
    mz_adler32_oxide(1, bytes).to_be_bytes()
}

pub(super) fn pack(text: &str) -> String {
    let stream = compress_to_vec(text.as_bytes(), 6);
    let length = (stream.len() as u32).to_be_bytes();
    let bytes = [&length[1..], &checksum(text.as_bytes()), &stream].concat();
    format!("{}{}{END}", char::from(VERSION), URL_SAFE_NO_PAD.encode(bytes))
}

pub(super) fn unpack(packed: &str) -> Result<String, LinkError> {
    // A full stop or bracket of the sentence around the link may have come with it.
    let packed = packed.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
    let body = match packed.as_bytes() {
        [] => return Err(LinkError::Cut),
        [VERSION, body @ ..] => body,
        [b'2'..=b'9', ..] => return Err(LinkError::Newer),
        _ => return Err(LinkError::Damaged),
    };
    let decode = |digits: &[u8]| URL_SAFE_NO_PAD.decode(digits).map_err(|_| LinkError::Damaged);
    let length = decode(body.get(..4).ok_or(LinkError::Cut)?)?;
    let length = length.iter().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
    let digits = ((HEADER_BYTES + length) * 4).div_ceil(3);
    if body.len() < digits {
        return Err(LinkError::Cut);
    }
    let (body, end) = body.split_at(digits);
    if end.len() > END.len_utf8() {
        return Err(LinkError::Damaged);
    }
    let bytes = decode(body)?;
    let (header, stream) = bytes.split_at(HEADER_BYTES);
    let text =
        decompress_to_vec_with_limit(stream, limits::LINK_BYTES).map_err(|error| {
            match error.status {
                TINFLStatus::HasMoreOutput => LinkError::Oversized,
                _ => LinkError::Damaged,
            }
        })?;
    if header[3..] != checksum(&text) {
        return Err(LinkError::Damaged);
    }
    String::from_utf8(text).map_err(|_| LinkError::Damaged)
}
