//! The table of functions, in which each is described once, and calls by name.
//!
//! The named C exports, the MEX gateway, MATLAB's completion and the fuzzer all come from this table or read it. A call
//! has the form that it has in MATLAB: the inputs, and then options as pairs of a name and a value.
//!
//! ```
//! use phstat::api::{self, Value};
//! use phstat::{Array, Context};
//!
//! let bars = Array::full([1, 2, 1], &[0.0, 4.0])?;
//! let arguments = [bars.into(), Array::from(&[][..]).into(), "Ground".into(), f64::INFINITY.into()];
//! let outcome = api::find("PH_wasserstein")?.call(Context::default(), &arguments, 1)?;
//! assert_eq!(outcome.outputs, [Value::from(2.0)]);
//! # Ok::<(), phstat::Error>(())
//! ```

mod argument;
mod call;
mod forms;
mod formula;
mod function;
mod input;
mod parameter;
mod results;
mod shards;
mod study;
mod tables;
mod topics;
mod value;

pub use argument::{Argument, Flaw};
pub(crate) use call::Request;
pub use function::{Function, Outcome};
pub use parameter::{Kind, Parameter};
pub use topics::{TOPICS, Topic, find, functions};
pub use value::Value;
