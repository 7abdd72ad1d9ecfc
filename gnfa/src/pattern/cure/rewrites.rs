//! The local rewrites that cures are made of, the plainest first.
//!
//! Each only proposes. Whether a proposal keeps the matches is decided afterwards, for the pattern as a whole.

use super::site::{Loop, Site, without_captures};
use crate::nfa::ambiguity::Keeps;
use crate::syntax::internal::{Greed, Part, PartId, Verbatim};

#[cfg_attr(not(test), expect(dead_code, reason = "the reason and the example are for readers and tests"))]
pub(super) struct Rewrite {
    /// Why it can be quicker and still find the same.
    pub why: &'static str,
    /// The pattern's text, rewritten in each way that the rule offers.
    pub apply: fn(&Site) -> Vec<String>,
    /// A slow pattern, its cure under Python when all matches are wanted, and what that keeps.
    pub example: (&'static str, &'static str, Keeps),
}

pub(super) static REWRITES: [Rewrite; 12] = [
    Rewrite {
        why: "if one round, or a neighbor, always reads all that further rounds could, they only add ways to fail",
        apply: fewer_rounds,
        example: ("^([a-f]+)*$", "^([a-f]+)?$", Keeps::Groups),
    },
    Rewrite {
        why: "a branch whose words the others have already tried only fails again",
        apply: without_a_branch,
        example: (r"^(\w|\d|-)*$", r"^(\w|-)*$", Keeps::Groups),
    },
    Rewrite {
        why: "if no match needs a letter that the loop gives back, it need give none back",
        apply: possessive,
        example: (r"^(\w+\s?)*$", r"^(\w++\s?)*$", Keeps::Groups),
    },
    Rewrite {
        why: "where an earlier branch fits, it has tried all that a later one would",
        apply: disjoint_branches,
        example: ("^(?:[a-m]|[h-z])*$", "^(?:[a-m]|(?![a-m])[h-z])*$", Keeps::Groups),
    },
    Rewrite {
        why: "a try from inside a run finds nothing that the try from its start did not",
        apply: not_after_the_same,
        example: (r"(\d+)px", r"(?<!\d)(\d+)px", Keeps::Groups),
    },
    Rewrite {
        why: "likewise, but a match may start just after the run, where the last one ended",
        apply: not_inside_a_run,
        example: (r"\s*,\s*", r"(?!(?<=\s)\s)\s*,\s*", Keeps::Groups),
    },
    Rewrite {
        why: "likewise, but the last match may have ended inside the run, and what it ends with shows where",
        apply: unless_a_match_has_ended,
        example: (r"\w+\.xml", r"(?:(?<!\w)|(?<=\.xml))\w+\.xml", Keeps::Groups),
    },
    Rewrite {
        why: "if the rest fails after the first delimiter, it fails after each later one too",
        apply: up_to_the_first_delimiter,
        example: ("^(.*?)=(.*);", "^((?:(?!=).)*)=(.*);", Keeps::Groups),
    },
    Rewrite {
        why: "a try that runs past another opening sign does the work of the try from there",
        apply: up_to_the_next_opening,
        example: (r"\{.*\}", r"\{(?:(?!\{).)*\}", Keeps::Verdict),
    },
    Rewrite {
        why: "if the first way through a group is the only one that a match uses, no other need be tried",
        apply: atomic,
        example: ("^(?:(ab|a|b)+c)*$", "^(?:(?>(ab|a|b)+)c)*$", Keeps::Groups),
    },
    Rewrite {
        why: "if the end cannot be reached, one look finds that out, and no way to split the text is tried",
        apply: look_for_the_end_first,
        example: ("^(.+)/(.+)$", "^(?=.*$)(.+)/(.+)$", Keeps::Groups),
    },
    Rewrite {
        why: "a quick pattern for the same words tells first whether the slow one is worth trying",
        apply: ask_a_quick_pattern_first,
        example: ("^([ab]*)a([ab]*)c", "(?=^b*a[ab]*c)^([ab]*)a([ab]*)c", Keeps::Groups),
    },
];

fn fewer_rounds(site: &Site) -> Vec<String> {
    let mut texts = Vec::new();
    for Loop { id, inner, min, greed } in site.loops() {
        let once = site.pattern.spelling(inner);
        match (min, greed) {
            (0, Greed::Lazy) => {
                texts.extend([site.replaced(id, ""), site.replaced(id, &format!("{once}??"))])
            }
            (0, _) => texts.extend([site.replaced(id, ""), site.replaced(id, &format!("{once}?"))]),
            (1, _) => texts.push(site.replaced(id, once)),
            _ => texts.push(site.replaced(id, &format!("{once}{{{min}}}"))),
        }
    }
    texts
}

fn without_a_branch(site: &Site) -> Vec<String> {
    let spans = &site.pattern.spans;
    let mut texts = Vec::new();
    for branches in site.choices() {
        texts
            .extend(branches.windows(2).map(|pair| site.spliced(spans[pair[0]].end..spans[pair[1]].end, "")));
        texts.push(site.spliced(spans[branches[0]].start..spans[branches[1]].start, ""));
    }
    texts
}

/// What may stand before a place inside a run: one of the slow letters, or two as in `1'000'000`.
fn insides_of_a_run(site: &Site) -> Vec<String> {
    let letters = site.letters();
    let any = (letters.len() > 1).then(|| letters.join("|"));
    let pairs = letters.iter().flat_map(|first| letters.iter().map(move |second| format!("{first}{second}")));
    letters.iter().map(|&letter| letter.to_owned()).chain(any).chain(pairs).collect()
}

fn at_each_start(site: &Site, guards: &[String]) -> Vec<String> {
    guards.iter().flat_map(|guard| site.starts().into_iter().map(move |id| site.guarded(id, guard))).collect()
}

fn not_after_the_same(site: &Site) -> Vec<String> {
    at_each_start(site, &Vec::from_iter(insides_of_a_run(site).iter().map(|before| format!("(?<!{before})"))))
}

fn not_inside_a_run(site: &Site) -> Vec<String> {
    at_each_start(
        site,
        &Vec::from_iter(site.letters().iter().map(|letter| format!("(?!(?<={letter}){letter})"))),
    )
}

fn unless_a_match_has_ended(site: &Site) -> Vec<String> {
    let whole_row = site.starts().first().map(|&branch| site.last_row(branch));
    let last_letter = Vec::from_iter(site.last_letters()).join("|");
    let mut guards = Vec::new();
    for ending in whole_row.into_iter().chain([last_letter]).filter(|ending| !ending.is_empty()) {
        guards.extend(site.letters().iter().map(|letter| format!("(?:(?<!{letter})|(?<={ending}))")));
    }
    at_each_start(site, &guards)
}

fn possessive(site: &Site) -> Vec<String> {
    let of_letters =
        site.loops().filter(|repeat| repeat.greed != Greed::Possessive && site.is_a_letter(repeat.inner));
    let rewritten = |Loop { id, inner, greed, .. }| {
        let whole = site.pattern.spelling(id);
        let greedy = if greed == Greed::Lazy { &whole[..whole.len() - 1] } else { whole };
        // JavaScript has no possessive quantifier. There the loop still gives letters back, but each try ends at once.
        let sign =
            if site.may_be_atomic { "+".to_owned() } else { format!("(?!{})", site.pattern.spelling(inner)) };
        site.replaced(id, &format!("{greedy}{sign}"))
    };
    of_letters.map(rewritten).collect()
}

fn disjoint_branches(site: &Site) -> Vec<String> {
    let near = Vec::from_iter(site.near());
    let mut texts = Vec::new();
    for branches in site.choices() {
        for (index, &later) in branches.iter().enumerate() {
            let rivals =
                branches[..index].iter().filter(|earlier| near.contains(earlier) || near.contains(&later));
            texts.extend(rivals.map(|&earlier| {
                site.guarded(later, &format!("(?!{})", without_captures(site.pattern, earlier)))
            }));
        }
    }
    texts
}

fn up_to_the_first_delimiter(site: &Site) -> Vec<String> {
    let lengths = site.pattern.lengths();
    let mut texts = Vec::new();
    for Loop { id, inner, min, .. } in site.loops().filter(|repeat| repeat.min <= 1) {
        let once = without_captures(site.pattern, inner);
        let bounded = site.followers(id).into_iter().take_while(|&part| lengths[part].1.is_some());
        let row = Vec::from_iter(bounded.map(|part| without_captures(site.pattern, part)));
        // The delimiter is all that follows up to the next loop, or else its first part.
        for delimiter in [row.concat()].iter().chain(row.first()).filter(|delimiter| !delimiter.is_empty()) {
            texts
                .push(site.replaced(id, &format!("{}(?:(?!{delimiter}){once})*", once.repeat(min as usize))));
        }
    }
    texts
}

fn up_to_the_next_opening(site: &Site) -> Vec<String> {
    let rewritten = |Loop { id, inner, .. }| {
        let tempered = format!("(?:(?!{}){})", site.letter_before(id)?, site.pattern.spelling(inner));
        Some(site.replaced(inner, &tempered))
    };
    site.loops().filter_map(rewritten).collect()
}

fn atomic(site: &Site) -> Vec<String> {
    let has_choices = |&id: &PartId| match site.pattern.parts[id] {
        Part::Repeat { inner, .. } => !site.is_a_letter(inner),
        ref other => matches!(other, Part::Choice(_) | Part::Sequence(_)),
    };
    let parts = site.near().filter(|id| site.may_be_atomic && has_choices(id));
    parts.map(|id| site.replaced(id, &format!("(?>{})", site.pattern.spelling(id)))).collect()
}

fn look_for_the_end_first(site: &Site) -> Vec<String> {
    let mut texts = Vec::new();
    for Loop { id, .. } in Vec::from_iter(site.loops()).into_iter().rev() {
        let Some(&end) = site.followers(id).last() else { continue };
        let end = without_captures(site.pattern, end);
        for letter in site.letters() {
            let guard = format!("(?={letter}*{end})");
            texts.extend([site.outside_its_groups(id), id].map(|place| site.guarded(place, &guard)));
        }
    }
    texts
}

fn ask_a_quick_pattern_first(site: &Site) -> Vec<String> {
    let quick = site.same_words.iter().filter_map(|text| site.pattern.reread(text));
    let guards = quick.map(|quick: Verbatim| format!("(?={})", without_captures(&quick, quick.root())));
    guards.flat_map(|guard| site.starts().first().map(|&branch| site.guarded(branch, &guard))).collect()
}

#[cfg(test)]
mod tests {
    use super::{REWRITES, Site};
    use crate::Limits;
    use crate::nfa::ambiguity::Use;
    use crate::nfa::internal::testing::verbatim;
    use crate::pattern::cure::Doctor;
    use crate::syntax::Engine::Python;

    #[test]
    fn each_rewrite_alone_cures_its_example() {
        for rewrite in &REWRITES {
            let (slow, cure) = ([verbatim(rewrite.example.0, Some(Python))], rewrite.example.1);
            let doctor = Doctor::new(&slow, &slow[0], Some(Python), Use::All, Limits::default());
            let (_, verdict) = doctor.first_slow(&slow).expect(rewrite.why);
            let offers = (rewrite.apply)(&Site::new(
                &slow[0],
                &verdict.competing,
                true,
                doctor.for_the_same_words(false),
            ));
            assert!(offers.iter().any(|offer| offer == cure), "{}: {offers:?}", rewrite.why);
            assert!(
                doctor.first_slow(&doctor.proved(cure, rewrite.example.2).expect(cure)).is_none(),
                "{cure}"
            );
        }
    }
}
