//! A counter that long work keeps up to date.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// How far long work has come. Give a clone to the work, and read this one from another thread.
#[derive(Clone, Debug, Default)]
pub struct Progress(Arc<AtomicU64>);

impl Progress {
    /// A counter at zero.
    pub fn new() -> Self {
        Progress::default()
    }

    /// The latest count. Each kind of work says what it counts.
    pub fn get(&self) -> u64 {
        self.0.load(Ordering::Relaxed)
    }

    /// Sets the count.
    #[doc(hidden)]
    pub fn set(&self, count: u64) {
        self.0.store(count, Ordering::Relaxed);
    }
}
