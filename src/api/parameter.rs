//! How the table describes an input, an option or an output.

use std::fmt;

use super::argument::Argument;
use super::value::Value;

/// What a parameter takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// An array, a cell or a struct.
    Array,
    /// One number.
    Number,
    /// A whole number that is not negative.
    Count,
    /// True or false.
    Flag,
    /// A text.
    Text,
}

/// The words of a text parameter, each with its meaning.
pub(super) struct Choice<T: 'static> {
    pub(super) name: &'static str,
    pub(super) words: &'static [(&'static str, T)],
}

impl<T: PartialEq> Choice<T> {
    /// The word for a meaning.
    pub(super) fn word(&self, meaning: T) -> &'static str {
        self.words.iter().find(|(_, known)| *known == meaning).expect("every meaning has a word").0
    }
}

/// A [`Choice`] of any type.
pub(super) trait Words: Sync {
    fn words(&self) -> Vec<&'static str>;
}

impl<T: Sync> Words for Choice<T> {
    fn words(&self) -> Vec<&'static str> {
        self.words.iter().map(|(word, _)| *word).collect()
    }
}

impl fmt::Debug for dyn Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.words().fmt(f)
    }
}

/// What a parameter is if the caller leaves it out, or passes `[]`.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Fallback {
    /// It may not be left out.
    Required,
    /// The function does without it, or chooses from the data.
    Nothing,
    Number(f64),
    Word(&'static str),
}

/// An input, an option or an output of a function.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub(super) name: &'static str,
    pub(super) kind: Kind,
    fallback: Fallback,
    choices: Option<&'static dyn Words>,
    /// Whether an empty array with a shape, such as 0 by 3, is a value. Otherwise it asks for the default as `[]` does.
    pub(super) keeps_empty: bool,
    /// Whether a text in its place is its value, unless it names an option.
    pub(super) may_be_text: bool,
    /// Whether the named C export has this flag off by default, because its released form had no such thing.
    pub(super) is_off_in_export: bool,
    /// Whether it is for the `.m` function or for C alone, and so is left out of MATLAB's completion.
    is_internal: bool,
}

const fn required(name: &'static str, kind: Kind) -> Parameter {
    let fallback = Fallback::Required;
    let may_be_text = matches!(kind, Kind::Text);
    Parameter {
        name,
        kind,
        fallback,
        may_be_text,
        choices: None,
        keeps_empty: false,
        is_off_in_export: false,
        is_internal: false,
    }
}

pub(super) const fn array(name: &'static str) -> Parameter {
    required(name, Kind::Array)
}

pub(super) const fn number(name: &'static str) -> Parameter {
    required(name, Kind::Number)
}

pub(super) const fn count(name: &'static str) -> Parameter {
    required(name, Kind::Count)
}

pub(super) const fn text(name: &'static str) -> Parameter {
    required(name, Kind::Text)
}

pub(super) const fn flag(name: &'static str, default: bool) -> Parameter {
    required(name, Kind::Flag).or(default as u8 as f64)
}

pub(super) const fn choice<T: Sync>(choice: &'static Choice<T>) -> Parameter {
    Parameter { choices: Some(choice), ..text(choice.name) }
}

impl Parameter {
    /// An array that may also be given as a text, such as the name of a file.
    pub(super) const fn or_text(self) -> Self {
        Self { may_be_text: true, ..self }
    }

    pub(super) const fn optional(self) -> Self {
        Self { fallback: Fallback::Nothing, ..self }
    }

    pub(super) const fn or(self, default: f64) -> Self {
        Self { fallback: Fallback::Number(default), ..self }
    }

    pub(super) const fn or_word(self, default: &'static str) -> Self {
        Self { fallback: Fallback::Word(default), ..self }
    }

    pub(super) const fn keeping_empty(self) -> Self {
        Self { keeps_empty: true, ..self }
    }

    pub(super) const fn off_in_export(self) -> Self {
        Self { is_off_in_export: true, ..self }
    }

    pub(super) const fn internal(self) -> Self {
        Self { is_internal: true, ..self }
    }

    /// Its name. That of an option ignores case.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it takes.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether a call must give it.
    pub fn is_required(&self) -> bool {
        self.fallback == Fallback::Required
    }

    /// Its default; [`Argument::Absent`] if it has none, or one that depends on the data.
    pub fn default(&self) -> Argument<'static> {
        match self.fallback {
            Fallback::Required | Fallback::Nothing => Argument::Absent,
            Fallback::Number(number) => number.into(),
            Fallback::Word(word) => word.into(),
        }
    }

    /// The words that it takes, if it is a choice among some.
    pub fn choices(&self) -> Vec<&'static str> {
        self.choices.map_or_else(Vec::new, Words::words)
    }

    pub(super) fn describe(&self) -> Value {
        let default = match self.fallback {
            Fallback::Required | Fallback::Nothing => Value::empty(),
            Fallback::Number(number) => number.into(),
            Fallback::Word(word) => word.into(),
        };
        Value::fields([
            ("name", self.name.into()),
            ("kind", format!("{:?}", self.kind).to_lowercase().as_str().into()),
            ("required", f64::from(self.is_required()).into()),
            ("default", default),
            ("choices", Value::row_cell(self.choices())),
            ("internal", f64::from(self.is_internal).into()),
        ])
    }
}
