//! Labels in every form that callers have them, and the two ways of giving a test its groups.

use super::array::{PHSTAT_CELL, PHSTAT_STRUCT, PHSTAT_TEXT};
use super::input::Input;
use crate::error::Result;
use crate::labels::{Label, Labels};
use crate::network::Stack;
use crate::runtime::Context;

impl<'a> Input<'a> {
    /// The elements of a cell array, each a text or one number. An empty element is a blank text.
    pub(super) fn listed_labels(&self) -> Result<Vec<Label>> {
        let label = |(item, place): (Input, usize)| match item.array() {
            _ if item.is(PHSTAT_TEXT) => item.text().map(Label::Text),
            Ok(array) if array.len() <= 1 => Ok(if array.is_empty() { "".into() } else { array.get(0, 0).into() }),
            _ => fail!(Groups, "element {place} of {self} is no label; each must be one number or one row of text"),
        };
        self.items()?.into_iter().zip(1..).map(label).collect()
    }

    /// Labels as numbers, as the letters of a text, as a cell of texts or numbers, or as a categorical struct.
    pub(super) fn labels(&self, ctx: &Context) -> Result<Labels> {
        let name = self.to_string();
        if self.is(PHSTAT_TEXT) {
            Labels::new(&name, self.text()?.chars().map(|letter| Label::Text(letter.into())))
        } else if self.is(PHSTAT_CELL) {
            let [rows, cols, pages] = self.shape();
            let is_vector = [rows, cols, pages].iter().filter(|&&side| side > 1).count() <= 1;
            ensure!(is_vector, Shape, "{self} is a {rows}x{cols} cell array; it must have one label for each subject");
            Labels::new(&name, self.listed_labels()?)
        } else if let (Some(codes), Some(categories)) = (self.field(c"codes"), self.field(c"categories")) {
            let (codes, categories) = (codes.array()?.vector()?.doubles(ctx)?, categories.listed_labels()?);
            // A code that names no category is a missing label.
            let label = |&code: &f64| categories.get((code as usize).wrapping_sub(1)).cloned().unwrap_or("".into());
            Ok(Labels::new(&name, codes.iter().map(label))?.in_order(&categories))
        } else {
            Labels::from_numbers(ctx, self.array()?)
        }
    }

    /// Whether this holds networks: a square array of several nodes, several pages, or a cell of matrices.
    fn holds_networks(&self) -> bool {
        let [rows, cols, pages] = self.shape();
        if self.is(PHSTAT_CELL) {
            let is_matrix = |item: &Input| !item.is(PHSTAT_TEXT) && item.shape()[0] > 1 && item.shape()[1] > 1;
            return self.items().is_ok_and(|items| items.iter().any(is_matrix));
        }
        !self.is(PHSTAT_TEXT) && !self.is(PHSTAT_STRUCT) && rows > 1 && (rows == cols || cols > 1 && pages > 1)
    }

    /// If the second argument of a test is another stack and not labels: both stacks as one, and their labels.
    pub(super) fn as_two_groups(&self, ctx: &Context, second: Self) -> Result<Option<(Stack<'a>, Labels)>> {
        // Two tables of subjects by edges are meant as stacks too, and get the advice for those.
        let ([rows, cols, _], [other_rows, other_cols, _]) = (self.shape(), second.shape());
        let are_tables = rows != cols && cols == other_cols && rows.min(other_rows).min(cols) > 1;
        if !second.holds_networks() && !are_tables {
            return Ok(None);
        }
        let (first, second) = (self.named("con_i").stack(ctx)?, second.named("con_j").stack(ctx)?);
        Ok(Some((first.chain(&second), Labels::two_groups(first.count(), second.count()))))
    }
}
