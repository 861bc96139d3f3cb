//! The plain spelling of the characters that pages, slides and PDFs put in place of ASCII.

/// The one character that `c` stands for, which is usually itself.
pub(super) fn plain(c: char) -> char {
    match c {
        ' '..='~' | '\n' => c,
        '\r' => '\n',
        '\0' | '\t' | '\u{b}' | '\u{c}' | '\u{1a}' | '\u{85}' | '\u{a0}' | '\u{1680}' => ' ',
        '\u{2000}'..='\u{200a}' | '\u{2028}' | '\u{2029}' | '\u{202f}' | '\u{205f}' => ' ',
        '\u{3000}' => ' ',
        '\u{2010}'..='\u{2015}' | '−' => '-',
        '×' | '∗' | '·' | '⋅' => '*',
        '÷' | '∕' | '⁄' => '/',
        'λ' | '𝜆' | '𝛌' | '𝝀' => '\\',
        '‘' | '’' | '‚' | '′' | 'ʼ' | '´' => '\'',
        '“' | '”' | '„' => '"',
        '∣' | '│' => '|',
        'ˆ' => '^',
        // The full-width forms of East Asian keyboards are in the order of ASCII.
        '！'..='～' => char::from((c as u32 - 0xfee0) as u8),
        _ => c,
    }
}

/// The spelling of a character that stands for several, or for none.
pub(super) fn spelling(c: char) -> Option<&'static str> {
    Some(match c {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => "",
        '\u{2060}'..='\u{2069}' | '\u{fe0e}' | '\u{fe0f}' | '\u{feff}' => "",
        '≤' | '⩽' => "<=",
        '≥' | '⩾' => ">=",
        '≠' => "<>",
        '→' | '↦' | '➔' | '\u{f0e0}' => "->",
        '⟶' => "-->",
        '⇒' => "=>",
        '←' => "<-",
        '∧' => "&&",
        '∨' => "||",
        '∷' => "::",
        '″' => "''",
        '…' => "...",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ => return None,
    })
}

/// The letter of Latin-9 that a plain letter and a combining accent make.
pub(super) fn composed(letter: char, accent: char) -> Option<char> {
    let (letters, accented) = match accent {
        '\u{300}' => ("AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        '\u{301}' => ("AEIOUYaeiouy", "ÁÉÍÓÚÝáéíóúý"),
        '\u{302}' => ("AEIOUaeiou", "ÂÊÎÔÛâêîôû"),
        '\u{303}' => ("ANOano", "ÃÑÕãñõ"),
        '\u{308}' => ("AEIOUYaeiouy", "ÄËÏÖÜŸäëïöüÿ"),
        '\u{30a}' => ("Aa", "Åå"),
        '\u{30c}' => ("SZsz", "ŠŽšž"),
        '\u{327}' => ("Cc", "Çç"),
        _ => return None,
    };
    accented.chars().nth(letters.find(letter)?)
}
