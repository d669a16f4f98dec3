//! What a computation needs from its surroundings: threads, memory, interruption and vector instructions.

mod context;
mod memory;
mod parallel;
pub(crate) mod simd;

pub(crate) use context::Pacer;
pub use context::{Context, Monitor};
