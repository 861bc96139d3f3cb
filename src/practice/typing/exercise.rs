//! Terms to practise inference on, from a seed. As in `practice/exercise.rs`, nothing here may change.

use super::Task;
use crate::practice::exercise::Filler;

/// Each topic's word in links, its title, and what it asks for.
pub const TYPING_TOPICS: [(&str, &str, Task); 3] = [
    ("types", "Types: the type", Task::Type),
    ("constraints", "Types: constraints", Task::Constraints),
    ("unify", "Types: a unifier", Task::Unifier),
];

/// For each difficulty. One of the alternatives in `{a/b}` is taken, and then the capitals are filled.
const TYPES: [&[&str]; 3] = [
    &[
        "fun X -> fun Y -> {X/Y/X O Y/Y O N/(Y, X)/(X O N, Y)}",
        "fun X -> fun Y -> if X then {Y else N/Y else Y/N else N/X else Y}",
        "fun F -> F {N/true/(N, true)} {O N/&& true}",
        "fun X -> {[X; N]/[X]/X :: []/(X, X)/Some X}",
    ],
    &[
        "fun F -> fun X -> F {(F X)/(X O N)/X X/X N/(X, X)}",
        "fun F -> fun G -> fun X -> {F (G X)/G (F X)/(F X, G X)/F X O G X}",
        "fun F -> fun X -> if F X then {X else N/[X] else []/X else F X/N else F N}",
        "fun X -> fun Y -> match X with [] -> {Y/[Y]/N} | Z :: _ -> {Z/[Z]}",
    ],
    &[
        "fun F -> fun G -> fun X -> {F X (G X)/F (G X) X/G (F X) (F N)/F (G F) X/F (G X) (G F)}",
        "let F = fun X -> {X/[X]/(X, X)} in fun Y -> (F Y, F {N/true/F})",
        "fun G -> let F = fun X -> {G X/(G, X)} in (F N, F {true/N})",
        "let rec F G X = match X with [] -> {[]/X} | Y :: Z -> {G Y :: F G Z/if G Y then Z else F G Z} in F",
    ],
];

/// These keep to the rules that the book itself gives.
const CONSTRAINTS: [&[&str]; 3] = [
    &[
        "fun X -> {X O N/N O X/X O X}",
        "fun X -> if X then {N else N/false else true/X else false}",
        "fun F -> fun X -> F {X/N/true}",
        "(fun X -> X) {N/true/(fun Y -> Y)}",
    ],
    &[
        "fun F -> fun X -> F {(F X)/(X O N)/X X/X N}",
        "fun F -> fun X -> if F X then {X else N/N else X/X else true}",
        "fun X -> if X {then X O N else N/then N else X/O N then N else N}",
        "fun F -> {F N O N/F F/F (F N)/F N (F true)}",
    ],
    &[
        "fun F -> fun G -> fun X -> {F X (G X)/F (G X) X/G (F X) (F N)/F (G F) X}",
        "fun F -> fun X -> fun Y -> if F X then {F Y else Y/X O N else Y/Y X else F X}",
        "fun F -> fun X -> if X then F {N/X/true} else F {(F N)/N/X}",
        "(fun F -> fun X -> F (F X)) (fun Y -> {Y O N/Y/if Y then N else N})",
    ],
];

pub(in crate::practice) fn exercise(topic: &str, level: u64, seed: u64) -> Option<String> {
    let task = Task::of_topic(topic)?;
    let templates = if task == Task::Type { TYPES } else { CONSTRAINTS };
    let mut filler = Filler::new(seed ^ (128 + task as u64 * 3 + level) << 56);
    let mut template = String::new();
    for (index, piece) in filler.choose(templates[level as usize]).split(['{', '}']).enumerate() {
        let alternatives: Vec<&str> = piece.split('/').collect();
        template += if index % 2 == 0 { piece } else { filler.choose(&alternatives) };
    }
    let pieces = template.split_inclusive([' ', '(', ')', '[', ']', ',', ';']);
    Some(pieces.map(|piece| filler.fill(piece)).collect())
}
