//! Finding and including source files.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::source::{Feed, Input, Origin};
use super::{Fault, Forth, Outcome, code};
use crate::base::{Diagnostic, closest, text};

const MAX_SOURCE: usize = 256 << 20;

pub struct Loader {
    pub path: Vec<PathBuf>,
    /// Every file included so far, for `REQUIRE`.
    pub included: Vec<PathBuf>,
    libraries: Vec<(&'static str, &'static str)>,
}

impl Loader {
    pub fn new(path: Vec<PathBuf>) -> Self {
        let mut libraries = vec![
            ("mini-oof.fs", include_str!("../words/gforth/library/mini-oof.fs")),
            ("random.fs", include_str!("../words/gforth/library/random.fs")),
            ("string.fs", include_str!("../words/gforth/library/string.fs")),
        ];
        // The words of these files of gforth are built in.
        libraries.extend(["struct.fs", "assert.fs", "search.fs"].map(|name| (name, "")));
        Self { path, included: Vec::new(), libraries }
    }

    pub fn add_library(&mut self, name: &'static str, source: &'static str) {
        self.libraries.push((name, source));
    }

    /// Notes that `file` is included, and returns whether it was before.
    fn note(&mut self, file: PathBuf) -> bool {
        let seen = self.included.contains(&file);
        self.included.extend((!seen).then_some(file));
        seen
    }
}

/// A script's bytes as a file name, which on Unix need not be UTF-8.
pub fn path_of(name: &[u8]) -> PathBuf {
    #[cfg(unix)]
    let path = PathBuf::from(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(name));
    #[cfg(not(unix))]
    let path = PathBuf::from(&*text::decode(name));
    match (path.strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path,
    }
}

impl Forth {
    /// The folders to look in: beside the file that asks, the working directory, then the path.
    fn folders(&self) -> impl Iterator<Item = &Path> {
        let beside = self.inputs.iter().rev().find_map(|input| input.folder.as_deref());
        beside.into_iter().chain([Path::new("")]).chain(self.loader.path.iter().map(PathBuf::as_path))
    }

    fn search(&self, name: &Path) -> Option<PathBuf> {
        let name = name.strip_prefix(".").unwrap_or(name);
        self.folders().map(|folder| folder.join(name)).find(|path| path.exists() && !path.is_dir())
    }

    /// Where a file that a script names is to be found; the name itself if nowhere.
    pub fn find_file(&self, name: &[u8]) -> PathBuf {
        let name = path_of(name);
        self.search(&name).unwrap_or(name)
    }

    /// Includes a file named on the command line.
    pub(super) fn include_given(&mut self, name: &Path) -> Outcome {
        if name.is_dir() { self.include_path(name, false) } else { self.include(name, false) }
    }

    /// Includes a file or a built-in library; with `once`, only if it has not been included.
    pub(super) fn include(&mut self, name: &Path, once: bool) -> Outcome {
        if let Some(path) = self.search(name) {
            return self.include_path(&path, once);
        }
        let Some(&(library, source)) =
            self.loader.libraries.iter().find(|(library, _)| Path::new(library) == name)
        else {
            return Err(self.not_found(name));
        };
        if self.loader.note(library.into()) && once {
            return Ok(());
        }
        // A library is written in decimal, whatever the script has chosen.
        let base = self.memory.get(super::memory::BASE);
        self.memory.set(super::memory::BASE, 10);
        let outcome = self.interpret_all(Input::new(Origin::BuiltIn, Feed::text(source.into())));
        self.memory.set(super::memory::BASE, base);
        outcome
    }

    fn include_path(&mut self, path: &Path, once: bool) -> Outcome {
        let file = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if self.loader.note(file.clone()) && once {
            return Ok(());
        }
        // A file that failed can be mended and required again.
        self.include_reader(path, File::open(path))
            .inspect_err(|_| self.loader.included.retain(|other| *other != file))
    }

    pub(super) fn include_reader(&mut self, path: &Path, file: io::Result<impl Read + Send>) -> Outcome {
        let name = path.to_string_lossy();
        let read = file.and_then(text::without_marks).and_then(|file| text::read_all(file, MAX_SOURCE));
        let bytes =
            read.map_err(|error| Fault::foreign(code::FILE_IO, Diagnostic::io("read", &name, &error)))?;
        self.memory.afford(bytes.len().saturating_mul(self.inputs.len()))?;
        let mut input = Input::new(Origin::Named(name.into()), Feed::text(bytes));
        input.folder = path.parent().map(Path::to_owned);
        self.interpret_all(input)
    }

    fn not_found(&self, name: &Path) -> Fault {
        let fault = Fault::new(code::NO_SUCH_FILE, format!("cannot find the file {}", name.display()));
        let shown = |folder: &Path| Path::new(".").join(folder).components().collect::<PathBuf>();
        let mut folders: Vec<PathBuf> = self.folders().map(shown).collect();
        folders.dedup();
        let neighbours =
            folders.iter().flat_map(|folder| folder.join(name).parent()?.read_dir().ok()).flatten().flatten();
        let neighbours: Vec<String> =
            neighbours.take(10_000).map(|entry| entry.file_name().to_string_lossy().into_owned()).collect();
        let wanted = name.file_name().unwrap_or_default().to_string_lossy();
        let folders: Vec<String> = folders.iter().map(|folder| folder.display().to_string()).collect();
        let fault = fault.help(format!("looked in {}; --path adds a folder", folders.join(", ")));
        match closest(&wanted, neighbours.iter().map(String::as_str)) {
            Some(near) if near == wanted => fault.help("a folder or a broken link has that name"),
            Some(near) => fault.help(format!("did you mean {}?", text::quote(near))),
            None => fault,
        }
    }
}
