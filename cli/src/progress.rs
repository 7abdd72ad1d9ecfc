//! A spinner or a bar for long work.

use std::io::IsTerminal;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use kleene_gnfa::nfa::Progress;

/// Work that ends sooner than this shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

/// What a counter of progress counts.
#[derive(Clone, Copy)]
pub enum Measure {
    Nothing,
    States,
    UpTo(u64),
}

/// Does some work, and shows its progress if it is long and standard error is a terminal.
pub fn with_progress<T>(activity: &'static str, measure: Measure, work: impl FnOnce(Progress) -> T) -> T {
    let progress = Progress::new();
    if !std::io::stderr().is_terminal() {
        return work(progress);
    }
    let (finished, is_finished) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        let watched = progress.clone();
        scope.spawn(move || {
            let is_running = |wait| is_finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if !is_running(PATIENCE) {
                return;
            }
            let (length, template) = match measure {
                Measure::Nothing => (0, "{spinner} {msg} ({elapsed})"),
                Measure::States => (0, "{spinner} {msg}: {human_pos} states ({elapsed})"),
                Measure::UpTo(length) => (length, "{msg} {bar:30} {percent}% ({elapsed})"),
            };
            let bar = ProgressBar::new(length)
                .with_message(activity)
                .with_style(ProgressStyle::with_template(template).expect("the template is valid"));
            loop {
                bar.set_position(watched.get());
                bar.tick();
                if !is_running(Duration::from_millis(100)) {
                    return bar.finish_and_clear();
                }
            }
        });
        let result = work(progress);
        drop(finished);
        result
    })
}
