//! What a computation needs from its surroundings: threads, memory, interruption, random numbers and vector
//! instructions. It uses no other part of the library but the errors.

mod context;
mod memory;
mod parallel;
mod random;
pub(crate) mod simd;
#[allow(unsafe_code)]
mod system;

pub(crate) use context::Pacer;
pub use context::{Context, Monitor};
pub(crate) use memory::{Buffer, bytes_of};
pub(crate) use parallel::{blocks, split_mut};
pub(crate) use random::random_stream;
