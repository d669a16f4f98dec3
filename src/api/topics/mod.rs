//! The entries of the table, by topic.

mod cluster;
mod cohort;
mod complex;
mod files;
mod hodge;
mod inference;
mod matfile;
mod network;
mod permutation;
mod persistence;
mod settings;
mod signal;
mod space;

use super::function::Function;
use crate::error::Result;

/// What every file of entries uses.
mod prelude {
    pub(super) use crate::api::call::Call;
    pub(super) use crate::api::function::{Function, PLAIN};
    pub(super) use crate::api::input::Input;
    pub(super) use crate::api::parameter::{Choice, array, choice, count, flag, number, text};
    pub(super) use crate::api::value::Value;
    pub(super) use crate::error::Result;
}

/// The functions that share a folder of the toolbox and a module of [`crate::ffi`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Topic {
    /// The name of that module.
    pub name: &'static str,
    lists: &'static [&'static [Function]],
}

impl Topic {
    /// Its functions.
    pub fn functions(&self) -> impl Iterator<Item = &'static Function> + use<> {
        self.lists.iter().copied().flatten()
    }
}

/// All topics.
pub const TOPICS: &[Topic] = &[
    Topic { name: "network", lists: &[network::FUNCTIONS] },
    Topic { name: "inference", lists: &[inference::FUNCTIONS, permutation::FUNCTIONS] },
    Topic { name: "complex", lists: &[complex::FUNCTIONS] },
    Topic { name: "hodge", lists: &[hodge::FUNCTIONS] },
    Topic { name: "signal", lists: &[signal::FUNCTIONS] },
    Topic { name: "cluster", lists: &[cluster::FUNCTIONS] },
    Topic { name: "persistence", lists: &[persistence::FUNCTIONS] },
    Topic { name: "cohort", lists: &[files::FUNCTIONS, cohort::FUNCTIONS] },
    Topic { name: "matfile", lists: &[matfile::FUNCTIONS] },
    Topic { name: "settings", lists: &[settings::FUNCTIONS] },
];

/// All functions.
pub fn functions() -> impl Iterator<Item = &'static Function> {
    TOPICS.iter().flat_map(Topic::functions)
}

/// The function of this name.
pub fn find(name: &str) -> Result<&'static Function> {
    functions().find(|function| function.name == name).ok_or_else(|| error!(Arguments, "there is no function '{name}'"))
}
