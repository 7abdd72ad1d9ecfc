//! Splits overlapping sets of characters into the classes that they cannot tell apart.

use crate::syntax::CharSet;

/// The coarsest sets that do not overlap and of which each given set is a union, by their first characters.
pub(super) fn split_apart(sets: &[CharSet]) -> Vec<CharSet> {
    let past = |last: char| (last..=char::MAX).nth(1).map_or(u32::MAX, u32::from);
    let mut cuts: Vec<u32> =
        sets.iter().flat_map(CharSet::ranges).flat_map(|r| [u32::from(*r.start()), past(*r.end())]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    // The class of each stretch between two cuts. Class 0 is in no set.
    let mut class_of = vec![0; cuts.len().saturating_sub(1)];
    // For each class, the last set that met it and the class that took the part inside that set.
    let mut inside = vec![(usize::MAX, 0)];
    for (index, set) in sets.iter().enumerate() {
        for range in set.ranges() {
            let place = |code: u32| cuts.partition_point(|&cut| cut < code);
            for class in &mut class_of[place((*range.start()).into())..place(past(*range.end()))] {
                if inside[*class].0 != index {
                    inside[*class] = (index, inside.len());
                    inside.push((usize::MAX, 0));
                }
                *class = inside[*class].1;
            }
        }
    }
    let mut members: indexmap::IndexMap<usize, Vec<_>> = indexmap::IndexMap::new();
    for (stretch, &class) in class_of.iter().enumerate().filter(|&(_, &class)| class != 0) {
        let first = char::from_u32(cuts[stretch]).expect("a stretch starts at a character");
        let last = char::from_u32(cuts[stretch + 1]).and_then(|next| (first..next).next_back());
        members.entry(class).or_default().push(first..=last.unwrap_or(char::MAX));
    }
    members.into_values().map(CharSet::from_iter).collect()
}
