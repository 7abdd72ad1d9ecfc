//! Runs the engine on threads of its own, a few requests at a time.

use std::sync::Arc;

use hyper::body::Bytes;
use tokio::sync::Semaphore;
use tokio::task::{JoinError, spawn_blocking};

/// The page may have given up on some requests that are still running. The engine's limits end each of them.
pub const THREADS: usize = 8;

/// An overflow would end the whole server, and only the part of a stack that is used takes memory.
pub const STACK: usize = 64 << 20;

pub struct Engine {
    answer: fn(&[u8]) -> String,
    turns: Arc<Semaphore>,
}

impl Engine {
    pub fn new(answer: fn(&[u8]) -> String) -> Engine {
        Engine { answer, turns: Arc::new(Semaphore::new(THREADS)) }
    }

    /// Fails if the engine panics. A request that is dropped before its turn never runs.
    pub async fn ask(&self, request: Bytes) -> Result<String, JoinError> {
        let turn = self.turns.clone().acquire_owned().await.expect("the semaphore is never closed");
        let answer = self.answer;
        spawn_blocking(move || {
            // The thread holds the turn, since it goes on even if the client leaves.
            let _turn = turn;
            answer(&request)
        })
        .await
    }
}
