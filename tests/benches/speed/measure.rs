//! The CPU time and peak memory of a whole process.
//!
//! A child's peak starts from its parent's, so the benchmarks keep their own memory small.

use std::fs::File;
use std::io::{self, BufWriter, Read};
use std::path::Path;
use std::process::{Command, Stdio};

use wait4::Wait4;

pub struct Measured {
    pub seconds: f64,
    pub megabytes: f64,
    pub code: i32,
    pub out: String,
}

/// The quickest of some runs.
pub fn best_of(runs: usize, command: &mut Command) -> Measured {
    let once = |_| {
        let mut child = command
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("the program starts");
        let mut out = String::new();
        child.stdout.take().expect("it is piped").read_to_string(&mut out).expect("its output is text");
        let used = child.wait4().expect("the program ends");
        let (seconds, megabytes) =
            ((used.rusage.utime + used.rusage.stime).as_secs_f64(), used.rusage.maxrss as f64 / 1e6);
        Measured { seconds, megabytes, code: used.status.code().unwrap_or(-1), out }
    };
    (0..runs).map(once).min_by(|a, b| a.seconds.total_cmp(&b.seconds)).expect("there is a run")
}

pub fn write_file(path: impl AsRef<Path>, content: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>) {
    let mut out = BufWriter::new(File::create(path).expect("the file can be made"));
    content(&mut out).and_then(|()| io::Write::flush(&mut out)).expect("the file can be written");
}
