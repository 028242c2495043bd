//! The input as it is given: in words on the command line, or in a file.

use crate::arguments::Trace;
use crate::failure::{Failure, Outcome};
use crate::output::terminal;
use crate::read::formats;
use crate::read::source::Source;
use encoding_rs::{Encoding, UTF_8};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The input is limited because all the rows stay in memory until their widths are known.
const MAX_BYTES: usize = 250_000;

/// Splits the arguments into the grammar's paths and the words of the input. If the first is a
/// path, the `--` between them can be left out, or stand anywhere.
pub fn paths_and_words(Trace { input, words, .. }: &Trace) -> (Vec<PathBuf>, Vec<OsString>) {
    let is_file = |word: &Path| {
        let has_grammar =
            || Source::read(word).is_ok_and(|source| formats::may_have_grammar(&source));
        word.is_file() && (formats::has_known_extension(word) || has_grammar())
    };
    // `.` and `/` are folders, but more likely input.
    let is_folder = |word: &Path| !words.is_empty() && word.is_dir() && word.file_name().is_some();
    match (&*input.paths, &**words) {
        ([], [first, rest @ ..]) if is_file(first.as_ref()) => (vec![first.into()], rest.to_vec()),
        ([], _) => (Vec::new(), words.clone()),
        ([_, later @ ..], _) => {
            let more = later.iter().take_while(|word| is_file(word) || is_folder(word)).count();
            let (paths, early) = input.paths.split_at(1 + more);
            let early = early.iter().map(|word| word.as_os_str().to_owned());
            (paths.to_vec(), early.chain(words.iter().cloned()).collect())
        }
    }
}

pub struct Given {
    /// What a message calls it.
    pub name: String,
    /// Words have one blank between them. Nothing else is changed.
    pub bytes: Vec<u8>,
    /// None if it is from a file.
    words: Option<Vec<OsString>>,
}

impl Given {
    pub fn new(file: Option<&Path>, words: Vec<OsString>) -> Outcome<Self> {
        let Some(path) = file else {
            let bytes =
                Vec::from_iter(words.iter().map(|word| word.as_encoded_bytes())).join(&b' ');
            return Ok(Self { name: "<input>".to_owned(), bytes, words: Some(words) });
        };
        if let Some(word) = words.first() {
            let reason = format!("`--input` gives the input, so `{}` is too much", word.display());
            return Err(Failure::Unusable(reason));
        }
        let (name, opened): (_, io::Result<Box<dyn Read>>) = match path == Path::new("-") {
            true => ("<stdin>".to_owned(), Ok(Box::new(io::stdin()))),
            false => (path.display().to_string(), File::open(path).map(|file| Box::new(file) as _)),
        };
        let mut bytes = Vec::new();
        opened
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| Failure::cannot("read", &name, error))?;
        if bytes.len() > MAX_BYTES {
            let reason = format!("{name} has more than the {MAX_BYTES} bytes that `trace` reads");
            return Err(Failure::Unusable(reason));
        }
        Ok(Self { name, bytes, words: None })
    }

    /// For a grammar of tokens, where the encoding and the line ends mean nothing.
    pub fn words(&self) -> Vec<String> {
        match &self.words {
            Some(words) => words.iter().map(|word| word.to_string_lossy().into_owned()).collect(),
            None => vec![Source::new(self.name.as_ref(), self.bytes.clone()).text],
        }
    }

    /// Fails unless the input is UTF-8. It is not converted, since the user's parser would not do
    /// that.
    pub fn require_utf8(&self) -> Outcome {
        let Err(error) = str::from_utf8(&self.bytes) else { return Ok(()) };
        let at = error.valid_up_to();
        let line = 1 + self.bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
        let fault = match Encoding::for_bom(&self.bytes) {
            Some((encoding, _)) if encoding != UTF_8 => "is UTF-16".to_owned(),
            _ => format!("has the byte {:#04x} on line {line}", self.bytes[at]),
        };
        Err(Failure::Unusable(format!(
            "{} {fault}, but a lexer of `&str` reads only UTF-8; convert it first",
            self.name
        )))
    }

    /// Adds a note if the input is the name of a file, since the user may have meant `--input`.
    pub fn note_if_path(&self) {
        if let Some([word]) = self.words.as_deref()
            && Path::new(word).is_file()
        {
            let word = word.display();
            terminal::note(&format!("`{word}` is taken as text; `--input {word}` reads the file"));
        }
    }
}
