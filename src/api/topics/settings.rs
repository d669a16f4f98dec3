//! The entry for the settings that every call has.

use super::prelude::*;

pub(super) const FUNCTIONS: &[Function] = &[Function {
    name: "phstat_config",
    about: "The number of threads and the memory limit, in bytes, that a call with these options would use.",
    outputs: &[number("threads"), number("memory_limit")],
    run: |call| Ok(vec![(call.threads() as f64).into(), call.memory_limit().into()]),
    ..PLAIN
}];
