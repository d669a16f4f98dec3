//! Work that a call keeps when the host lends it no memory yet, so that the repeated call need not do it again.

use std::any::Any;
use std::sync::{Arc, Mutex, PoisonError};

use crate::error::Warning;

/// What was computed, and the warnings that came with it.
type Kept = (Box<dyn Any + Send>, Vec<Warning>);

/// A place that the attempts of one call share.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress(Arc<Mutex<Option<Kept>>>);

impl Progress {
    pub(crate) fn keep(&self, work: impl Any + Send, warnings: Vec<Warning>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some((Box::new(work), warnings));
    }

    pub(crate) fn take<T: Any>(&self) -> Option<(T, Vec<Warning>)> {
        let (work, warnings) = self.0.lock().unwrap_or_else(PoisonError::into_inner).take()?;
        Some((*work.downcast().ok()?, warnings))
    }
}
