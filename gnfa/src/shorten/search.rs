//! The search for a short regex. It eliminates the states of several automata for the language, then
//! anneals from the small ones, and checks the winner against the input.

use super::anneal::Annealer;
use super::best::Best;
use super::bound::{longest_word, shortest_word};
use super::language::Language;
use super::machine::Machine;
use super::spelling::Speller;
use super::{Effort, Shortener, chain, residual};
use crate::dfa::internal::Columns;
use crate::dfa::{Comparer, Determinizer, compile};
use crate::gnfa::{LARGEST_SPELLED_CLASS, has_large_class};
use crate::nfa::{Description, Nfa};
use crate::syntax::internal::Random;
use crate::syntax::{Node, Notation, Regex};
use crate::{Error, Gnfa, Limits};

/// The annealer's letters are bytes, and each costs time in every check.
const MOST_COLUMNS: usize = 96;

/// The annealer checks its moves against a DFA of at most this many states.
const LARGEST_CHECKED_DFA: usize = 4096;

/// The search has room for regexes this wide under any limit. A wider one that cannot be shortened is not even tidied.
const ROOMY_WIDTH: u64 = 100_000;

/// Work that is only a help, such as a second automaton or the final check, gives up at this much memory and work.
const SIDE_WORK_BYTES: u64 = 128 << 20;
const SIDE_WORK_STEPS: u64 = 20_000_000;

impl Shortener {
    pub(crate) fn search(&self, description: &Description) -> Result<Regex, Error> {
        let alphabet = self.alphabet_for(description);
        // Within a small limit the search still needs room for regexes that it will go on to shorten.
        let roomy = self.limits.max_width(self.limits.width().max(ROOMY_WIDTH));
        let nfa = compile(description, &alphabet, roomy)?;
        let check_room = |width| roomy.check_width(width).map_err(|error| self.in_own_limits(error.into()));
        let shortest = shortest_word(&nfa);
        check_room(shortest)?;
        if self.effort == Effort::Fast {
            return Gnfa::of_compiled(description, &alphabet, &nfa, self.limits)?.eliminate(&[]);
        }
        let nfa = nfa.trim();
        let least = longest_word(&nfa).unwrap_or(shortest);
        check_room(least)?;
        let given = match description {
            Description::Regex(regex) => Some(nfa.alphabet().spell_any_symbol(&regex.without_end_anchors()))
                .filter(|regex| !regex.has_assertions()),
            _ => None,
        };
        let is_large_class =
            |node: &Node| matches!(node, Node::Class(set) if set.len() > LARGEST_SPELLED_CLASS);
        let is_cut_down = alphabet.merge(&description.alphabet()) != *nfa.alphabet();
        let given = given.filter(|_| !is_cut_down);
        if let Some(given) = given.as_ref().filter(|given| least > ROOMY_WIDTH && given.width() == least) {
            return Ok(given.restyle(Notation::Textbook));
        }
        let whole_classes = has_large_class(nfa.alphabet())
            || given.iter().flat_map(Regex::nodes).any(|(_, node)| is_large_class(node));

        // First eliminate the states of each automaton for the language that is cheap to find.
        let forwards = self.minimal_if_small(&nfa);
        if let Some(regex) = forwards.as_ref().and_then(long_chain) {
            let regex = given
                .filter(|given| given.width() <= regex.width())
                .map_or(regex, |given| given.restyle(Notation::Textbook));
            self.limits.check_width(regex.width())?;
            return Ok(regex);
        }
        let backwards = self.minimal_if_small(&nfa.reverse());
        let mut automata = other_automata(forwards.as_ref(), backwards.as_ref());
        automata.sort_by_key(Nfa::transition_count);
        let mut best = Best::default();
        let mut regexes = Vec::from_iter(given);
        regexes.iter().for_each(|regex| best.offer_regex(regex, whole_classes));
        // An automaton with exactly the given one's size is almost surely the same, and a large one is not worth a second try.
        let is_new =
            |other: &&Nfa| other.state_count() < 1000 || other.transition_count() != nfa.transition_count();
        for automaton in automata.iter().filter(is_new) {
            if let Ok(regex) = Gnfa::with_classes(automaton, whole_classes, roomy)
                .and_then(|gnfa| gnfa.eliminate_to_beat(best.width()))
            {
                best.offer_regex(&regex, whole_classes);
            }
        }
        let fast =
            Gnfa::new(description, &alphabet, roomy).and_then(|gnfa| gnfa.eliminate_to_beat(best.width()));
        if let Ok(regex) = &fast {
            best.offer_regex(regex, whole_classes);
            regexes.push(regex.clone());
        }

        // Then change the small ones at random, and check each change against the smaller of the two DFAs.
        let smaller = [(&forwards, false), (&backwards, true)]
            .into_iter()
            .filter_map(|(dfa, is_reversed)| Some((dfa.as_ref()?, is_reversed)));
        if let Some((dfa, is_reversed)) = smaller
            .min_by_key(|(dfa, _)| dfa.state_count())
            .filter(|(dfa, _)| (1..=LARGEST_CHECKED_DFA).contains(&dfa.state_count()))
        {
            automata.push(nfa.clone());
            self.anneal(dfa, is_reversed, &automata, &regexes, whole_classes, &mut best);
        }

        // The winner is the best that is not shown to have another language.
        let reference = forwards.as_ref().unwrap_or(&nfa);
        let regex = best.into_regexes().find(|regex| self.may_equal(regex, reference)).map_or(fast, Ok);
        let regex = regex.map_err(|error| self.in_own_limits(error))?;
        self.limits.check_width(regex.width())?;
        Ok(regex)
    }

    fn anneal(
        &self,
        dfa: &Nfa,
        is_reversed: bool,
        automata: &[Nfa],
        regexes: &[Regex],
        whole_classes: bool,
        best: &mut Best,
    ) {
        let columns = Columns::of(dfa);
        if columns.len() <= MOST_COLUMNS {
            let machines =
                automata.iter().filter_map(|automaton| Machine::from_nfa(automaton, &columns)).collect();
            let (speller, language) = (
                Speller::new(dfa.alphabet(), &columns, whole_classes),
                Language::new(dfa, is_reversed, &columns),
            );
            let mut annealer =
                Annealer { speller, language, random: Random(0), best, progress: &self.progress, steps: 0 };
            annealer.run(machines, regexes, |width| self.effort.budget(width));
        }
    }

    pub(crate) fn side_limits(&self) -> Limits {
        self.limits
            .max_memory(self.limits.memory().min(SIDE_WORK_BYTES))
            .max_work(self.limits.work().min(SIDE_WORK_STEPS))
    }

    /// The trimmed minimal DFA, unless determinising grows it much.
    pub(crate) fn minimal_if_small(&self, nfa: &Nfa) -> Option<Nfa> {
        let limits = self
            .side_limits()
            .max_states(self.limits.states().min(nfa.state_count() + 2 * LARGEST_CHECKED_DFA));
        Determinizer::new().limits(limits).minimal(nfa).and_then(|dfa| dfa.trim().to_nfa(limits)).ok()
    }

    /// False only if the two are shown to differ, within the limits.
    fn may_equal(&self, regex: &Regex, reference: &Nfa) -> bool {
        let limits = self.side_limits();
        let nfa = compile(&regex.clone().into(), reference.alphabet(), limits);
        let differs = nfa
            .and_then(|nfa| Comparer::new().limits(limits).equivalent(&nfa, reference))
            .is_ok_and(|answer| !answer.holds());
        debug_assert!(!differs, "the search changed the language, to {regex}");
        !differs
    }

    /// An error about width, with the caller's limit in place of the search's own.
    fn in_own_limits(&self, error: Error) -> Error {
        match error {
            Error::Limit(crate::LimitError::Width { width, .. }) => {
                self.limits.check_width(width).err().map_or(error, Error::Limit)
            }
            _ => error,
        }
    }
}

/// The minimal DFA, the reversed language's turned back, and the residual automaton of each.
fn other_automata(forwards: Option<&Nfa>, backwards: Option<&Nfa>) -> Vec<Nfa> {
    let residual_of =
        |dfa: Option<&Nfa>, reversed: Option<&Nfa>| residual::automaton(dfa?, reversed?.state_count());
    let turned_back =
        [backwards.cloned(), residual_of(backwards, forwards)].map(|nfa| nfa.as_ref().map(Nfa::reverse));
    [forwards.cloned(), residual_of(forwards, backwards)].into_iter().chain(turned_back).flatten().collect()
}

pub(crate) fn long_chain(dfa: &Nfa) -> Option<Regex> {
    (dfa.state_count() >= chain::LONG).then(|| chain::regex(dfa)).flatten()
}
