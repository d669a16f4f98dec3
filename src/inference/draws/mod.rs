//! The draws of a null: where they come from, the one loop over them, and how they become a p-value.

mod interval;
pub(super) mod sample;
pub(super) mod schedule;
pub(super) mod source;
pub(super) mod tally;
pub(super) mod ties;
