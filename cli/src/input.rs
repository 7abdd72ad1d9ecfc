//! Reading a file or a stream whole, within the memory limit.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use kleene_gnfa::{Error, Limits};

pub fn read_file(path: &Path, limits: Limits) -> Result<Vec<u8>, Error> {
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    read_all(file, length, limits)
}

/// A zip file is only held, so it may take all of the memory.
pub fn read_archive(path: &Path, limits: Limits) -> Result<Vec<u8>, Error> {
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    limits.check_memory(usize::try_from(length).unwrap_or(usize::MAX))?;
    let mut bytes = Vec::with_capacity(length as usize + 1);
    file.take(limits.memory().saturating_add(1)).read_to_end(&mut bytes)?;
    limits.check_memory(bytes.len())?;
    Ok(bytes)
}

/// Reads to the end, or to the quarter of the memory limit that input may take.
pub fn read_all(input: impl Read, expected_length: u64, limits: Limits) -> Result<Vec<u8>, Error> {
    let check =
        |length: u64| limits.check_memory(usize::try_from(length.saturating_mul(4)).unwrap_or(usize::MAX));
    check(expected_length)?;
    let mut bytes = Vec::with_capacity(expected_length as usize + 1);
    input.take(limits.memory() / 4 + 1).read_to_end(&mut bytes)?;
    check(bytes.len() as u64)?;
    Ok(bytes)
}
