//! Which text to underline for the leaves that compete.

use std::ops::Range;

use crate::syntax::internal::{Group, Part, PartId, Verbatim};

/// The text of each leaf, with the repetition that holds it. Leaves that part ways inside one loop are shown apart.
pub(super) fn spans(pattern: &Verbatim, leaves: &[PartId], are_in_one_loop: bool) -> Vec<Range<usize>> {
    let parents = pattern.parents();
    // A loop outside a lookaround does not move the leaves inside it.
    let loops_round = |leaf: PartId| {
        std::iter::successors(parents[leaf], |&part| parents[part])
            .take_while(|&part| !matches!(pattern.parts[part], Part::Group(Group::Look(_), _)))
            .filter(|&part| matches!(pattern.parts[part], Part::Repeat { max, .. } if max != Some(1)))
    };
    let part = |&leaf: &PartId| {
        let held_by = if are_in_one_loop && leaves.len() > 1 {
            loops_round(leaf).next().filter(|&repeat| parents[leaf] == Some(repeat))
        } else {
            loops_round(leaf).last()
        };
        pattern.spans[held_by.unwrap_or(leaf)].clone()
    };
    let mut spans = Vec::from_iter(leaves.iter().map(part).filter(|span| !span.is_empty()));
    spans.sort_by_key(|span| (span.start, span.end));
    spans.dedup();
    spans
}
