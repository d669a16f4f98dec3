//! What a computation needs from its surroundings: threads, memory, interruption, random numbers and vector
//! instructions. It uses no other part of the library but the errors.

mod context;
mod memory;
mod parallel;
mod progress;
mod random;
pub(crate) mod simd;
#[allow(unsafe_code)]
mod system;

pub(crate) use context::{Buffer, Pacer};
pub use context::{Context, Monitor};
pub(crate) use memory::bytes_of;
pub(crate) use parallel::{blocks, split_mut};
pub(crate) use progress::Progress;
pub(crate) use random::random_stream;
