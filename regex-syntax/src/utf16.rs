//! Text as JavaScript sees it without the flag `u`: a character beyond U+FFFF is two surrogates, matched one by one.
//!
//! No `char` is a surrogate, so the last 2,048 code points stand in for them. They are free, since such text has no
//! character beyond U+FFFF.

use crate::CharSet;
use crate::charset::code_point_range;

const FIRST_SURROGATE: u32 = 0xD800;
const LAST_SURROGATE: u32 = 0xDFFF;
const FIRST_STAND_IN: u32 = 0x10F800;

fn of_unit(unit: u16) -> char {
    let code = u32::from(unit);
    char::from_u32(code)
        .or_else(|| char::from_u32(code - FIRST_SURROGATE + FIRST_STAND_IN))
        .expect("a stand-in is a character")
}

/// The one or two units of a character.
pub fn split(c: char) -> Vec<char> {
    c.encode_utf16(&mut [0; 2]).iter().map(|&unit| of_unit(unit)).collect()
}

/// The text that these units spell. A surrogate that is alone gets a partner, since a `String` cannot hold it.
pub fn join(units: &str) -> String {
    let codes = units.chars().flat_map(|c| match u32::from(c).checked_sub(FIRST_STAND_IN) {
        Some(place) => vec![(FIRST_SURROGATE + place) as u16],
        None => c.encode_utf16(&mut [0; 2]).to_vec(),
    });
    let completed = |unit: u16| {
        let pair = if unit < 0xDC00 { [unit, 0xDC00] } else { [0xD83D, unit] };
        char::decode_utf16(pair).flatten().next().expect("the pair is whole")
    };
    char::decode_utf16(codes)
        .map(|c| c.unwrap_or_else(|alone| completed(alone.unpaired_surrogate())))
        .collect()
}

/// The units that a range of code points in a class stands for. An end beyond U+FFFF gives both of its units.
pub(crate) fn units_of(first: u32, last: u32) -> CharSet {
    let ends = [first, last].into_iter().filter_map(char::from_u32).flat_map(split);
    let characters = CharSet::from(code_point_range(first, last.min(0xFFFF)));
    characters.union(&ends.collect()).union(&surrogates_of(first, last))
}

/// The stand-ins of the surrogates in a range of code points.
pub(crate) fn surrogates_of(first: u32, last: u32) -> CharSet {
    (first.max(FIRST_SURROGATE)..=last.min(LAST_SURROGATE)).map(|code| of_unit(code as u16)).collect()
}

pub(crate) fn is_surrogate(code: u32) -> bool {
    (FIRST_SURROGATE..=LAST_SURROGATE).contains(&code)
}
