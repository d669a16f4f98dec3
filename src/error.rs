//! Errors and warnings.

/// The cause of a failure, in the classes that callers can act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is of the wrong class.
    Type,
    /// An argument has the wrong size.
    Shape,
    /// A number is outside its allowed range.
    Value,
    /// NaN or Inf stands where a finite number is needed.
    NonFinite,
    /// An option is unknown, or its value is not one of those allowed.
    Option,
    /// Groups, labels or strata do not fit the data.
    Groups,
    /// Simplices or boundary matrices do not form a complex.
    Complex,
    /// The work needs more memory than the limit allows or the system gives.
    Memory,
    /// The monitor asked to stop.
    Interrupted,
    /// A file cannot be read.
    File,
    /// A required pointer is null.
    Null,
    /// A fault in phstat itself.
    Internal,
    /// A call by name has too few or too many arguments, or names no function.
    Arguments,
}

/// A failure, with a message that says what was found and what is wanted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// The class of the failure.
    pub kind: ErrorKind,
    /// The readable cause. Indices in it count from 1.
    pub message: String,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: String) -> Self {
        Self { kind, message }
    }

    /// Adds advice to a memory error; other errors pass unchanged.
    pub(crate) fn advise(self, advice: &str) -> Self {
        if self.kind == ErrorKind::Memory { Self::new(self.kind, format!("{self}; {advice}")) } else { self }
    }
}

/// The result of every fallible phstat function.
pub type Result<T> = std::result::Result<T, Error>;

/// A doubt about a result that was nevertheless computed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// One word, such as `asymmetric`; `docs/functions.md` lists them.
    pub reason: &'static str,
    /// The readable cause.
    pub message: String,
}

/// Builds an [`Error`] from a kind and a format string.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, format!($($message)+))
    };
}

/// Returns an [`Error`].
macro_rules! fail {
    ($($error:tt)+) => { return Err(error!($($error)+)) };
}

/// Returns an [`Error`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            fail!($($error)+);
        }
    };
}

/// Shows a number as MATLAB would: `Inf`, and an exponent for very large and very small values.
pub(crate) fn number(value: f64) -> String {
    match value.abs() {
        f64::INFINITY => if value > 0.0 { "Inf" } else { "-Inf" }.to_owned(),
        size if size != 0.0 && !(1e-5..1e12).contains(&size) => format!("{value:e}"),
        _ => value.to_string(),
    }
}
