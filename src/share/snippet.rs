//! What an instructor pastes into a page: a link, an iframe, the element, or Markdown.

use super::{Link, Options, Panel};

/// Characters of the program that name an iframe to a screen reader.
const TITLE_CHARS: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Snippet {
    #[default]
    Link,
    Iframe,
    Element,
    Markdown,
}

impl Snippet {
    /// `base` is the address of the site's page. Any fragment on it is dropped.
    pub fn write(self, link: &Link, base: &str) -> String {
        let base = &safe_address(base.split('#').next().unwrap_or(base));
        match self {
            Snippet::Link => format!("{base}#{}", link.fragment()),
            Snippet::Iframe => iframe(link, base),
            Snippet::Element => element(link, base),
            Snippet::Markdown => markdown(link, base),
        }
    }
}

fn with_embed(link: &Link, embed: bool) -> Link {
    Link { options: Options { embed, ..link.options.clone() }, ..link.clone() }
}

fn iframe(link: &Link, base: &str) -> String {
    // `embed` stays outside a compact link, where an instructor can see it. Its `&` needs no
    // escape, since none of our parameters starts with the name of an entity.
    let fragment = with_embed(link, false).fragment();
    let words = link.source.split_whitespace().flat_map(|word| word.chars().chain([' ']));
    let title: String = words.take(TITLE_CHARS).collect();
    let height = if with_embed(link, true).options.shows(Panel::Tree) { 720 } else { 420 };
    format!(
        r#"<iframe src="{}#{fragment}&embed" title="Substep: {}" width="100%" height="{height}" frameborder="0" allow="clipboard-write"></iframe>"#,
        escape(base),
        escape(title.trim_end()),
    )
}

fn element(link: &Link, base: &str) -> String {
    let mut attributes = String::new();
    for (name, value) in with_embed(link, false).parameters() {
        let name = if name == "lang" { "language" } else { name };
        attributes += &match value {
            Some(value) => format!(r#" {name}="{}""#, escape(&value)),
            None => format!(" {name}"),
        };
    }
    // Markdown ends a block of HTML at a blank line, so such a line is written as a reference.
    let mut program = String::new();
    for (index, line) in link.source.split('\n').enumerate() {
        if index > 0 {
            program += if line.trim().is_empty() { "&#10;" } else { "\n" };
        }
        program += &escape(line);
    }
    format!(
        "<script type=\"module\" src=\"{}substep.js\"></script>\n\
         <substep-stepper{attributes}>\n{program}\n</substep-stepper>",
        escape(&folder(base)),
    )
}

fn markdown(link: &Link, base: &str) -> String {
    let longest = link.source.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!(
        "{fence}ocaml\n{}\n{fence}\n\n[Step through it in Substep]({base}#{})",
        link.source.trim_end_matches(['\r', '\n']),
        link.fragment(),
    )
}

/// The folder that holds the page at `base`, with its final slash.
fn folder(base: &str) -> String {
    let path = base.split('?').next().unwrap_or(base);
    let name = path.rsplit('/').next().unwrap_or(path);
    match name {
        "" => path.into(),
        _ if name.ends_with(".html") => path[..path.len() - name.len()].into(),
        _ => format!("{path}/"),
    }
}

/// Escapes the characters that would end an address in chat or Markdown.
fn safe_address(base: &str) -> String {
    let mut address = String::new();
    for c in base.trim().chars() {
        match c {
            '\0'..=' ' | '"' | '(' | ')' | '<' | '>' => address += &format!("%{:02X}", c as u32),
            _ => address.push(c),
        }
    }
    address
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            _ => escaped.push(c),
        }
    }
    escaped
}
