//! What the text of a cell means: a number in any usual spelling, a missing value, or a word.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::options::Decimal;

/// The longest name of a field in MATLAB.
const LONGEST_NAME: usize = 63;
const MISSING: [&str; 6] = ["", "NA", "N/A", "n/a", ".", "<NA>"];
const SPREADSHEET_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cell {
    Number(f64),
    Missing,
    /// The trace of a formula that failed, which is missing too.
    Error,
    Word,
    /// A number such as 1,234, which depends on a decimal mark that the file does not show.
    Ambiguous,
}

/// Without the blanks and NULs around it.
pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|letter: char| letter.is_whitespace() || letter == '\0' || letter == '\u{feff}')
}

/// The text with each accent joined to its letter, so that what looks the same is the same.
pub(super) fn composed(text: &str) -> String {
    if text.is_ascii() { text.to_owned() } else { text.nfc().collect() }
}

/// A name that a field of a struct can have; empty if the text has no Latin letter or digit.
pub(super) fn valid_name(text: &str) -> String {
    let plain: String = text.nfkd().filter(|&letter| !is_combining_mark(letter)).collect();
    let words = plain.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_');
    let mut name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    if name.starts_with(|letter: char| !letter.is_ascii_alphabetic()) {
        name.insert(0, 'x');
    }
    name.truncate(LONGEST_NAME);
    name
}

/// The sign, and the rest in plain characters. Accountants put the minus last, or brackets around the number.
fn unsigned(text: &str) -> (f64, String) {
    let plain: String = text.nfkc().map(|letter| if matches!(letter, '−' | '–') { '-' } else { letter }).collect();
    let bracketed = plain.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    match bracketed.or(plain.strip_prefix('-')).or(plain.strip_suffix('-')) {
        Some(rest) => (-1.0, rest.to_owned()),
        None => (1.0, plain),
    }
}

/// The value of unsigned digits with this decimal mark, whose thousands may be set apart.
fn parse(digits: &str, decimal: Decimal) -> Option<f64> {
    let (mark, thousands) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split([thousands, ' ', '\'', '’']).collect();
    let is_group = |group: &&str| group.len() == 3 && group.bytes().all(|digit| digit.is_ascii_digit());
    let leads = (1..=3).contains(&groups[0].len()) && !groups[0].starts_with('0');
    let is_grouped = groups.len() == 1 || leads && groups[1..].iter().all(is_group);
    let plain = groups.concat() + if digits.contains(mark) { "." } else { "" } + fraction;
    fast_float2::parse(plain)
        .ok()
        .filter(|_| is_grouped && digits.starts_with(|first: char| first.is_ascii_digit() || first == mark))
}

/// The decimal mark of a file, as far as its cells show it.
#[derive(Clone, Copy)]
pub(super) struct Spelling {
    /// What 1,234 or 1.234 is read by. `None` makes them ambiguous.
    decimal: Option<Decimal>,
    /// Whether 12,5 is a number.
    allows_comma: bool,
}

impl Spelling {
    pub(super) const PLAIN: Self = Self::given(Decimal::Point);

    pub(super) const fn given(decimal: Decimal) -> Self {
        Self { decimal: Some(decimal), allows_comma: matches!(decimal, Decimal::Comma) }
    }

    /// From the cells that can be read with one mark alone.
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let [mut shows_point, mut shows_comma, mut has_comma] = [false; 3];
        for cell in cells.filter(|cell| cell.contains(['.', ','])) {
            let digits = unsigned(cell).1;
            let [by_point, by_comma] = [Decimal::Point, Decimal::Comma].map(|mark| parse(&digits, mark).is_some());
            shows_point |= by_point && !by_comma;
            shows_comma |= by_comma && !by_point;
            has_comma |= by_comma && cell.contains(',');
        }
        if shows_point || !has_comma { Self::PLAIN } else { Self { decimal: None, allows_comma: shows_comma } }
    }

    #[inline]
    pub(super) fn read(self, text: &str) -> Cell {
        match fast_float2::parse::<f64, _>(text) {
            Ok(value) if value.is_nan() => Cell::Missing,
            Ok(value) if self.decimal == Some(Decimal::Point) => Cell::Number(value),
            _ => self.read_slowly(trimmed(text)),
        }
    }

    fn read_slowly(self, text: &str) -> Cell {
        if MISSING.contains(&text) {
            return Cell::Missing;
        } else if SPREADSHEET_ERRORS.contains(&text) {
            return Cell::Error;
        }
        let plain = fast_float2::parse::<f64, _>(text).ok();
        if let Some(value) = plain.filter(|_| self.decimal == Some(Decimal::Point) || !text.contains('.')) {
            return if value.is_nan() { Cell::Missing } else { Cell::Number(value) };
        }
        let (sign, digits) = unsigned(text.strip_prefix('+').unwrap_or(text));
        let [by_point, by_comma] = [Decimal::Point, Decimal::Comma].map(|mark| parse(&digits, mark));
        let value = match (self.decimal, by_point, by_comma) {
            (Some(Decimal::Point), value, _) | (Some(Decimal::Comma), _, value) => value,
            // Where commas are decimal marks, 1,234 is read so. 1.234 stays in doubt, since such files mix both.
            (None, Some(a), Some(b)) if a != b && !(self.allows_comma && digits.contains(',')) => {
                return Cell::Ambiguous;
            }
            (None, _, value) => value,
        };
        value.map_or(Cell::Word, |value| Cell::Number(sign * value))
    }
}
