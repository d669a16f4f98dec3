//! An argument together with its name, read as numbers, text, a cell or a struct.

use std::fmt;

use super::argument::Argument;
use super::parameter::{Choice, Words};
use super::value::Value;
use crate::array::{Array, Values};
use crate::error::{Error, ErrorKind, Result, number};
use crate::runtime::Context;

/// The largest whole number up to which a double holds them all.
const MOST_WHOLE: f64 = (1u64 << 53) as f64;

/// An argument, and the name by which messages call it.
#[derive(Clone, Copy)]
pub(super) struct Input<'a> {
    argument: &'a Argument<'a>,
    name: &'static str,
    /// Its place in a cell array.
    item: Option<usize>,
    is_option: bool,
}

impl fmt::Display for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.label(Array::from(&[][..])).fmt(f)
    }
}

impl<'a> Input<'a> {
    pub(super) fn new(name: &'static str, argument: &'a Argument<'a>) -> Self {
        Self { argument, name, item: None, is_option: false }
    }

    /// The value of an option. What is wrong with its class or size is then an error of the kind `Option`.
    pub(super) fn option(name: &'static str, argument: &'a Argument<'a>) -> Self {
        Self { is_option: true, ..Self::new(name, argument) }
    }

    pub(super) fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    fn label(&self, array: Array<'a>) -> Array<'a> {
        self.item.map_or(array, |item| array.in_cell(item)).named(self.name)
    }

    fn error(&self, kind: ErrorKind, message: String) -> Error {
        Error::new(if self.is_option { ErrorKind::Option } else { kind }, message)
    }

    /// The error for an argument that is not what is `wanted`.
    pub(super) fn wrong_type(&self, wanted: &str) -> Error {
        let found = match self.argument {
            Argument::Absent => return error!(Null, "{self} is NULL"),
            Argument::Flawed(flaw) => return flaw.error(&self.to_string()),
            Argument::Numbers(_) | Argument::Number(_) | Argument::Count(_) => "numeric",
            Argument::Text(_) => "text",
            Argument::Cell(..) => "a cell array",
            Argument::Struct(_) => "a struct",
        };
        error!(Type, "{self} is {found}; it must be {wanted}")
    }

    pub(super) fn is_text(&self) -> bool {
        matches!(self.argument, Argument::Text(_))
    }

    pub(super) fn is_cell(&self) -> bool {
        matches!(self.argument, Argument::Cell(..))
    }

    pub(super) fn is_struct(&self) -> bool {
        matches!(self.argument, Argument::Struct(_))
    }

    /// Rows, columns and pages.
    pub(super) fn shape(&self) -> [usize; 3] {
        match self.argument {
            Argument::Absent | Argument::Flawed(_) => [0; 3],
            Argument::Numbers(array) => array.shape(),
            Argument::Number(_) | Argument::Count(_) | Argument::Struct(_) => [1; 3],
            Argument::Text(bytes) => [1, bytes.len(), 1],
            Argument::Cell(shape, _) => *shape,
        }
    }

    /// Itself, unless it was left out and has no default.
    pub(super) fn given(self) -> Option<Self> {
        (!matches!(self.argument, Argument::Absent)).then_some(self)
    }

    /// Itself, unless it was left out or is empty.
    pub(super) fn filled(self) -> Option<Self> {
        (matches!(self.argument, Argument::Flawed(_)) || !self.shape().contains(&0)).then_some(self)
    }

    /// What `read` makes of it, if it is [`Self::given`].
    pub(super) fn optional<T>(self, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        self.given().as_ref().map(read).transpose()
    }

    pub(super) fn array(&self) -> Result<Array<'a>> {
        let array = match self.argument {
            Argument::Numbers(array) => *array,
            Argument::Number(number) => Array::full([1; 3], std::slice::from_ref(number))?,
            Argument::Count(count) => Array::full([1; 3], std::slice::from_ref(count))?,
            Argument::Text(_) if self.is_option => fail!(Option, "{self} is '{}'; it must be numeric", self.text()?),
            _ => return Err(self.wrong_type("a real numeric array")),
        };
        Ok(self.label(array))
    }

    pub(super) fn numbers<const N: usize>(&self) -> Result<[f64; N]> {
        let array = self.array()?;
        if array.len() != N {
            let wanted = if N == 1 { "one number".to_owned() } else { format!("{N} numbers") };
            return Err(self.error(ErrorKind::Shape, format!("{self} is {}; it must be {wanted}", array.size())));
        }
        let rows = array.shape()[0];
        Ok(std::array::from_fn(|at| if array.is_sparse() { array.get(at % rows, at / rows) } else { array.get(at, 0) }))
    }

    pub(super) fn number(&self) -> Result<f64> {
        self.numbers().map(|[number]| number)
    }

    pub(super) fn counts<const N: usize>(&self) -> Result<[usize; N]> {
        let values = self.numbers::<N>()?;
        let is_whole = |value: &f64| value.fract() == 0.0 && (0.0..=MOST_WHOLE).contains(value);
        if let Some(&value) = values.iter().find(|value| !is_whole(value)) {
            let message = format!("{self} holds {}; it must be a whole number from 0 to 2^53", number(value));
            return Err(self.error(ErrorKind::Value, message));
        }
        Ok(values.map(|value| value as usize))
    }

    pub(super) fn count(&self) -> Result<usize> {
        match self.array()?.values() {
            // C and Rust ask for "all" with the largest count that they have.
            Values::U64(&[count]) if matches!(self.argument, Argument::Count(_)) => Ok(count as usize),
            _ => self.counts().map(|[count]| count),
        }
    }

    pub(super) fn flag(&self) -> Result<bool> {
        let value = self.number()?;
        ensure!(value == 0.0 || value == 1.0, Option, "{self} is {}; it must be true or false", number(value));
        Ok(value == 1.0)
    }

    pub(super) fn bytes(&self) -> Result<&'a [u8]> {
        if let Argument::Text(bytes) = self.argument { Ok(bytes) } else { Err(self.wrong_type("text")) }
    }

    /// The text; bytes that are not UTF-8 are read as Latin-1, so that different texts stay different.
    pub(super) fn text(&self) -> Result<String> {
        let bytes = self.bytes()?;
        Ok(str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned))
    }

    /// The meaning of its text, whatever the case.
    pub(super) fn choose<T: Copy + Sync>(&self, choice: &Choice<T>) -> Result<T> {
        let wanted = || choice.words().iter().map(|word| format!("'{word}'")).collect::<Vec<_>>().join(" or ");
        ensure!(self.is_text() || !self.is_option, Option, "{self} is not text; it must be {}", wanted());
        let text = self.text()?;
        match choice.words.iter().find(|(word, _)| word.eq_ignore_ascii_case(&text)) {
            Some(&(_, meaning)) => Ok(meaning),
            None => fail!(Option, "{self} is '{text}'; it must be {}", wanted()),
        }
    }

    /// The elements of a cell array.
    pub(super) fn items(&self) -> Result<Vec<Self>> {
        let Argument::Cell(_, items) = self.argument else { return Err(self.wrong_type("a cell array")) };
        let item = |(place, argument)| Self { item: Some(place), ..Self::new(self.name, argument) };
        Ok(items.iter().enumerate().map(item).collect())
    }

    /// The fields of a struct with their names; none for anything else.
    pub(super) fn fields(&self) -> Vec<(&'a str, Self)> {
        let Argument::Struct(fields) = self.argument else { return Vec::new() };
        fields.iter().map(|(name, argument)| (name.as_str(), Self { argument, is_option: false, ..*self })).collect()
    }

    pub(super) fn field(&self, name: &str) -> Option<Self> {
        self.fields().into_iter().find(|(known, _)| *known == name).map(|(_, field)| field)
    }

    /// A copy as full doubles, texts, cells and structs.
    pub(super) fn copied(&self, ctx: &Context) -> Result<Value> {
        if self.is_text() {
            Ok(Value::Text(self.text()?))
        } else if self.is_struct() {
            let fields = self.fields().into_iter().map(|(name, field)| Ok((name.to_owned(), field.copied(ctx)?)));
            Ok(Value::Struct(fields.collect::<Result<_>>()?))
        } else if self.is_cell() {
            let [rows, cols, pages] = self.shape();
            let items = self.items()?.iter().map(|item| item.copied(ctx)).collect::<Result<_>>()?;
            Ok(Value::Cell([rows, cols.saturating_mul(pages)], items))
        } else {
            Ok(self.array()?.to_matrix(ctx)?.into())
        }
    }
}

impl Argument<'_> {
    /// A copy that owns its data. `name` is what messages call it.
    pub(crate) fn copied(&self, ctx: &Context, name: &'static str) -> Result<Value> {
        Input::new(name, self).copied(ctx)
    }
}
