//! Whose each file is, and which question it answers.

pub(super) mod names;
pub(super) mod students;
pub(super) mod typed;
pub(super) mod uploads;
