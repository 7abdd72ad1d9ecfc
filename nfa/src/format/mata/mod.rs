//! Mata's explicit NFAs: an `@NFA-explicit` line, `%Initial` and `%Final` lines, and `source symbol target` lines.

mod read;
mod write;

pub(super) use read::read;
pub(super) use write::write;
