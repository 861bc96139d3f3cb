//! Several files as one program, in which each but the last is a module.

use super::clean;
use crate::syntax::is_name_character;

struct Unit<'a> {
    module: String,
    text: &'a str,
    /// The text of its `.mli`.
    interface: Option<&'a str>,
    /// The code of both, without comments.
    code: String,
}

/// Joins files, each given by its name and its text. They keep their order, except that a file comes
/// after those whose modules it names.
pub fn join(files: &[(String, String)]) -> String {
    let is_interface = |name: &str| name.ends_with(".mli");
    let partner = |name: &str| {
        let module = module_name(name);
        files.iter().find(|(other, _)| {
            is_interface(other) != is_interface(name) && module_name(other) == module
        })
    };
    let mut waiting = Vec::new();
    for (name, text) in files {
        let interface = partner(name).map(|(_, text)| text.as_str());
        if !is_interface(name) || interface.is_none() {
            let both = [text, "\n", interface.unwrap_or_default()].concat();
            let code = clean(&both).map(|clean| clean.text).unwrap_or_default();
            waiting.push(Unit { module: module_name(name), text, interface, code });
        }
    }
    let mut program = String::new();
    while waiting.len() > 1 {
        let is_ready = |unit: &Unit| !waiting.iter().any(|other| unit.uses(other));
        let unit = waiting.remove(waiting.iter().position(is_ready).unwrap_or(0));
        program.extend(["module ", &unit.module]);
        if let Some(interface) = unit.interface {
            program.extend([" : sig\n", interface.trim_end(), "\nend"]);
        }
        program.extend([" = struct\n", unit.text.trim_end(), "\nend;;\n\n"]);
    }
    program + waiting.first().map_or("", |last| last.text)
}

impl Unit<'_> {
    fn uses(&self, other: &Unit) -> bool {
        let mut words = self.code.split(|c| !is_name_character(c));
        self.module != other.module && words.any(|word| word == other.module)
    }
}

/// `src/my_stack.ml` is `My_stack`. What cannot be in a name becomes `_`.
fn module_name(file: &str) -> String {
    let stem = file.rsplit(['/', '\\']).next().and_then(|name| name.split('.').next());
    let stem = stem.unwrap_or_default();
    let mut name =
        String::from(if stem.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "M" });
    name.extend(stem.chars().map(|c| if is_name_character(c) { c } else { '_' }));
    name[..1].make_ascii_uppercase();
    name
}
