//! Tables and lists of texts, between the host's structs and cells and the library's types.

use super::input::Input;
use super::value::Value;
use crate::error::Result;
use crate::files::{Column, Table};
use crate::labels::Label;
use crate::runtime::Context;

impl Input<'_> {
    /// Whether this is a categorical array, as the host passes it.
    pub(super) fn is_categorical(&self) -> bool {
        self.field("codes").is_some() && self.field("categories").is_some()
    }

    /// A text as a list of one, or a cell of texts or numbers. An empty array is an empty list.
    pub(super) fn texts(&self) -> Result<Vec<String>> {
        if self.is_text() {
            return Ok(vec![self.text()?]);
        }
        let labels = if self.filled().is_some() { self.listed_labels()? } else { Vec::new() };
        Ok(labels.iter().map(Label::to_string).collect())
    }

    /// Numbers, texts or a categorical, in which values may be missing.
    pub(super) fn column(&self, ctx: &Context) -> Result<Column> {
        if let (Some(codes), Some(categories)) = (self.field("codes"), self.field("categories")) {
            let names = categories.texts()?;
            let name = |&code: &f64| names.get((code as usize).wrapping_sub(1)).cloned().unwrap_or_default();
            return Ok(Column::Texts(codes.array()?.doubles(ctx)?.iter().map(name).collect()));
        } else if self.is_text() {
            return Ok(Column::Texts(vec![self.text()?]));
        } else if !self.is_cell() {
            return Ok(Column::Numbers(self.array()?.vector()?.doubles(ctx)?.into_owned()));
        }
        let labels = self.listed_labels()?;
        let number = |label: &Label| match label {
            Label::Number(value) => Some(*value),
            Label::Text(text) => text.is_empty().then_some(f64::NAN),
        };
        let text =
            |label: &Label| if number(label).is_some_and(f64::is_nan) { String::new() } else { label.to_string() };
        let numbers =
            labels.iter().map(number).collect::<Option<Vec<f64>>>().filter(|all| all.iter().any(|own| !own.is_nan()));
        Ok(numbers.map_or_else(|| Column::Texts(labels.iter().map(text).collect()), Column::Numbers))
    }

    /// A struct of columns.
    pub(super) fn table(&self, ctx: &Context) -> Result<Table> {
        if !self.is_struct() {
            return Err(self.wrong_type("a struct of columns, as from WS_read_table"));
        }
        let column = |(name, field): (&str, Input)| match field.column(ctx) {
            Ok(column) => Ok((name.to_owned(), column)),
            Err(cause) => Err(crate::Error::new(cause.kind, format!("the column {name}: {cause}"))),
        };
        Table::new(self.fields().into_iter().map(column).collect::<Result<_>>()?)
    }
}

impl Value {
    /// A cell with one column of texts.
    pub(super) fn texts(texts: impl IntoIterator<Item = String>) -> Self {
        Self::cell(1, texts.into_iter().map(Self::Text))
    }
}

impl From<&Table> for Value {
    fn from(table: &Table) -> Self {
        let column = |column: &Column| match column {
            Column::Numbers(values) => Self::column(values.clone()),
            Column::Texts(texts) => Self::texts(texts.clone()),
        };
        Self::Struct(table.columns().iter().map(|(name, own)| (name.clone(), column(own))).collect())
    }
}
