//! What a caller passes to a function of the table.

use crate::array::Array;
use crate::error::{Error, ErrorKind};

/// One argument. It borrows the caller's numbers and texts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Argument<'a> {
    /// An argument that was left out, as by NULL in C.
    Absent,
    /// An array of any real class.
    Numbers(Array<'a>),
    /// One number.
    Number(f64),
    /// A count from C or Rust, which may be beyond what a double holds exactly.
    Count(u64),
    /// Text in UTF-8. Other bytes are read as Latin-1.
    Text(&'a [u8]),
    /// The rows, columns and pages of a cell array, and its elements column by column.
    Cell([usize; 3], Vec<Self>),
    /// Named fields.
    Struct(Vec<(String, Self)>),
    /// A descriptor from C that cannot be read. It is an error only for a function that reads it.
    Flawed(Flaw),
}

/// What is wrong with a descriptor.
#[derive(Clone, Debug)]
pub struct Flaw {
    kind: ErrorKind,
    message: String,
}

impl Flaw {
    /// Stands in a message for the argument's name, which is known only when the argument is read.
    pub(crate) const NAME: &str = "<name>";

    pub(crate) fn error(&self, name: &str) -> Error {
        Error::new(self.kind, self.message.replace(Self::NAME, name))
    }
}

impl From<Error> for Flaw {
    fn from(error: Error) -> Self {
        Self { kind: error.kind, message: error.message }
    }
}

impl<'a> From<Array<'a>> for Argument<'a> {
    fn from(array: Array<'a>) -> Self {
        Self::Numbers(array)
    }
}

impl From<f64> for Argument<'_> {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Argument<'_> {
    fn from(count: usize) -> Self {
        Self::Count(count as u64)
    }
}

impl<'a> From<&'a str> for Argument<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.as_bytes())
    }
}
