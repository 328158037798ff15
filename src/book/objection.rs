//! What is wrong with a question about a book, in words that fit a flag as well as a Forth word.

use crate::base::Diagnostic;

#[derive(Debug, PartialEq, Eq)]
pub struct Objection {
    pub cause: String,
    pub advice: String,
}

impl Objection {
    pub fn new(cause: impl ToString, advice: impl ToString) -> Self {
        Self { cause: cause.to_string(), advice: advice.to_string() }
    }

    /// The same, said of the flag that asked.
    pub fn of(self, flag: &str) -> Self {
        Self { cause: format!("{flag}: {}", self.cause), ..self }
    }
}

impl From<Objection> for Diagnostic {
    fn from(objection: Objection) -> Self {
        Self::new(objection.cause).help(objection.advice)
    }
}
