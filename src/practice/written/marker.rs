//! The signs between the terms of a written trace, in the spellings that people type and paste.
//!
//! The text is clean already: `⟶` has become `-->`, `→` and `↦` have become `->`, and `⇒` `=>`.

use super::words::{end_of_group, first_word};

/// A sign that counts more steps than this is read as `-->*`.
const MOST_COUNTED: u32 = 100;

/// Bytes of a label inside an arrow, as in `--beta-->`.
const LABEL_BYTES: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Relation {
    /// The first term has no sign.
    #[default]
    Start,
    Step,
    Steps,
    /// `-->^2`
    Exactly(u32),
    Equal,
    NoStep,
    /// `==>`, which is the textbook's big step, and a small step in other courses.
    BigStep,
    /// An η-reduction, for which there is no rule.
    Eta,
    /// A later term with no sign before it.
    Unstated,
    /// A line of dots, for steps that are left out.
    Dots,
}

impl Relation {
    pub fn counted(steps: u32) -> Relation {
        match steps {
            0 => Relation::Equal,
            1 => Relation::Step,
            2..=MOST_COUNTED => Relation::Exactly(steps),
            _ => Relation::Steps,
        }
    }
}

pub struct Marker {
    pub relation: Relation,
    pub length: usize,
    /// The sign has a meaning inside a term too, as `=` and `->` have.
    pub weak: bool,
}

/// Signs with no shaft of dashes, each before any other that starts it.
const SIGNS: [(Relation, &[&str]); 5] = [
    (
        Relation::NoStep,
        &["↛", "⇸", "⇏", "=/=>", "=/>", "/->", "/-->", "\\not\\to", "\\nrightarrow"],
    ),
    (Relation::Steps, &["↠", "\\twoheadrightarrow"]),
    (Relation::BigStep, &["===>", "==>", "⟹", "\\Longrightarrow"]),
    (
        Relation::Step,
        &[
            "=>",
            "~>",
            "~~>",
            "|->",
            "|-->",
            "⟼",
            "⇝",
            "↝",
            "⟿",
            "➝",
            "➞",
            "➜",
            "⭢",
            "🡒",
            "⇾",
            "⇨",
            "↓",
            "▷",
            "⊳",
            "\\to",
            "\\rightarrow",
            "\\longrightarrow",
            "\\Rightarrow",
            "\\mapsto",
            "\\longmapsto",
            "\\leadsto",
        ],
    ),
    (Relation::Equal, &["≡", "≅", "≝", "≜", "\\equiv"]),
];

/// The sign at the start of `text`.
pub fn marker(text: &str) -> Option<Marker> {
    if text.starts_with(|c: char| c.is_ascii() && !"-=~|/\\".contains(c)) {
        return None;
    }
    // The letter may come first, as in `β->`.
    let unlettered = text.strip_prefix(['α', 'β', 'η', 'δ']);
    let sign = unlettered.unwrap_or(text);
    let (relation, rest, weak) = labelled(sign).or_else(|| listed(sign)).or_else(|| plain(sign))?;
    let letter = &text[..text.len() - sign.len()];
    let (mut relation, mut weak, mut rest) =
        (with_label(relation, letter), weak && letter.is_empty(), rest);
    while let Some((label, after)) = decoration(rest, relation == Relation::Equal) {
        (relation, weak, rest) = (with_label(relation, label), weak && label == "*", after);
    }
    Some(Marker { relation, length: text.len() - rest.len(), weak })
}

type Found<'a> = Option<(Relation, &'a str, bool)>;

fn listed(text: &str) -> Found<'_> {
    let mut signs = SIGNS.iter().flat_map(|(relation, all)| all.iter().map(move |s| (relation, s)));
    signs.find_map(|(&relation, sign)| {
        let rest = text.strip_prefix(sign)?;
        // `\top.` is a function.
        let runs_on = sign.starts_with('\\') && rest.starts_with(|c: char| c.is_ascii_alphabetic());
        (!runs_on).then_some((relation, rest, false))
    })
}

/// `=`, `-->` with any number of dashes, and `-/->`.
fn plain(text: &str) -> Found<'_> {
    let run = |sign| text.bytes().take(8).take_while(|&byte| byte == sign).count();
    if let signs @ 1..=3 = run(b'=') {
        return Some((Relation::Equal, &text[signs..], true));
    }
    let dashes = Some(run(b'-')).filter(|&dashes| dashes > 0)?;
    if let Some(struck) = text[dashes..].strip_prefix('/') {
        return Some((Relation::NoStep, struck.trim_start_matches('-').strip_prefix('>')?, false));
    }
    let rest = text[dashes..].strip_prefix('>')?;
    Some(match (rest.strip_prefix(['\u{338}', '/']), rest.strip_prefix('>')) {
        (Some(rest), _) => (Relation::NoStep, rest, false),
        (_, Some(rest)) => (Relation::Steps, rest, dashes == 1),
        (None, None) => (Relation::Step, rest, dashes == 1),
    })
}

/// An arrow with its reason inside it: `=b>`, `=*>`, `-β->`, `--[let]-->`, `\xrightarrow{\beta}`.
fn labelled(text: &str) -> Found<'_> {
    if let Some(rest) = text.strip_prefix("\\xrightarrow") {
        let end = end_of_group(rest, LABEL_BYTES)?;
        return Some((with_label(Relation::Step, &rest[..end]), &rest[end..], false));
    }
    let shaft = text.chars().next().filter(|&c| c == '-' || c == '=')?;
    let length = text.bytes().take(8).take_while(|&byte| byte == shaft as u8).count();
    // With spaces and a short shaft, `a - b -> c` would be an arrow.
    let gap = |text: &str| usize::from(length > 1 && text.starts_with(' '));
    let label = &text[length + gap(&text[length..])..];
    let in_label = |&(at, c): &(usize, char)| {
        at < LABEL_BYTES
            && (c.is_alphabetic() || "*~".contains(c) || (length > 1 && c.is_numeric()))
    };
    let word = label.char_indices().take_while(in_label).last().map(|(at, c)| at + c.len_utf8());
    let end = end_of_group(label, LABEL_BYTES).or(word)?;
    let after = &label[end + gap(&label[end..])..];
    let head = after.trim_start_matches(shaft);
    let is_whole = head.len() < after.len() || (shaft == '=' && word.is_some());
    let rest = head.strip_prefix('>').filter(|_| is_whole)?;
    // `x=y>z` compares.
    let is_known = head.len() < after.len() || label.starts_with(|c| "abdenp*~αβδη".contains(c));
    let stands_apart = end <= 2 && rest.chars().next().is_none_or(|c| " \n(\\".contains(c));
    let is_sign =
        head.len() < after.len() || (is_known && stands_apart) || !label[..end].is_ascii();
    is_sign.then(|| (with_label(Relation::Step, &label[..end]), rest, false))
}

/// What is written against a sign, as in `-->*`, `->β`, `->_{cbv}`, `-->^2` and `=α`.
fn decoration(text: &str, after_equals: bool) -> Option<(&str, &str)> {
    // No term starts with a star or with these letters, so a space may come before them.
    let spaced = text.strip_prefix(' ').unwrap_or(text);
    if let Some(rest) = spaced.strip_prefix(['*', '⋆', '⃰']).filter(|_| !after_equals) {
        return Some(("*", rest));
    }
    if let Some(rest) = text.strip_prefix("+ ").filter(|_| !after_equals) {
        return Some(("*", rest));
    }
    if let Some(c) = text.chars().next().filter(|&c| "ᵦᵝₐα²³⁴⁵⁶⁷⁸⁹⁺".contains(c))
    {
        return Some(text.split_at(c.len_utf8()));
    }
    let word_follows = |rest: &str| rest.starts_with('-');
    if let Some(rest) = spaced.strip_prefix(['β', 'α', 'η', 'δ']).filter(|it| !word_follows(it))
    {
        return Some((&spaced[..spaced.len() - rest.len()], rest));
    }
    let script = text.strip_prefix(['_', '^'])?;
    let command = usize::from(script.starts_with('\\'));
    let length = match (end_of_group(script, LABEL_BYTES), first_word(&script[command..]).len()) {
        (Some(end), _) => end,
        (None, 0) => script.chars().next().filter(|&c| "*+βαηδ".contains(c))?.len_utf8(),
        (None, word) => command + word,
    };
    let (label, rest) = script.split_at(length);
    // A lowered number names a relation, and a raised one counts steps.
    let names = text.starts_with('_') && label.contains(|c: char| c.is_ascii_digit());
    Some((if names { "" } else { label }, rest))
}

/// What a sign claims once its label is read. A label that only names a rule changes nothing.
fn with_label(relation: Relation, label: &str) -> Relation {
    let label = label.trim_matches(|c| "([{}])\\ ".contains(c)).to_ascii_lowercase();
    let raised = "²³⁴⁵⁶⁷⁸⁹".chars().zip(2..).find(|(c, _)| label.starts_with(*c));
    let starts = |words: &[&str]| words.iter().any(|word| label.starts_with(word));
    match (relation, &label[..]) {
        (Relation::NoStep, _) => relation,
        _ if label.contains(['*', '~']) || label == "+" || label == "⁺" => Relation::Steps,
        (_, "a" | "ₐ" | "d") => Relation::Equal,
        _ if starts(&["α", "alpha", "def", "renam"]) => Relation::Equal,
        (_, "e" | "η" | "eta") => Relation::Eta,
        // Terms that are β-equal may be any number of steps apart.
        (Relation::Equal, "b" | "β" | "beta" | "ᵦ" | "ᵝ") => Relation::Steps,
        _ => label.parse().ok().or(raised.map(|it| it.1)).map_or(relation, Relation::counted),
    }
}

/// Tells the `->` of `fun x -> e` from one that is a sign, by watching for what it would close.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Arrows {
    #[default]
    AreSigns,
    /// After `fun`, `function`, `with` or `|`.
    ClosePattern,
    /// After `\`, which a dot closes too.
    CloseLambda,
    /// After `rec`, which `=` closes too.
    CloseRec,
    /// After `:`, up to `=`.
    AreInAnnotation,
    /// In a `type` or `exception` phrase.
    AreInDeclaration,
}

impl Arrows {
    /// Takes in the token at the start of `text`, which is outside all brackets.
    pub fn after(self, text: &str, starts_line: bool) -> Arrows {
        let is = |symbol: &str| text.starts_with(symbol);
        match (self, first_word(text)) {
            (_, "type" | "exception") if starts_line => Arrows::AreInDeclaration,
            (_, "let") => Arrows::AreSigns,
            _ if is(";;") => Arrows::AreSigns,
            (Arrows::AreInDeclaration, _) => self,
            (Arrows::AreInAnnotation | Arrows::CloseRec, _) if is("=") => Arrows::AreSigns,
            (Arrows::AreInAnnotation, _) => self,
            (Arrows::CloseLambda, _) if is(".") => Arrows::AreSigns,
            _ if is("->") => Arrows::AreSigns,
            (_, "fun" | "function" | "with") => Arrows::ClosePattern,
            (_, "rec") => Arrows::CloseRec,
            _ if is("\\") => Arrows::CloseLambda,
            _ if is("|") && !is("||") && !is("|>") => Arrows::ClosePattern,
            (Arrows::AreSigns, _) if is(":") && !is("::") => Arrows::AreInAnnotation,
            _ => self,
        }
    }
}
