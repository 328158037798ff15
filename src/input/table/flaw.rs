//! What is wrong with a row.

/// What is wrong with a cell.
pub struct Flaw {
    pub column: usize,
    pub cause: String,
    pub advice: &'static str,
    /// Whether one flag settles it for the whole table, so that it is worth saying only once.
    pub general: bool,
}

pub fn flaw(column: usize, cause: String, advice: &'static str) -> Flaw {
    Flaw { column, cause, advice, general: false }
}

pub fn open_question(column: usize, cause: String, advice: &'static str) -> Flaw {
    Flaw { column, cause, advice, general: true }
}
