//! The text of a formula as a list of terms. It is parsed, and never evaluated.
//!
//! ```text
//! formula = ("1" | term) {"+" term}
//! term    = part {":" part}
//! part    = column ["^" power] | "factor(" column ")"
//! ```

use crate::error::Result;

const MOST_BYTES: usize = 10_000;
/// The most columns that one term multiplies, counting each power.
const MOST_PARTS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Part<'a> {
    pub(super) column: &'a str,
    /// Whether it stands in `factor()`.
    pub(super) is_factor: bool,
}

/// A product, in which a power stands as so many copies. It is empty for the mean.
pub(super) type Term<'a> = Vec<Part<'a>>;

fn parts(text: &str) -> Result<Term<'_>> {
    let (base, power) = text.split_once('^').unwrap_or((text, "1"));
    let Some(power) = power.trim().parse().ok().filter(|power| (1..=MOST_PARTS).contains(power)) else {
        fail!(Option, "the formula has '{text}'; a power must be 2, 3 or 4")
    };
    let base = base.trim();
    let inside = base.strip_prefix("factor").and_then(|rest| rest.trim_start().strip_prefix('(')?.strip_suffix(')'));
    let column = inside.unwrap_or(base).trim();
    ensure!(!column.is_empty(), Option, "the formula lacks a term beside a + or a :");
    ensure!(
        !column.contains(['(', ')']) && !column.contains(" -") && !column.starts_with('-'),
        Option,
        "the formula has '{text}'; a term is a column, factor(column), column^2 or a:b. Add anything else to the table as a column"
    );
    Ok(vec![Part { column, is_factor: inside.is_some() }; power])
}

/// The terms, of which the first is tested.
pub(super) fn parse(formula: &str) -> Result<Vec<Term<'_>>> {
    ensure!(formula.len() <= MOST_BYTES, Option, "the formula has over 10,000 characters");
    ensure!(
        !formula.contains('~'),
        Option,
        "a formula has no ~; write only its right side, with the tested term first"
    );
    ensure!(!formula.contains('*'), Option, "a formula has no *; write a:b, which brings a and b as covariates");
    ensure!(
        !formula.contains('|'),
        Option,
        "a formula has no random effects; name that column as 'Blocks' or 'Within'"
    );
    let mut terms = Vec::new();
    for (place, text) in formula.split('+').map(str::trim).enumerate() {
        ensure!(
            text != "1" || place == 0,
            Option,
            "1 tests the mean, and so must come first; the intercept is always there"
        );
        let term = if text == "1" {
            Vec::new()
        } else {
            text.split(':').map(|part| parts(part.trim())).collect::<Result<Vec<_>>>()?.concat()
        };
        ensure!(term.len() <= MOST_PARTS, Option, "the term '{text}' multiplies more than four columns");
        terms.push(term);
    }
    Ok(terms)
}
