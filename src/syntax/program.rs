//! From text to a program: runs the passes, and picks the language.

use super::ast::Ast;
use super::notes::Notes;
use super::parse::{Notation, Tokens, Tree, is_keyword};
use super::resolve::{Declarations, Resolution, Scope, is_built_in, resolve};
use super::source::{self, Clean, Locator};
use super::wording::Fallible;
use super::{
    Diagnostic, File, Form, Language, Library, Name, NameSet, Note, Term, View, lower, restriction,
};

#[derive(Clone, Debug)]
pub struct Program {
    pub term: Term,
    /// The language that was asked for, or the one that `auto` picked.
    pub language: Language,
    pub notes: Vec<Note>,
}

/// What is already in scope around a text that is only a part of a program or of its trace, and
/// how that text is written.
#[derive(Clone, Default)]
pub struct Surroundings {
    scope: Scope,
    declarations: Declarations,
    letters: bool,
    without_origins: bool,
    is_aside: bool,
    /// Whether each phrase is wanted on its own too.
    by_phrase: bool,
}

impl Surroundings {
    /// As after `open List`.
    pub fn open(mut self, module: &str) -> Surroundings {
        self.scope.open_library(module);
        self
    }

    /// Makes `name` a variable, even if it is capitalised or the library has it.
    pub fn bind(mut self, name: Name) -> Surroundings {
        self.scope.bind(&NameSet::of(name));
        self
    }

    /// Takes the order of constructors and fields from the declarations in a program, and learns
    /// which of its functions have labels.
    pub fn declare(mut self, program: &Term) -> Surroundings {
        if let Some((earlier, chosen)) = program.as_chosen() {
            return self.declare(earlier).declare(chosen);
        }
        let (mut types, mut others) = (String::new(), String::new());
        for term in program.distinct_subterms() {
            match term.view() {
                View::Declare { declaration, .. } => {
                    let is_alone =
                        declaration.text.starts_with("type") || !declaration.text.contains('=');
                    let texts = if is_alone { &mut types } else { &mut others };
                    texts.extend([&declaration.text, ";;"]);
                }
                View::Let { bindings, .. } => {
                    for binding in bindings.iter().filter(|it| has_labels(it.bound)) {
                        if let View::Binder(name) = binding.pattern.view() {
                            self.declarations.note_labels(name);
                        }
                    }
                }
                _ => {}
            }
        }
        // A module type or an `exception E = M.F` may name a module that the term no longer has.
        // Those are read last, so that the types are not lost with them.
        _ = self.declare_text(&types);
        _ = self.declare_text(&others);
        self
    }

    fn declare_text(&mut self, text: &str) -> Fallible<()> {
        let (ast, mut notes) = Tokens::new(&Tree::new(text)?).parse(Notation::default())?;
        let around = (&self.scope, &self.declarations);
        (self.scope, self.declarations) = resolve(&ast, Language::Ocaml, around, &mut notes)?.end;
        Ok(())
    }

    /// As in a line of a trace: a free `loc1` is a location, and `loc1 <- e` fills its cell.
    pub fn with_locations(mut self) -> Surroundings {
        self.scope.has_locations = true;
        self
    }

    /// In a lambda term, each letter is a variable: `λxy.xy`.
    pub fn letters(self) -> Surroundings {
        Surroundings { letters: true, ..self }
    }

    /// For a text that is not the user's program, so that no place in it is taken for one there.
    pub(crate) fn without_origins(self) -> Surroundings {
        Surroundings { without_origins: true, ..self }
    }

    /// For the user's code in a text of its own, whose places are not the program's.
    pub(crate) fn aside(self) -> Surroundings {
        Surroundings { is_aside: true, ..self }
    }

    fn binds(&self, word: &str) -> bool {
        Name::existing(word).is_some_and(|name| self.scope.binds(name))
    }
}

/// Whether a function has a label among its parameters.
fn has_labels(mut code: &Term) -> bool {
    while let View::Fun { body, .. } = code.view() {
        code = body;
    }
    matches!(code.form(), Form::LabelledFun { .. })
}

/// Reads a program in `language`, or else in the first language that accepts it and knows its
/// free names.
pub fn parse(text: &str, language: Option<Language>) -> Result<Program, Diagnostic> {
    parse_in(text, language, &Surroundings::default())
}

/// Like [`parse`], with more in scope than the library.
pub fn parse_in(
    text: &str,
    language: Option<Language>,
    surroundings: &Surroundings,
) -> Result<Program, Diagnostic> {
    read(text, language, surroundings).map(|file| file.program)
}

/// Like [`parse_in`], and with each of the program's phrases.
pub(crate) fn parse_file(
    text: &str,
    language: Option<Language>,
    surroundings: Surroundings,
) -> Result<File, Diagnostic> {
    read(text, language, &Surroundings { by_phrase: true, ..surroundings })
}

fn read(
    text: &str,
    language: Option<Language>,
    surroundings: &Surroundings,
) -> Result<File, Diagnostic> {
    let clean = source::clean(text)?;
    if surroundings.letters && matches!(language, None | Some(Language::Lambda)) {
        let is_known = |word: &str| is_keyword(word) || Library::find(word).is_some();
        let apart = clean.with_letters_apart(|word| surroundings.binds(word), is_known);
        let lambda = Reading::run(&apart, Some(Language::Lambda), surroundings);
        // What is no lambda term is read in the usual way.
        return lambda.or_else(|error| match language {
            None => Reading::run(&clean, None, surroundings),
            Some(_) => Err(error),
        });
    }
    Reading::run(&clean, language, surroundings)
}

/// One text on its way through the passes.
struct Reading<'a> {
    clean: &'a Clean<'a>,
    tokens: Tokens<'a>,
    around: &'a Surroundings,
}

/// A syntax tree, and the notes from parsing it.
type Parsed = (Ast, Notes);

impl Reading<'_> {
    fn run(
        clean: &Clean,
        asked: Option<Language>,
        around: &Surroundings,
    ) -> Result<File, Diagnostic> {
        let file = Tree::new(clean.text()).and_then(|tree| {
            let reading = Reading { clean, tokens: Tokens::new(&tree), around };
            match asked {
                None if !around.scope.has_open_module() => reading.in_first_that_fits(),
                None | Some(Language::Ocaml) => reading.in_ocaml(&reading.parse(false)?),
                Some(language) => {
                    reading.insist(&reading.parse(language < Language::Core)?, language)
                }
            }
        });
        let mut file = file.map_err(|error| clean.locate(*error))?;
        let program = &mut file.program;
        program.language = asked.unwrap_or(program.language);
        for note in &mut program.notes {
            note.diagnostic = clean.locate(note.diagnostic.clone());
        }
        Ok(file)
    }

    /// `capitals`: whether every capitalised name is a variable.
    fn parse(&self, capitals: bool) -> Fallible<Parsed> {
        let mut variables = self.around.scope.bound().clone();
        // A program with `λ` is no OCaml, so its `let TRUE = …` is meant as a definition.
        if self.tokens.has_lambda() {
            variables.add(&self.own_capitals());
        }
        let fields = self.around.declarations.fields().clone();
        self.tokens.parse(Notation { capitals, variables, fields })
    }

    /// The capitalised names that the program binds, and that are no constructors.
    fn own_capitals(&self) -> NameSet {
        let is_own =
            |name: &Name| !is_built_in(&name.text()) && !self.around.declarations.has(*name);
        self.tokens.capitals_bound().names().into_iter().filter(is_own).collect()
    }

    fn in_first_that_fits(&self) -> Fallible<File> {
        let small = self.parse(true);
        if let Ok(parsed) = &small {
            // Top-level definitions make a program OCaml, unless it needs capitals to name them.
            let definitions = !self.own_capitals().is_empty();
            for (language, definitions) in
                [(Language::Simpl, false), (Language::Lambda, definitions)]
            {
                if let Some(file) = self.attempt(parsed, language, definitions)? {
                    return Ok(file);
                }
            }
        }
        if !self.tokens.has_capitals() {
            return self.in_ocaml(&small?);
        }
        match (self.parse(false), small) {
            (Ok(parsed), _) => self.in_ocaml(&parsed),
            // An error that stands whatever the capitals mean is the surer one.
            (Err(_), Err(error)) | (Err(error), Ok(_)) => Err(error),
        }
    }

    /// A program that fits in Core OCaml is read as Core OCaml even when `ocaml` is asked for, so
    /// that it has the same trace in both.
    fn in_ocaml(&self, parsed: &Parsed) -> Fallible<File> {
        let core = match self.around.scope.has_open_module() {
            true => None,
            false => self.attempt(parsed, Language::Core, false)?,
        };
        core.map_or_else(|| self.insist(parsed, Language::Ocaml), Ok)
    }

    /// The program, unless it needs a larger language.
    fn attempt(
        &self,
        parsed: &Parsed,
        language: Language,
        definitions: bool,
    ) -> Fallible<Option<File>> {
        let (ast, notes) = parsed;
        if restriction::first_outside(ast, language, definitions).is_some() {
            return Ok(None);
        }
        let mut notes = notes.clone();
        let resolution = self.resolve(ast, language, &mut notes)?;
        if language == Language::Core && restriction::bare_projection(ast, &resolution).is_some() {
            return Ok(None);
        }
        let file = self.lower(ast, &resolution, language, notes);
        let larger = |name| !self.around.scope.binds(name) && means_larger(name, language);
        Ok((!file.program.term.free_names().names().into_iter().any(larger)).then_some(file))
    }

    /// The program. A slip in its names is reported before a construct outside the language.
    fn insist(&self, (ast, notes): &Parsed, language: Language) -> Fallible<File> {
        let mut notes = notes.clone();
        let resolution = self.resolve(ast, language, &mut notes)?;
        let outside = restriction::first_outside(ast, language, language == Language::Lambda);
        let projection = || restriction::bare_projection(ast, &resolution);
        match outside.or_else(|| (language == Language::Core).then(projection)?) {
            Some(outside) => Err(outside.diagnostic(language).into()),
            None => Ok(self.lower(ast, &resolution, language, notes)),
        }
    }

    fn resolve<'a>(
        &self,
        ast: &'a Ast,
        language: Language,
        notes: &mut Notes,
    ) -> Fallible<Resolution<'a>> {
        resolve(ast, language, (&self.around.scope, &self.around.declarations), notes)
    }

    fn lower(&self, ast: &Ast, resolution: &Resolution, language: Language, notes: Notes) -> File {
        let locator = (!self.around.without_origins)
            .then(|| Locator::new(self.clean).aside(self.around.is_aside));
        let lowering = lower::lower(ast, resolution, language, locator.as_ref());
        let program = Program { term: lowering.program(), language, notes: notes.into_sorted() };
        if !self.around.by_phrase {
            return File::whole(program);
        }
        let ((scope, declarations), letters) = (resolution.end.clone(), self.around.letters);
        let end = Surroundings { scope, declarations, letters, ..Surroundings::default() };
        File::new(program, (ast, self.clean), lowering.phrases(), end)
    }
}

/// Whether a free name has a meaning in a larger language than this one.
fn means_larger(free: Name, language: Language) -> bool {
    match &*free.text() {
        "fst" | "snd" => language != Language::Core,
        text => is_built_in(text) || Library::find(text).is_some(),
    }
}
