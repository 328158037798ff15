//! A file to one grid of cells.

mod foreign;
mod places;
mod separated;

pub use places::Cells;
pub use separated::Separated;

use super::lines::Lines;
use crate::base::{Diagnostic, text};

const MAX_TABLE: usize = 256 << 20;
/// As many as a spreadsheet has.
const MAX_COLUMNS: usize = 16_384;

pub fn read(lines: &mut Lines) -> Result<Separated, Diagnostic> {
    let text = decode(lines.rest(MAX_TABLE)?);
    foreign::refuse(lines.name(), &text)?;
    Ok(Separated::new(lines.name(), lines.number(), text))
}

fn decode(bytes: Vec<u8>) -> String {
    // Line by line, because rows get pasted together from files of different encodings.
    let mut text = String::from_utf8(bytes).unwrap_or_else(|error| {
        error.as_bytes().split_inclusive(|&byte| byte == b'\n').map(text::decode).collect()
    });
    text.truncate(text.trim_end_matches('\x1A').len());
    text
}

fn too_wide(name: &str) -> Diagnostic {
    Diagnostic::new(format!("{name} has more columns than the limit of {MAX_COLUMNS}"))
        .help("a table has a row for each order")
}
