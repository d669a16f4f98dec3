//! The forms in which callers give networks, complexes, distances and labels.

use super::input::Input;
use crate::array::Array;
use crate::complex::Chain;
use crate::error::Result;
use crate::labels::{Label, Labels};
use crate::network::Stack;
use crate::runtime::Context;

impl<'a> Input<'a> {
    /// A matrix of distances, with advice for those who pass all that `WS_pdist2` returned.
    pub(super) fn distances(&self) -> Result<Array<'a>> {
        ensure!(!self.is_struct(), Type, "{self} is a struct; pass one of its matrices, such as its field .D01");
        self.array()
    }

    /// The rows and columns of a cell array of numeric arrays, and its elements.
    pub(super) fn cell(&self, wanted: &str) -> Result<([usize; 2], Vec<Array<'a>>)> {
        if !self.is_cell() {
            return Err(self.wrong_type(&format!("a cell array of {wanted}")));
        }
        let [rows, cols, pages] = self.shape();
        let arrays = self.items()?.iter().map(Self::array).collect::<Result<_>>()?;
        Ok(([rows, cols.saturating_mul(pages)], arrays))
    }

    /// The elements of a cell array with one row or one column. A lone matrix stands for a cell of one.
    pub(super) fn list(&self, wanted: &str) -> Result<Vec<Array<'a>>> {
        if !self.is_cell() && !self.is_struct() && !self.is_text() {
            return Ok(vec![self.array()?]);
        }
        let ([rows, cols], items) = self.cell(wanted)?;
        ensure!(rows.min(cols) <= 1, Shape, "{self} is a {rows}x{cols} cell array; it must have one row or one column");
        Ok(items)
    }

    /// The levels of a complex. A second column, as of diameters, is left out.
    pub(super) fn levels(&self) -> Result<Vec<Array<'a>>> {
        let ([rows, cols], mut items) = self.cell("simplices: nodes, edges, triangles and so on")?;
        ensure!(
            !items.is_empty() && (rows == 1 || cols <= 2),
            Shape,
            "{self} is a {rows}x{cols} cell array; it must have one row, or one or two columns"
        );
        // In dimension 0, PH_rips gives one row: the nodes, and a column of zeros that cannot be edges.
        let is_diameters = |level: &Array| {
            level.shape() == [items[0].len(), 1, 1]
                && level.stored() == level.len()
                && (0..level.len()).all(|row| level.get(row, 0) == 0.0)
        };
        items.truncate(if rows == 1 && !(cols == 2 && is_diameters(&items[1])) { cols } else { rows });
        Ok(items)
    }

    pub(super) fn chain(&self, ctx: &Context) -> Result<Chain<'a>> {
        Chain::new(ctx, &self.list("boundary matrices")?)
    }

    /// The elements of a cell array, or the pages of a numeric one.
    pub(super) fn stack(&self, ctx: &Context) -> Result<Stack<'a>> {
        if !self.is_cell() {
            return Stack::new(ctx, self.array()?);
        }
        let matrices = self.cell("matrices")?.1;
        ensure!(!matrices.is_empty(), Shape, "{self} is an empty cell array; it must hold at least one network");
        Stack::from_matrices(&matrices)
    }

    /// This stack, followed by `other` unless that is left out or empty.
    pub(super) fn stack_with(&self, ctx: &Context, other: Self) -> Result<Stack<'a>> {
        let stack = self.stack(ctx)?;
        other.filled().map_or(Ok(stack.clone()), |other| Ok(stack.chain(&other.stack(ctx)?)))
    }

    /// The elements of a cell array, each a text or one number. An empty element is a blank text.
    pub(super) fn listed_labels(&self) -> Result<Vec<Label>> {
        let label = |(item, place): (Input, usize)| match item.array() {
            _ if item.is_text() => item.text().map(Label::Text),
            Ok(array) if array.len() <= 1 => Ok(if array.is_empty() { "".into() } else { array.get(0, 0).into() }),
            _ => fail!(Groups, "element {place} of {self} is no label; each must be one number or one row of text"),
        };
        self.items()?.into_iter().zip(1..).map(label).collect()
    }

    /// Labels as numbers, as the letters of a text, as a cell of texts or numbers, or as a categorical struct.
    pub(super) fn labels(&self, ctx: &Context) -> Result<Labels> {
        let name = self.to_string();
        if self.is_text() {
            Labels::new(&name, self.text()?.chars().map(|letter| Label::Text(letter.into())))
        } else if self.is_cell() {
            let [rows, cols, pages] = self.shape();
            let is_vector = [rows, cols, pages].iter().filter(|&&side| side > 1).count() <= 1;
            ensure!(is_vector, Shape, "{self} is a {rows}x{cols} cell array; it must have one label for each subject");
            Labels::new(&name, self.listed_labels()?)
        } else if let (Some(codes), Some(categories)) = (self.field("codes"), self.field("categories")) {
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
        if self.is_cell() {
            let is_matrix = |item: &Input| !item.is_text() && item.shape()[0] > 1 && item.shape()[1] > 1;
            return self.items().is_ok_and(|items| items.iter().any(is_matrix));
        }
        !self.is_text() && !self.is_struct() && rows > 1 && (rows == cols || cols > 1 && pages > 1)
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
