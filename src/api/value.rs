//! What a function of the table returns.

use super::argument::Argument;
use crate::array::{Array, Matrix, Sparse};

/// The fields of a struct, in order.
pub(super) type Fields = Vec<(&'static str, Value)>;

/// One output, as MATLAB would hold it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// A full array of doubles.
    Full(Matrix),
    /// A sparse matrix.
    Sparse(Sparse),
    /// A text.
    Text(String),
    /// The rows and columns of a cell array, and its elements column by column.
    Cell([usize; 2], Vec<Self>),
    /// Named fields.
    Struct(Vec<(String, Self)>),
}

impl From<Matrix> for Value {
    fn from(matrix: Matrix) -> Self {
        Self::Full(matrix)
    }
}

impl From<Sparse> for Value {
    fn from(matrix: Sparse) -> Self {
        Self::Sparse(matrix)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::row(vec![number])
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl<T: Into<Self>> From<Option<T>> for Value {
    /// `None` is MATLAB's `[]`.
    fn from(value: Option<T>) -> Self {
        value.map_or_else(Self::empty, Into::into)
    }
}

impl<'a> From<&'a Value> for Argument<'a> {
    /// An output as the input of the next call.
    fn from(value: &'a Value) -> Self {
        match value {
            Value::Full(matrix) => Self::Numbers(matrix.view()),
            Value::Sparse(matrix) => {
                Array::try_from(matrix).map_or_else(|cause| Self::Flawed(cause.into()), Self::Numbers)
            }
            Value::Text(text) => text.as_str().into(),
            Value::Cell([rows, cols], items) => Self::Cell([*rows, *cols, 1], items.iter().map(Self::from).collect()),
            Value::Struct(fields) => {
                Self::Struct(fields.iter().map(|(name, field)| (name.clone(), field.into())).collect())
            }
        }
    }
}

impl Value {
    /// The field of a struct that has this name.
    pub fn field(&self, name: &str) -> Option<&Self> {
        let Self::Struct(fields) = self else { return None };
        fields.iter().find(|(known, _)| known == name).map(|(_, field)| field)
    }

    /// The numbers of a full array.
    pub fn as_matrix(&self) -> Option<&Matrix> {
        if let Self::Full(matrix) = self { Some(matrix) } else { None }
    }

    /// MATLAB's `[]`. It also stands for an output that was not asked for.
    pub(super) fn empty() -> Self {
        Matrix::empty().into()
    }

    pub(super) fn row(values: Vec<f64>) -> Self {
        Matrix::row(values).into()
    }

    pub(super) fn column(values: Vec<f64>) -> Self {
        Matrix::column(values).into()
    }

    /// A row of whole numbers.
    pub(super) fn counts(counts: impl IntoIterator<Item = usize>) -> Self {
        Self::row(counts.into_iter().map(|count| count as f64).collect())
    }

    /// A cell array with this many columns.
    pub(crate) fn cell(cols: usize, items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let items: Vec<Self> = items.into_iter().map(Into::into).collect();
        Self::Cell([items.len() / cols, cols], items)
    }

    /// A cell array with one row.
    pub(super) fn row_cell(items: impl IntoIterator<Item = impl Into<Self>>) -> Self {
        let items: Vec<Self> = items.into_iter().map(Into::into).collect();
        Self::Cell([1, items.len()], items)
    }

    pub(super) fn fields(fields: impl IntoIterator<Item = (&'static str, Self)>) -> Self {
        Self::Struct(fields.into_iter().map(|(name, field)| (name.to_owned(), field)).collect())
    }
}
