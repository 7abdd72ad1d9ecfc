//! How long a client has kept the server waiting. Time spent on the engine is not the client's, and does not count.

use std::sync::Mutex;
use std::time::{Duration, Instant};

pub struct Wait {
    since: Mutex<Option<Instant>>,
}

impl Wait {
    pub fn new() -> Wait {
        Wait { since: Mutex::new(Some(Instant::now())) }
    }

    pub fn restart(&self) {
        self.set(Some(Instant::now()));
    }

    /// Stops the clock while the server works, and starts it afresh when the work ends or is given up.
    pub async fn excuse<T>(&self, work: impl Future<Output = T>) -> T {
        struct Restart<'a>(&'a Wait);
        impl Drop for Restart<'_> {
            fn drop(&mut self) {
                self.0.restart();
            }
        }
        self.set(None);
        let _restart = Restart(self);
        work.await
    }

    /// `None` while the server works.
    pub fn since(&self) -> Option<Instant> {
        *self.since.lock().expect("nothing panics with this lock")
    }

    pub fn length(&self) -> Option<Duration> {
        self.since().map(|since| since.elapsed())
    }

    fn set(&self, since: Option<Instant>) {
        *self.since.lock().expect("nothing panics with this lock") = since;
    }
}
