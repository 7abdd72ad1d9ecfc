//! Whose each file is, and which question it answers.
//!
//! `layout` decides the site, `plain` finds the owners where there is none, and `students` hands each file to its question.

pub(super) mod layout;
pub(super) mod names;
mod plain;
pub(super) mod signatures;
pub(super) mod students;
mod tree;
pub(super) mod typed;
pub(super) mod uploads;
