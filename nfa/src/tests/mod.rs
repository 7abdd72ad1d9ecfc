mod alphabets;
mod as_written;
mod backtracking;
mod constructions;
mod diagrams;
mod documents;
mod drawing;
mod formats;
mod home_made;
mod other_tools;
mod reduction;
#[cfg(feature = "serde")]
mod stored;
mod typed_by_hand;
mod walkthroughs;
