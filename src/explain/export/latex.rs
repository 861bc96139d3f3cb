//! Documents and proof trees as complete LaTeX files, which need only the base packages.

use super::text::level;
use super::{Document, Entry};
use crate::derivation::Proof;
use crate::explain::spans;
use crate::limits::PROOF_COLUMNS;
use crate::syntax::is_name_character;

/// Levels of a list that are indented.
const INDENTED: usize = 20;

/// Columns of a proof tree that fit across an upright page without scaling.
const UPRIGHT_COLUMNS: usize = 90;

/// Bytes on a line of the file, after which it is broken. TeX reads lines into a fixed buffer.
const SOURCE_COLUMNS: usize = 200;

/// Bytes without a space, after which a line of code may break anyway.
const LONGEST_WORD: usize = 30;

/// The font's encoding is fixed, so that `\symbol` means the same in any document.
const CODE: &str = r"\newcommand{\code}[1]{{\usefont{OT1}{cmtt}{m}{n}\frenchspacing #1}}";

const LINE: &str = r"% \entry{indent in em}{sign}{code}{rule}
\newcommand{\entry}[4]{\par\smallskip{\raggedright\leftskip=\dimexpr#1em+2.6em\relax
  \parfillskip=0pt\noindent\llap{\code{#2\ }}#3\nobreak\hfill\penalty50\hskip1em\null\nobreak
  \hfill{\footnotesize #4}\par}}";

const INFER: &str = r"% \infer{rule}{premises}{conclusion}
\newcommand{\infer}[3]{\begin{tabular}[b]{@{}c@{}}\rule[-1ex]{0pt}{3ex}#2\\\hline
  \rule{0pt}{2.6ex}#3\end{tabular}\raisebox{2.1ex}{\scriptsize\,#1}}
% Shrinks a tree that would not fit the page.
\newsavebox{\tree}
\newcommand{\fit}[1]{\sbox{\tree}{#1}%
  \ifdim\wd\tree>\linewidth\sbox{\tree}{\resizebox{\linewidth}{!}{\usebox{\tree}}}\fi
  \ifdim\ht\tree>.9\textheight\sbox{\tree}{\resizebox{!}{.9\textheight}{\usebox{\tree}}}\fi
  \begin{center}\usebox{\tree}\end{center}}";

pub(super) fn write(document: &Document) -> String {
    let mut body = String::new();
    for entry in &document.entries {
        if document.is_nested && entry.is_heading() {
            body += &format!("\\subsection*{{{}}}\n", prose(&entry.label));
            continue;
        }
        let (sign, words) = match (document.is_nested, entry.lead) {
            (true, word @ ("because" | "and" | "if")) => {
                ("", format!("{}{word} ", level(entry, INDENTED)))
            }
            (true, "") => ("", level(entry, INDENTED)),
            (_, sign) => (sign, String::new()),
        };
        let notes =
            [&entry.label].into_iter().chain(&entry.remarks).filter(|note| !note.is_empty());
        let notes: Vec<String> = notes.map(|note| prose(note)).collect();
        let (indent, sign, code) = (entry.depth.min(INDENTED), escape(sign), underlined(entry));
        body += &format!(
            "\\entry{{{indent}}}{{{sign}}}{{{words}\\code{{{code}}}}}{{{}}}\n",
            notes.join("; ")
        );
    }
    file("", LINE, &body, &document.closing)
}

/// Whether TeX can measure the tree. A byte outside ASCII takes four columns, as an escape.
pub(super) fn can_set(proof: &Proof) -> bool {
    let escaped =
        proof.nodes.iter().flat_map(|node| node.text.bytes()).filter(|byte| !byte.is_ascii());
    let symbols = proof.nodes.iter().flat_map(|node| node.text.matches(['λ', '…'])).map(str::len);
    proof.columns + 4 * (escaped.count() - symbols.sum::<usize>()) <= 2 * PROOF_COLUMNS
}

pub(super) fn proof_latex(proof: &Proof, closing: &[String]) -> String {
    let mut written = vec![String::new(); proof.nodes.len()];
    for (index, node) in proof.nodes.iter().enumerate().rev() {
        let text = format!("\\code{{{}}}", escape(&node.text));
        let premises: Vec<String> =
            node.premises.iter().map(|&p| std::mem::take(&mut written[p])).collect();
        written[index] = match node.is_judgement {
            true => {
                format!(
                    "\\infer{{{}}}{{%\n{}}}{{{text}}}",
                    prose(node.rule),
                    premises.join("\\qquad\n")
                )
            }
            false => text,
        };
    }
    let paper = if proof.columns > UPRIGHT_COLUMNS { ",landscape" } else { "" };
    let macros = format!("\\usepackage{{graphicx}}\n{INFER}");
    file(paper, &macros, &format!("\\fit{{{}}}\n", written.concat()), closing)
}

fn file(paper: &str, macros: &str, body: &str, closing: &[String]) -> String {
    let mut latex = format!(
        "\\documentclass{{article}}\n\\usepackage[margin=2cm{paper}]{{geometry}}\n{CODE}\n{macros}\n\
         \\begin{{document}}\n{body}"
    );
    for sentence in closing {
        latex += &format!("\n\\medskip\\noindent {}\n", prose(sentence));
    }
    latex + "\\end{document}\n"
}

/// An underline cannot break, so each line of the redex has its own, if it fits the page.
fn underlined(entry: &Entry) -> String {
    let Some(redex) = entry.redex.clone() else { return escape(&entry.code) };
    let mut latex = escape(&entry.code[..redex.start]);
    for (index, line) in entry.code[redex.clone()].split('\n').enumerate() {
        let text = line.trim_start();
        if index > 0 {
            latex += &escape(&format!("\n{}", &line[..line.len() - text.len()]));
        }
        latex += &match text.len() {
            ..UPRIGHT_COLUMNS => format!("\\underline{{\\vphantom{{(}}{}}}", escape(text)),
            _ => escape(text),
        };
    }
    latex + &escape(&entry.code[redex.end..])
}

/// Text for `\code`. A character that the font lacks is written as OCaml's escapes of its bytes.
fn escape(code: &str) -> String {
    let (mut latex, mut line_start, mut unbroken) = (String::new(), 0, 0);
    let (mut in_string, mut escaped) = (false, false);
    for (at, c) in code.char_indices() {
        let is_character =
            !in_string && code[..at].ends_with('\'') && code[at..].starts_with("\"'");
        in_string ^= c == '"' && !escaped && !is_character;
        escaped = c == '\\' && !escaped;
        unbroken = if c.is_whitespace() { 0 } else { unbroken + c.len_utf8() };
        if unbroken > LONGEST_WORD {
            (latex, unbroken) = (latex + "\\allowbreak{}", 0);
        }
        match c {
            ' ' => latex += "\\ ",
            '\n' => latex += "\\newline\\null",
            '\'' => latex += "\\symbol{13}",
            '`' => latex += "\\symbol{18}",
            '\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '"' => {
                latex += &format!("\\symbol{{{}}}", c as u32);
            }
            'λ' => latex += "$\\lambda$",
            '…' => latex += "$\\ldots$",
            '∈' => latex += "$\\in$",
            '∉' => latex += "$\\notin$",
            _ if c.is_ascii_graphic() => latex.push(c),
            // LaTeX's default fonts can build the accented letters of a name, but for these.
            _ if !in_string && is_name_character(c) && !"ÐðÞþẞ".contains(c) => latex.push(c),
            _ => {
                for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                    latex += &format!("\\symbol{{92}}{byte:03}");
                }
            }
        }
        if c == '\n' || latex.len() - line_start > SOURCE_COLUMNS {
            latex += "%\n";
            line_start = latex.len();
        }
    }
    latex
}

/// A sentence. Anything but letters and common punctuation is set as code.
fn prose(text: &str) -> String {
    let mut latex = String::new();
    let code = |text: &str| format!("\\code{{{}}}", escape(text));
    for (is_code, span) in spans(text) {
        if is_code {
            latex += &code(span);
            continue;
        }
        for c in span.chars() {
            match c {
                '\n' => latex.push(' '),
                _ if c.is_ascii_alphanumeric() || " .,;:!?()'-/".contains(c) => latex.push(c),
                _ => latex += &code(c.encode_utf8(&mut [0; 4])),
            }
        }
    }
    latex
}
