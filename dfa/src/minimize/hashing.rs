//! Rounds of Moore's refinement on hashes: a state's next hash is made of its own and its targets'.
//!
//! Equivalent states always get equal hashes, so the classes are never too fine. A collision, or stopping
//! early, leaves them too coarse, which the caller sees and repairs.

use fixedbitset::FixedBitSet;

use super::Classes;
use crate::subset::arena::mix;
use crate::table::Table;

const MOST_ROUNDS: usize = 64;

/// Rounds stop once this many have split little.
const SLOW_ROUNDS: usize = 2;

pub(super) fn classes(table: &Table, accepting: &FixedBitSet) -> Classes {
    let count = table.len();
    let mut hashes: Vec<u64> = (0..count).map(|state| u64::from(accepting.contains(state))).collect();
    let mut next = vec![0; count];
    // The bits that the hashes hit estimate how many distinct ones there are.
    let mut hit = vec![0u64; count.div_ceil(32).next_power_of_two()];
    let (mut estimate, mut slow_rounds) = (1, 0);
    for _ in 0..MOST_ROUNDS {
        hit.fill(0);
        let mask = hit.len() - 1;
        for (state, slot) in next.iter_mut().enumerate() {
            let step = |hash: u64, (column, target): (u32, u32)| {
                mix(hash.wrapping_add(u64::from(column) << 32)) ^ hashes[target as usize]
            };
            let hash = mix(table.row(state).fold(hashes[state], step));
            hit[(hash >> 32) as usize & mask] |= 1 << (hash >> 26 & 63);
            // The lowest bit says whether the state accepts, so that no collision can hide it.
            *slot = hash & !1 | hashes[state] & 1;
        }
        std::mem::swap(&mut hashes, &mut next);
        let before =
            std::mem::replace(&mut estimate, hit.iter().map(|word| word.count_ones() as usize).sum());
        // A chain gains one class a round, and would need as many rounds as it has states.
        slow_rounds += usize::from(estimate <= before + 1 + before / 200);
        if slow_rounds == SLOW_ROUNDS {
            break;
        }
    }
    drop(next);
    group(&hashes, estimate)
}

fn group(hashes: &[u64], estimate: usize) -> Classes {
    let mut classes = Classes { of_state: Vec::with_capacity(hashes.len()), firsts: Vec::new() };
    // A slot has the top half of a hash and a class plus one, or is zero.
    let mut slots = vec![0u64; (2 * estimate + 64).next_power_of_two()];
    let mask = slots.len() - 1;
    for batch in hashes.chunks(64) {
        if 4 * (classes.firsts.len() + batch.len()) > 3 * slots.len() {
            return group(hashes, 2 * estimate + 64);
        }
        let home = |hash: u64| (hash >> 1) as usize & mask;
        std::hint::black_box(batch.iter().fold(0, |sum, &hash| sum ^ slots[home(hash)]));
        for &hash in batch {
            let is_other = |slot: u64| {
                slot >> 32 != hash >> 32 || hashes[classes.firsts[slot as u32 as usize - 1] as usize] != hash
            };
            let mut place = home(hash);
            while slots[place] != 0 && is_other(slots[place]) {
                place = (place + 1) & mask;
            }
            if slots[place] == 0 {
                classes.firsts.push(classes.of_state.len() as u32);
                slots[place] = hash >> 32 << 32 | classes.firsts.len() as u64;
            }
            classes.of_state.push(slots[place] as u32 - 1);
        }
    }
    classes
}
