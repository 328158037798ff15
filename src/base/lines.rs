//! A text input, a line at a time, through one buffer that a faster parser may also read.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::ops::Range;
use std::path::Path;

use super::halves::SecondHalf;
use super::{Diagnostic, Excerpt, Watch, make_ready, reserve_large, text};

/// Small enough to stay in the cache beside the orders that are parsed from it.
const READ_SIZE: usize = 1 << 16;

const WORKBOOKS: [&[u8]; 2] = [b"PK\x03\x04", b"\xD0\xCF\x11\xE0"];

/// Another program's file.
struct NotText {
    starts_with: &'static [u8],
    noun: &'static str,
    advice: &'static str,
}

const NOT_TEXT: [NotText; 2] = [
    NotText {
        starts_with: b"%PDF-",
        noun: "a PDF document",
        advice: "export the bookings as CSV, and give that file",
    },
    NotText {
        starts_with: b"\x1F\x8B",
        noun: "compressed with gzip",
        advice: "unpack it, or pipe it in through zcat",
    },
];

/// Enough of an input to tell those files by.
const HEAD_SIZE: usize = 5;

/// Ctrl-Z, which ends old files.
const END_OF_FILE: u8 = 0x1A;

/// What `Lines` reads from. It is `Send` so that a second thread can have a reader.
type ByteStream = Box<dyn Read + Send>;

/// The sizes of a line that `peek` has found.
#[derive(Clone, Copy)]
struct Peeked {
    length: usize,
    ending: usize,
}

pub struct Lines {
    name: String,
    source: ByteStream,
    half: Option<SecondHalf>,
    buffer: Vec<u8>,
    unread: Range<usize>,
    peeked: Option<Peeked>,
    /// The number of the next line.
    number: usize,
    /// The last comment that was skipped.
    pub comment: String,
    is_workbook: bool,
    at_end: bool,
    bytes_read: u64,
    /// How much there is for this reader to read, or 0 if that is unknown.
    size: u64,
    watch: Watch,
}

impl Lines {
    pub fn open(path: &Path, watch: &Watch) -> Result<Self, Diagnostic> {
        let name = path.to_string_lossy();
        let file =
            File::open(path).map_err(|error| Diagnostic::io("read", &name, &error))?;
        Self::of_file(&name, file, watch)
    }

    pub fn of_file(name: &str, file: File, watch: &Watch) -> Result<Self, Diagnostic> {
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        let half = SecondHalf::of(&file);
        // With a wider pipe, its writer and its reader seldom wait for each other.
        #[cfg(target_os = "linux")]
        rustix::pipe::fcntl_setpipe_size(&file, 1 << 20).ok();
        let lines = Self::new(name, Box::new(file), watch)?;
        Ok(Self { size, half, ..lines })
    }

    /// Reads `source`, which reports call `name`.
    pub fn new(
        name: &str,
        mut source: ByteStream,
        watch: &Watch,
    ) -> Result<Self, Diagnostic> {
        let unreadable = |error: io::Error| Diagnostic::io("read", name, &error);
        let mut head = Vec::new();
        let mut start = source.by_ref().take(HEAD_SIZE as u64);
        start.read_to_end(&mut head).map_err(unreadable)?;
        for NotText { starts_with, noun, advice } in NOT_TEXT {
            if head.starts_with(starts_with) {
                let message = format!("{name} is {noun}, not text");
                return Err(Diagnostic::new(message).help(advice));
            }
        }
        if head.len() < HEAD_SIZE {
            // A terminal reports its end only once, so it must not be asked again.
            source = Box::new(io::empty());
        }
        let is_workbook = WORKBOOKS.iter().any(|mark| head.starts_with(mark));
        let source =
            text::without_marks(Cursor::new(head).chain(source)).map_err(unreadable)?;
        Ok(Self { is_workbook, ..Self::plain(name, source, watch) })
    }

    fn plain(name: &str, source: ByteStream, watch: &Watch) -> Self {
        Self {
            name: name.to_owned(),
            source,
            half: None,
            buffer: Vec::new(),
            unread: 0..0,
            peeked: None,
            number: 1,
            comment: String::new(),
            is_workbook: false,
            at_end: false,
            bytes_read: 0,
            size: 0,
            watch: watch.clone(),
        }
    }

    /// The same input from its middle on, if it can be read there. Its line numbers mean nothing.
    /// It begins early by half of one of the input's `parts`, so that the next part to begin is the
    /// one nearest to the middle.
    pub fn second_half(&mut self, parts: u64, watch: &Watch) -> Option<Self> {
        let mut half = self.half.take()?;
        half.position -= half.position / parts.max(1);
        self.size = half.position;
        let bytes_read = half.position;
        let lines = Self::plain(&self.name, Box::new(half), watch);
        Some(Self { bytes_read, ..lines })
    }

    /// The offset of the next line.
    pub fn position(&self) -> u64 {
        self.bytes_read - self.unread.len() as u64
    }

    /// 0 if it is not known.
    pub fn size(&self) -> u64 {
        self.size
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn number(&self) -> usize {
        self.number
    }

    /// The next line without its LF, CRLF or CR. It stays next until `advance`.
    pub fn peek(&mut self) -> Result<Option<&[u8]>, Diagnostic> {
        let mut searched = 0;
        while self.peeked.is_none() {
            let unread = &self.buffer[self.unread.clone()];
            let length = match memchr::memchr2(b'\n', b'\r', &unread[searched..]) {
                Some(at) => searched + at,
                None => unread.len(),
            };
            if length > text::MAX_LINE {
                return Err(self.unreadable(&text::line_too_long()));
            }
            self.peeked = match unread[length..] {
                [b'\r', b'\n', ..] => Some(Peeked { length, ending: 2 }),
                [] | [b'\r'] if !self.at_end => None,
                [] if length == 0 => return Ok(None),
                [] => Some(Peeked { length, ending: 0 }),
                _ => Some(Peeked { length, ending: 1 }),
            };
            if self.peeked.is_none() {
                text::refuse_binary(&unread[searched..])
                    .map_err(|error| self.unreadable(&error))?;
                searched = length;
                self.fill()?;
            }
        }
        Ok(Some(self.line()))
    }

    /// The line that `peek` found.
    pub fn line(&self) -> &[u8] {
        let length = self.peeked.map_or(0, |peeked| peeked.length);
        &self.buffer[self.unread.start..][..length]
    }

    pub fn advance(&mut self) {
        if let Some(Peeked { length, ending }) = self.peeked {
            self.skip(length + ending, 1);
        }
    }

    /// Moves past empty lines and `#` comments. False if nothing else is left.
    pub fn skip_blanks(&mut self) -> Result<bool, Diagnostic> {
        while let Some(line) = self.peek()? {
            match line.trim_ascii() {
                [] | [END_OF_FILE] => self.advance(),
                // `#,start,end` is a header.
                [b'#', b',' | b';' | b'\t', ..] => return Ok(true),
                [b'#', rest @ ..] => {
                    self.comment = text::decode(rest).into_owned();
                    self.advance();
                }
                _ => return Ok(true),
            }
        }
        Ok(false)
    }

    pub fn is_workbook(&self) -> bool {
        self.is_workbook
    }

    /// Whether the input is a workbook, or starts as JSON does, which may be one line of any length.
    pub fn lacks_lines(&mut self) -> Result<bool, Diagnostic> {
        if self.is_workbook {
            return Ok(true);
        }
        while self.unread.is_empty() && !self.at_end {
            self.fill()?;
        }
        let unread = &self.buffer[self.unread.clone()];
        Ok(matches!(unread.trim_ascii_start(), [b'[' | b'{', ..]))
    }

    /// At least the next `size` bytes, or all that are left. They stay unread.
    pub fn ahead(&mut self, size: usize) -> Result<&[u8], Diagnostic> {
        while self.unread.len() < size && !self.at_end {
            self.fill()?;
        }
        Ok(&self.buffer[self.unread.clone()])
    }

    /// All that is in the buffer, and where in it the next line starts.
    pub fn buffered(&self) -> (&[u8], usize) {
        (&self.buffer[..self.unread.end], self.unread.start)
    }

    /// Moves past whole lines that were read through `buffered`.
    pub fn skip(&mut self, bytes: usize, lines: usize) {
        self.unread.start += bytes;
        self.number += lines;
        if bytes > 0 {
            self.peeked = None;
        }
    }

    /// Marks `span` of the line that `peek` found.
    pub fn excerpt(&self, span: Range<usize>) -> Excerpt {
        Excerpt::new(&self.name, self.number, self.line(), span)
    }

    /// All the text that is left, if that is at most `limit` bytes.
    pub fn rest(&mut self, limit: usize) -> Result<Vec<u8>, Diagnostic> {
        let has_lines = !self.lacks_lines()?;
        let source: &mut dyn Read =
            if self.at_end { &mut io::empty() } else { &mut self.source };
        let source = self.buffer[self.unread.clone()].chain(source);
        let expected = self.size.min(limit as u64) as usize;
        let mut room = Vec::new();
        reserve_large(&mut room, expected + READ_SIZE);
        let mut check = text::check_of_text();
        let rest = text::read_bytes(source, room, limit, |piece| {
            if has_lines { check(piece) } else { Ok(()) }
        });
        rest.map_err(|error| self.unreadable(&error))
    }

    pub fn watch(&self) -> &Watch {
        &self.watch
    }

    fn fill(&mut self) -> Result<(), Diagnostic> {
        if self.is_workbook {
            let message = format!("{} is a workbook, not text", self.name);
            return Err(Diagnostic::new(message).help("save it as CSV"));
        }
        self.watch.advance(self.bytes_read as f64 / self.size as f64)?;
        if self.unread.start > 0 {
            self.buffer.copy_within(self.unread.clone(), 0);
            self.unread = 0..self.unread.len();
        }
        if self.buffer.is_empty() {
            // With room for a line that one read has cut, the buffer seldom has to move.
            self.buffer.reserve(READ_SIZE + READ_SIZE / 16);
            make_ready(self.buffer.spare_capacity_mut());
        }
        let room = self.unread.end..self.unread.end + READ_SIZE;
        self.buffer.resize(self.buffer.len().max(room.end), 0);
        match self.source.read(&mut self.buffer[room]) {
            Ok(length) => {
                self.unread.end += length;
                self.bytes_read += length as u64;
                self.at_end = length == 0;
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(self.unreadable(&error)),
        }
        Ok(())
    }

    fn unreadable(&self, error: &io::Error) -> Diagnostic {
        Diagnostic::io("read", &self.name, error)
    }
}

/// Where the fields of a line of numbers lie: between its commas if it has any, else its blanks.
pub fn fields(line: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let has_commas = line.contains(&b',');
    let is_separator = move |&byte: &u8| {
        if has_commas { byte == b',' } else { byte.is_ascii_whitespace() }
    };
    let mut next = 0;
    let spans = line.split(is_separator).map(move |piece| {
        let start = next + piece.len() - piece.trim_ascii_start().len();
        next += piece.len() + 1;
        start..start + piece.trim_ascii().len()
    });
    // An empty field counts only where commas set it off from a later one.
    let is_content = |&byte: &u8| byte != b',' && !byte.is_ascii_whitespace();
    let last_content = line.iter().rposition(is_content).unwrap_or(0);
    spans.filter(move |span| !span.is_empty() || has_commas && span.start < last_content)
}
