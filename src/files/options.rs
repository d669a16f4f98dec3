//! What a user can say about a file where the file itself is ambiguous.

/// The mark before the fraction of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decimal {
    /// As in 1,234.5.
    Point,
    /// As in 1.234,5.
    Comma,
}

/// How to read a file. Start from [`Default`] and set fields; what is not set is found from the file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The variable of a MAT-file, or the sheet of a workbook.
    pub variable: Option<String>,
    /// The label of a text's encoding, such as `windows-1250` or `gbk`.
    pub encoding: Option<String>,
    /// The decimal mark.
    pub decimal: Option<Decimal>,
    /// The line of the header, from 1; what is above it is skipped. 0 says that there is none.
    pub header: Option<usize>,
    /// The numbers that stand for a missing value in a table; −999 and −9999 by default.
    pub missing: Vec<f64>,
}

impl Default for ReadOptions {
    fn default() -> Self {
        Self { variable: None, encoding: None, decimal: None, header: None, missing: vec![-999.0, -9999.0] }
    }
}
