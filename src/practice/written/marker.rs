//! The signs between the terms of a written trace, in the spellings that people type and paste.
//!
//! The text is clean already, so `⟶` has become `-->`, and `→` has become `->`.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Relation {
    /// The first term has no sign.
    #[default]
    Start,
    Step,
    Steps,
    Equal,
    NoStep,
    /// `==>`, which has no place in a small-step trace.
    BigStep,
}

pub struct Marker {
    pub relation: Relation,
    pub length: usize,
    /// The sign has a meaning inside a term too, so it counts only at the start of a line.
    pub weak: bool,
}

/// The sign at the start of `text`.
pub fn marker(text: &str) -> Option<Marker> {
    let found = |relation, rest: &str, weak| {
        Some(Marker { relation, length: text.len() - rest.len(), weak })
    };
    if let Some(rest) = text.strip_prefix(['↛', '⇸', '⇏']) {
        return found(Relation::NoStep, rest, false);
    }
    if let Some(rest) = text.strip_prefix('↠') {
        return found(Relation::Steps, rest, false);
    }
    if let Some(rest) = text.strip_prefix("==>").or(text.strip_prefix("=>")) {
        return found(Relation::BigStep, rest, true);
    }
    if let Some(rest) = text.strip_prefix(['=', '≡']) {
        return if rest.starts_with('=') { None } else { found(Relation::Equal, rest, true) };
    }
    let dashes = text.bytes().take(8).take_while(|&byte| byte == b'-').count();
    let head = &text[dashes..];
    let struck = head.strip_prefix('/').map(|rest| rest.trim_start_matches('-'));
    if let Some(rest) = struck.and_then(|rest| rest.strip_prefix('>')).filter(|_| dashes > 0) {
        return found(Relation::NoStep, rest, false);
    }
    let rest = match dashes {
        0 => head.strip_prefix(['⟼', '⇝', '⟿', '➝', '➞', '⭢', '🡒'])?,
        _ => head.strip_prefix('>')?,
    };
    if let Some(rest) = rest.strip_prefix('\u{338}') {
        return found(Relation::NoStep, rest, false);
    }
    // No term starts with a star, so a space may come before it.
    let after_space = rest.strip_prefix(' ').unwrap_or(rest);
    let starred =
        ["*", "^*", "^{*}", "⋆", "⃰"].iter().find_map(|star| after_space.strip_prefix(star));
    match starred.or(rest.strip_prefix('>')) {
        Some(rest) => found(Relation::Steps, rest, dashes == 1),
        None => found(Relation::Step, rest, dashes == 1),
    }
}
