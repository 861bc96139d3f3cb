//! Where a program or a written trace comes from: a file, standard input or a flag.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::Args;

use super::{Failure, Source};
use crate::limits::SOURCE_BYTES;
use crate::syntax::source::{decode, join};

/// More bytes than these are too long a text in any encoding, so reading stops here.
const MOST_BYTES: u64 = 4 * SOURCE_BYTES as u64 + 16;

#[derive(Args)]
pub struct Input {
    /// The file that holds the program, or - for standard input. Of several, each but the last is a module
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The program itself
    #[arg(short = 'e', long = "expression", value_name = "PROGRAM")]
    #[arg(allow_hyphen_values = true, conflicts_with = "files")]
    pub expression: Option<OsString>,
}

impl Input {
    pub fn read(&self) -> Result<Source, Failure> {
        match (&self.expression, &self.files[..]) {
            (Some(program), _) => Source::decode("<program>".into(), program.as_encoded_bytes()),
            (None, [path]) => Source::open(path),
            (None, []) if io::stdin().is_terminal() => Err(Failure::Usage(
                "There is no program. Give a file, `-` for standard input, or `-e '1 + 2'`.".into(),
            )),
            (None, []) => Source::open(Path::new("-")),
            (None, paths) => Source::open_together(paths),
        }
    }
}

impl Source {
    /// Reads a file in any usual encoding. `-` is standard input.
    pub fn open(path: &Path) -> Result<Source, Failure> {
        let (name, bytes) = Source::read(path)?;
        Source::decode(name, &bytes)
    }

    /// Several files as one program. Places in messages are those of the joined text.
    fn open_together(paths: &[PathBuf]) -> Result<Source, Failure> {
        let mut files = Vec::new();
        for path in paths {
            let Source { name, text } = Source::open(path)?;
            files.push((name, text));
        }
        let names: Vec<_> = files.iter().map(|(name, _)| name.as_str()).collect();
        Ok(Source { name: format!("<{}>", names.join(" + ")), text: join(&files) })
    }

    /// Like [`Source::open`], but of a UTF-8 file that is too long for a program it gives the start.
    pub fn open_long(path: &Path) -> Result<Source, Failure> {
        let (name, bytes) = Source::read(path)?;
        match bytes.utf8_chunks().next().map(|chunk| chunk.valid()) {
            Some(text) if text.len() > SOURCE_BYTES && !text.contains('\0') => {
                Ok(Source { name, text: text.into() })
            }
            _ => Source::decode(name, &bytes),
        }
    }

    fn read(path: &Path) -> Result<(String, Vec<u8>), Failure> {
        let mut bytes = Vec::new();
        let (name, read) = if path == Path::new("-") {
            ("<stdin>".into(), io::stdin().take(MOST_BYTES).read_to_end(&mut bytes))
        } else {
            let read = File::open(path).and_then(|f| f.take(MOST_BYTES).read_to_end(&mut bytes));
            (path.display().to_string(), read)
        };
        match read {
            Ok(_) => Ok((name, bytes)),
            Err(error) => {
                let is_code = error.kind() == io::ErrorKind::NotFound && name.contains([' ', '+']);
                let hint =
                    if is_code { " If that is the program, put `-e` before it." } else { "" };
                Err(Failure::Usage(format!("Cannot read `{name}`: {error}.{hint}")))
            }
        }
    }

    fn decode(name: String, bytes: &[u8]) -> Result<Source, Failure> {
        match decode(bytes) {
            Ok(text) => Ok(Source { name, text }),
            Err(diagnostic) => {
                Err(Failure::Input(Source { name, text: String::new() }.into(), diagnostic))
            }
        }
    }
}
