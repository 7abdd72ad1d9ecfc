//! The marks on a state's name that say that it starts or accepts.

/// Each comes before any that it starts with.
const START_MARKS: [&str; 10] = ["-->", "->", "=>", "→", "⟶", "⇒", "➡", "➔", "▶", ">"];
const ACCEPTING_MARKS: [&str; 6] = ["*", "∗", "★", "⋆", "←", "<-"];

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::format) struct Roles {
    pub is_start: bool,
    pub is_accepting: bool,
}

impl std::ops::BitOrAssign for Roles {
    fn bitor_assign(&mut self, more: Roles) {
        (self.is_start, self.is_accepting) =
            (self.is_start | more.is_start, self.is_accepting | more.is_accepting);
    }
}

impl Roles {
    pub const START: Roles = Roles { is_start: true, is_accepting: false };
    pub const ACCEPTING: Roles = Roles { is_start: false, is_accepting: true };

    /// What words such as `start, accepting state` say, unless one of them is some other word.
    pub fn in_words(text: &str) -> Option<Roles> {
        let lower = text.to_lowercase();
        let mut words = lower
            .split([' ', ',', '/', '&', '+', '-', '_', '?', '\n'])
            .filter(|word| !word.is_empty())
            .peekable();
        let (mut roles, mut is_denied) = (Roles::default(), false);
        words.peek()?;
        for word in words {
            match word {
                "start" | "starting" | "initial" | "init" | "begin" | "entry" | "inicial" | "inicio"
                | "início" => roles.is_start = true,
                "accept" | "accepts" | "accepting" | "accepted" | "final" | "acceptance" => {
                    roles.is_accepting = !is_denied
                }
                "non" | "not" => is_denied = true,
                "state" | "and" | "is" | "dead" | "trap" | "sink" | "reject" | "rejecting" | "normal"
                | "intermediate" => {}
                _ => return None,
            }
        }
        Some(roles)
    }
}

/// The roles that a name is marked with, as in `→ *q0` or `q0 (start)`, and what is left of it.
pub(in crate::format) fn unmarked(mut name: &str) -> (Roles, &str) {
    let mut roles = Roles::default();
    loop {
        name = name.trim();
        let strip = |marks: &[&str]| marks.iter().find_map(|mark| name.strip_prefix(mark));
        let in_words = || {
            let (rest, words) = name
                .strip_suffix(')')
                .and_then(|open| open.rsplit_once('('))
                .or_else(|| name.strip_prefix('(')?.split_once(')').map(|(words, rest)| (rest, words)))?;
            Some((Roles::in_words(words).or((words == "F").then_some(Roles::ACCEPTING))?, rest))
                .filter(|_| !rest.trim().is_empty())
        };
        let both = strip(&["↔", "<->"]).map(|rest| (Roles { is_start: true, is_accepting: true }, rest));
        let accepting = || {
            strip(&ACCEPTING_MARKS)
                .or_else(|| name.strip_suffix(['*', '∗']))
                .map(|rest| (Roles::ACCEPTING, rest))
        };
        let Some((more, rest)) = both
            .or_else(|| strip(&START_MARKS).map(|rest| (Roles::START, rest)))
            .or_else(accepting)
            .or_else(in_words)
        else {
            return (roles, name);
        };
        roles |= more;
        name = rest;
    }
}
